/* Finds what a token names among the contacts, links, attachments and images in the options. */
#include "filters/govspeak/embeds.h"
#include "filters/govspeak/targets.h"

const char *field_as_text(document *doc, const json_t *item, const char *key)
{
    const json_t *value = json_object_get(item, key);
    if (json_is_integer(value))
        return document_print(doc, "%" JSON_INTEGER_FORMAT, json_integer_value(value));
    return field_present(item, key);
}

static bool has_id(const token *written, const json_t *item, const char *key)
{
    const char *text = field_text(item, key);
    if (text && strcmp(key, "url") == 0 && strrchr(text, '/'))
        text = strrchr(text, '/') + 1;
    return text && slice_is(written->id, text);
}

const json_t *token_find(const token *written, const json_t *items, const char *const *keys)
{
    enum { BYTES_PER_ITEM = 8 }; /* what comparing one costs, in the terms of the limit */
    for (; *keys; keys++)
        for (size_t i = 0; i < json_array_size(items); i++)
            if (!document_count_lookahead(written->doc, BYTES_PER_ITEM) ||
                has_id(written, json_array_get(items, i), *keys))
                return json_array_get(items, i);
    return NULL;
}

const json_t *token_find_file(const token *written, const json_t *files, const char *noun)
{
    static const char *const keys[] = {"id", "content_id", "filename", "url", NULL};
    const json_t *file = NULL;
    reference number;
    if (!written->by_position)
        file = token_find(written, files, keys);
    else if (reference_parse(REFERENCE_CONTACT_ID, written->id, &number) && number.id > 0)
        file = json_array_get(files, (size_t)number.id - 1);
    if (!file)
        document_report(written->doc, written->place, GOVMARK_WARNING, "missing-attachment",
                        "there is no %s %.*s", noun, SLICE_SHOWN(written->id));
    return file;
}
