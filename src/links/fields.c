#include "links/fields.h"

static void set_default(json_t *record, const char *key, json_t *value)
{
    const json_t *stored = json_object_get(record, key);
    if (stored && !json_is_null(stored))
        json_decref(value);
    else
        json_object_set_new(record, key, value);
}

/* Adds what the service works out, and what it assumes when a PUT leaves it out. */
static void complete(json_t *record, const link_item *item)
{
    const link_candidate *target = item->target;
    const char *base_path = field_text(record, "base_path");
    g_autofree char *api_path = base_path ? g_strconcat("/api/content", base_path, NULL) : NULL;
    json_object_set_new(record, "api_path", api_path ? json_string(api_path) : json_null());
    json_object_set_new(record, "withdrawn", json_boolean(target->state == CANDIDATE_WITHDRAWN));
    set_default(record, "locale", json_string(target->locale));
    set_default(record, "phase", json_string("live"));
    set_default(record, "auth_bypass_ids", json_array());
    set_default(record, "details", json_object());
    if (target->is_contact) {
        set_default(record, "document_type", json_string(target->document_type));
        set_default(record, "schema_name", json_string("contact"));
    }
}

/* A field that is wanted and missing is null, at any depth. */
static json_t *pick(json_t *wanted, json_t *value)
{
    if (!json_is_object(wanted))
        return value ? json_incref(value) : json_null();

    json_t *picked = json_object();
    const char *key;
    json_t *part;
    json_object_foreach (wanted, key, part)
        json_object_set_new_nocheck(picked, key, pick(part, json_object_get(value, key)));
    return picked;
}

json_t *item_fields(link_network *network, const link_item *item)
{
    const char *document_type = item->kind == ITEM_TRANSLATION ? NULL : item->target->document_type;
    g_autoptr(json_t) wanted =
        rules_fields(network->rules, document_type, item->name, network->options->with_drafts);
    g_autoptr(json_t) record = link_candidate_record(
        network->store, item->target, json_object_get(wanted, "details") != NULL, &network->error);
    if (!record)
        return NULL;
    complete(record, item);
    return pick(wanted, record);
}
