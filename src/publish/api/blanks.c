#include "publish/api/blanks.h"

#include <string.h>

#include "publish/api/comparison.h"
#include "records/fields.h"

typedef struct {
    reference page;
    char *path; /* empty if it is not live */
} blank_link;

typedef struct {
    govmark_store *store;
    const json_t *record;
    GArray *links;        /* of blank_link */
    govmark_error *error; /* the store's, from judging a link */
} blanks;

static bool is_queued_for(const blanks *self, const char *cause, bool *is_so, govmark_error **error)
{
    return queue_has_cause(self->store, field_text(self->record, "content_id"),
                           field_text(self->record, "locale"), cause, is_so, error);
}

/* ---- Making them ---- */

/*
 * A page that lacks a contact has had it edited out, unless the contact has only just come to
 * exist, or the store has only just been told of this very edition.
 */
static bool may_lack(const blanks *self, const reference *wanted, const json_t *contact,
                     bool *is_excused, govmark_error **error)
{
    intmax_t number = wanted->id ? wanted->id : field_number(contact, "id");
    g_autofree char *created = number ? g_strdup_printf("contact %jd created", number)
                                      : g_strdup_printf("contact %s created", wanted->content_id);
    g_autofree char *changed =
        g_strdup_printf("edition %jd changed", (intmax_t)field_number(self->record, "id"));
    if (!is_queued_for(self, created, is_excused, error))
        return false;
    return *is_excused || is_queued_for(self, changed, is_excused, error);
}

/* `contact` is NULL if it has been deleted. */
static json_t *blank_contact(const blanks *self, const reference *wanted, const json_t *contact,
                             govmark_error **error)
{
    bool is_optional = true;
    if (contact && !may_lack(self, wanted, contact, &is_optional, error))
        return NULL;
    return json_pack("{ss}", "title", is_optional ? BLANK_CONTACT_OR_NONE : BLANK_CONTACT);
}

static json_t *blank_page(const blanks *self, const reference *wanted, const json_t *live)
{
    const char *path = field_text(live, "base_path");
    blank_link link = {*wanted, g_strdup(path ? path : "")};
    g_array_append_val(self->links, link);
    return json_pack("{ss ss+}", "title", BLANK_TITLE, "base_path", BLANK_PATH, link.path);
}

/* What the store has never heard of stays missing, so a page that shows it will not lose it. */
static bool resolve(void *context, const reference *wanted, const char *locale, target *found,
                    govmark_error **error)
{
    const blanks *self = context;
    const govmark_resolver *real = govmark_store_resolver(self->store);
    if (!real->resolve(real->context, wanted, locale, found, error))
        return false;
    bool is_contact =
        wanted->kind == REFERENCE_CONTACT_ID || wanted->kind == REFERENCE_CONTACT_UUID;
    bool is_page = wanted->kind == REFERENCE_EDITION_ID || wanted->kind == REFERENCE_DOCUMENT;
    if (found->status == TARGET_MISSING || (!is_contact && !is_page))
        return true;

    g_autoptr(json_t) record = found->record;
    const json_t *shown = found->status == TARGET_FOUND ? record : NULL;
    found->status = TARGET_FOUND;
    found->record =
        is_contact ? blank_contact(self, wanted, shown, error) : blank_page(self, wanted, shown);
    return found->record != NULL;
}

static wording *read_with_blanks(blanks *self, const rendered_field *field)
{
    size_t tokens = 0;
    document_references(field->document, &tokens);
    if (tokens == 0)
        return wording_of_html(field->html);

    const json_t *source = follow_pointer(self->record, field->pointer);
    g_autoptr(govmark_document) document =
        govmark_render(json_string_value(source), json_string_length(source), field->options,
                       &(govmark_resolver){resolve, self}, &self->error);
    if (!document)
        return NULL;
    g_autofree char *html = govmark_document_format(document, GOVMARK_FORMAT_HTML, NULL);
    return wording_of_html(html);
}

/* ---- Where a link may have led ---- */

static bool is_or_was_at(blanks *self, const char *now, const char *then)
{
    bool has_had = false;
    for (guint i = 0; i < self->links->len && !has_had; i++) {
        const blank_link *link = &g_array_index(self->links, blank_link, i);
        if (strcmp(link->path, now) == 0 &&
            !store_has_had_path(self->store, &link->page, then, &has_had, &self->error))
            return false;
    }
    return has_had;
}

/* An edition that is recorded again at another path leaves no trace of the first but this. */
static bool has_just_left(blanks *self, const char *now, const char *then)
{
    g_autofree char *cause =
        *now ? g_strconcat(" moved to ", now, NULL) : g_strdup(" was unpublished");
    bool has_left = false;
    if (!is_queued_for(self, cause, &has_left, &self->error) || !has_left)
        return false;
    g_autoptr(json_t) others = store_list_pages_at(self->store, then, &self->error);
    for (size_t i = 0; i < json_array_size(others); i++)
        if (field_number(json_array_get(others, i), "is_live"))
            return false;
    return true;
}

/* Any other address is an edit. Whitehall drops fragments, so the API's link may lack ours. */
static bool may_have_led_to(const char *ours, const char *address, void *context)
{
    blanks *self = context;
    g_autofree char *root = website_root();
    const char *theirs = g_str_has_prefix(address, root) ? address + strlen(root) : address;
    const char *fragment = strchr(theirs, '#');
    bool is_on_website = theirs[0] == '/' && theirs[1] != '/';
    if (self->error || !is_on_website || (fragment && g_strcmp0(fragment, strchr(ours, '#')) != 0))
        return false;

    g_autofree char *now = g_strndup(ours, strcspn(ours, "#"));
    g_autofree char *then = g_strndup(theirs, strcspn(theirs, "#"));
    return strcmp(now, then) == 0 || is_or_was_at(self, now, then) ||
           has_just_left(self, now, then);
}

/* ---- Comparing ---- */

static void blank_link_clear(void *link)
{
    g_free(((blank_link *)link)->path);
}

bool blanks_compare(govmark_store *store, const local_edition *edition, const rendered_field *field,
                    const wording *theirs, char **difference, govmark_error **error)
{
    g_autoptr(GArray) links = g_array_new(FALSE, FALSE, sizeof(blank_link));
    g_array_set_clear_func(links, blank_link_clear);
    blanks self = {store, edition->record, links};
    g_autoptr(wording) ours = read_with_blanks(&self, field);
    *difference = comparison_first_difference(ours, theirs, may_have_led_to, &self);
    return !self.error || error_propagate(error, self.error);
}
