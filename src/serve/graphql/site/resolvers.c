#include "serve/graphql/site/resolvers.h"

#include "store/links/names.h"
#include "store/links/reads.h"

gql_value entity_value(gql_call *call, const link_entity *entity)
{
    static const char *const TYPES[] = {
        [ENTITY_EDITION] = "Edition", [ENTITY_CONTACT] = "Contact", [ENTITY_LINK] = "Link"};
    if (!browser_finish(call->context, &call->error) || !entity)
        return (gql_value){0};
    return (gql_value){json_incref(entity->fields), entity, TYPES[entity->kind]};
}

gql_value entities_value(gql_call *call, const GPtrArray *entities)
{
    gql_value list = gql_list_new();
    if (browser_finish(call->context, &call->error))
        for (guint i = 0; i < entities->len; i++)
            gql_list_add(&list, entity_value(call, entities->pdata[i]));
    return list;
}

/* ---- Where a query starts ---- */

/* `locale` keeps the text that the view points to. */
static bool read_view(gql_call *call, link_view *view, char **locale)
{
    const char *given = field_text(call->arguments, "locale");
    *locale = given ? g_ascii_strdown(given, -1) : NULL;
    *view = (link_view){*locale, json_is_true(json_object_get(call->arguments, "with_drafts"))};
    if (given && !locale_is_valid(*locale))
        return fail(&call->error, GOVMARK_ERROR_INPUT,
                    "'%.60s' is not a locale such as en, cy or zh-hk", given);
    return true;
}

gql_value find_contact(gql_call *call)
{
    g_autofree char *locale = NULL;
    link_view view;
    reference wanted;
    if (!read_view(call, &view, &locale) ||
        !contact_reference(field_text(call->arguments, "id"), &wanted, &call->error))
        return (gql_value){0};
    return entity_value(call, browse_contact(call->context, view, &wanted));
}

/* Leaves `wanted` alone if the edition is named by its path. */
static bool read_edition_name(gql_call *call, reference *wanted)
{
    const char *id = field_text(call->arguments, "id");
    const char *content_id = field_text(call->arguments, "content_id");
    const char *base_path = field_text(call->arguments, "base_path");
    if ((id != NULL) + (content_id != NULL) + (base_path != NULL) != 1)
        return fail(&call->error, GOVMARK_ERROR_INPUT,
                    "give exactly one of id, content_id and base_path");
    if (content_id)
        return link_content_id(content_id, wanted->content_id, &call->error);
    return !id || edition_reference(id, wanted, &call->error);
}

gql_value find_edition(gql_call *call)
{
    g_autofree char *locale = NULL;
    link_view view;
    reference wanted = {0};
    if (!read_view(call, &view, &locale) || !read_edition_name(call, &wanted))
        return (gql_value){0};
    edition_search search = {
        .number = wanted.id,
        .content_id = *wanted.content_id ? wanted.content_id : NULL,
        .base_path = field_text(call->arguments, "base_path"),
        .locale = view.locale,
        .with_drafts = view.with_drafts,
    };
    return entity_value(call, browse_edition(call->context, &search));
}

gql_value find_link(gql_call *call)
{
    g_autofree char *locale = NULL;
    link_view view;
    if (!read_view(call, &view, &locale))
        return (gql_value){0};
    return entity_value(call, browse_link(call->context, view, field_text(call->arguments, "id")));
}

/* ---- Editions and contacts ---- */

gql_value get_details(gql_call *call)
{
    json_t *details = browse_details(call->parent->handle);
    return (gql_value){browser_finish(call->context, &call->error) ? json_incref(details) : NULL};
}

gql_value get_detail_list(gql_call *call)
{
    g_auto(gql_value) details = get_details(call);
    json_t *list = json_object_get(details.json, call->field->name);
    return (gql_value){json_is_array(list) ? json_incref(list) : json_array()};
}

gql_value get_named_contacts(gql_call *call)
{
    return entities_value(call, browse_named(call->parent->handle, ENTITY_CONTACT));
}

gql_value get_named_editions(gql_call *call)
{
    return entities_value(call, browse_named(call->parent->handle, ENTITY_EDITION));
}

gql_value get_translations(gql_call *call)
{
    return entities_value(call, browse_translations(call->parent->handle));
}

/* ---- Links ---- */

gql_value get_links(gql_call *call)
{
    return (gql_value){json_incref(call->parent->json), call->parent->handle};
}

gql_value get_related(gql_call *call)
{
    return entities_value(call, browse_related(call->parent->handle, call->field->data));
}

gql_value get_left(gql_call *call)
{
    return entity_value(call, browse_end(call->parent->handle, "left_id"));
}

gql_value get_right(gql_call *call)
{
    return entity_value(call, browse_end(call->parent->handle, "right_id"));
}

gql_value get_origin(gql_call *call)
{
    bool is_in_set = field_number(call->parent->json, "origin") == LINK_IN_SET;
    return (gql_value){json_string(is_in_set ? "link_set" : "edition")};
}
