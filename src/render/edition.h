/*
 * The govspeak of an edition's record. Its fields are `details.body` when that is a string, each
 * string named in `govspeak_fields`, and every text/govspeak entry of an array in `details`.
 * They render with the edition's locale, `details.attachments` and `details.images`.
 */
#ifndef GOVMARK_RENDER_EDITION_H
#define GOVMARK_RENDER_EDITION_H

#include "render/render.h"

typedef enum { STAGE_NONE, STAGE_DRAFT, STAGE_LIVE } edition_stage;

/* What the record's state amounts to. An edition with no stage is never sent. */
edition_stage edition_get_stage(const json_t *edition);

/* Renders each field, in the record's order. `resolver` may be NULL. Errors name the field. */
bool edition_each_document(const json_t *edition, const govmark_resolver *resolver,
                           govmark_field_visitor visit, void *context,
                           govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;

/* An array of the `reference`s in every field. One that is in two fields is there twice. */
GArray *edition_references(const json_t *edition, govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;

/* Every field in one format, one after another. */
char *edition_format(const json_t *edition, const govmark_resolver *resolver, govmark_format format,
                     govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;

/*
 * A copy of the whole record as it is sent: each string field is HTML in <div class="govspeak">,
 * and each text/govspeak entry has a fresh text/html entry beside it.
 */
json_t *edition_render(const json_t *edition, const govmark_resolver *resolver,
                       govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;

#endif
