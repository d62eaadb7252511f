#include "serve/forms/contact_fields.h"

#include <string.h>

#include "records/cell.h"

const contact_field CONTACT_FIELDS[] = {
    {"title", "Name", "The team, office or helpline", .if_missing = "Enter the contact's name"},
    {"description", "Notes", "Optional. For example, opening hours or call charges", FIELD_LINES},
    {0},
};

static const contact_field PHONE_FIELDS[] = {
    {"title", "Label", "For example, Telephone or Textphone"},
    {"number", "Number", NULL, FIELD_PHONE, "Enter the phone number, or remove its label"},
    {0},
};

static const contact_field EMAIL_FIELDS[] = {
    {"email", "Email address", NULL, FIELD_EMAIL, "Enter the email address"},
    {0},
};

static const contact_field LINK_FIELDS[] = {
    {"link", "Web address", NULL, FIELD_LINK, "Enter the web address"},
    {0},
};

static const contact_field ADDRESS_FIELDS[] = {
    {"title", "Recipient"},
    {"street_address", "Building and street", NULL, FIELD_LINES},
    {"locality", "Town or city"},
    {"region", "County or region"},
    {"postal_code", "Postcode", NULL, FIELD_POSTCODE},
    {"world_location", "Country"},
    {"iso2_country_code", "Country code", "Sets the order of the lines. For example, GB or FR",
     FIELD_COUNTRY_CODE},
    {0},
};

const contact_part CONTACT_PARTS[] = {
    {"phone_numbers", "Phone numbers", "Phone number", PHONE_FIELDS},
    {"email_addresses", "Email addresses", "Email address", EMAIL_FIELDS},
    {"contact_form_links", "Contact forms", "Contact form", LINK_FIELDS},
    {"post_addresses", "Postal addresses", "Postal address", ADDRESS_FIELDS},
    {0},
};

json_t *contact_entries(const json_t *contact, const contact_part *part)
{
    return json_object_get(json_object_get(contact, "details"), part->key);
}

char *contact_input_name(const contact_part *part, size_t index, const char *key)
{
    return g_strdup_printf("%s-%zu-%s", part->key, index, key);
}

/* ---- Taking in a form ---- */

static char *clean(const char *text)
{
    return text ? cell_clean(text, strlen(text)) : g_strdup("");
}

/* A browser respells line ends, which is no change of anyone's. Returns whether there was one. */
static bool apply_value(json_t *object, const char *key, const char *typed)
{
    g_autofree char *old = clean(field_text(object, key));
    g_autofree char *new = clean(typed);
    if (!typed || strcmp(old, new) == 0)
        return false;
    if (*new)
        json_object_set_new(object, key, json_string(new));
    else
        json_object_del(object, key);
    return true;
}

/* Returns whether the entry is still wanted: emptying all its fields removes it too. */
static bool apply_entry(const contact_part *part, size_t index, json_t *entry, const json_t *form)
{
    bool is_altered = false, shows_something = false;
    for (const contact_field *field = part->fields; field->key; field++) {
        g_autofree char *name = contact_input_name(part, index, field->key);
        is_altered |= apply_value(entry, field->key, field_text(form, name));
        shows_something |= field_present(entry, field->key) != NULL;
    }
    g_autofree char *removal = contact_input_name(part, index, "remove");
    bool is_emptied = is_altered && !shows_something;
    return json_object_size(entry) && !is_emptied && !field_text(form, removal);
}

static void apply_part(json_t *details, const contact_part *part, const json_t *form)
{
    const json_t *entries = json_object_get(details, part->key);
    g_autoptr(json_t) kept = json_array();
    for (size_t i = 0; i < json_array_size(entries) + SPARE_ENTRIES; i++) {
        json_t *stored = json_array_get(entries, i);
        g_autoptr(json_t) entry = stored ? json_incref(stored) : json_object();
        if (apply_entry(part, i, entry, form))
            json_array_append(kept, entry);
    }
    if (json_array_size(kept))
        json_object_set(details, part->key, kept);
    else
        json_object_del(details, part->key);
}

