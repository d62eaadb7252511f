/* The links between pages. */
#ifndef GOVMARK_LINKS_H
#define GOVMARK_LINKS_H

#include "change.h"

#ifdef __cplusplus
extern "C" {
#endif

/* How to read the link graph: the locale, whether drafts count, and the rules of expansion. */
typedef struct govmark_link_options govmark_link_options;

/* English, without drafts, by GOV.UK's rules. Threads may share options that none changes. */
GOVMARK_API govmark_link_options *govmark_link_options_new(void);
GOVMARK_CHECKED bool govmark_link_options_set_locale(govmark_link_options *options,
                                                     const char *locale, govmark_error **error);
GOVMARK_API void govmark_link_options_set_with_drafts(govmark_link_options *options,
                                                      bool with_drafts);

/* Lays a JSON rules file over the rules so far. If it is refused, the options are unchanged. */
GOVMARK_CHECKED bool govmark_link_options_add_rules(govmark_link_options *options, const char *json,
                                                    size_t length, govmark_error **error);
GOVMARK_API void govmark_link_options_free(govmark_link_options *options);

/* Below, a stored page's base path may be given in place of its content id. */

/* A page's expanded links, as the Publishing API's JSON object. An unknown page has none: {}. */
GOVMARK_CHECKED char *govmark_links_expand(govmark_store *store, const char *content_id,
                                           const govmark_link_options *options,
                                           govmark_error **error);

/*
 * Every page whose expanded links a change to this one could touch, by content id. Rows have
 * `content_id`, `title`, `base_path` and a `relation` of "linking".
 */
GOVMARK_CHECKED bool govmark_links_dependents(govmark_store *store, const char *content_id,
                                              const govmark_link_options *options,
                                              govmark_row_visitor visit, void *context,
                                              govmark_error **error);

/*
 * The same for the contacts that a change has altered so far, by GOV.UK's rules, in every locale
 * and with drafts or without. The Publishing API refreshes these pages itself.
 */
GOVMARK_CHECKED bool govmark_change_preview_linking(govmark_change *change,
                                                    govmark_row_visitor visit, void *context,
                                                    govmark_error **error);

/*
 * A row for each place where the expansion of `from` shows `to` or, if there is none, for each
 * reason. Rows have `shown`, `reason`, `message` and `path`.
 */
GOVMARK_CHECKED bool govmark_links_explain(govmark_store *store, const char *from, const char *to,
                                           const govmark_link_options *options,
                                           govmark_row_visitor visit, void *context,
                                           govmark_error **error);

/*
 * What lies within `depth` links of a page or a link, text dependencies included. Each row is a
 * Block Protocol entity.
 */
GOVMARK_CHECKED bool govmark_links_graph(govmark_store *store, const char *id, int depth,
                                         govmark_row_visitor visit, void *context,
                                         govmark_error **error);

/*
 * The types of those entities or, if `id` is NULL, every link type and the document types that it
 * names. Each row is a Block Protocol entity type.
 */
GOVMARK_CHECKED bool govmark_links_entity_types(govmark_store *store, const char *id, int depth,
                                                govmark_row_visitor visit, void *context,
                                                govmark_error **error);

/*
 * Replaces one type of a link set with `count` targets, and queues the change for the Publishing
 * API. Setting ordered_foo also clears foo. `id` and each target are content ids, or ids of stored
 * links, which the API is not told of. Each list replaced is a row {link_type, count}. `actor` and
 * `visit` may be NULL.
 */
GOVMARK_CHECKED bool govmark_links_set(govmark_store *store, const char *id, const char *link_type,
                                       const char *const *targets, size_t count, const char *actor,
                                       govmark_row_visitor visit, void *context,
                                       govmark_error **error);

/* The schema that a server with these rules and this store answers GraphQL by, as SDL. */
GOVMARK_CHECKED char *govmark_links_schema(govmark_store *store,
                                           const govmark_link_options *options,
                                           govmark_error **error);

#ifdef __cplusplus
}
#endif

#endif
