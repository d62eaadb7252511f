#include "links/relationships.h"

#include <string.h>

#include "store/links/names.h"
#include "store/links/types.h"

static void relationship_free(void *data)
{
    link_relationship *relationship = data;
    g_free(relationship->name);
    g_ptr_array_unref(relationship->originals);
    g_string_free(relationship->description, true);
    g_free(relationship);
}

entity_kind kind_of_document_type(const char *document_type)
{
    if (g_strcmp0(document_type, END_CONTACT) == 0)
        return ENTITY_CONTACT;
    return g_strcmp0(document_type, END_LINK) == 0 ? ENTITY_LINK : ENTITY_EDITION;
}

/* An end that its type leaves open is a document, as in an expansion. */
static unsigned kinds_at(const json_t *type_record, const char *side)
{
    unsigned kinds = 0;
    size_t i;
    json_t *document_type;
    json_array_foreach (json_object_get(type_record, side), i, document_type)
        kinds |= kind_of_document_type(json_string_value(document_type));
    return kinds ? kinds : ENTITY_EDITION | ENTITY_CONTACT;
}

static void add_meaning(link_relationship *self, unsigned kinds, const char *before,
                        const char *name, const char *after)
{
    self->kinds |= kinds;
    g_string_append_printf(self->description, "%s%s%s%s", self->description->len ? " " : "", before,
                           name, after);
}

static void add_original(link_relationship *self, const char *name, const link_rules *rules,
                         const json_t *types)
{
    g_ptr_array_add(self->originals, g_strdup(name));
    const json_t *record = json_object_get(types, name);
    if (g_str_equal(name, LINK_TRANSLATIONS))
        add_meaning(self, kinds_at(NULL, NULL), "This document in each of its locales.", "", "");
    else if (record)
        add_meaning(self, kinds_at(record, "right"), "Where `", name, "` links lead.");
    if (field_present(record, "description"))
        add_meaning(self, 0, field_text(record, "description"), "", "");

    size_t i;
    json_t *reversed;
    json_array_foreach (rules_reversed_types(rules, name), i, reversed) {
        const char *type = json_string_value(reversed);
        add_meaning(self, kinds_at(json_object_get(types, type), "left"), "What has a `", type,
                    "` link to this.");
    }
}

/* The link types that the rules speak of are there even before a link has used them. */
static void add_types_in_rules(json_t *types, const link_rules *rules)
{
    g_autoptr(GPtrArray) names = rules_names(rules);
    for (guint i = 0; i < names->len; i++) {
        const char *name = names->pdata[i];
        bool is_type = rules_reverse_name(rules, name) || !rules_reversed_types(rules, name);
        if (is_type && !json_object_get(types, name))
            json_object_set_new(types, name, json_null());
    }
}

static int compare_names(const void *a, const void *b, void *rules)
{
    const char *first = *(const char *const *)a, *second = *(const char *const *)b;
    int order = strcmp(rules_shown_name(rules, first), rules_shown_name(rules, second));
    return order ? order : strcmp(first, second);
}

/* Link types and reverse names, each once, in the order of the names that they are shown by. */
static GPtrArray *original_names(json_t *types, const link_rules *rules)
{
    GPtrArray *names = g_ptr_array_new();
    const char *name;
    json_t *unused;
    json_object_foreach (types, name, unused)
        g_ptr_array_add(names, (char *)name);
    json_object_foreach (rules->reversed_types, name, unused)
        if (!json_object_get(types, name))
            g_ptr_array_add(names, (char *)name);
    g_ptr_array_sort_with_data(names, compare_names, (link_rules *)rules);
    return names;
}

GPtrArray *relationships_read(govmark_store *store, const link_rules *rules, govmark_error **error)
{
    g_autoptr(json_t) types = link_types_read(store, error);
    if (!types)
        return NULL;
    add_types_in_rules(types, rules);
    json_object_set_new(types, LINK_TRANSLATIONS, json_null());

    g_autoptr(GPtrArray) names = original_names(types, rules);
    GPtrArray *relationships = g_ptr_array_new_with_free_func(relationship_free);
    link_relationship *last = NULL;
    for (guint i = 0; i < names->len; i++) {
        const char *shown = rules_shown_name(rules, names->pdata[i]);
        if (!last || !g_str_equal(last->name, shown)) {
            last = g_new(link_relationship, 1);
            *last = (link_relationship){g_strdup(shown), g_ptr_array_new_with_free_func(g_free),
                                        .description = g_string_new(NULL)};
            g_ptr_array_add(relationships, last);
        }
        add_original(last, names->pdata[i], rules, types);
    }
    return relationships;
}
