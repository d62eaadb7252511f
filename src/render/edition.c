#include "render/edition.h"

#include <string.h>

#include "base/error.h"

typedef struct {
    char *pointer;
    json_t *text;    /* the string in the record */
    json_t *entries; /* the content-type array that it is in, or NULL */
} field;

typedef struct {
    GHashTable *named; /* the pointers of string fields */
    GString *pointer;  /* of the value being looked at */
    GArray *fields;
} search;

edition_stage edition_get_stage(const json_t *edition)
{
    static const char *const drafts[] = {"draft", "submitted", "rejected", "scheduled", NULL};
    const char *state = field_text(edition, "state");
    if (field_is(edition, "state", "published") || field_is(edition, "state", "withdrawn"))
        return STAGE_LIVE;
    return state && g_strv_contains(drafts, state) ? STAGE_DRAFT : STAGE_NONE;
}

/* ---- Finding the fields ---- */

static void add_field(search *self, const char *suffix, json_t *text, json_t *entries)
{
    field found = {g_strconcat(self->pointer->str, suffix, NULL), text, entries};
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

/* One walk meets each value once, however many of the three rules make it a field. */
static void search_value(search *self, json_t *value)
{
    size_t length = self->pointer->len;
    size_t index = 0;
    const char *key = NULL;
    json_t *child = NULL;

    if (json_is_string(value) && g_hash_table_contains(self->named, self->pointer->str))
        add_field(self, "", value, NULL);
    json_object_foreach (value, key, child) {
        append_key(self->pointer, key);
        search_value(self, child);
        g_string_truncate(self->pointer, length);
    }

    /* HTML beside a source is about to be replaced, so nothing in it is a field. */
    bool has_source = false;
    json_array_foreach (value, index, child)
        has_source = has_source || is_govspeak_entry(self, child);
    json_array_foreach (value, index, child) {
        g_string_append_printf(self->pointer, "/%zu", index);
        if (is_govspeak_entry(self, child))
            add_field(self, "/content", json_object_get(child, "content"), value);
        else if (!field_is(child, "content_type", "text/html") || !has_source)
            search_value(self, child);
        g_string_truncate(self->pointer, length);
    }
}

static void field_clear(void *item)
{
    g_free(((field *)item)->pointer);
}

static GArray *find_fields(const json_t *edition)
{
    g_autoptr(GString) pointer = g_string_new(NULL);
    g_autoptr(GHashTable) named = g_hash_table_new(g_str_hash, g_str_equal);
    const json_t *listed = json_object_get(edition, "govspeak_fields");
    g_hash_table_add(named, (char *)"/details/body");
    for (size_t i = 0; i < json_array_size(listed); i++)
        if (json_is_string(json_array_get(listed, i)))
            g_hash_table_add(named, (char *)json_string_value(json_array_get(listed, i)));

    search self = {named, pointer, g_array_new(FALSE, FALSE, sizeof(field))};
    g_array_set_clear_func(self.fields, field_clear);
    search_value(&self, (json_t *)edition);
    return self.fields;
}

/* ---- Rendering them ---- */

/* Some schemas list finished HTML under these names, which no token can refer to. */
static json_t *embeddable(const json_t *edition, const char *name)
{
    json_t *list = json_object_get(json_object_get(edition, "details"), name);
    for (size_t i = 0; i < json_array_size(list); i++)
        if (!json_is_object(json_array_get(list, i)))
            return NULL;
    return json_is_array(list) ? list : NULL;
}

static govmark_options *edition_options(const json_t *edition, govmark_error **error)
{
    g_autoptr(json_t) json =
        json_pack("{ss* sO* sO*}", "locale", field_text(edition, "locale"), "attachments",
                  embeddable(edition, "attachments"), "images", embeddable(edition, "images"));
    return options_from_json(json, error);
}

static govmark_document *render_field(const field *source, const govmark_options *options,
                                      const govmark_resolver *resolver, govmark_error **error)
{
    govmark_document *document =
        govmark_render(json_string_value(source->text), json_string_length(source->text), options,
                       resolver, error);
    if (!document)
        error_prefix(error, "%s", source->pointer);
    return document;
}

bool edition_each_document(const json_t *edition, const govmark_resolver *resolver,
                           govmark_field_visitor visit, void *context, govmark_error **error)
{
    g_autoptr(GArray) fields = find_fields(edition);
    g_autoptr(govmark_options) options = edition_options(edition, error);
    if (!options)
        return false;

    for (guint i = 0; i < fields->len; i++) {
        const field *source = &g_array_index(fields, field, i);
        g_autoptr(govmark_document) document = render_field(source, options, resolver, error);
        if (!document)
            return false;
        if (!visit(source->pointer, document, context))
            break;
    }
    return true;
}

static bool add_references(G_GNUC_UNUSED const char *pointer, const govmark_document *document,
                           void *references)
{
    size_t count = 0;
    const reference *found = document_references(document, &count);
    g_array_append_vals(references, found, (guint)count);
    return true;
}

GArray *edition_references(const json_t *edition, govmark_error **error)
{
    g_autoptr(GArray) references = g_array_new(FALSE, FALSE, sizeof(reference));
    return edition_each_document(edition, NULL, add_references, references, error)
               ? g_steal_pointer(&references)
               : NULL;
}

typedef struct {
    govmark_format format;
    GString *out;
} formatter;

static bool add_formatted(G_GNUC_UNUSED const char *pointer, const govmark_document *document,
                          void *context)
{
    formatter *self = context;
    g_autofree char *text = govmark_document_format(document, self->format, NULL);
    g_string_append(self->out, self->out->len ? "\n" : "");
    g_string_append(self->out, text);
    return true;
}

char *edition_format(const json_t *edition, const govmark_resolver *resolver, govmark_format format,
                     govmark_error **error)
{
    formatter self = {format, g_string_new(NULL)};
    bool rendered = edition_each_document(edition, resolver, add_formatted, &self, error);
    return g_string_free(self.out, !rendered);
}

/* ---- The record as it is sent ---- */

static void remove_html_entries(json_t *entries)
{
    for (size_t i = json_array_size(entries); i-- > 0;)
        if (field_is(json_array_get(entries, i), "content_type", "text/html"))
            json_array_remove(entries, i);
}

static void put_html(const field *source, const char *html)
{
    if (source->entries) {
        json_array_append_new(source->entries,
                              json_pack("{ss ss}", "content_type", "text/html", "content", html));
    } else {
        g_autofree char *wrapped = g_strconcat("<div class=\"govspeak\">", html, "</div>", NULL);
        json_string_set(source->text, wrapped);
    }
}

json_t *edition_render(const json_t *edition, const govmark_resolver *resolver,
                       govmark_error **error)
{
    g_autoptr(govmark_options) options = edition_options(edition, error);
    if (!options)
        return NULL;

    g_autoptr(json_t) copy = json_deep_copy(edition);
    g_autoptr(GArray) fields = find_fields(copy);
    g_autoptr(GHashTable) refreshed = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < fields->len; i++) {
        const field *source = &g_array_index(fields, field, i);
        g_autoptr(govmark_document) document = render_field(source, options, resolver, error);
        if (!document)
            return NULL;
        if (source->entries && g_hash_table_add(refreshed, source->entries))
            remove_html_entries(source->entries);
        g_autofree char *html = govmark_document_format(document, GOVMARK_FORMAT_HTML, NULL);
        put_html(source, html);
    }
    return g_steal_pointer(&copy);
}
