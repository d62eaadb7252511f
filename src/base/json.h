/* Conveniences over jansson. Each accepts NULL, or a value of the wrong type, as an empty object.
 */
#ifndef GOVMARK_BASE_JSON_H
#define GOVMARK_BASE_JSON_H

#include <glib.h>
#include <jansson.h>
#include <stdbool.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(json_t, json_decref)

/* The string under `key`, or NULL. */
const char *field_text(const json_t *object, const char *key);

/* The same, but NULL also when the string is only white space. */
const char *field_present(const json_t *object, const char *key);

/* The integer under `key`, or 0. */
json_int_t field_number(const json_t *object, const char *key);

/* Whether `key` holds exactly this string. */
bool field_is(const json_t *object, const char *key, const char *text);

/* Whether an array has exactly this string. None has NULL. */
bool list_has(const json_t *list, const char *text);

#endif
