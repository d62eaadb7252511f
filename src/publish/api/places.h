/* The places of an edition's govspeak in the API's copy of it, and putting fresh HTML there. */
#ifndef GOVMARK_PUBLISH_API_PLACES_H
#define GOVMARK_PUBLISH_API_PLACES_H

#include "publish/page/local_page.h"

/* NULL past the last. */
const rendered_field *place_at(const local_edition *edition, guint index);
bool place_is_notice(const rendered_field *field);

/* What a view has in a field's place: a string, a content-type array or NULL. */
const json_t *place_in_view(const rendered_field *field, const json_t *view);

/* Whether the view has a place for each field, of the same form and under the same title. */
bool places_fit(const local_edition *edition, const json_t *view);

/* The view as a body, with the edition's govspeak in place of its own. */
json_t *places_fill(const local_edition *edition, const json_t *view);

#endif
