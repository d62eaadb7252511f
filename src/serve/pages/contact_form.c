/* The form to edit or add a contact. */
#include <string.h>

#include "records/languages.h"
#include "serve/forms/contact_fields.h"
#include "serve/pages/pages.h"

static const contact_field EMBED_ID = {
    "contact", "ID (optional)",
    "The 12 in [Contact:12], if your publishing app has given it one. Otherwise govmark makes one",
    FIELD_CODE};
static const contact_field LANGUAGE = {"locale", "Language", "For example, Welsh or cy",
                                       FIELD_CODE};

/* ---- Inputs ---- */

/* It chooses a phone's keyboard. */
static const char *input_type(field_kind kind)
{
    switch (kind) {
    case FIELD_PHONE:
        return "tel";
    case FIELD_EMAIL:
        return "email";
    case FIELD_LINK:
        return "url";
    default:
        return "text";
    }
}

/* An <input> would lose a value's line breaks. HTML drops a textarea's first, so one is added. */
static void put_control(page_view *view, const contact_field *field, const char *name,
                        const char *value, bool is_wrong)
{
    bool has_lines = field->kind == FIELD_LINES || strpbrk(value, "\r\n");
    bool is_short = field->kind >= FIELD_CODE;
    view_put(view,
             "<%s id='app-%s' name='%s' aria-describedby='app-%s-about' aria-invalid='%s' "
             "dir='auto' autocomplete='off'",
             has_lines ? "textarea" : "input", name, name, name, is_wrong ? "true" : "false");
    if (has_lines)
        view_put(view, " rows='3'>\n%s</textarea>\n", value);
    else
        view_put(view, " type='%s' class='%s' value='%s'>\n", input_type(field->kind),
                 is_short && strlen(value) < UUID_LENGTH ? "app-short" : "", value);
}

static void put_input(page_view *view, const json_t *form, const contact_field *field,
                      const char *name, const char *value)
{
    const char *complaint = field_text(json_object_get(form, "errors"), name);
    view_put(view, "<div class='app-input%s'>\n<label for='app-%s'>%s</label>\n",
             complaint ? " app-wrong" : "", name, field->label);
    view_put(view, "<div id='app-%s-about'>", name);
    if (field->hint)
        view_put(view, "<p class='app-aside'>%s</p>", field->hint);
    if (complaint)
        view_put(view, "<p class='app-complaint'><span class='app-unseen'>Error: </span>%s</p>",
                 complaint);
    view_put(view, "</div>\n");
    put_control(view, field, name, value ? value : "", complaint != NULL);
    view_put(view, "</div>\n");
}

static void put_entry(page_view *view, const json_t *form, const contact_part *part, size_t index,
                      const json_t *entry)
{
    view_put(view, "<fieldset class='app-entry'>\n<legend>%s %zu</legend>\n", part->entry,
             index + 1);
    for (const contact_field *field = part->fields; field->key; field++) {
        g_autofree char *name = contact_input_name(part, index, field->key);
        put_input(view, form, field, name, field_text(entry, field->key));
    }

    g_autofree char *removal = contact_input_name(part, index, "remove");
    g_autofree char *noun = g_ascii_strdown(part->entry, -1);
    if (entry)
        view_put(
            view,
            "<label class='app-tick'><input type='checkbox' name='%s'> Remove this %s</label>\n",
            removal, noun);
    view_put(view, "</fieldset>\n");
}

/* The spare entries are folded away, and the stylesheet offers each once the last is open. */
static void put_part(page_view *view, const json_t *form, const contact_part *part)
{
    const json_t *entries = contact_entries(json_object_get(form, "draft"), part);
    size_t count = json_array_size(entries);
    g_autofree char *noun = g_ascii_strdown(part->entry, -1);
    const char *article = strchr("aeiou", *noun) ? "an" : "a";

    view_put(view, "<section><h2>%s</h2>\n", part->heading);
    for (size_t i = 0; i < count; i++)
        put_entry(view, form, part, i, json_array_get(entries, i));
    for (size_t i = count; i < count + SPARE_ENTRIES; i++) {
        view_put(view, "<details class='app-spare'><summary>Add %s %s</summary>\n",
                 i ? "another" : article, noun);
        put_entry(view, form, part, i, NULL);
        view_put(view, "</details>\n");
    }
    view_put(view, "</section>\n");
}

static void put_key_inputs(page_view *view, const json_t *form)
{
    const json_t *draft = json_object_get(form, "draft");
    g_autofree char *key = hal_key(draft);
    g_autofree char *language = language_name(text_or(draft, "locale", ""));
    view_put(view, "<section><h2>How pages find it</h2>\n");
    put_input(view, form, &LANGUAGE, LANGUAGE.key, language);
    if (!request_value(view->request, "contact"))
        put_input(view, form, &EMBED_ID, EMBED_ID.key,
                  key ? key : field_text(view->request->form, EMBED_ID.key));
    view_put(view, "</section>\n");
}

