/* The short lists of an entity: where its links lead, and what its text names. */
#include "links/browse/browser.h"

typedef struct {
    const link_entity *owner;
    unsigned kinds; /* those that belong in the list */
    GPtrArray *found;
} gathering;

typedef void gatherer(gathering *self, const void *question);

/* Each list is gathered once, however often it is asked for. */
static const GPtrArray *gather_once(const link_entity *owner, unsigned kinds, gatherer *gather,
                                    const char *what, const void *question)
{
    g_autofree char *key =
        g_strdup_printf("%s %p %u %p", what, (const void *)owner, kinds, question);
    gathering self = {owner, kinds, browser_recall(owner->browser, key)};
    if (self.found)
        return self.found;
    self.found = g_ptr_array_new();
    gather(&self, question);
    return browser_keep(owner->browser, key, self.found, (GDestroyNotify)g_ptr_array_unref);
}

/* The Publishing API keeps a contact as an edition, and a link type cannot tell the two apart. */
static void add(gathering *self, const link_entity *entity)
{
    if (!entity)
        return;
    bool is_contact = field_is(entity->fields, "document_type", "contact");
    if (self->kinds & (is_contact ? ENTITY_CONTACT : entity->kind))
        g_ptr_array_add(self->found, (link_entity *)entity);
}

/* ---- Links between documents, as an expansion has them ---- */

static void add_counted_hops(const link_entity *owner, const GArray *all, const char *name,
                             GPtrArray *hops)
{
    for (guint i = 0; i < all->len; i++) {
        link_hop *hop = &g_array_index(all, link_hop, i);
        if (g_str_equal(hop->name, name) && entity_counts_link(owner, &hop->link, hop->reversed))
            g_ptr_array_add(hops, hop);
    }
}

static void add_targets(gathering *self, link_node *node, const char *name)
{
    link_browser *browser = self->owner->browser;
    g_autoptr(GPtrArray) hops = g_ptr_array_new();
    add_counted_hops(self->owner, network_own(browser->network, node), name, hops);
    if (rules_reversed_types(browser->network->rules, name))
        add_counted_hops(self->owner, network_reverse(browser->network, node, name), name, hops);

    int strongest = 0;
    for (guint i = 0; i < hops->len; i++)
        strongest = MAX(strongest, tree_precedence(hops->pdata[i]));
    for (guint i = 0; i < hops->len && browser_spend(browser, 1); i++) {
        const link_hop *hop = hops->pdata[i];
        if (tree_precedence(hop) == strongest)
            add(self, browser_target(browser, self->owner->view, hop->to, name));
    }
}

static void add_translations(gathering *self, link_node *node)
{
    link_browser *browser = self->owner->browser;
    link_view own_locale = {NULL, self->owner->view.with_drafts};
    g_autoptr(GPtrArray) chosen =
        choose_translations(browser_look(browser, self->owner->view), node);
    for (guint i = 0; i < chosen->len; i++) {
        const link_candidate *best = chosen->pdata[i];
        add(self, browser_document(browser, own_locale, best->is_contact, best->row));
    }
}

/* ---- Links to and from links, which an expansion does not have ---- */

static void add_far_ends(gathering *self, listing_kind direction, const char *type)
{
    listing_request all = {direction, self->owner->view, self->owner, type, .limit = G_MAXINT};
    const GPtrArray *links = browse_list(self->owner->browser, &all)->entities;
    const char *side = direction == LIST_OUTGOING_LINKS ? "right_id" : "left_id";
    for (guint i = 0; i < links->len; i++)
        add(self, browse_end(links->pdata[i], side));
}

static void add_ends(gathering *self, const char *name)
{
    add_far_ends(self, LIST_OUTGOING_LINKS, name);
    size_t i;
    json_t *type;
    json_array_foreach (rules_reversed_types(self->owner->browser->network->rules, name), i, type)
        add_far_ends(self, LIST_INCOMING_LINKS, json_string_value(type));
}

static void gather_related(gathering *self, const void *question)
{
    const link_relationship *relationship = question;
    link_network *network = self->owner->browser->network;
    const char *id = entity_end_id(self->owner);
    bool involves_links = (self->owner->kind | self->kinds) & ENTITY_LINK;
    for (guint i = 0; id && i < relationship->originals->len; i++) {
        const char *name = relationship->originals->pdata[i];
        if (involves_links)
            add_ends(self, name);
        else if (g_str_equal(name, LINK_TRANSLATIONS))
            add_translations(self, network_node(network, id));
        else
            add_targets(self, network_node(network, id), name);
    }
}

const GPtrArray *browse_related(const link_entity *entity, const link_relationship *relationship)
{
    return gather_once(entity, relationship->kinds, gather_related, "related", relationship);
}

/* ---- Text ---- */

/* As on the page itself: in its language, else in English, else in whichever there is. */
static const link_entity *find_document(const link_entity *page, const char *content_id)
{
    edition_search search = {
        .content_id = content_id,
        .locale = field_text(page->fields, "locale"),
        .with_drafts = page->view.with_drafts,
    };
    const link_entity *found = browser_edition(page->browser, page->view, &search);
    search.locale = NULL;
    return found ? found : browser_edition(page->browser, page->view, &search);
}

static const link_entity *find_named(const gathering *self, const reference *wanted)
{
    const link_entity *page = self->owner;
    link_view as_on_page = {field_text(page->fields, "locale"), page->view.with_drafts};
    if (wanted->kind == REFERENCE_DOCUMENT)
        return self->kinds == ENTITY_EDITION ? find_document(page, wanted->content_id) : NULL;
    return self->kinds == ENTITY_CONTACT ? browse_contact(page->browser, as_on_page, wanted) : NULL;
}

static void gather_named(gathering *self, G_GNUC_UNUSED const void *question)
{
    link_browser *browser = self->owner->browser;
    g_autoptr(GArray) references = g_array_new(false, false, sizeof(reference));
    if (self->owner->kind != ENTITY_EDITION ||
        !target_read_references(browser->network->store, self->owner->row, references,
                                &browser->network->error))
        return;

    /* One target may be named both by its number and by its content id. */
    g_autoptr(GHashTable) listed = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < references->len && browser_spend(browser, 1); i++) {
        link_entity *named =
            (link_entity *)find_named(self, &g_array_index(references, reference, i));
        if (named && g_hash_table_add(listed, named))
            g_ptr_array_add(self->found, named);
    }
}

const GPtrArray *browse_named(const link_entity *entity, entity_kind kind)
{
    return gather_once(entity, kind, gather_named, "named", NULL);
}

/* ---- A contact's translations, which need no content id ---- */

static void gather_translations(gathering *self, G_GNUC_UNUSED const void *question)
{
    const link_entity *contact = self->owner;
    link_network *network = contact->browser->network;
    g_autoptr(GArray) rows = g_array_new(false, false, sizeof(int64_t));
    if (contact->kind != ENTITY_CONTACT ||
        !target_find_translations(network->store, contact->row, rows, &network->error))
        return;
    link_view own_locale = {NULL, contact->view.with_drafts};
    for (guint i = 0; i < rows->len; i++)
        add(self,
            browser_document(contact->browser, own_locale, true, g_array_index(rows, int64_t, i)));
}

const GPtrArray *browse_translations(const link_entity *contact)
{
    return gather_once(contact, ENTITY_CONTACT, gather_translations, "translations", NULL);
}
