/* YAML as a small tree that remembers its lines. libyaml is loaded when it is first needed. */
#ifndef GOVMARK_PROJECT_YAML_TREE_H
#define GOVMARK_PROJECT_YAML_TREE_H

#include "base/error.h"
#include "base/json.h"
#include "filters/core/slice.h"

typedef struct {
    json_t *json;     /* its value, and by its type its kind */
    char *text;       /* of a scalar, as written: `no` is Norwegian as well as false */
    GPtrArray *items; /* of a sequence; of a mapping, its keys and values by turns */
    int line;
    size_t weight; /* the values in it, counting an alias as all that it names */
} yaml_value;

/* An empty text is a null. GOVMARK_ERROR_INPUT is a fault in the text, and gives its line. */
yaml_value *yaml_read(slice text, int first_line, govmark_error **error);
void yaml_value_free(yaml_value *value);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(yaml_value, yaml_value_free)

/* The last value under a key of a mapping or of those merged into it, or NULL. */
const yaml_value *yaml_get(const yaml_value *mapping, const char *key);

/* Sets an error that begins with the value's line. Returns false. */
bool yaml_refuse(const yaml_value *value, govmark_error **error, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

#endif
