#include "base/json.h"

#include <string.h>

const char *field_text(const json_t *object, const char *key)
{
    return json_string_value(json_object_get(object, key));
}

const char *field_present(const json_t *object, const char *key)
{
    const char *text = field_text(object, key);
    return text && text[strspn(text, " \t\r\n")] ? text : NULL;
}

json_int_t field_number(const json_t *object, const char *key)
{
    return json_integer_value(json_object_get(object, key));
}

bool field_is(const json_t *object, const char *key, const char *text)
{
    return g_strcmp0(field_text(object, key), text) == 0;
}

bool list_has(const json_t *list, const char *text)
{
    for (size_t i = 0; text && i < json_array_size(list); i++)
        if (g_strcmp0(json_string_value(json_array_get(list, i)), text) == 0)
            return true;
    return false;
}
