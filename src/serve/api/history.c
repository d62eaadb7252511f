/* The history: what changed, and what was republished. */
#include "serve/api/handlers.h"
#include "serve/forms/contact_changes.h"

/* A link set may belong to a page that the store has no edition of. */
void link_subject(json_t *row)
{
    const char *content_id = field_text(row, "content_id");
    if (field_is(row, "kind", "contact"))
        hal_set_link(row, "contact", hal_link_to("contact", row));
    else if (field_is(row, "kind", "link_set"))
        hal_set_link(row, "expanded-links", hal_link("expanded-links", content_id, NULL));
    else
        hal_set_link(row, "edition", hal_link_to("edition", row));
}

static void describe_entry(json_t *entry)
{
    link_subject(entry);
    if (field_is(entry, "kind", "contact"))
        json_object_set_new(
            entry, "fields",
            contact_list_changes(json_object_get(entry, "old"), json_object_get(entry, "new")));
}

/* An entry's number is its cursor. */
typedef struct {
    paging page;
    json_t *entries;
} listing;

static bool collect_entry(const govmark_row *row, void *context)
{
    const listing *list = context;
    hal_set_link(row->fields, "self", hal_link("entry", list->page.current, NULL));

    if (field_is(row->fields, "kind", "contact") &&
        json_is_object(json_object_get(row->fields, "old"))) {
        g_autofree char *key = hal_key(row->fields);
        hal_set_link(row->fields, "revert",
                     hal_action("send-contact-form", key, "locale",
                                field_text(row->fields, "locale"), "before", list->page.current,
                                NULL));
    }
    return row_collect(row, list->entries);
}

json_t *api_list_history(http_request *request, govmark_error **error)
{
    g_autoptr(json_t) entries = json_array();
    listing list = {request_paging(request), entries};
    if (!store_list_history(request->store, request_value(request, "contact"),
                            request_value(request, "edition"), &list.page, collect_entry, &list,
                            error))
        return NULL;
    return hal_list(request, &list.page, "history", g_steal_pointer(&entries), describe_entry);
}

json_t *find_entry(govmark_store *store, const char *number, govmark_error **error)
{
    int64_t wanted = 0;
    if (!read_row_number(number, &wanted, error))
        return NULL;

    g_autofree char *previous = g_strdup_printf("%jd", (intmax_t)wanted - 1);
    g_autoptr(json_t) entries = json_array();
    listing list = {{.after = previous, .limit = 1}, entries};
    if (!store_list_history(store, NULL, NULL, &list.page, collect_entry, &list, error))
        return NULL;
    if (g_ascii_strtoll(list.page.current, NULL, 10) != wanted) {
        fail(error, GOVMARK_ERROR_NOT_FOUND, "there is no entry %s", number);
        return NULL;
    }
    return json_incref(json_array_get(entries, 0));
}

json_t *api_get_entry(http_request *request, govmark_error **error)
{
    json_t *entry = find_entry(request->store, request->id, error);
    if (entry)
        describe_entry(entry);
    return entry;
}
