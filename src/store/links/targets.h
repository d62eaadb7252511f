/*
 * Finding editions, contacts and links for browsing. An edition or a contact is found as the number
 * of its row, or 0, without reading its record. A NULL `locale` means English, or else the first.
 */
#ifndef GOVMARK_STORE_LINKS_TARGETS_H
#define GOVMARK_STORE_LINKS_TARGETS_H

#include "store/store.h"

/* Exactly one of the first three is given. */
typedef struct {
    int64_t number;
    const char *content_id, *base_path;
    const char *locale;
    bool with_drafts; /* a draft is found, and comes before a live edition */
} edition_search;

bool target_find_edition(govmark_store *store, const edition_search *search, int64_t *row,
                         govmark_error **error) MUST_CHECK;

/* A contact that is not in `locale` is found in English, as on a page. */
bool target_find_contact(govmark_store *store, const reference *wanted, const char *locale,
                         int64_t *row, govmark_error **error) MUST_CHECK;

/* Appends the row of each translation of a contact, English first. */
bool target_find_translations(govmark_store *store, int64_t row, GArray *rows,
                              govmark_error **error) MUST_CHECK;

/* A record in two parts, since its details may be a thousand times the size of the rest. */
bool target_read_head(govmark_store *store, bool is_contact, int64_t row, json_t **head,
                      govmark_error **error) MUST_CHECK;
bool target_read_details(govmark_store *store, bool is_contact, int64_t row, json_t **details,
                         govmark_error **error) MUST_CHECK;

/* Appends the references in an edition's text. A stored edition's number becomes its document. */
bool target_read_references(govmark_store *store, int64_t row, GArray *references,
                            govmark_error **error) MUST_CHECK;

/*
 * A link here is {id, link_type, left_id, right_id, left_to_right_order, right_to_left_order,
 * properties, locale, origin}. The last is a link_origin, and links that have none are left out.
 */
bool target_read_link(govmark_store *store, const char *id, json_t **link,
                      govmark_error **error) MUST_CHECK;

typedef struct {
    const char *end;
    bool is_incoming;  /* `end` is the right end, not the left */
    const char *type;  /* NULL for any */
    const char *after; /* the `cursor` of an earlier row, or NULL */
} link_search;

/* Shows such links by type, and then in the order that their list has from that end. */
bool target_list_links(govmark_store *store, const link_search *search, govmark_row_visitor visit,
                       void *context, govmark_error **error) MUST_CHECK;

#endif
