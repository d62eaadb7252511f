/* The parts of a contact that pages show, in the words that people use for them. */
#ifndef GOVMARK_SERVE_FORMS_CONTACT_FIELDS_H
#define GOVMARK_SERVE_FORMS_CONTACT_FIELDS_H

#include "base/json.h"

/* How many entries can be added to a list in one go. */
enum { SPARE_ENTRIES = 3 };

typedef enum {
    FIELD_LINE,
    FIELD_LINES,
    FIELD_PHONE,
    FIELD_EMAIL,
    FIELD_LINK,
    FIELD_CODE, /* this and the rest are short */
    FIELD_POSTCODE,
    FIELD_COUNTRY_CODE,
} field_kind;

typedef struct {
    const char *key, *label, *hint;
    field_kind kind;
    const char *if_missing; /* the complaint, or NULL if it may be left empty */
} contact_field;

/* One of the lists in a contact's `details`. */
typedef struct {
    const char *key;
    const char *heading, *entry; /* such as "Phone numbers" and "Phone number" */
    const contact_field *fields;
} contact_part;

/* These end with {0}, and so does each part's `fields`. */
extern const contact_field CONTACT_FIELDS[];
extern const contact_part CONTACT_PARTS[];

json_t *contact_entries(const json_t *contact, const contact_part *part);

/* What a form calls a field of an entry: "phone_numbers-0-number". */
char *contact_input_name(const contact_part *part, size_t index, const char *key);

/* Writes a form's values into a contact. What the form lacks, or has not altered, stays as it is.
 */
void contact_apply_form(json_t *contact, const json_t *form);

/*
 * Adds a complaint to `errors`, under its input's name, for each value that cannot be right. What
 * `stored` already has is let be, so that an old oddity never stands in the way of an urgent
 * change.
 */
void contact_check_form(const json_t *contact, const json_t *stored, json_t *errors);

#endif
