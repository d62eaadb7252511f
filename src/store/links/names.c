#include "store/links/names.h"

#include <string.h>

#include "records/fields.h"

bool link_type_check(const char *type, govmark_error **error)
{
    if (!link_type_is_valid(type))
        return fail(error, GOVMARK_ERROR_INPUT,
                    "'%s' is not a link type: use lower-case letters, digits and underscores",
                    type ? type : "");
    if (strcmp(type, LINK_TRANSLATIONS) == 0)
        return fail(error, GOVMARK_ERROR_INPUT,
                    "'%s' is not a link type: it is worked out from a page's editions", type);
    return true;
}

bool link_content_id(const char *text, char content_id[UUID_LENGTH + 1], govmark_error **error)
{
    return uuid_parse(text, content_id) ||
           fail(error, GOVMARK_ERROR_INPUT, "'%s' is not a content id (a UUID)", text ? text : "");
}

char *link_entity_id(const char *text)
{
    char uuid[UUID_LENGTH + 1];
    return g_strdup(uuid_parse(text, uuid) ? uuid : text);
}