void contact_apply_form(json_t *contact, const json_t *form)
{
    if (!json_is_object(json_object_get(contact, "details")))
        json_object_set_new(contact, "details", json_object());
    json_t *details = json_object_get(contact, "details");

    /* An older contact has a second copy in its details, which would come back if it were left. */
    for (const contact_field *field = CONTACT_FIELDS; field->key; field++) {
        const char *typed = field_text(form, field->key);
        if (apply_value(contact, field->key, typed) && json_object_get(details, field->key))
            apply_value(details, field->key, typed);
    }
    for (const contact_part *part = CONTACT_PARTS; part->key; part++)
        apply_part(details, part, form);
}

/* ---- Checking it ---- */

static const struct {
    field_kind kind;
    const char *pattern, *complaint;
} SHAPES[] = {
    {FIELD_EMAIL, "^[^@\\s]+@[^@\\s]+\\.[^@\\s.]+$",
     "Enter an email address in the correct format, like name@example.com"},
    {FIELD_LINK, "^(https?://|/)\\S+$",
     "Enter a web address in the correct format, like https://www.gov.uk/contact"},
    {FIELD_COUNTRY_CODE, "^[a-z]{2}$", "Enter a country code of 2 letters, like GB"},
};

/* People paste from spreadsheets, and the damage comes too. */
static const char *find_damage(const contact_field *field, const json_t *object)
{
    const char *value = field_text(object, field->key);
    const char *country = field_text(object, "iso2_country_code");
    if (field->kind == FIELD_POSTCODE)
        return postal_code_damage(value, country ? country : "");
    return cell_damage(value, field->kind == FIELD_PHONE ? HOLDS_PHONE : HOLDS_TEXT);
}

static char *find_complaint(const contact_field *field, const json_t *object)
{
    const char *value = field_present(object, field->key);
    if (!value)
        return g_strdup(field->if_missing);

    /* After its colon comes advice on mending the spreadsheet. */
    const char *damage = find_damage(field, object);
    if (damage)
        return g_strdup_printf("Check %s, which %.*s", value, (int)strcspn(damage, ":"), damage);

    for (size_t i = 0; i < G_N_ELEMENTS(SHAPES); i++)
        if (SHAPES[i].kind == field->kind &&
            !g_regex_match_simple(SHAPES[i].pattern, value, G_REGEX_CASELESS, 0))
            return g_strdup(SHAPES[i].complaint);
    return NULL;
}

static void check_value(const contact_field *field, const json_t *object, const char *name,
                        json_t *errors)
{
    g_autofree char *complaint = find_complaint(field, object);
    if (complaint)
        json_object_set_new(errors, name, json_string(complaint));
}

static bool has_same(const json_t *one, const json_t *other, const char *key)
{
    return g_strcmp0(field_text(one, key), field_text(other, key)) == 0;
}

static bool is_among(const json_t *entries, const json_t *entry, const char *key)
{
    for (size_t i = 0; i < json_array_size(entries); i++)
        if (has_same(json_array_get(entries, i), entry, key))
            return true;
    return false;
}

static void check_part(const contact_part *part, const json_t *entries, const json_t *stored,
                       json_t *errors)
{
    for (size_t i = 0; i < json_array_size(entries); i++) {
        const json_t *entry = json_array_get(entries, i);
        for (const contact_field *field = part->fields; field->key; field++) {
            g_autofree char *name = contact_input_name(part, i, field->key);
            if (!is_among(stored, entry, field->key))
                check_value(field, entry, name, errors);
        }
    }
}

void contact_check_form(const json_t *contact, const json_t *stored, json_t *errors)
{
    for (const contact_field *field = CONTACT_FIELDS; field->key; field++)
        if (!stored || !has_same(contact, stored, field->key))
            check_value(field, contact, field->key, errors);
    for (const contact_part *part = CONTACT_PARTS; part->key; part++)
        check_part(part, contact_entries(contact, part), contact_entries(stored, part), errors);
}