static void put_inputs(page_view *view, const json_t *form)
{
    const json_t *draft = json_object_get(form, "draft");
    view_put(view, "<section>\n");
    for (const contact_field *field = CONTACT_FIELDS; field->key; field++)
        put_input(view, form, field, field->key, field_text(draft, field->key));
    view_put(view, "</section>\n");
    for (const contact_part *part = CONTACT_PARTS; part->key; part++)
        put_part(view, form, part);
    if (is_set(form, "is_new"))
        put_key_inputs(view, form);
}

/* ---- What stands in the way ---- */

static void put_errors(page_view *view, json_t *errors)
{
    if (!json_object_size(errors))
        return;

    const char *name;
    json_t *complaint;
    view_open_problem(view, "There is a problem");
    view_put(view, "<ul>\n");
    json_object_foreach (errors, name, complaint)
        view_put(view, "<li><a href='#app-%s'>%s</a></li>\n", name, json_string_value(complaint));
    view_put(view, "</ul></div>\n");
}

/* Other translations may have changed since. */
static void put_last_change(page_view *view, const json_t *form)
{
    const char *locale = field_text(json_object_get(form, "draft"), "locale");
    g_autoptr(json_t) history = view_follow(view, hal_href(form, "history"), "order=newest");
    size_t i;
    json_t *entry;
    json_array_foreach (hal_embedded(history, "history"), i, entry) {
        if (!field_is(entry, "locale", locale))
            continue;
        view_put(view, " The last change was by %s, on ", text_or(entry, "actor", "someone else"));
        put_time(view, text_or(entry, "at", ""));
        view_put(view, ".");
        return;
    }
}

static void put_conflict(page_view *view, const json_t *form, const json_t *conflict)
{
    bool is_deleted = json_is_null(json_object_get(form, "base"));
    view_open_problem(view, is_deleted ? "This contact was deleted while you were editing it"
                                       : "This contact was changed while you were editing it");
    view_put(view, "<p>Nothing of yours has been saved.");
    put_last_change(view, form);
    view_put(view, "</p>\n");
    if (!is_deleted)
        put_changes(view, json_object_get(conflict, "theirs"));

    const json_t *clashes = json_object_get(conflict, "clashes");
    if (is_deleted) {
        view_put(view, "<p>If you continue, it will be added again as you have it here.</p>\n");
    } else if (json_array_size(clashes)) {
        view_put(view, "<p>The form below has both sets of changes, except for these of yours, "
                       "which clash with theirs. Make them again if they are still needed.</p>\n");
        put_changes(view, clashes);
    } else {
        view_put(view, "<p>The form below has both sets of changes. Check it and continue.</p>\n");
    }
    view_put(view, "</div>\n");
}

/* ---- The page ---- */

void open_contact_form(page_view *view, const json_t *form, const char *class)
{
    static const char *const CARRIED[] = {"base", "draft"};
    view_open_form(view, hal_href(form, "send"), class);
    for (size_t i = 0; i < G_N_ELEMENTS(CARRIED); i++) {
        g_autofree char *json = json_dumps(json_object_get(form, CARRIED[i]),
                                           JSON_COMPACT | JSON_ENCODE_ANY | JSON_ENSURE_ASCII);
        view_put(view, "<input type='hidden' name='%s' value='%s'>\n", CARRIED[i], json);
    }
}

void put_cancel(page_view *view, const json_t *form)
{
    g_autofree char *contacts = view_address("contacts", NULL, NULL);
    const char *contact = hal_href(form, "contact");
    view_put(view, "<a href='%s'>Cancel</a>\n", contact ? contact : contacts);
}

static const char *name_task(const page_view *view, const json_t *form)
{
    if (!is_set(form, "is_new"))
        return "Edit contact";
    return request_value(view->request, "contact") ? "Add a translation" : "Add a contact";
}

static void put_edit_step(page_view *view, const json_t *form)
{
    const json_t *conflict = json_object_get(form, "conflict");
    const json_t *base = json_object_get(form, "base");
    view_put(view, "<div class='app-reading'>\n");
    put_errors(view, json_object_get(form, "errors"));
    if (conflict)
        put_conflict(view, form, conflict);

    g_autofree char *caption = contact_caption(base);
    view_heading(view, caption, name_task(view, form), NULL);
    if (view_can_write(view)) {
        open_contact_form(view, form, "app-form");
        put_inputs(view, form);
        view_put(view, "<div class='app-submit'>\n<button>Continue</button>\n");
        put_cancel(view, form);
        view_put(view, "</div>\n<p class='app-aside'>Nothing is saved until you have checked it on "
                       "the next page.</p>\n</form>\n");
    } else {
        put_empty(view, "This server is read-only, because it was started without a token.");
    }
    view_put(view, "</div>\n");
}

void page_contact_form(page_view *view, json_t *form)
{
    if (field_is(form, "step", "edit")) {
        put_edit_step(view, form);
    } else if (field_is(form, "step", "check")) {
        put_check_step(view, form);
    } else {
        g_autofree char *progress = view_add_query(hal_href(form, "progress"), "done=save");
        view_redirect(view, progress);
    }
}
