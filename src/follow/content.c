#include "follow/content.h"

#include "records/fields.h"
#include "records/normalise.h"

json_t *content_pick(const json_t *content, const char *const *keys)
{
    json_t *picked = json_object();
    for (; *keys; keys++)
        if (json_object_get(content, *keys))
            json_object_set(picked, *keys, json_object_get(content, *keys));
    drop_nulls(picked);
    return picked;
}

json_t *content_as_contact(const json_t *content, govmark_error **error)
{
    static const char *const KEYS[] = {"content_id",  "locale",  "title",
                                       "description", "details", NULL};
    g_autoptr(json_t) record = content_pick(content, KEYS);
    return record_normalise(record, "contact", NULL, error) ? g_steal_pointer(&record) : NULL;
}

/* Only within a document may an edition lack a number. */
bool content_put_edition(govmark_change *change, json_t *edition, govmark_error **error)
{
    g_autoptr(json_t) document = json_pack("{ss ss* s[O]}", "type", "document", "content_id",
                                           field_text(edition, "content_id"), "editions", edition);
    return record_normalise(document, NULL, NULL, error) && change_put(change, edition, error);
}
