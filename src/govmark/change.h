/* Recording contacts, editions and links. */
#ifndef GOVMARK_CHANGE_H
#define GOVMARK_CHANGE_H

#include "input.h"
#include "store.h"

#ifdef __cplusplus
extern "C" {
#endif

/*
 * Records, and the republishing that they cause, on their way into a store: all or nothing. Other
 * writers wait from its first record to its end. After a failure it can only be freed.
 */
typedef struct govmark_change govmark_change;

/* The store must outlive the change, and have no other at the same time. */
GOVMARK_API govmark_change *govmark_change_new(govmark_store *store);

/* Undoes the change unless it was committed. */
GOVMARK_API void govmark_change_free(govmark_change *change);

/* Who is making the change, for the history. */
GOVMARK_CHECKED bool govmark_change_set_actor(govmark_change *change, const char *actor,
                                              govmark_error **error);

/* Whether the pages that the change affects are queued, as they are by default. */
GOVMARK_API void govmark_change_set_queueing(govmark_change *change, bool queueing);

/* Takes records of this type alone, which need not then name it. */
GOVMARK_API void govmark_change_set_type(govmark_change *change, const char *type);

/*
 * Whether a contact changes only the fields or columns that it gives. A null, an empty list or an
 * empty cell removes a field. By default it replaces the stored translation whole.
 */
GOVMARK_API void govmark_change_set_merging(govmark_change *change, bool merging);

/* Reads a spreadsheet's column `heading` as govmark's column `meaning`, or with "" ignores it. */
GOVMARK_CHECKED bool govmark_change_name_column(govmark_change *change, const char *heading,
                                                const char *meaning, govmark_error **error);

/* Who hears remarks on the input, and who is shown the summary now and then during long work. */
GOVMARK_API void govmark_change_set_note_handler(govmark_change *change, govmark_note_handler note,
                                                 void *context);
GOVMARK_API void govmark_change_set_progress(govmark_change *change, govmark_row_visitor visit,
                                             void *context);

/*
 * Adds the records in a stream of JSON or CSV. `name` is for messages. A long stream is read with
 * the help of a second thread, but handlers are called only on this one.
 */
GOVMARK_CHECKED bool govmark_change_read(govmark_change *change, FILE *stream, const char *name,
                                         govmark_error **error);

/* GOVMARK_ERROR_REFUSED if a page would lose the contact, unless `force`. */
GOVMARK_CHECKED bool govmark_change_delete_contact(govmark_change *change, const char *contact,
                                                   const char *locale, bool force,
                                                   govmark_error **error);

/*
 * Puts back what the contact's last change or deletion replaced, in `locale` or in each translation
 * that it touched. Undoing a creation is a deletion, and is refused in the same way.
 */
GOVMARK_CHECKED bool govmark_change_revert_contact(govmark_change *change, const char *contact,
                                                   const char *locale, bool force,
                                                   govmark_error **error);

/*
 * The editions that a commit would queue: {id, content_id, locale, state, base_path, title, cause,
 * relation, diff}. `relation` is "embedding". `diff` is a unified diff of the page's text, or of
 * its HTML if the text is the same.
 */
GOVMARK_CHECKED bool govmark_change_preview(govmark_change *change, govmark_row_visitor visit,
                                            void *context, govmark_error **error);

/* Queues the affected pages, and syncs them to disk together with the records. */
GOVMARK_CHECKED bool govmark_change_commit(govmark_change *change, govmark_error **error);

/* Counts so far: {records, created, changed, deleted, unchanged, queued}. */
GOVMARK_API const govmark_row *govmark_change_summary(govmark_change *change);

#ifdef __cplusplus
}
#endif

#endif
