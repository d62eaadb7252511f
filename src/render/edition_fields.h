/*
 * Which fields of an edition's record are govspeak: `details.body` when that is a string, each
 * string named in `govspeak_fields`, and every text/govspeak entry of an array in `details`. What
 * `govspeak_fields` says of an array or object holds for the fields inside it.
 */
#ifndef GOVMARK_RENDER_EDITION_FIELDS_H
#define GOVMARK_RENDER_EDITION_FIELDS_H

#include "render/render.h"

typedef struct {
    char *pointer;
    json_t *text;    /* the string in the record */
    json_t *entries; /* the content-type array that it is in, or NULL */
    char *place;     /* the pointer of `entries`, or else of `text` */
    json_t *options; /* its own, or NULL */
} edition_field;

/* An array of `edition_field`s in the record's order, which borrow from the record. */
GArray *edition_find_fields(const json_t *edition);

/* Whether two records, either of which may be NULL, have the same text in the same order. */
bool edition_has_same_govspeak(const json_t *one, const json_t *other);

/*
 * A field's own options, or else `details.attachments` and `details.images`. Either way the locale
 * is the edition's, unless its own give one.
 */
govmark_options *edition_field_options(const json_t *edition, const edition_field *field,
                                       govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;

#endif
