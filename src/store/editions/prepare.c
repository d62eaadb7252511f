/* The part of recording editions that needs no store, and so can be done on another thread. */
#include "records/fields.h"
#include "render/edition.h"
#include "render/edition_blocks.h"
#include "store/change/change.h"

static const char *stage_of(const json_t *edition)
{
    static const char *const stages[] = {[STAGE_DRAFT] = "draft", [STAGE_LIVE] = "live"};
    return stages[edition_get_stage(edition)];
}

/*
 * An edition with no number is known by its document and its stage. Sixty bits of their digest
 * will not meet by chance, and if two ever did, recording would refuse the second.
 */
int64_t edition_key(const json_t *edition)
{
    enum { HEX_DIGITS = 15 };
    if (field_number(edition, "id"))
        return field_number(edition, "id");

    g_autofree char *name = g_strconcat(field_text(edition, "content_id"), stage_of(edition), NULL);
    g_autofree char *digest = g_compute_checksum_for_string(G_CHECKSUM_SHA256, name, -1);
    digest[HEX_DIGITS] = '\0';
    return -1 - g_ascii_strtoll(digest, NULL, 16);
}

static void prepared_edition_clear(void *item)
{
    prepared_edition *self = item;
    free(self->text);
    g_clear_pointer(&self->uses, g_array_unref);
    json_decref(self->blocks);
}

static bool add_edition(arrival *self, json_t *record)
{
    prepared_edition edition = {
        .record = record,
        .key = edition_key(record),
        .content_id = field_text(record, "content_id"),
        .locale = field_text(record, "locale"),
    };
    if (!is_deleted(record)) {
        edition.stage = stage_of(record);
        edition.text = json_dumps(record, JSON_COMPACT);
    }
    if (edition.stage) {
        edition.uses = edition_uses(record, &self->refusal);
        edition.blocks = edition_embedded_blocks(record);
    }
    g_array_append_val(self->editions, edition);
    return !self->refusal;
}

void editions_prepare(arrival *self)
{
    bool is_edition = field_is(self->record, "type", "edition");
    if (!is_edition && !field_is(self->record, "type", "document"))
        return;

    self->editions = g_array_new(FALSE, FALSE, sizeof(prepared_edition));
    g_array_set_clear_func(self->editions, prepared_edition_clear);
    if (is_edition) {
        add_edition(self, self->record);
        return;
    }

    const json_t *editions = json_object_get(self->record, "editions");
    for (size_t i = 0; !self->refusal && i < json_array_size(editions); i++)
        if (!add_edition(self, json_array_get(editions, i)))
            error_prefix(&self->refusal, "editions[%zu]", i);
}
