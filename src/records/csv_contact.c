#include "records/csv_contact.h"

#include <string.h>

#include "base/error.h"
#include "records/fields.h"
#include "records/normalise.h"

typedef struct {
    const csv_header *header;
    const csv_rows *rows;
} row;

/* NULL if the cell is empty or the file has no such column. */
static const char *numbered_cell(row from, column_kind kind, unsigned number)
{
    unsigned place = from.header->place[kind][number];
    const char *text = place ? csv_cell(from.rows, place - 1) : "";
    return *text ? text : NULL;
}

static const char *cell(row from, column_kind kind)
{
    return numbered_cell(from, kind, 1);
}

static json_t *address(row from)
{
    g_autoptr(GString) street = g_string_new(NULL);
    for (unsigned number = 1; number <= from.header->highest_number; number++) {
        const char *line = numbered_cell(from, COLUMN_STREET_ADDRESS, number);
        if (line)
            g_string_append(street->len ? g_string_append_c(street, '\n') : street, line);
    }
    // clang-format off
    return json_pack("{ss* ss* ss* ss* ss* ss* ss*}",
                     "title", cell(from, COLUMN_RECIPIENT),
                     "street_address", street->len ? street->str : NULL,
                     "locality", cell(from, COLUMN_LOCALITY),
                     "region", cell(from, COLUMN_REGION),
                     "postal_code", cell(from, COLUMN_POSTAL_CODE),
                     "world_location", cell(from, COLUMN_COUNTRY),
                     "iso2_country_code", cell(from, COLUMN_COUNTRY_CODE));
    // clang-format on
}

/* Such as 1.63296E+09, which is what a spreadsheet makes of a long run of digits. */
static bool is_scientific(const char *text)
{
    const char *exponent = text + strspn(text, G_CSET_DIGITS ".,");
    return exponent > text && g_ascii_strncasecmp(exponent, "E+", 2) == 0;
}

static json_t *phone(row from, unsigned number)
{
    const input_source *source = from.rows->window->source;
    const char *label = numbered_cell(from, COLUMN_PHONE_LABEL, number);
    const char *digits = numbered_cell(from, COLUMN_PHONE, number);
    if (label && !digits)
        source_note(source, from.rows->line, "the phone label '%.60s' has no number", label);
    if (digits && is_scientific(digits))
        source_note(source, from.rows->line,
                    "the phone number '%.60s' seems to have been rounded by a spreadsheet: format "
                    "the column as text and type it again",
                    digits);
    return digits ? json_pack("{ss* ss}", "title", label, "number", digits) : NULL;
}

/* Takes the entry, and lists it unless it is empty. */
static void add_entry(json_t *details, const char *list, json_t *entry)
{
    if (json_object_size(entry)) {
        if (!json_object_get(details, list))
            json_object_set_new(details, list, json_array());
        json_array_append(json_object_get(details, list), entry);
    }
    json_decref(entry);
}

static json_t *details_of(row from)
{
    json_t *details = json_object();
    add_entry(details, "post_addresses", address(from));
    for (unsigned number = 1; number <= from.header->highest_number; number++) {
        add_entry(details, "email_addresses",
                  json_pack("{ss*}", "email", numbered_cell(from, COLUMN_EMAIL, number)));
        add_entry(details, "phone_numbers", phone(from, number));
    }
    add_entry(details, "contact_form_links",
              json_pack("{ss*}", "link", cell(from, COLUMN_CONTACT_FORM_URL)));
    return details;
}

/* The column is easily taken for a dialling code. */
static bool check_country_code(const char *code, govmark_error **error)
{
    if (!code || (strlen(code) == 2 && g_ascii_isalpha(code[0]) && g_ascii_isalpha(code[1])))
        return true;
    g_autoptr(json_t) value = json_string(code);
    return refuse_value("country_code", "two letters, such as gb", value, error);
}

json_t *contact_from_row(const csv_header *header, const csv_rows *rows, govmark_error **error)
{
    row from = {header, rows};
    // clang-format off
    g_autoptr(json_t) contact = json_pack("{ss ss* ss* ss* ss* ss* so}",
                                          "type", "contact",
                                          "id", cell(from, COLUMN_ID),
                                          "content_id", cell(from, COLUMN_CONTENT_ID),
                                          "locale", cell(from, COLUMN_LOCALE),
                                          "title", cell(from, COLUMN_TITLE),
                                          "description", cell(from, COLUMN_COMMENTS),
                                          "details", details_of(from));
    // clang-format on
    if (!record_normalise(contact, NULL, NULL, error) ||
        !check_country_code(cell(from, COLUMN_COUNTRY_CODE), error))
        return NULL;
    return g_steal_pointer(&contact);
}
