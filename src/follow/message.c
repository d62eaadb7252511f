#include "follow/message.h"

#include <string.h>

#include "follow/content.h"
#include "publish/publisher.h"
#include "records/fields.h"
#include "render/edition_blocks.h"
#include "store/follow/follow.h"

static json_t *parse_object(const char *text, size_t length, govmark_error **error)
{
    json_error_t fault;
    g_autoptr(json_t) value = json_loadb(text, length, 0, &fault);
    if (json_is_object(value))
        return g_steal_pointer(&value);
    g_autofree char *cause = g_utf8_make_valid(value ? "it is an array" : fault.text, -1);
    fail(error, GOVMARK_ERROR_INPUT, "not a JSON object: %s", cause);
    return NULL;
}

/* ---- The outline ---- */

/* Just past the string that opens at `quote`, or `end`. */
static const char *skip_string(const char *quote, const char *end)
{
    for (const char *at = quote + 1; (at = memchr(at, '"', (size_t)(end - at))); at++) {
        size_t backslashes = 0;
        while (*(at - backslashes - 1) == '\\')
            backslashes++;
        if (backslashes % 2 == 0)
            return at + 1;
    }
    return end;
}

/*
 * The payload with the objects and arrays in it emptied. Nearly every message is about a page of no
 * interest, and nearly all of it is HTML and links, which take ten times as long to parse as this.
 */
static json_t *parse_outline(const char *body, size_t length, govmark_error **error)
{
    g_autoptr(GString) outline = g_string_new(NULL);
    long depth = 0;
    for (const char *at = body, *end = body + length, *next; at < end; at = next) {
        next = *at == '"' ? skip_string(at, end) : at + 1;
        depth -= *at == '}' || *at == ']';
        if (depth <= 1)
            g_string_append_len(outline, at, next - at);
        depth += *at == '{' || *at == '[';
    }
    return parse_object(outline->str, outline->len, error);
}

static bool read_names(api_message *self, json_t *outline, govmark_error **error)
{
    static const char VERSION[] = "payload_version";
    bool is_named = require_field(outline, "content_id", error) &&
                    normalise_uuid(outline, "content_id", error) &&
                    normalise_locale(outline, error) && require_field(outline, VERSION, error) &&
                    normalise_number(outline, VERSION, 0, error);
    if (!is_named)
        return false;
    g_strlcpy(self->content_id, field_text(outline, "content_id"), sizeof self->content_id);
    self->locale = g_strdup(field_text(outline, "locale"));
    self->version = field_number(outline, VERSION);
    return true;
}

static bool is_stub(const json_t *outline)
{
    static const char *const SCHEMAS[] = {"gone", "vanish", "redirect", NULL};
    const char *schema = field_text(outline, "schema_name");
    return schema && g_strv_contains(SCHEMAS, schema);
}

/* It shows the page as it was before any record that has come since, and has nothing to add. */
static bool is_our_own(const json_t *outline)
{
    const char *request_id = field_text(outline, "govuk_request_id");
    return request_id && g_str_has_prefix(request_id, REQUEST_ID_PREFIX);
}

static message_subject find_subject(const api_message *self, const json_t *outline,
                                    govmark_store *store)
{
    if (field_is(outline, "schema_name", "contact"))
        return ABOUT_CONTACT;

    /* This may overtake the message that publishes a contact, so is remembered in any case. */
    if (is_stub(outline) && self->is_deliberate)
        return ABOUT_REMOVAL;

    if (edition_block_alias(outline))
        return ABOUT_BLOCK;

    /* A store that cannot answer is asked again when the message is recorded. */
    bool is_stored = false;
    if (store_has_edition_of(store, self->content_id, self->locale, &is_stored, NULL) && !is_stored)
        return ABOUT_NOTHING;
    return is_stub(outline) ? ABOUT_REMOVAL : ABOUT_PAGE;
}

/* ---- The facts ---- */

static json_t *page_facts(const json_t *payload)
{
    static const char *const KEYS[] = {"base_path",   "title",         "routes",
                                       "schema_name", "document_type", NULL};
    json_t *facts = content_pick(payload, KEYS);
    const json_t *notice = json_object_get(payload, "withdrawn_notice");
    if (json_object_size(notice))
        json_object_set_new(facts, "withdrawal",
                            json_pack("{ss* ss*}", "explanation", field_text(notice, "explanation"),
                                      "unpublished_at", field_text(notice, "withdrawn_at")));
    return facts;
}

static bool read_facts(api_message *self, const char *body, size_t length, govmark_error **error)
{
    g_autoptr(json_t) payload = parse_object(body, length, error);
    if (!payload)
        return false;
    if (self->subject == ABOUT_CONTACT)
        self->facts = content_as_contact(payload, error);
    else if (self->subject == ABOUT_REMOVAL)
        self->facts = json_null();
    else
        self->facts = page_facts(payload);
    return self->facts != NULL;
}

/* ---- The whole message ---- */

/* The payload's update_type is that of the edition, whatever the event, so only the key tells. */
static bool is_deliberate(const char *key)
{
    return g_str_has_suffix(key, ".major") || g_str_has_suffix(key, ".minor") ||
           g_str_has_suffix(key, ".unpublish");
}

static bool read_body(api_message *self, const char *body, size_t length, govmark_store *store,
                      govmark_error **error)
{
    g_autoptr(json_t) outline = parse_outline(body, length, error);
    if (!outline)
        return false;
    drop_nulls(outline);
    bool is_bare_redirect = is_stub(outline) && !json_object_get(outline, "content_id");
    if (is_bare_redirect || is_our_own(outline))
        return true;
    if (!read_names(self, outline, error))
        return false;
    self->subject = find_subject(self, outline, store);
    return self->subject == ABOUT_NOTHING || read_facts(self, body, length, error);
}

api_message *message_read(const char *key, const char *body, size_t length, govmark_store *store,
                          govmark_error **error)
{
    g_autoptr(api_message) self = g_new(api_message, 1);
    *self = (api_message){g_strdup(key), .is_deliberate = is_deliberate(key)};
    bool is_read =
        g_str_has_prefix(key, "heartbeat.") || read_body(self, body, length, store, error);
    return is_read ? g_steal_pointer(&self) : NULL;
}

void message_free(api_message *self)
{
    g_free(self->key);
    g_free(self->locale);
    json_decref(self->facts);
    g_free(self);
}
