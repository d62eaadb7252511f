/* The store, and reports on what it holds. */
#ifndef GOVMARK_STORE_H
#define GOVMARK_STORE_H

#include "input.h"
#include "render.h"

#ifdef __cplusplus
extern "C" {
#endif

/* A connection to the SQLite file of contacts, editions, dependencies, queue and history. */
typedef struct govmark_store govmark_store;

typedef enum {
    GOVMARK_STORE_READ,   /* an existing store, for reports and rendering */
    GOVMARK_STORE_WRITE,  /* an existing store */
    GOVMARK_STORE_CREATE, /* the same, but made if the file is absent or empty */
} govmark_store_mode;

/*
 * An older store is upgraded. A foreign, damaged or newer file is refused and left untouched, and
 * an absent one is GOVMARK_ERROR_NOT_FOUND. Threads and processes may each open the same file.
 */
GOVMARK_CHECKED govmark_store *govmark_store_open(const char *path, govmark_store_mode mode,
                                                  govmark_error **error);
GOVMARK_API void govmark_store_close(govmark_store *store);

GOVMARK_API const govmark_resolver *govmark_store_resolver(govmark_store *store);

/*
 * Below, `contact` is a contact's number or content id. `edition` is an edition's number, a base
 * path, or a content id for that document's live edition, else its draft. A NULL `locale` means
 * every translation, or where only one will do, English or else the first. The `id` of an edition
 * that has no number is null.
 */

/* Renders each govspeak field of an edition. `visit` borrows it, and returns false to stop. */
typedef bool (*govmark_field_visitor)(const char *pointer, const govmark_document *document,
                                      void *context);
GOVMARK_CHECKED bool govmark_store_render(govmark_store *store, const char *edition,
                                          const char *locale, govmark_field_visitor visit,
                                          void *context, govmark_error **error);

/*
 * A row for each contact whose title, details or ids contain `search`, which may be NULL:
 * {id, content_id, title, locales, pages}. A phone number is found however it is spaced.
 */
GOVMARK_CHECKED bool govmark_list_contacts(govmark_store *store, const char *search,
                                           govmark_row_visitor visit, void *context,
                                           govmark_error **error);

/* A row for each translation: its record, with `updated_at` and `pages`. */
GOVMARK_CHECKED bool govmark_show_contact(govmark_store *store, const char *contact,
                                          const char *locale, govmark_row_visitor visit,
                                          void *context, govmark_error **error);

/*
 * What an edition's tokens name: {type, id, content_id, locale, status, title, base_path}. `type`
 * is contact, edition or content_block, which adds `alias`. `locale` is the page's, and `status` is
 * found, missing, deleted or not-live.
 */
GOVMARK_CHECKED bool govmark_list_dependencies(govmark_store *store, const char *edition,
                                               const char *locale, govmark_row_visitor visit,
                                               void *context, govmark_error **error);

/*
 * The draft and live editions that embed a contact, or link to any edition of a document, whether
 * or not it exists: {id, content_id, locale, state, base_path, title}.
 */
GOVMARK_CHECKED bool govmark_list_contact_dependents(govmark_store *store, const char *contact,
                                                     govmark_row_visitor visit, void *context,
                                                     govmark_error **error);
GOVMARK_CHECKED bool govmark_list_edition_dependents(govmark_store *store, const char *edition,
                                                     govmark_row_visitor visit, void *context,
                                                     govmark_error **error);

/* The same rows for those that embed a content block, given its content id or its alias. */
GOVMARK_CHECKED bool govmark_list_block_dependents(govmark_store *store, const char *block,
                                                   govmark_row_visitor visit, void *context,
                                                   govmark_error **error);

/*
 * The history of a contact, of an edition's document, or with neither, of everything; oldest
 * first: {at, kind, content_id, locale, cause, actor, outcome, causes}. A contact's rows add
 * {id, old, new, changes}, and a page's add {base_path, reason}.
 */
GOVMARK_CHECKED bool govmark_list_history(govmark_store *store, const char *contact,
                                          const char *edition, govmark_row_visitor visit,
                                          void *context, govmark_error **error);

/*
 * The same, but only from the time `since`, and only the latest `limit` entries; NULL and 0 leave
 * out none. A time is a date, such as 2026-03-31, or as in RFC 3339. It is in UTC unless it says.
 */
GOVMARK_CHECKED bool govmark_list_recent_history(govmark_store *store, const char *contact,
                                                 const char *edition, const char *since,
                                                 int64_t limit, govmark_row_visitor visit,
                                                 void *context, govmark_error **error);

/* Forgets the entries from before a time, or with `dry_run` only counts them. */
GOVMARK_CHECKED bool govmark_prune_history(govmark_store *store, const char *before, bool dry_run,
                                           int64_t *count, govmark_error **error);

/*
 * A row for every record, or for those of one `type`, as the store was at one moment. Read by a
 * change into an empty store, they give the same rows again, in the same order.
 */
GOVMARK_CHECKED bool govmark_export(govmark_store *store, const char *type,
                                    govmark_row_visitor visit, void *context,
                                    govmark_error **error);

/*
 * Writes the contacts as CSV, in which a spreadsheet takes no cell for a formula or a number.
 * `note`, which may be NULL, hears of contacts that have more than the columns can hold. A failure
 * to write is left in the stream, for ferror().
 */
GOVMARK_CHECKED bool govmark_export_contacts_csv(govmark_store *store, FILE *stream,
                                                 govmark_note_handler note, void *context,
                                                 govmark_error **error);

#ifdef __cplusplus
}
#endif

#endif
