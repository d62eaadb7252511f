/*
 * Changing a contact in steps: edit, check, confirm. The server remembers nothing between them.
 * Each form carries the `draft` so far, and the `base` that was stored when the editing began.
 */
#include <string.h>

#include "records/languages.h"
#include "records/normalise.h"
#include "serve/api/handlers.h"
#include "serve/dispatch.h"
#include "serve/forms/contact_changes.h"
#include "serve/forms/contact_fields.h"

enum { PAGES_SHOWN = 10 };

typedef struct {
    http_request *request;
    bool is_new;
    json_t *base; /* NULL if there was no such contact */
    json_t *draft;
    json_t *errors; /* complaints, by the names of their inputs */
    json_t *form;   /* the resource */
} editing;

static editing editing_begin(http_request *request)
{
    return (editing){request, !*request->id, .errors = json_object(),
                     .form = hal_resource(request)};
}

static void editing_clear(editing *edit)
{
    json_decref(edit->base);
    json_decref(edit->draft);
    json_decref(edit->errors);
    json_decref(edit->form);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(editing, editing_clear)

/* The resource, at the step that comes next: "edit", "check" or "done". */
static json_t *go_to(const editing *edit, const char *step)
{
    json_t *form = edit->form;
    json_object_update_new(form, json_pack("{ss sb sO? sO sO}", "step", step, "is_new",
                                           edit->is_new, "base", edit->base, "draft", edit->draft,
                                           "errors", edit->errors));

    g_autofree char *key = hal_key(edit->draft);
    const char *locale = field_text(edit->draft, "locale");
    const char *original = request_value(edit->request, "contact");
    hal_set_link(form, "send",
                 edit->is_new ? hal_action("send-new-contact-form", NULL, "contact", original, NULL)
                              : hal_action("send-contact-form", key, "locale", locale, NULL));
    if (edit->base)
        hal_set_link(form, "contact", hal_link_to("contact", edit->base));
    return json_incref(form);
}

/* ---- What is stored ---- */

static json_t *get_stored(govmark_store *store, const char *key, const char *locale,
                          govmark_error **error)
{
    json_t *record = find_translation(store, key, locale, error);
    json_object_del(record, "pages");
    json_object_del(record, "updated_at");
    return record;
}

/* Otherwise it is an edit, or a translation of the contact that the address names. */
static bool adds_contact(const editing *edit)
{
    return edit->is_new && !request_value(edit->request, "contact");
}

/* What the draft would replace, or NULL. A new contact's id must be free in every language. */
static bool find_stored(const editing *edit, json_t **stored, govmark_error **error)
{
    g_autoptr(govmark_error) cause = NULL;
    g_autofree char *key = hal_key(edit->draft);
    const char *locale = adds_contact(edit) ? NULL : field_text(edit->draft, "locale");
    *stored = get_stored(edit->request->store, key, locale, &cause);
    if (*stored || govmark_error_get_kind(cause) == GOVMARK_ERROR_NOT_FOUND)
        return true;
    return error_propagate(error, g_steal_pointer(&cause));
}

json_t *api_get_contact_form(http_request *request, govmark_error **error)
{
    g_auto(editing) edit = editing_begin(request);
    edit.base = get_stored(request->store, request->id, request_value(request, "locale"), error);
    edit.draft = json_incref(edit.base);
    return edit.base ? go_to(&edit, "edit") : NULL;
}

/* A translation begins as a copy, since its numbers and addresses are mostly the same. */
json_t *api_get_new_contact_form(http_request *request, govmark_error **error)
{
    g_auto(editing) edit = editing_begin(request);
    const char *original = request_value(request, "contact");
    edit.draft = original ? get_stored(request->store, original, NULL, error) : json_object();
    if (!edit.draft)
        return NULL;
    json_object_set_new(edit.draft, "locale", json_string(original ? "" : "en"));
    return go_to(&edit, "edit");
}

/* ---- What was sent ---- */

static bool read_version(const editing *edit, const char *name, json_t **contact,
                         govmark_error **error)
{
    const char *text = field_text(edit->request->form, name);
    g_autoptr(json_t) json = text ? json_loads(text, JSON_DECODE_ANY, NULL) : NULL;
    if (json_is_object(json))
        *contact = g_steal_pointer(&json);
    bool is_rightly_absent = json_is_null(json) && contact == &edit->base;
    return *contact || is_rightly_absent ||
           fail(error, GOVMARK_ERROR_INPUT, "%s: the form is incomplete, so open it again", name);
}

static void complain(const editing *edit, const char *input, const char *complaint)
{
    json_object_set_new(edit->errors, input, json_string(complaint));
}

/* Numbers are a publishing app's to give out, so a contact without one gets a content id. */
static void read_new_key(const editing *edit, const char *typed)
{
    g_autofree char *had = hal_key(edit->draft);
    g_autofree char *key = g_strstrip(g_strdup(typed));
    if (g_strcmp0(key, had) == 0)
        return;

    g_autofree char *made = g_uuid_string_random();
    reference named;
    json_object_del(edit->draft, "id");
    json_object_del(edit->draft, "content_id");
    if (!contact_reference(*key ? key : made, &named, NULL))
        complain(edit, "contact", "Enter an ID like 12, or leave it empty");
    else if (named.id)
        json_object_set_new(edit->draft, "id", json_integer(named.id));
    else
        json_object_set_new(edit->draft, "content_id", json_string(named.content_id));
}

static void read_new_locale(const editing *edit, const char *typed)
{
    g_autofree char *lower = g_strstrip(g_ascii_strdown(typed, -1));
    const char *named = language_locale(lower), *locale = named ? named : lower;
    json_object_set_new(edit->draft, "locale", json_string(locale));
    if (!locale_is_valid(locale))
        complain(edit, "locale", "Enter a language like Welsh, or a code like cy");
}

static bool read_form(editing *edit, govmark_error **error)
{
    const json_t *form = edit->request->form;
    if (!read_version(edit, "base", &edit->base, error) ||
        !read_version(edit, "draft", &edit->draft, error))
        return false;

    /* Whatever the draft says, it is no other kind of record and no deletion. */
    json_object_del(edit->draft, "type");
    json_object_del(edit->draft, "deleted");

    /* Only the first step has inputs. */
    if (field_text(form, "title")) {
        contact_apply_form(edit->draft, form);
        contact_check_form(edit->draft, edit->base, edit->errors);
    }
    if (edit->is_new && field_text(form, "locale"))
        read_new_locale(edit, field_text(form, "locale"));
    if (adds_contact(edit) && field_text(form, "contact"))
        read_new_key(edit, field_text(form, "contact"));
    return true;
}

/* Reverting is an edit whose draft is the contact as an entry of the history found it. */
static bool read_entry(editing *edit, const char *number, govmark_error **error)
{
    g_autoptr(json_t) entry = find_entry(edit->request->store, number, error);
    if (!entry)
        return false;
    if (!hal_get_link(entry, "revert"))
        return fail(error, GOVMARK_ERROR_INPUT, "entry %s has no earlier contact to go back to",
                    number);

    edit->draft = json_incref(json_object_get(entry, "old"));
    if (field_number(entry, "id"))
        json_object_set(edit->draft, "id", json_object_get(entry, "id"));
    json_object_set(edit->form, "reverts_to", json_object_get(entry, "at"));
    return find_stored(edit, &edit->base, error);
}

static bool check_address(const editing *edit, govmark_error **error)
{
    g_autofree char *key = hal_key(edit->draft);
    return edit->is_new || g_strcmp0(key, edit->request->id) == 0 ||
           fail(error, GOVMARK_ERROR_INPUT, "the form and the address are of different contacts");
}

/* ---- When someone else got there first ---- */

static bool differ(const json_t *one, const json_t *other)
{
    g_autoptr(json_t) changes = contact_list_changes(one, other);
    return json_array_size(changes) > 0;
}

/* A button that is pressed twice finds its own change, which is no conflict. */
static bool conflicts(const editing *edit, const json_t *stored, bool is_confirmed)
{
    if (edit->base == stored || json_equal(edit->base, stored))
        return false;
    bool adds_what_exists = edit->is_new && !is_confirmed;
    return adds_what_exists || differ(stored, edit->draft);
}

/* The editing begins again from what they stored, with whatever of the draft does not clash. */
static void rebase(editing *edit, json_t *theirs)
{
    json_t *base = edit->base, *mine = edit->draft;
    edit->base = json_incref(theirs);
    edit->draft = theirs ? contact_reconcile(base, mine, theirs, KEEP_THEIRS) : json_incref(mine);

    g_autoptr(json_t) wanted = contact_reconcile(base, mine, theirs, KEEP_MINE);
    json_object_set_new(edit->form, "conflict",
                        json_pack("{so so}", "theirs", contact_list_changes(base, theirs),
                                  "clashes", contact_list_changes(edit->draft, wanted)));
    g_autofree char *key = hal_key(edit->draft);
    hal_set_link(edit->form, "history", hal_link("history", NULL, "contact", key, NULL));
    json_decref(base);
    json_decref(mine);
}

static json_t *refuse_conflict(editing *edit, json_t *stored)
{
    edit->request->status = HTTP_CONFLICT;
    if (adds_contact(edit))
        complain(edit, "contact", "There is already a contact with this ID");
    else if (edit->is_new)
        complain(edit, "locale", "This contact is already in this language");
    else
        rebase(edit, stored);
    return go_to(edit, "edit");
}

/* ---- Checking and confirming ---- */

/* The block as the store now gives it, which within a change is as the change has it. */
static bool add_block(const editing *edit, const char *name, govmark_error **error)
{
    g_autoptr(json_t) link = link_contact_preview(edit->draft);
    g_autoptr(json_t) block = dispatch_get(edit->request, field_text(link, "href"), error);
    json_object_set(edit->form, name, json_object_get(block, "html"));
    return block != NULL;
}

static json_t *check(const editing *edit, govmark_change *change, govmark_error **error)
{
    if (!add_block(edit, "before", error) || !change_put(change, edit->draft, error) ||
        !add_block(edit, "after", error) || !preview_change(change, PAGES_SHOWN, edit->form, error))
        return NULL;

    json_object_update(edit->form, govmark_change_summary(change)->fields);
    json_object_set_new(edit->form, "changes", contact_list_changes(edit->base, edit->draft));
    return go_to(edit, "check");
}

static json_t *confirm(const editing *edit, govmark_change *change, govmark_error **error)
{
    if (!change_put(change, edit->draft, error) || !govmark_change_commit(change, error))
        return NULL;
    request_accept_work(edit->request);

    g_autofree char *key = hal_key(edit->draft);
    hal_set_link(edit->form, "progress",
                 hal_link("progress", key, "locale", hal_locale(edit->draft), NULL));
    return go_to(edit, "done");
}

/* The store is locked from the comparison to the commit, so no other change can come between. */
static json_t *try_draft(editing *edit, govmark_error **error)
{
    http_request *request = edit->request;
    g_autoptr(govmark_change) change = govmark_change_new(request->store);
    g_autoptr(json_t) stored = NULL;
    if (!record_normalise(edit->draft, "contact", NULL, error) ||
        !govmark_change_set_actor(change, request_actor(request), error) ||
        !change_begin(change, error) || !find_stored(edit, &stored, error))
        return NULL;

    bool is_revert = field_is(request->form, "step", "revert");
    bool is_confirmed = is_revert || field_is(request->form, "step", "confirm");
    if (conflicts(edit, stored, is_confirmed))
        return refuse_conflict(edit, stored);

    change_set_reverting(change, is_revert);
    return is_confirmed ? confirm(edit, change, error) : check(edit, change, error);
}

json_t *api_send_contact_form(http_request *request, govmark_error **error)
{
    g_auto(editing) edit = editing_begin(request);
    const char *entry = request_value(request, "before");
    bool is_read = entry ? read_entry(&edit, entry, error) : read_form(&edit, error);
    if (!is_read || !check_address(&edit, error))
        return NULL;

    if (json_object_size(edit.errors))
        request->status = HTTP_UNPROCESSABLE;
    if (json_object_size(edit.errors) || field_is(request->form, "step", "edit"))
        return go_to(&edit, "edit");
    return try_draft(&edit, error);
}
