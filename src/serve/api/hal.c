#include "serve/api/hal.h"

static json_t *link_to_route(const http_route *route, const char *id, const json_t *query)
{
    g_autofree char *href = route_expand(route, id, query);
    return json_pack("{ss}", "href", href);
}

static json_t *link_with_pairs(const http_route *route, const char *id, va_list pairs)
{
    g_autoptr(json_t) query = json_object();
    for (const char *name; (name = va_arg(pairs, const char *));) {
        const char *value = va_arg(pairs, const char *);
        g_assert(route_parameter(route, name));
        if (value)
            json_object_set_new(query, name, json_string(value));
    }
    return link_to_route(route, id, query);
}

json_t *hal_link(const char *resource, const char *id, ...)
{
    va_list pairs;
    va_start(pairs, id);
    json_t *link = link_with_pairs(route_for_resource(resource), id, pairs);
    va_end(pairs);
    return link;
}

json_t *hal_action(const char *operation, const char *id, ...)
{
    const http_route *route = route_for_operation(operation);
    va_list pairs;
    va_start(pairs, id);
    json_t *link = link_with_pairs(route, id, pairs);
    va_end(pairs);
    json_object_set_new(link, "method", json_string(route->method));
    return link;
}

char *hal_key(const json_t *row)
{
    json_int_t id = field_number(row, "id");
    return id ? g_strdup_printf("%jd", (intmax_t)id) : g_strdup(field_text(row, "content_id"));
}

const char *hal_locale(const json_t *row)
{
    return field_is(row, "locale", "en") ? NULL : field_text(row, "locale");
}

json_t *hal_link_to(const char *resource, const json_t *row)
{
    g_autofree char *key = hal_key(row);
    json_t *link = hal_link(resource, key, "locale", hal_locale(row), NULL);
    if (field_text(row, "title"))
        json_object_set(link, "title", json_object_get(row, "title"));
    return link;
}

static json_t *section(json_t *resource, const char *name)
{
    if (!json_object_get(resource, name))
        json_object_set_new(resource, name, json_object());
    return json_object_get(resource, name);
}

void hal_set_link(json_t *resource, const char *relation, json_t *link)
{
    json_object_set_new(section(resource, "_links"), relation, link);
}

void hal_append_link(json_t *resource, const char *relation, json_t *link)
{
    if (!hal_get_link(resource, relation))
        hal_set_link(resource, relation, json_array());
    if (link)
        json_array_append_new(hal_get_link(resource, relation), link);
}

void hal_embed(json_t *resource, const char *name, json_t *value)
{
    json_object_set_new(section(resource, "_embedded"), name, value);
}

json_t *hal_resource(const http_request *request)
{
    const json_t *query = route_is_get(request->route) ? request->query : NULL;
    json_t *resource = json_object();
    hal_set_link(resource, "self", link_to_route(request->route, request->id, query));
    return resource;
}

json_t *hal_list(const http_request *request, const paging *page, const char *name, json_t *items,
                 void (*link_item)(json_t *item))
{
    json_t *list = hal_resource(request);
    g_autoptr(json_t) query = json_copy(request->query);
    json_object_del(query, "cursor");
    json_object_del(query, "done");
    if (page->after)
        hal_set_link(list, "first", link_to_route(request->route, NULL, query));
    if (*page->next) {
        json_object_set_new(query, "cursor", json_string(page->next));
        hal_set_link(list, "next", link_to_route(request->route, NULL, query));
    }

    for (size_t i = 0; link_item && i < json_array_size(items); i++)
        link_item(json_array_get(items, i));
    hal_embed(list, name, items);
    return list;
}

json_t *hal_get_link(const json_t *resource, const char *relation)
{
    return json_object_get(json_object_get(resource, "_links"), relation);
}

const char *hal_href(const json_t *resource, const char *relation)
{
    return field_text(hal_get_link(resource, relation), "href");
}

json_t *hal_embedded(const json_t *resource, const char *name)
{
    return json_object_get(json_object_get(resource, "_embedded"), name);
}
