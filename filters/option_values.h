/*
 * Options come from spreadsheets, YAML and other languages' serialisers, so 2048 may arrive as
 * "2048" or 2048.0. What has one meaning is read, and the rest is an error.
 */
#ifndef GOVMARK_FILTERS_OPTION_VALUES_H
#define GOVMARK_FILTERS_OPTION_VALUES_H

#include "base/json.h"
#include "govmark.h"

bool option_as_flag(const json_t *value, bool *flag,
                    govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;
bool option_as_number(const json_t *value, json_int_t *number,
                      govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;

/* The fields that the language reads of one kind of item. */
typedef struct option_field {
    const char *key;
    enum { OPTION_TEXT, OPTION_NUMBER, OPTION_FLAG, OPTION_ITEM, OPTION_ITEMS } type;
    const struct option_field *fields; /* of the last two */
} option_field;

extern const option_field file_fields[], contact_fields[], link_fields[];

/* A new array of an option's items, with each field in its proper type. One item needs no array. */
json_t *option_as_items(json_t *value, const option_field *fields,
                        govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;

#endif
