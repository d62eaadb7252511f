/* Finding one entity, and reading its record once. */
#include "links/browse/browser.h"
#include "render/edition.h"
#include "store/links/types.h"

enum { MAX_RECORDS = 50000 };

static void release_json(void *json)
{
    json_decref(json);
}

/* ---- Records ---- */

static void set_default(json_t *head, const char *key, const char *value)
{
    if (!json_object_get(head, key))
        json_object_set_new(head, key, json_string(value));
}

static void add_derived_fields(json_t *head, bool is_contact)
{
    if (is_contact) {
        json_object_set_new(head, "state", json_string("published"));
        json_object_set_new(head, "document_type", json_string(END_CONTACT));
        set_default(head, "schema_name", END_CONTACT);
    }
    set_default(head, "phase", "live");
    json_object_set_new(head, "withdrawn", json_boolean(field_is(head, "state", "withdrawn")));
    if (field_text(head, "base_path"))
        json_object_set_new(head, "api_path",
                            json_sprintf("/api/content%s", field_text(head, "base_path")));
}

static bool may_read_another(link_browser *browser)
{
    if (++browser->records > MAX_RECORDS)
        fail(&browser->network->error, GOVMARK_ERROR_LIMIT,
             "The query goes past the limit of %d objects.", MAX_RECORDS);
    return !browser->network->error;
}

static json_t *read_head(link_browser *browser, bool is_contact, int64_t row)
{
    link_network *network = browser->network;
    g_autofree char *key = g_strdup_printf("head %d %jd", is_contact, (intmax_t)row);
    json_t *head = browser_recall(browser, key);
    if (head || !may_read_another(browser))
        return head;
    if (!target_read_head(network->store, is_contact, row, &head, &network->error))
        return NULL;
    add_derived_fields(head, is_contact);
    return browser_keep(browser, key, head, release_json);
}

json_t *browse_details(const link_entity *entity)
{
    link_network *network = entity->browser->network;
    g_autofree char *key = g_strdup_printf("details %p", (void *)entity->fields);
    json_t *details = browser_recall(entity->browser, key);
    if (details || !target_read_details(network->store, entity->kind == ENTITY_CONTACT, entity->row,
                                        &details, &network->error))
        return details;
    return browser_keep(entity->browser, key, details, release_json);
}

/* ---- Entities: a record as one view sees it ---- */

static const link_entity *intern(link_entity entity)
{
    if (!entity.view.locale)
        entity.view.locale = field_text(entity.fields, "locale");
    entity.view.locale = g_string_chunk_insert_const(
        entity.browser->network->text, entity.view.locale ? entity.view.locale : "en");
    g_autofree char *key = g_strdup_printf("entity %p %s %d", (void *)entity.fields,
                                           entity.view.locale, entity.view.with_drafts);
    const link_entity *known = browser_recall(entity.browser, key);
    if (known)
        return known;
    return browser_keep(entity.browser, key, g_memdup2(&entity, sizeof entity), g_free);
}

const link_entity *browser_document(link_browser *browser, link_view view, bool is_contact,
                                    int64_t row)
{
    json_t *head = row ? read_head(browser, is_contact, row) : NULL;
    entity_kind kind = is_contact ? ENTITY_CONTACT : ENTITY_EDITION;
    return head ? intern((link_entity){browser, view, kind, row, head}) : NULL;
}

static char *link_key(const char *id)
{
    return g_strconcat("link ", id, NULL);
}

const link_entity *browser_link(link_browser *browser, link_view view, json_t *fields)
{
    if (field_number(fields, "origin") == LINK_ON_DRAFT && !view.with_drafts)
        return NULL;
    g_autofree char *key = link_key(field_text(fields, "id"));
    json_t *kept = browser_recall(browser, key);
    if (!kept && may_read_another(browser))
        kept = browser_keep(browser, key, json_incref(fields), release_json);
    return kept ? intern((link_entity){browser, view, ENTITY_LINK, .fields = kept}) : NULL;
}

const char *entity_end_id(const link_entity *entity)
{
    return field_text(entity->fields, entity->kind == ENTITY_LINK ? "id" : "content_id");
}

bool entity_counts_link(const link_entity *entity, const stored_link *link, bool is_incoming)
{
    link_view view = entity->view;
    if (!is_incoming && entity->kind == ENTITY_EDITION)
        view = (link_view){field_text(entity->fields, "locale"),
                           edition_get_stage(entity->fields) == STAGE_DRAFT};
    return network_counts(browser_look(entity->browser, view), link);
}

/* ---- Finding ---- */

const link_entity *browser_edition(link_browser *browser, link_view view,
                                   const edition_search *search)
{
    int64_t row = 0;
    if (!target_find_edition(browser->network->store, search, &row, &browser->network->error))
        return NULL;
    return browser_document(browser, view, false, row);
}

const link_entity *browse_edition(link_browser *browser, const edition_search *search)
{
    return browser_edition(browser, (link_view){search->locale, search->with_drafts}, search);
}

const link_entity *browse_contact(link_browser *browser, link_view view, const reference *wanted)
{
    link_network *network = browser->network;
    int64_t row = 0;
    if (!target_find_contact(network->store, wanted, view.locale, &row, &network->error))
        return NULL;
    return browser_document(browser, view, true, row);
}

const link_entity *browse_link(link_browser *browser, link_view view, const char *id)
{
    link_network *network = browser->network;
    g_autofree char *stored_id = link_entity_id(id);
    g_autofree char *key = link_key(stored_id);
    g_autoptr(json_t) fields = json_incref(browser_recall(browser, key));
    if (!fields && !target_read_link(network->store, stored_id, &fields, &network->error))
        return NULL;
    return fields ? browser_link(browser, view, fields) : NULL;
}

const link_entity *browser_target(link_browser *browser, link_view view, link_node *node,
                                  const char *name)
{
    const link_candidate *chosen = NULL;
    if (choose_target(browser_look(browser, view), node, name, &chosen) != VERDICT_SHOWN)
        return NULL;
    return browser_document(browser, view, chosen->is_contact, chosen->row);
}

const link_entity *browse_end(const link_entity *link, const char *side)
{
    link_browser *browser = link->browser;
    const char *id = field_text(link->fields, side);
    const link_entity *document = NULL;
    if (g_uuid_string_is_valid(id))
        document = browser_target(browser, link->view, network_node(browser->network, id), NULL);
    return document ? document : browse_link(browser, link->view, id);
}
