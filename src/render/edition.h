/* Rendering the govspeak of an edition's record. edition_fields.h says which fields those are. */
#ifndef GOVMARK_RENDER_EDITION_H
#define GOVMARK_RENDER_EDITION_H

#include "render/render.h"

typedef enum { STAGE_NONE, STAGE_DRAFT, STAGE_LIVE } edition_stage;

/* What the record's state amounts to. An edition with no stage is never sent. */
edition_stage edition_get_stage(const json_t *edition);

/* For messages: "edition 7", or for one that has no number "page /path" or "draft /path". */
char *edition_name(const json_t *edition);

/* Renders each field, in the record's order. `resolver` may be NULL. Errors name the field. */
bool edition_each_document(const json_t *edition, const govmark_resolver *resolver,
                           govmark_field_visitor visit, void *context,
                           govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;

/* What a token names, and the locale that its field asks for it in. */
typedef struct {
    reference wanted;
    char locale[16];
} edition_use;

/* An array of the `edition_use`s in every field. One that is in two fields is there twice. */
GArray *edition_uses(const json_t *edition, govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;

/* Every field in one format, one after another. */
char *edition_format(const json_t *edition, const govmark_resolver *resolver, govmark_format format,
                     govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;

/* ---- The record as it is sent ---- */

typedef struct {
    char *pointer; /* to its govspeak, in the stored record */
    char *place;   /* to what changes when sent: the same string, or its content-type array */
    govmark_document *document;
    govmark_options *options;
    char *html;          /* as it is sent */
    GPtrArray *left_out; /* why tokens gave nothing, each once: "contact 77 does not exist" */
} rendered_field;

typedef struct {
    /*
     * A copy in which each string field is HTML in <div class="govspeak">, a withdrawal's
     * explanation included, and each text/govspeak entry has a fresh text/html entry beside it.
     */
    json_t *record;
    GArray *fields; /* of rendered_field, in the record's order */
} rendered_edition;

rendered_edition *edition_render_fields(const json_t *edition, const govmark_resolver *resolver,
                                        govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;
void rendered_edition_free(rendered_edition *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(rendered_edition, rendered_edition_free)

#endif
