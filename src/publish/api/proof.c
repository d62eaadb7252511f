/*
 * What a token rendered when the page went out cannot be known, only where. So a field is rendered
 * again with a blank for each contact and linked page, and the API's copy must fit around those.
 * Images and attachments get no blank: they belong to the edition, and change only with it.
 */
#include "publish/api/proof.h"

#include <string.h>

#include "publish/api/comparison.h"
#include "publish/api/places.h"
#include "records/fields.h"

typedef struct {
    govmark_store *store;
    const local_edition *edition;
    govmark_error *error;
} proof;

/* ---- Blanks ---- */

static bool is_queued_for(const proof *self, const char *subject, const char *event, bool *is_so,
                          govmark_error **error)
{
    const json_t *page = self->edition->record;
    g_autofree char *cause = g_strconcat(subject, " ", event, NULL);
    return queue_has_cause(self->store, field_text(page, "content_id"), field_text(page, "locale"),
                           cause, is_so, error);
}

/*
 * A page that lacks a contact has had it edited out, unless the contact has only just come to
 * exist, or the store has only just been told of this edition.
 */
static bool may_lack(const proof *self, const reference *wanted, const json_t *contact,
                     bool *is_excused, govmark_error **error)
{
    intmax_t number = wanted->id ? wanted->id : field_number(contact, "id");
    g_autofree char *name = number ? g_strdup_printf("contact %jd", number)
                                   : g_strdup_printf("contact %s", wanted->content_id);
    g_autofree char *edition = edition_name(self->edition->record);
    if (!is_queued_for(self, name, "created", is_excused, error))
        return false;
    return *is_excused || is_queued_for(self, edition, "changed", is_excused, error);
}

/* What the store has never heard of stays missing, so a page that shows it will not lose it. */
static bool resolve_to_blank(void *context, const reference *wanted, const char *locale,
                             target *found, govmark_error **error)
{
    const proof *self = context;
    const govmark_resolver *real = govmark_store_resolver(self->store);
    if (!real->resolve(real->context, wanted, locale, found, error))
        return false;
    if (found->status == TARGET_MISSING)
        return true;

    g_autoptr(json_t) record = g_steal_pointer(&found->record);
    bool is_shown = found->status == TARGET_FOUND;
    if (wanted->kind == REFERENCE_CONTACT_ID || wanted->kind == REFERENCE_CONTACT_UUID) {
        bool may_be_absent = !is_shown;
        if (is_shown && !may_lack(self, wanted, record, &may_be_absent, error))
            return false;
        found->record =
            json_pack("{ss}", "title", may_be_absent ? BLANK_CONTACT_OR_NONE : BLANK_CONTACT);
    } else {
        const char *path = is_shown ? field_text(record, "base_path") : NULL;
        found->record =
            json_pack("{ss ss+}", "title", BLANK_TITLE, "base_path", BLANK_PATH, path ? path : "");
    }
    found->status = TARGET_FOUND;
    return true;
}

static wording *read_with_blanks(proof *self, const rendered_field *field)
{
    size_t tokens = 0;
    document_references(field->document, &tokens);
    if (tokens == 0)
        return wording_of_html(field->html);

    const json_t *source = follow_pointer(self->edition->record, field->pointer);
    govmark_resolver blanks = {resolve_to_blank, self};
    g_autoptr(govmark_document) document =
        govmark_render(json_string_value(source), json_string_length(source), field->options,
                       &blanks, &self->error);
    if (!document)
        return NULL;
    g_autofree char *html = govmark_document_format(document, GOVMARK_FORMAT_HTML, NULL);
    return wording_of_html(html);
}

/* The path of an address on the website, without its fragment; or NULL. */
static char *path_on_website(const char *address)
{
    g_autofree char *root = website_root();
    const char *path = g_str_has_prefix(address, root) ? address + strlen(root) : address;
    return path[0] == '/' && path[1] != '/' ? g_strndup(path, strcspn(path, "#")) : NULL;
}

/* A page may have moved since. But a link off the website, or to another page, is an edit. */
static bool may_have_led_to(const char *path, const char *address, void *context)
{
    proof *self = context;
    g_autofree char *now = path_on_website(path);
    g_autofree char *then = path_on_website(address);
    if (!then || self->error)
        return false;
    if (g_strcmp0(now, then) == 0)
        return true;

    g_autoptr(json_t) pages = store_list_pages_at(self->store, then, &self->error);
    for (size_t i = 0; i < json_array_size(pages); i++)
        if (field_number(json_array_get(pages, i), "is_live"))
            return false;
    return true;
}

