/* The records of the link graph, each rewritten in its normal form. */
#ifndef GOVMARK_RECORDS_LINK_H
#define GOVMARK_RECORDS_LINK_H

#include "base/json.h"
#include "govmark.h"

bool normalise_link(json_t *record, govmark_error **error);
bool normalise_link_set(json_t *record, govmark_error **error);
bool normalise_link_type(json_t *record, json_t *remarks, govmark_error **error);

/* ---- Block Protocol entities, as `links graph` prints them. Their type is "entity". ---- */

/* Whether a record with no type is one. */
bool looks_like_entity(const json_t *record);
bool check_entity(const json_t *entity, json_t *remarks, govmark_error **error);

/* Whether it stands for a stored link, rather than a page, a contact or a token in a page's text.
 */
bool entity_is_link(const json_t *entity);

/* Such an entity as a new `link` record, or NULL. */
json_t *entity_to_link(const json_t *entity, govmark_error **error);

#endif
