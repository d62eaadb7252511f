/* Long lists, a page at a time. They are the store's own reports, without what a view hides. */
#include <string.h>

#include "links/browse/browser.h"
#include "render/edition.h"

typedef struct {
    link_browser *browser;
    const listing_request *request;
    link_listing *listing; /* NULL when only counting */
    paging page;
    int64_t count;
} listing_walk;

/* ---- Rows ---- */

static bool lists_links(const listing_request *request)
{
    return request->kind == LIST_OUTGOING_LINKS || request->kind == LIST_INCOMING_LINKS;
}

static bool is_shown(const listing_request *request, const json_t *row)
{
    if (request->kind == LIST_CONTACTS)
        return true;
    if (lists_links(request)) {
        stored_link link = {.origin = (link_origin)field_number(row, "origin"),
                            .locale = field_text(row, "locale")};
        return entity_counts_link(request->owner, &link, request->kind == LIST_INCOMING_LINKS);
    }
    edition_stage stage = edition_get_stage(row);
    return stage == STAGE_LIVE || (stage == STAGE_DRAFT && request->view.with_drafts);
}

/* A number names one contact, whereas a content id may be shared. */
static reference contact_named_by(const json_t *fields)
{
    reference named = {REFERENCE_CONTACT_ID, field_number(fields, "id")};
    if (!named.id && uuid_parse(field_text(fields, "content_id"), named.content_id))
        named.kind = REFERENCE_CONTACT_UUID;
    return named;
}

static const link_entity *entity_of(const listing_walk *walk, json_t *row)
{
    const listing_request *request = walk->request;
    link_view own_locale = {NULL, request->view.with_drafts};
    if (lists_links(request))
        return browser_link(walk->browser, request->view, row);
    if (request->kind == LIST_CONTACTS) {
        reference contact = contact_named_by(row);
        return browse_contact(walk->browser, own_locale, &contact);
    }
    edition_search exactly = {
        .content_id = field_text(row, "content_id"),
        .locale = field_text(row, "locale"),
        .with_drafts = edition_get_stage(row) == STAGE_DRAFT,
    };
    return browser_edition(walk->browser, own_locale, &exactly);
}

static bool take_row(const govmark_row *row, void *context)
{
    listing_walk *walk = context;
    link_listing *listing = walk->listing;
    if (!browser_spend(walk->browser, 1))
        return false;
    if (!is_shown(walk->request, row->fields))
        return true;
    walk->count++;
    if (!listing)
        return true;

    listing->has_more = walk->count > walk->request->limit;
    const link_entity *entity = listing->has_more ? NULL : entity_of(walk, row->fields);
    if (entity) {
        const char *cursor =
            lists_links(walk->request) ? field_text(row->fields, "cursor") : walk->page.current;
        g_ptr_array_add(listing->entities, (link_entity *)entity);
        g_ptr_array_add(listing->cursors, g_strdup(cursor));
    }
    return !listing->has_more;
}

/* ---- Reports ---- */

static reference subject_of(const link_entity *owner)
{
    if (owner->kind == ENTITY_CONTACT)
        return contact_named_by(owner->fields);
    reference document = {REFERENCE_DOCUMENT};
    g_strlcpy(document.content_id, entity_end_id(owner), sizeof document.content_id);
    return document;
}

static bool run_report(listing_walk *walk, govmark_error **error)
{
    const listing_request *request = walk->request;
    govmark_store *store = walk->browser->network->store;
    if (request->kind == LIST_CONTACTS)
        return store_list_contacts(store, request->filter, &walk->page, take_row, walk, error);
    if (request->kind == LIST_EDITIONS)
        return store_list_dependents(store, NULL, &walk->page, take_row, walk, error);

    const char *owner_id = entity_end_id(request->owner);
    switch (request->kind) {
    case LIST_DEPENDENTS: {
        reference subject = subject_of(request->owner);
        return store_list_dependents(store, &subject, &walk->page, take_row, walk, error);
    }
    case LIST_HOSTS:
        return !owner_id ||
               store_list_block_dependents(store, owner_id, &walk->page, take_row, walk, error);
    case LIST_VERSIONS:
        return store_list_document_editions(store, owner_id, &walk->page, take_row, walk, error);
    default: {
        link_search search = {owner_id, request->kind == LIST_INCOMING_LINKS, request->filter,
                              walk->page.after};
        return target_list_links(store, &search, take_row, walk, error);
    }
    }
}

/* The length of the filter keeps it apart from the cursor. */
static char *describe_request(const char *what, const listing_request *request)
{
    const char *filter = request->filter ? request->filter : "";
    return g_strdup_printf("%s %d %p %d %jd %zu %s%s", what, request->kind,
                           (const void *)request->owner, request->view.with_drafts,
                           (intmax_t)request->limit, request->filter ? strlen(filter) + 1 : 0,
                           filter, request->after ? request->after : "");
}

static void listing_free(void *data)
{
    link_listing *listing = data;
    g_ptr_array_unref(listing->entities);
    g_ptr_array_unref(listing->cursors);
    g_free(listing);
}

const link_listing *browse_list(link_browser *browser, const listing_request *request)
{
    g_autofree char *key = describe_request("list", request);
    link_listing *listing = browser_recall(browser, key);
    if (listing)
        return listing;

    listing = g_new(link_listing, 1);
    *listing = (link_listing){*request, g_ptr_array_new(), g_ptr_array_new_with_free_func(g_free)};
    listing_walk walk = {browser, request, listing, {request->after}};
    run_report(&walk, &browser->network->error);
    return browser_keep(browser, key, listing, listing_free);
}

int64_t browse_count(link_browser *browser, const listing_request *request)
{
    g_autofree char *key = describe_request("count", request);
    const int64_t *known = browser_recall(browser, key);
    if (known)
        return *known;

    listing_walk walk = {browser, request};
    run_report(&walk, &browser->network->error);
    browser_keep(browser, key, g_memdup2(&walk.count, sizeof walk.count), g_free);
    return walk.count;
}
