#include "publish/api/proof.h"

#include <string.h>

#include "publish/api/blanks.h"
#include "publish/api/comparison.h"
#include "publish/api/places.h"
#include "records/fields.h"

typedef struct {
    govmark_store *store;
    const local_edition *edition;
    govmark_error *error;
} proof;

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
    g_autofree char *difference = NULL;
    if (!blanks_compare(self->store, self->edition, field, theirs, &difference, &self->error))
        return NULL;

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

/* If the store lacks what a token names, no edition that is imported will match. */
static char *explain(const rendered_field *field, const char *difference)
{
    const char *lack = field->left_out->len ? field->left_out->pdata[0] : NULL;
    const govmark_finding *finding;
    for (size_t i = 0; !lack && (finding = govmark_document_finding(field->document, i)); i++)
        if (strcmp(finding->rule, "dangling-edition-link") == 0)
            lack = finding->message;
    if (!lack)
        return g_strdup_printf("in %s, %s", field->place, difference);
    g_autofree char *text = g_utf8_make_valid(lack, -1);
    return g_strdup_printf("in %s, %s (%s: mend that first, or the page goes without it)",
                           field->place, difference, text);
}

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
        *difference = found ? explain(field, found) : NULL;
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
