#include "render/edition_fields.h"

#include <string.h>

/* ---- Finding them ---- */

typedef struct {
    json_t *settings; /* each named pointer to its options, true or false */
    GString *pointer; /* of the value being looked at */
    GArray *fields;
} search;

static json_t *settings_of(const json_t *edition)
{
    json_t *given = json_object_get(edition, "govspeak_fields");
    if (json_is_object(given))
        return json_incref(given);

    json_t *settings = json_object();
    for (size_t i = 0; i < json_array_size(given); i++)
        json_object_set(settings, json_string_value(json_array_get(given, i)), json_true());
    return settings;
}

/* What is said of the value in hand, or else of the nearest value around it. */
static json_t *setting_here(const search *self, json_t *outer)
{
    json_t *own = json_object_get(self->settings, self->pointer->str);
    return own ? own : outer;
}

static void add_field(search *self, edition_field found, size_t place_length, json_t *setting)
{
    if (json_is_false(setting))
        return;
    found.pointer = g_strdup(self->pointer->str);
    found.place = g_strndup(self->pointer->str, place_length);
    found.options = json_is_object(setting) ? setting : NULL;
    g_array_append_val(self->fields, found);
}

/* RFC 6901 */
static void append_key(GString *pointer, const char *key)
{
    g_string_append_c(pointer, '/');
    for (; *key; key++) {
        if (*key == '~' || *key == '/')
            g_string_append(pointer, *key == '~' ? "~0" : "~1");
        else
            g_string_append_c(pointer, *key);
    }
}

static bool is_govspeak_entry(const search *self, const json_t *entry)
{
    return field_is(entry, "content_type", "text/govspeak") && field_text(entry, "content") &&
           g_str_has_prefix(self->pointer->str, "/details/");
}

static void search_value(search *self, json_t *value, json_t *outer);

static void search_array(search *self, json_t *array, json_t *setting)
{
    size_t length = self->pointer->len;
    size_t index = 0;
    json_t *child = NULL;

    /* HTML beside a source is about to be replaced, so nothing in it is a field. */
    bool has_source = false;
    json_array_foreach (array, index, child)
        has_source = has_source || is_govspeak_entry(self, child);

    json_array_foreach (array, index, child) {
        g_string_append_printf(self->pointer, "/%zu", index);
        if (is_govspeak_entry(self, child)) {
            json_t *of_entry = setting_here(self, setting);
            edition_field found = {.text = json_object_get(child, "content"), .entries = array};
            append_key(self->pointer, "content");
            add_field(self, found, length, setting_here(self, of_entry));
        } else if (!has_source || !field_is(child, "content_type", "text/html")) {
            search_value(self, child, setting);
        }
        g_string_truncate(self->pointer, length);
    }
}

/* One walk meets each value once, however many of the three rules make it a field. */
static void search_value(search *self, json_t *value, json_t *outer)
{
    size_t length = self->pointer->len;
    json_t *setting = setting_here(self, outer);
    bool is_named = json_object_get(self->settings, self->pointer->str) ||
                    strcmp(self->pointer->str, "/details/body") == 0;
    if (json_is_string(value) && is_named)
        add_field(self, (edition_field){.text = value}, length, setting);
    if (json_is_array(value))
        search_array(self, value, setting);

    const char *key = NULL;
    json_t *child = NULL;
    json_object_foreach (value, key, child) {
        append_key(self->pointer, key);
        search_value(self, child, setting);
        g_string_truncate(self->pointer, length);
    }
}

static void field_clear(void *item)
{
    edition_field *field = item;
    g_free(field->pointer);
    g_free(field->place);
}

GArray *edition_find_fields(const json_t *edition)
{
    g_autoptr(GString) pointer = g_string_new(NULL);
    g_autoptr(json_t) settings = settings_of(edition);
    search self = {settings, pointer, g_array_new(FALSE, FALSE, sizeof(edition_field))};
    g_array_set_clear_func(self.fields, field_clear);
    search_value(&self, (json_t *)edition, NULL);
    return self.fields;
}

static json_t *texts_of(const json_t *edition)
{
    g_autoptr(GArray) fields = edition_find_fields(edition);
    json_t *texts = json_array();
    for (guint i = 0; i < fields->len; i++)
        json_array_append(texts, g_array_index(fields, edition_field, i).text);
    return texts;
}

bool edition_has_same_govspeak(const json_t *one, const json_t *other)
{
    g_autoptr(json_t) ours = texts_of(one);
    g_autoptr(json_t) theirs = texts_of(other);
    return json_equal(ours, theirs);
}

/* ---- Their options ---- */

/* Some schemas list finished HTML under these names, which no token can refer to. */
static json_t *payload_files(const json_t *edition, const char *name)
{
    json_t *list = json_object_get(json_object_get(edition, "details"), name);
    for (size_t i = 0; i < json_array_size(list); i++)
        if (!json_is_object(json_array_get(list, i)))
            return NULL;
    return json_is_array(list) ? list : NULL;
}

/* A lead image or a logo has `sources` and no address, and `!!1` does not count it. */
static json_t *payload_images(const json_t *edition)
{
    const json_t *listed = payload_files(edition, "images");
    json_t *images = listed ? json_array() : NULL;
    for (size_t i = 0; i < json_array_size(listed); i++)
        if (field_present(json_array_get(listed, i), "url"))
            json_array_append(images, json_array_get(listed, i));
    return images;
}

govmark_options *edition_field_options(const json_t *edition, const edition_field *field,
                                       govmark_error **error)
{
    g_autoptr(json_t) json = field->options ? json_copy(field->options)
                                            : json_pack("{sO* so*}", "attachments",
                                                        payload_files(edition, "attachments"),
                                                        "images", payload_images(edition));
    const json_t *own_locale = json_object_get(json, "locale");
    if (!own_locale || json_is_null(own_locale))
        json_object_set(json, "locale", json_object_get(edition, "locale"));
    return options_from_json(json, error);
}
