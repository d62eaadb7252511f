/* Finding what is wrong in pages. */
#ifndef GOVMARK_CHECK_H
#define GOVMARK_CHECK_H

#include "input.h"
#include "store.h"

#ifdef __cplusplus
extern "C" {
#endif

/*
 * Reports what is wrong in pages. Each finding is a row with `rule`, `severity` ("error" or
 * "warning"), `message`, `line` and `column`, and either `file` or `edition`, `locale` and `field`.
 * `excerpt` is the source around it, and `excerpt_column` is its column there. A finding about a
 * link record has `link` and no line. Findings that a page's own comments excuse are left out.
 */
typedef struct govmark_checker govmark_checker;

/* `store` may be NULL. Otherwise it is kept, and must outlive the checker. */
GOVMARK_API govmark_checker *govmark_checker_new(govmark_store *store);
GOVMARK_API void govmark_checker_free(govmark_checker *checker);

/* Looks up the records of `type`, "contact" or "edition", in this file instead of the store. */
GOVMARK_CHECKED bool govmark_checker_read(govmark_checker *checker, const char *type, FILE *stream,
                                          const char *name, govmark_note_handler note,
                                          void *context, govmark_error **error);

/* Turns a rule off. Fails if there is no such rule. */
GOVMARK_CHECKED bool govmark_checker_ignore(govmark_checker *checker, const char *rule,
                                            govmark_error **error);

/* Turns a rule on, and gives its findings this severity. Fails if there is no such rule. */
GOVMARK_CHECKED bool govmark_checker_set_severity(govmark_checker *checker, const char *rule,
                                                  govmark_severity severity, govmark_error **error);

/*
 * Checks one page, which findings call `file`. Fails if it embeds a contact and there is no source
 * of contacts.
 */
GOVMARK_CHECKED bool govmark_check_page(govmark_checker *checker, const char *govspeak,
                                        size_t length, const char *file,
                                        const govmark_options *options, govmark_row_visitor visit,
                                        void *context, govmark_error **error);

/*
 * Checks every draft and live edition in the store, and then its links. Fails if the store has no
 * editions and no links or, having checked the rest, if an edition could not be rendered. It uses
 * every core, but `visit` is called in order, on the caller's thread.
 */
GOVMARK_CHECKED bool govmark_check_store(govmark_checker *checker, govmark_row_visitor visit,
                                         void *context, govmark_error **error);

/* How many pages and editions have been checked so far. */
GOVMARK_API size_t govmark_checker_count(const govmark_checker *checker);

#ifdef __cplusplus
}
#endif

#endif
