#include "follow/recording.h"

#include <stdlib.h>

#include "follow/content.h"
#include "records/normalise.h"
#include "store/follow/follow.h"

#define ACTOR "message queue"
#define EXPLANATION "/withdrawal/explanation"

/* ---- Pages ---- */

static void copy_fact(json_t *edition, const json_t *facts, const char *key)
{
    if (json_object_get(facts, key))
        json_object_set(edition, key, json_object_get(facts, key));
}

/* A message has the notice only as HTML. */
static void disown_explanation(json_t *edition)
{
    json_t *fields = json_object_get(edition, "govspeak_fields");
    json_object_del(fields, EXPLANATION);
    for (size_t i = json_array_size(fields); i--;)
        if (g_strcmp0(json_string_value(json_array_get(fields, i)), EXPLANATION) == 0)
            json_array_remove(fields, i);
}

static void set_state(json_t *edition, const char *state, json_t *withdrawal)
{
    if (field_is(edition, "state", state))
        return;
    json_object_set_new(edition, "state", json_string(state));
    disown_explanation(edition);
    json_object_del(edition, "withdrawal");
    if (withdrawal)
        json_object_set(edition, "withdrawal", withdrawal);
}

/* Only what links to the page show, and what must agree with that. Its text is never touched. */
static void apply_facts(json_t *edition, const json_t *facts)
{
    bool has_moved = g_strcmp0(field_text(edition, "base_path"), field_text(facts, "base_path"));
    if (has_moved && json_object_get(edition, "routes"))
        copy_fact(edition, facts, "routes");
    copy_fact(edition, facts, "base_path");
    copy_fact(edition, facts, "title");

    json_t *withdrawal = json_object_get(facts, "withdrawal");
    set_state(edition, withdrawal ? "withdrawn" : "published", withdrawal);
}

/* Not to a store that has none: `check` would then take every other block for a missing one. */
static bool add_block(govmark_change *change, const api_message *message, govmark_error **error)
{
    bool has_blocks = false;
    if (!store_has_blocks(change_store(change), &has_blocks, error))
        return false;

    g_autoptr(json_t) block =
        json_pack("{ss ss}", "content_id", message->content_id, "locale", message->locale);
    copy_fact(block, message->facts, "schema_name");
    copy_fact(block, message->facts, "document_type");
    apply_facts(block, message->facts);
    return !has_blocks || content_put_edition(change, block, error);
}

static bool update_page(govmark_change *change, const api_message *message, govmark_error **error)
{
    g_autoptr(json_t) edition = NULL;
    if (!store_get_last_live(change_store(change), message->content_id, message->locale, &edition,
                             error))
        return false;
    if (!edition)
        return message->subject != ABOUT_BLOCK || add_block(change, message, error);

    if (message->subject == ABOUT_REMOVAL)
        set_state(edition, "unpublished", NULL);
    else
        apply_facts(edition, message->facts);
    return content_put_edition(change, edition, error);
}

/* ---- Contacts ---- */

/* Every number that has the content id: were one left, the content id would come to mean it. */
static bool remove_contacts(govmark_change *change, const api_message *message,
                            govmark_error **error)
{
    g_autoptr(json_t) keys =
        store_get_contact_keys(change_store(change), message->content_id, message->locale, error);
    size_t index;
    json_t *key;
    json_array_foreach (keys, index, key) {
        json_object_set_new(key, "deleted", json_true());
        if (!record_normalise(key, NULL, NULL, error) || !change_put(change, key, error))
            return false;
    }
    return keys != NULL;
}

/* ---- Messages ---- */

static bool apply(govmark_change *change, const api_message *message, govmark_error **error)
{
    g_autofree char *actor = g_strdup_printf(ACTOR ": %.40s", message->key);
    g_autofree char *whole_characters = g_utf8_make_valid(actor, -1);
    if (!govmark_change_set_actor(change, whole_characters, error))
        return false;
    if (message->subject == ABOUT_CONTACT) {
        g_autoptr(json_t) record = json_deep_copy(message->facts);
        return change_put(change, record, error);
    }
    if (message->subject == ABOUT_REMOVAL && !remove_contacts(change, message, error))
        return false;
    return update_page(change, message, error);
}

static bool record(govmark_change *change, const api_message *message, govmark_error **error)
{
    g_autofree char *facts = json_dumps(message->facts, JSON_ENCODE_ANY | JSON_SORT_KEYS);
    g_autofree char *digest = g_compute_checksum_for_string(G_CHECKSUM_SHA1, facts, -1);
    hearing standing = HEARD_STALE;
    if (!store_hear(change_store(change), message->content_id, message->locale, message->version,
                    digest, &standing, error))
        return false;

    /* A change of links sends the whole document again, which must not undo an edit made here. */
    bool is_news = standing == HEARD_NEWS || (standing == HEARD_RESTATED && message->is_deliberate);
    return !is_news || apply(change, message, error);
}

static int64_t count_alterations(govmark_change *change)
{
    const govmark_row *summary = govmark_change_summary(change);
    return govmark_row_number(summary, "records") - govmark_row_number(summary, "unchanged");
}

bool messages_record(govmark_store *store, api_message *const *messages, size_t count,
                     bool *altered, govmark_error **error)
{
    g_autoptr(govmark_change) change = govmark_change_new(store);
    if (!change_begin(change, error))
        return false;
    for (size_t i = 0; i < count; i++) {
        int64_t before = count_alterations(change);
        if (!record(change, messages[i], error))
            return false;
        altered[i] = count_alterations(change) > before;
    }
    return govmark_change_set_actor(change, ACTOR, error) && govmark_change_commit(change, error);
}