/* ---- One field ---- */

static const json_t *entry_of_type(const json_t *entries, const char *content_type)
{
    for (size_t i = 0; i < json_array_size(entries); i++)
        if (field_is(json_array_get(entries, i), "content_type", content_type))
            return json_array_get(entries, i);
    return NULL;
}

static wording *read_theirs(const json_t *theirs)
{
    const char *html = json_is_array(theirs)
                           ? field_text(entry_of_type(theirs, "text/html"), "content")
                           : json_string_value(theirs);
    return wording_of_html(html ? html : "");
}

static char *compare_as_rendered(const rendered_field *field, const wording *theirs)
{
    g_autoptr(wording) ours = wording_of_html(field->html);
    return comparison_first_difference(ours, theirs, NULL, NULL);
}

static char *compare_html(proof *self, const rendered_field *field, const json_t *value)
{
    g_autoptr(wording) theirs = read_theirs(value);
    g_autoptr(wording) ours = read_with_blanks(self, field);
    g_autofree char *difference = comparison_first_difference(ours, theirs, may_have_led_to, self);

    /* A blank can part words that nothing parts, as where a deleted contact was in a sentence. */
    g_autofree char *as_rendered = difference ? compare_as_rendered(field, theirs) : NULL;
    return as_rendered ? g_steal_pointer(&difference) : NULL;
}

static char *compare_sources(const char *our_source, const char *their_source)
{
    g_autoptr(wording) ours = wording_of_text(our_source);
    g_autoptr(wording) theirs = wording_of_text(their_source);
    return comparison_first_difference(ours, theirs, NULL, NULL);
}

static char *compare_field(proof *self, const rendered_field *field, const json_t *theirs)
{
    const char *source = json_string_value(follow_pointer(self->edition->record, field->pointer));

    /* Version 1 sent a notice as it was written. */
    if (place_is_notice(field) && g_strcmp0(json_string_value(theirs), source) == 0)
        return NULL;

    const json_t *ours = follow_pointer(self->edition->record, field->place);
    if (theirs && !json_is_null(theirs) && json_typeof(theirs) != json_typeof(ours))
        return g_strdup("only one of the API and the store has a plain string");

    /* Where the API keeps the govspeak too, that is what would be overwritten. */
    const char *their_source = field_text(entry_of_type(theirs, "text/govspeak"), "content");
    if (!their_source)
        return compare_html(self, field, theirs);
    char *difference = compare_sources(source, their_source);

    /* The API's own rendering knows no contacts, but it may show an attachment that ours lacks. */
    const json_t *html = entry_of_type(theirs, "text/html");
    bool tells_more = html && (!json_object_get(html, "rendered_by") || field->left_out->len > 0);
    return !difference && tells_more ? compare_html(self, field, theirs) : difference;
}

/* ---- An edition ---- */

static bool is_in_scope(const rendered_field *field, const json_t *view, proof_scope scope)
{
    if (!place_is_notice(field))
        return scope & PROVE_BODY;
    return scope & PROVE_NOTICE && json_object_get(view, "unpublishing");
}

bool proof_check(govmark_store *store, const local_edition *edition, const json_t *view,
                 proof_scope scope, char **difference, govmark_error **error)
{
    proof self = {store, edition};
    const rendered_field *field;
    *difference = NULL;
    for (guint i = 0; !*difference && (field = place_at(edition, i)); i++) {
        if (!is_in_scope(field, view, scope))
            continue;
        g_autofree char *found = compare_field(&self, field, place_in_view(field, view));
        if (self.error)
            return error_propagate(error, self.error);
        *difference = found ? g_strdup_printf("in %s, %s", field->place, found) : NULL;
    }
    return true;
}

char *proof_find_change(const local_edition *edition, const json_t *view)
{
    const rendered_field *field;
    for (guint i = 0; (field = place_at(edition, i)); i++) {
        if (!is_in_scope(field, view, PROVE_BODY | PROVE_NOTICE))
            continue;
        g_autoptr(wording) theirs = read_theirs(place_in_view(field, view));
        g_autofree char *found = compare_as_rendered(field, theirs);
        if (found)
            return g_strdup_printf("in %s, %s", field->place, found);
    }
    return NULL;
}
