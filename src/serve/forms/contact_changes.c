#include "serve/forms/contact_changes.h"

#include <string.h>

#include "serve/forms/contact_fields.h"

static bool is_same(const json_t *one, const json_t *other)
{
    return one == other || json_equal(one, other);
}

/* An object with the keys of both. */
static json_t *keys_of(const json_t *one, const json_t *other)
{
    json_t *keys = json_object();
    json_object_update(keys, (json_t *)one);
    json_object_update(keys, (json_t *)other);
    return keys;
}

/* ---- Values ---- */

/* NULL for no value, which an empty text is too. */
static json_t *as_text(const json_t *value)
{
    if (!value || json_is_string(value))
        return json_string_length(value) ? json_deep_copy(value) : NULL;
    g_autofree char *text = json_dumps(value, JSON_ENCODE_ANY);
    return json_string(text);
}

static void compare_values(json_t *changes, const char *name, const json_t *old, const json_t *new)
{
    g_autoptr(json_t) before = as_text(old);
    g_autoptr(json_t) after = as_text(new);
    if (!is_same(old, new) && (before || after))
        json_array_append_new(
            changes, json_pack("{ss sO? sO?}", "field", name, "old", before, "new", after));
}

static const contact_field *find_field(const contact_field *fields, const char *key)
{
    while (fields->key && strcmp(fields->key, key) != 0)
        fields++;
    return fields->key ? fields : NULL;
}

/* A key that no form has reads well enough with spaces: "query response time". */
static char *label_in_lower_case(const contact_field *field, const char *key)
{
    return field ? g_ascii_strdown(field->label, -1) : g_strdelimit(g_strdup(key), "_", ' ');
}

/* ---- Lists ---- */

/* "Phone number 2 (Textphone)", with no more than it takes to tell entries apart. */
static char *name_entry(const contact_part *part, size_t index, size_t count, const json_t *entry)
{
    GString *name = g_string_new(part->entry);
    if (count > 1)
        g_string_append_printf(name, " %zu", index + 1);
    if (count > 1 && field_present(entry, "title"))
        g_string_append_printf(name, " (%s)", field_text(entry, "title"));
    return g_string_free(name, FALSE);
}

static void compare_entries(json_t *changes, const contact_part *part, const char *entry_name,
                            const json_t *old, const json_t *new)
{
    const char *key;
    json_t *value;
    g_autoptr(json_t) keys = keys_of(old, new);
    json_object_foreach (keys, key, value) {
        const contact_field *field = find_field(part->fields, key);
        bool is_main_field = field && field->if_missing;
        g_autofree char *label = label_in_lower_case(field, key);
        g_autofree char *name =
            is_main_field ? g_strdup(entry_name) : g_strconcat(entry_name, ": ", label, NULL);
        compare_values(changes, name, json_object_get(old, key), json_object_get(new, key));
    }
}

static bool contains(const json_t *entries, const json_t *entry)
{
    for (size_t i = 0; i < json_array_size(entries); i++)
        if (json_equal(json_array_get(entries, i), entry))
            return true;
    return false;
}

/* The first place from `index` on whose entry `others` lacks, or else the end. */
static size_t next_missing(const json_t *entries, size_t index, const json_t *others)
{
    while (index < json_array_size(entries) && contains(others, json_array_get(entries, index)))
        index++;
    return index;
}

/* The entries on one line each, for a change that is only to their order. */
static json_t *outline(const contact_part *part, const json_t *entries)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (size_t i = 0; i < json_array_size(entries); i++) {
        const char *separator = i ? "\n" : "";
        for (const contact_field *field = part->fields; field->key; field++) {
            const char *value = field_present(json_array_get(entries, i), field->key);
            if (value)
                g_string_append_printf(text, "%s%s", separator, value);
            separator = value ? ", " : separator;
        }
    }
    return json_string(text->str);
}

/* Entries that both have are passed over, so that removing the first does not change the rest. */
static void compare_lists(json_t *changes, const contact_part *part, const json_t *old,
                          const json_t *new)
{
    size_t count = MAX(json_array_size(old), json_array_size(new));
    size_t found = json_array_size(changes);
    for (size_t was = 0, is = 0;; was++, is++) {
        was = next_missing(old, was, new);
        is = next_missing(new, is, old);
        const json_t *before = json_array_get(old, was), *after = json_array_get(new, is);
        if (!before && !after)
            break;
        g_autofree char *name = name_entry(part, after ? is : was, count, after ? after : before);
        compare_entries(changes, part, name, before, after);
    }

    if (found == json_array_size(changes)) {
        g_autoptr(json_t) before = outline(part, old);
        g_autoptr(json_t) after = outline(part, new);
        compare_values(changes, part->heading, before, after);
    }
}

