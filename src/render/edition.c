#include "render/edition.h"

#include <string.h>

#include "base/error.h"
#include "filters/core/document.h"
#include "render/edition_fields.h"

edition_stage edition_get_stage(const json_t *edition)
{
    static const char *const drafts[] = {"draft", "submitted", "rejected", "scheduled", NULL};
    const char *state = field_text(edition, "state");
    if (field_is(edition, "state", "published") || field_is(edition, "state", "withdrawn"))
        return STAGE_LIVE;
    return state && g_strv_contains(drafts, state) ? STAGE_DRAFT : STAGE_NONE;
}

char *edition_name(const json_t *edition)
{
    intmax_t number = field_number(edition, "id");
    if (number)
        return g_strdup_printf("edition %jd", number);
    const char *path = field_text(edition, "base_path");
    const char *noun = edition_get_stage(edition) == STAGE_DRAFT ? "draft " : "page ";
    return g_strconcat(noun, path ? path : field_text(edition, "content_id"), NULL);
}

/* ---- A field at a time ---- */

static void rendered_field_clear(void *item)
{
    rendered_field *self = item;
    g_free(self->pointer);
    g_free(self->place);
    govmark_document_free(self->document);
    govmark_options_free(self->options);
    g_free(self->html);
    g_clear_pointer(&self->left_out, g_ptr_array_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(rendered_field, rendered_field_clear)

/* Fills in the options and the document, which borrows from them. */
static bool render_field(const json_t *edition, const edition_field *source,
                         const govmark_resolver *resolver, rendered_field *result,
                         govmark_error **error)
{
    result->options = edition_field_options(edition, source, error);
    if (result->options)
        result->document =
            govmark_render(json_string_value(source->text), json_string_length(source->text),
                           result->options, resolver, error);
    return result->document || error_prefix(error, "%s", source->pointer);
}

bool edition_each_document(const json_t *edition, const govmark_resolver *resolver,
                           govmark_field_visitor visit, void *context, govmark_error **error)
{
    g_autoptr(GArray) fields = edition_find_fields(edition);
    for (guint i = 0; i < fields->len; i++) {
        const edition_field *source = &g_array_index(fields, edition_field, i);
        g_auto(rendered_field) field = {0};
        if (!render_field(edition, source, resolver, &field, error))
            return false;
        if (!visit(source->pointer, field.document, context))
            break;
    }
    return true;
}

static bool add_uses(G_GNUC_UNUSED const char *pointer, const govmark_document *doc, void *uses)
{
    size_t count = 0;
    const reference *found = document_references(doc, &count);
    for (size_t i = 0; i < count; i++) {
        edition_use use = {found[i]};
        g_strlcpy(use.locale, doc->locale, sizeof use.locale);
        g_array_append_val(uses, use);
    }
    return true;
}

GArray *edition_uses(const json_t *edition, govmark_error **error)
{
    g_autoptr(GArray) uses = g_array_new(FALSE, FALSE, sizeof(edition_use));
    bool rendered = edition_each_document(edition, NULL, add_uses, uses, error);
    return rendered ? g_steal_pointer(&uses) : NULL;
}

typedef struct {
    govmark_format format;
    GString *out;
} formatter;

static bool add_formatted(G_GNUC_UNUSED const char *pointer, const govmark_document *doc,
                          void *context)
{
    formatter *self = context;
    g_autofree char *text = govmark_document_format(doc, self->format, NULL);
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

static GPtrArray *omissions_of(const govmark_document *doc)
{
    static const char *const rules[] = {"dangling-contact", "dangling-embed", "missing-attachment",
                                        NULL};
    GPtrArray *messages = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GTree) seen = NULL;
    const govmark_finding *finding;
    for (size_t i = 0; (finding = govmark_document_finding(doc, i)); i++) {
        if (!g_strv_contains(rules, finding->rule) || names_get(seen, finding->message))
            continue;
        names_put(&seen, finding->message, GINT_TO_POINTER(1));
        g_ptr_array_add(messages, g_utf8_make_valid(finding->message, -1));
    }
    return messages;
}

static void remove_html_entries(json_t *entries)
{
    for (size_t i = json_array_size(entries); i-- > 0;)
        if (field_is(json_array_get(entries, i), "content_type", "text/html"))
            json_array_remove(entries, i);
}

/* Returns the HTML as it was put. */
static char *put_html(const edition_field *source, const govmark_document *doc)
{
    g_autofree char *html = govmark_document_format(doc, GOVMARK_FORMAT_HTML, NULL);
    if (source->entries) {
        json_array_append_new(source->entries,
                              json_pack("{ss ss}", "content_type", "text/html", "content", html));
        return g_steal_pointer(&html);
    }
    char *wrapped = g_strconcat("<div class=\"govspeak\">", html, "</div>", NULL);
    json_string_set(source->text, wrapped);
    return wrapped;
}

rendered_edition *edition_render_fields(const json_t *edition, const govmark_resolver *resolver,
                                        govmark_error **error)
{
    g_autoptr(rendered_edition) self = g_new(rendered_edition, 1);
    self->record = json_deep_copy(edition);
    g_autoptr(GArray) sources = edition_find_fields(self->record);
    self->fields = g_array_new(FALSE, TRUE, sizeof(rendered_field));
    g_array_set_clear_func(self->fields, rendered_field_clear);
    g_array_set_size(self->fields, sources->len);

    g_autoptr(GHashTable) refreshed = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < sources->len; i++) {
        const edition_field *source = &g_array_index(sources, edition_field, i);
        rendered_field *field = &g_array_index(self->fields, rendered_field, i);
        if (!render_field(edition, source, resolver, field, error))
            return NULL;
        if (source->entries && g_hash_table_add(refreshed, source->entries))
            remove_html_entries(source->entries);
        field->pointer = g_strdup(source->pointer);
        field->place = g_strdup(source->place);
        field->html = put_html(source, field->document);
        field->left_out = omissions_of(field->document);
    }
    return g_steal_pointer(&self);
}

void rendered_edition_free(rendered_edition *self)
{
    if (!self)
        return;
    g_array_unref(self->fields);
    json_decref(self->record);
    g_free(self);
}
