#include "publish/page/body.h"

#include <stdlib.h>
#include <string.h>

enum {
    CONTENT = 1,         /* a change to it is a change to the page */
    INHERITED = 2,       /* by any edition */
    DRAFT_INHERITED = 4, /* by a draft: a live edition has no use for it, or keeps it unasked */
};

/* Every field that a PUT takes, but for the ones that belong to the call. */
static const struct {
    const char *name;
    int roles;
} FIELDS[] = {
    {"access_limited"},
    {"analytics_identifier", CONTENT | INHERITED},
    {"auth_bypass_ids", DRAFT_INHERITED},
    {"base_path", CONTENT},
    {"change_note", DRAFT_INHERITED},
    {"content_id_alias"},
    {"description", CONTENT | INHERITED},
    {"details", CONTENT},
    {"document_type", CONTENT},
    {"first_published_at", DRAFT_INHERITED},
    {"instructions_to_publishers"},
    {"last_edited_at", INHERITED},
    {"last_edited_by_editor_id", INHERITED},
    {"links", CONTENT | INHERITED},
    {"locale"},
    {"phase", CONTENT | INHERITED},
    {"public_updated_at", DRAFT_INHERITED},
    {"publishing_app", CONTENT},
    {"redirects", CONTENT},
    {"rendering_app", CONTENT},
    {"routes", CONTENT},
    {"schema_name", CONTENT},
    {"title", CONTENT},
    {"update_type", DRAFT_INHERITED},
};

/* ---- Digests ---- */

digest digest_of(const json_t *value)
{
    digest result = {""};
    if (value) {
        g_autofree char *text = json_dumps(value, JSON_COMPACT | JSON_SORT_KEYS | JSON_ENCODE_ANY);
        g_autofree char *sum = g_compute_checksum_for_string(G_CHECKSUM_SHA256, text, -1);
        g_strlcpy(result.text, sum, sizeof result.text);
    }
    return result;
}

digest digest_field(const json_t *object, const char *key)
{
    digest result = {""};
    if (field_text(object, key))
        g_strlcpy(result.text, field_text(object, key), sizeof result.text);
    return result;
}

void digest_set_field(json_t *object, const char *key, digest value)
{
    json_object_set_new(object, key, json_string(value.text));
}

bool digest_equal(digest one, digest other)
{
    return strcmp(one.text, other.text) == 0;
}

/* ---- Bodies ---- */

void body_remove_api_renderings(json_t *value)
{
    const char *key;
    json_t *child;
    json_object_foreach (value, key, child)
        body_remove_api_renderings(child);
    for (size_t i = json_array_size(value); i-- > 0;) {
        if (json_object_get(json_array_get(value, i), "rendered_by"))
            json_array_remove(value, i);
        else
            body_remove_api_renderings(json_array_get(value, i));
    }
}

/* The API works out `embed` links for itself, and does not keep an empty list. */
static void remove_idle_links(json_t *links)
{
    const char *type;
    json_t *list;
    void *next;
    json_object_foreach_safe (links, next, type, list)
        if (json_array_size(list) == 0 || strcmp(type, "embed") == 0)
            json_object_del(links, type);
}

json_t *body_from(const json_t *edition)
{
    json_t *body = json_object();
    for (size_t i = 0; i < G_N_ELEMENTS(FIELDS); i++) {
        const json_t *value = json_object_get(edition, FIELDS[i].name);
        if (value && !json_is_null(value))
            json_object_set_new(body, FIELDS[i].name, json_deep_copy(value));
    }
    body_remove_api_renderings(json_object_get(body, "details"));
    remove_idle_links(json_object_get(body, "links"));
    return body;
}

json_t *body_from_view(const json_t *view)
{
    json_t *body = body_from(view);
    const char *name;
    json_t *value;
    void *next;
    json_object_foreach_safe (body, next, name, value) {
        bool is_list = json_is_array(value) || json_is_object(value);
        bool is_required = strcmp(name, "details") == 0 && !body_is_redirect(view);
        if (is_list && !is_required && json_array_size(value) + json_object_size(value) == 0)
            json_object_del(body, name);
    }
    return body;
}

bool body_is_redirect(const json_t *body)
{
    return field_is(body, "schema_name", "redirect") || field_is(body, "document_type", "redirect");
}

void body_make_republication(json_t *body)
{
    json_object_set_new(body, "update_type", json_string("republish"));
    json_object_del(body, "access_limited");
    json_object_del(body, "auth_bypass_ids");
    json_object_del(body, "change_note");
}

/* A field's value, or NULL if that is what the API assumes when the field is left out. */
static json_t *unless_default(const json_t *body, const char *name)
{
    json_t *value = json_object_get(body, name);
    bool is_empty =
        json_string_length(value) + json_array_size(value) + json_object_size(value) == 0;
    return is_empty || (strcmp(name, "phase") == 0 && field_is(body, name, "live")) ? NULL : value;
}

digest body_content(const json_t *edition)
{
    if (!edition)
        return digest_of(NULL);

    g_autoptr(json_t) body = body_from(edition);
    g_autoptr(json_t) content = json_object();
    for (size_t i = 0; i < G_N_ELEMENTS(FIELDS); i++)
        if (FIELDS[i].roles & CONTENT)
            json_object_set(content, FIELDS[i].name, unless_default(body, FIELDS[i].name));
    return digest_of(content);
}

static bool is_same(const json_t *body, const json_t *other, const char *name)
{
    const json_t *ours = unless_default(body, name);
    const json_t *theirs = unless_default(other, name);
    return ours == theirs || json_equal(ours, theirs);
}

bool body_agrees(const json_t *body, const json_t *other)
{
    for (size_t i = 0; i < G_N_ELEMENTS(FIELDS); i++) {
        const char *name = FIELDS[i].name;
        bool counts = FIELDS[i].roles & CONTENT || (FIELDS[i].roles && json_object_get(body, name));
        if (counts && !is_same(body, other, name))
            return false;
    }
    return is_same(body, other, "access_limited");
}

json_t *body_optional_fields(const json_t *body)
{
    json_t *names = json_array();
    for (size_t i = 0; i < G_N_ELEMENTS(FIELDS); i++)
        if (FIELDS[i].roles & (INHERITED | DRAFT_INHERITED) &&
            json_object_get(body, FIELDS[i].name))
            json_array_append_new(names, json_string(FIELDS[i].name));
    return names;
}

void body_inherit(json_t *body, const json_t *view, const json_t *dropped)
{
    g_autoptr(json_t) theirs = body_from(view);
    const json_t *details = json_object_get(body, "details");
    if (json_object_get(details, "change_history") || json_object_get(details, "change_note"))
        json_object_del(theirs, "change_note"); /* the API takes it from there */

    int roles = INHERITED | (field_is(view, "publication_state", "draft") ? DRAFT_INHERITED : 0);
    for (size_t i = 0; i < G_N_ELEMENTS(FIELDS); i++) {
        const char *name = FIELDS[i].name;
        if (FIELDS[i].roles & roles && !json_object_get(body, name) && !list_has(dropped, name))
            json_object_set(body, name, unless_default(theirs, name));
    }
}