/* ---- Whole contacts ---- */

static void compare_other_details(json_t *changes, const json_t *old, const json_t *new)
{
    g_autoptr(json_t) keys = keys_of(old, new);
    for (const contact_field *field = CONTACT_FIELDS; field->key; field++)
        json_object_del(keys, field->key);
    for (const contact_part *part = CONTACT_PARTS; part->key; part++)
        json_object_del(keys, part->key);

    const char *key;
    json_t *value;
    json_object_foreach (keys, key, value) {
        g_autofree char *name = label_in_lower_case(NULL, key);
        *name = g_ascii_toupper(*name);
        compare_values(changes, name, json_object_get(old, key), json_object_get(new, key));
    }
}

json_t *contact_list_changes(const json_t *old, const json_t *new)
{
    static const char *const NAMES[][2] = {{"id", "ID"}, {"content_id", "Content id"}};
    json_t *changes = json_array();
    for (const contact_field *field = CONTACT_FIELDS; field->key; field++)
        compare_values(changes, field->label, json_object_get(old, field->key),
                       json_object_get(new, field->key));
    for (const contact_part *part = CONTACT_PARTS; part->key; part++)
        compare_lists(changes, part, contact_entries(old, part), contact_entries(new, part));
    compare_other_details(changes, json_object_get(old, "details"),
                          json_object_get(new, "details"));

    /* A contact that lacks one of its names keeps the one that it has in the store. */
    for (size_t i = 0; json_is_object(old) && i < G_N_ELEMENTS(NAMES); i++)
        if (json_object_get(new, NAMES[i][0]))
            compare_values(changes, NAMES[i][1], json_object_get(old, NAMES[i][0]),
                           json_object_get(new, NAMES[i][0]));
    return changes;
}

/* ---- Merging ---- */

static json_t *choose(json_t *base, json_t *mine, json_t *theirs, clash_rule rule)
{
    bool is_mine = is_same(base, theirs) || (rule == KEEP_MINE && !is_same(base, mine));
    return json_incref(is_mine ? mine : theirs);
}

/* A removal moves the later entries up, even if an addition then makes the list as long again. */
static bool keeps_places(const json_t *base, const json_t *list)
{
    for (size_t i = 0; i < json_array_size(base); i++) {
        const json_t *was = json_array_get(base, i), *is = json_array_get(list, i);
        bool has_moved = !json_equal(was, is) && contains(list, was);
        if (!is || has_moved)
            return false;
    }
    return true;
}

/* Entries are matched by their places. Both people's additions are kept. */
static json_t *merge_lists(json_t *base, json_t *mine, json_t *theirs, clash_rule rule)
{
    size_t count = json_array_size(base);
    if (!keeps_places(base, mine) || !keeps_places(base, theirs))
        return choose(base, mine, theirs, rule);

    json_t *merged = json_array();
    for (size_t i = 0; i < json_array_size(theirs); i++) {
        json_t *entry = json_array_get(theirs, i);
        json_array_append_new(merged, i < count ? choose(json_array_get(base, i),
                                                         json_array_get(mine, i), entry, rule)
                                                : json_incref(entry));
    }
    for (size_t i = count; i < json_array_size(mine); i++)
        if (!contains(merged, json_array_get(mine, i)))
            json_array_append(merged, json_array_get(mine, i));
    return merged;
}

json_t *contact_reconcile(json_t *base, json_t *mine, json_t *theirs, clash_rule rule)
{
    if (json_is_array(mine) && json_is_array(theirs))
        return merge_lists(base, mine, theirs, rule);
    if (!json_is_object(mine) || !json_is_object(theirs))
        return choose(base, mine, theirs, rule);

    const char *key;
    json_t *value;
    json_t *merged = json_object();
    g_autoptr(json_t) keys = keys_of(theirs, mine);
    json_object_foreach (keys, key, value) {
        json_t *chosen = contact_reconcile(json_object_get(base, key), json_object_get(mine, key),
                                           json_object_get(theirs, key), rule);
        if (chosen)
            json_object_set_new(merged, key, chosen);
    }
    return merged;
}
