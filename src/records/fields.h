/*
 * Checks on one field of a record, which also rewrite it in its normal form. Each passes a field
 * that is absent. Errors read "field: cause".
 */
#ifndef GOVMARK_RECORDS_FIELDS_H
#define GOVMARK_RECORDS_FIELDS_H

#include "base/json.h"
#include "govmark.h"

/* Fails with "key: expected ..., not <the value>". */
bool refuse_value(const char *key, const char *expected, const json_t *value,
                  govmark_error **error);

/* Adds a remark to the set that record_normalise() was given. */
void add_remark(json_t *remarks, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* What a JSON pointer (RFC 6901) that begins with a slash names, or NULL. */
const json_t *follow_pointer(const json_t *value, const char *pointer);

bool require_field(const json_t *object, const char *key, govmark_error **error);
bool expect_type(const json_t *object, const char *key, json_type type, govmark_error **error);
void drop_nulls(json_t *object);

/* For a field that is one of a few words, so that "Published " will do. */
void fold_word(json_t *record, const char *key);

/* Leaves `deleted` either absent or true. */
bool normalise_deleted(json_t *record, govmark_error **error);
bool is_deleted(const json_t *record);

/* A whole number from `least`, as JSON or a spreadsheet writes it: 12, "12", 12.0, "1,858". */
bool normalise_number(json_t *object, const char *key, json_int_t least, govmark_error **error);
bool normalise_uuid(json_t *object, const char *key, govmark_error **error);

/* Sets `locale`, to "en" if it is absent. */
bool normalise_locale(json_t *record, govmark_error **error);

/* `links`: link types to arrays of content ids. */
bool normalise_links(json_t *record, govmark_error **error);

bool link_type_is_valid(const char *text);

#endif
