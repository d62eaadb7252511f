/* Reads a rules file, and says what is wrong with one. */
#ifndef GOVMARK_LINKS_RULES_CHECK_H
#define GOVMARK_LINKS_RULES_CHECK_H

#include "base/error.h"
#include "base/json.h"

/* The file as an object whose every key and value is sound, or NULL. */
json_t *rules_parse(const char *json, size_t length, govmark_error **error);

/* "a > b+" as {"a", "b+", NULL}. */
char **rules_split_path(const char *path);

#endif
