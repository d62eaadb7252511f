#include "render/edition_blocks.h"

#include <string.h>

#define LETTERS_AND_DIGITS G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS

static const char OPENING[] = "{{embed:";

static bool is_block_type(const char *type)
{
    return type && g_str_has_prefix(type, "content_block_");
}

static bool read_code(const char *start, block_code *code)
{
    const char *type = start + strlen(OPENING);
    const char *colon = type + strspn(type, LETTERS_AND_DIGITS "_");
    if (*colon != ':' || !(is_block_type(type) || g_str_has_prefix(type, "contact:")))
        return false;

    const char *id = colon + 1;
    size_t id_length = strspn(id, LETTERS_AND_DIGITS "-");
    const char *closing = id + id_length;
    if (*closing == '/' || *closing == '#')
        closing += strcspn(closing, "{}<> \t\r\n");
    if (!id_length || strncmp(closing, "}}", 2) != 0)
        return false;

    *code = (block_code){start, closing + 2, id, id_length};
    return true;
}

bool block_code_find(const char *text, block_code *code)
{
    for (const char *at = strstr(text, OPENING); at; at = strstr(at + 1, OPENING))
        if (read_code(at, code))
            return true;
    return false;
}

static void add_blocks(json_t *ids, json_t *value)
{
    block_code code = {.end = json_string_value(value)};
    while (code.end && block_code_find(code.end, &code)) {
        g_autofree char *id = g_ascii_strdown(code.id, (gssize)code.id_length);
        json_array_append_new(ids, json_string(id));
    }

    const char *key;
    size_t index;
    json_t *child;
    json_object_foreach (value, key, child)
        add_blocks(ids, child);
    json_array_foreach (value, index, child)
        add_blocks(ids, child);
}

json_t *edition_embedded_blocks(const json_t *edition)
{
    json_t *ids = json_array();
    add_blocks(ids, json_object_get(edition, "details"));
    return ids;
}

const char *edition_block_alias(const json_t *edition)
{
    const char *alias = field_present(edition, "content_id_alias");
    if (alias)
        return alias;
    bool is_block = is_block_type(field_text(edition, "document_type")) ||
                    is_block_type(field_text(edition, "schema_name"));
    return is_block ? "" : NULL;
}
