#include "check/sources.h"

#include <string.h>

#include "check/contact_table.h"
#include "records/reader.h"
#include "store/store.h"

static bool resolve(void *context, const reference *wanted, const char *locale, target *found,
                    govmark_error **error)
{
    const record_sources *self = context;
    bool is_contact =
        wanted->kind == REFERENCE_CONTACT_ID || wanted->kind == REFERENCE_CONTACT_UUID;
    if (is_contact && self->contacts) {
        *found = contact_table_find(self->contacts, wanted, locale);
    } else if (!is_contact && self->editions) {
        *found = edition_table_find(self->editions, wanted, locale);
    } else if (self->store) {
        const govmark_resolver *store = govmark_store_resolver(self->store);
        return store->resolve(store->context, wanted, locale, found, error);
    }
    return true;
}

record_sources *sources_new(govmark_store *store)
{
    record_sources *self = g_new(record_sources, 1);
    *self = (record_sources){store, .resolver = {resolve, self}};
    return self;
}

void *sources_copy(void *sources)
{
    const record_sources *original = sources;
    govmark_store *store = NULL;
    if (original->store && !(store = store_open_again(original->store, GOVMARK_STORE_READ, NULL)))
        return NULL;

    record_sources *copy = sources_new(store);
    copy->contacts = original->contacts;
    copy->editions = original->editions;
    copy->is_copy = true;
    return copy;
}

void sources_free(void *sources)
{
    record_sources *self = sources;
    if (self && self->is_copy) {
        govmark_store_close(self->store);
    } else if (self) {
        json_decref(self->contacts);
        edition_table_free(self->editions);
    }
    g_free(self);
}

static bool make_table(record_sources *self, const char *type, govmark_error **error)
{
    if (strcmp(type, "contact") == 0)
        self->contacts = self->contacts ? self->contacts : json_object();
    else if (strcmp(type, "edition") == 0)
        self->editions = self->editions ? self->editions : edition_table_new();
    else
        return fail(error, GOVMARK_ERROR_INPUT, "expected contact or edition, not '%s'", type);
    return true;
}

/* Other types are passed over, so that one export of a site can serve as both files. */
static bool take_record(record_sources *self, const char *type, json_t *record)
{
    const char *own = field_is(record, "type", "document") ? "edition" : field_text(record, "type");
    if (strcmp(own, type) != 0)
        return false;
    if (field_is(record, "type", "contact"))
        contact_table_put(self->contacts, record);
    else
        edition_table_put(self->editions, record);
    return true;
}

bool sources_read(record_sources *self, const char *type, FILE *stream, const char *name,
                  govmark_note_handler note, void *context, govmark_error **error)
{
    if (!make_table(self, type, error))
        return false;

    g_autoptr(record_reader) reader = record_reader_for_stream(stream, name);
    record_reader_set_default_type(reader, type);
    record_reader_set_note_handler(reader, note, context);
    size_t seen = 0, taken = 0;
    for (;; seen++) {
        g_autoptr(json_t) record = NULL;
        if (!record_reader_next(reader, &record, error))
            return false;
        if (!record)
            break;
        taken += take_record(self, type, record);
    }
    if (seen && !taken)
        return fail(error, GOVMARK_ERROR_INPUT, "%s has no %ss in it", name, type);
    return true;
}

/* ---- Content blocks ---- */

/* Until some are known, nothing can be said of any code. */
static bool lacks_block(record_sources *self, const char *id, bool *lacks, govmark_error **error)
{
    if (self->editions) {
        *lacks = edition_table_has_blocks(self->editions) &&
                 !edition_table_has_block(self->editions, id);
        return true;
    }
    *lacks = false;
    target found = {TARGET_MISSING};
    if (self->store && !store_has_blocks(self->store, lacks, error))
        return false;
    if (*lacks && !store_find_block(self->store, id, "en", &found, error))
        return false;
    *lacks = *lacks && !field_text(found.record, "stage");
    json_decref(found.record);
    return true;
}

bool sources_lack_block(record_sources *self, const char *id, bool *lacks, govmark_error **error)
{
    reference contact = {REFERENCE_CONTACT_UUID};
    if (!lacks_block(self, id, lacks, error))
        return false;
    if (!*lacks || !uuid_parse(id, contact.content_id))
        return true;

    target found = {TARGET_MISSING};
    bool was_read = resolve(self, &contact, "en", &found, error);
    *lacks = found.status != TARGET_FOUND;
    json_decref(found.record);
    return was_read;
}
