#include "records/csv_header.h"

#include <string.h>

#include "base/error.h"

/*
 * Names are compared as lower-case letters alone. A loose name counts only if no other column
 * claims the meaning. "notes" is missing on purpose: such a column is rarely meant for the public.
 */
static const struct {
    const char *names;
    const char *loose_names;
} NAMES[COLUMN_KINDS] = {
    [COLUMN_ID] = {" id contactid ", ""},
    [COLUMN_CONTENT_ID] = {" contentid ", " uuid guid "},
    [COLUMN_LOCALE] = {" locale ", " language lang languagecode "},
    [COLUMN_TITLE] = {" title contacttitle ", " name contactname "},
    [COLUMN_COMMENTS] = {" comments comment ", " description "},
    [COLUMN_RECIPIENT] = {" recipient addressee ", ""},
    [COLUMN_LOCALITY] = {" locality ", " town city towncity citytown townorcity posttown "},
    [COLUMN_REGION] = {" region ", " county province "},
    [COLUMN_POSTAL_CODE] = {" postalcode postcode zip zipcode ", ""},
    [COLUMN_COUNTRY] = {" country countryname worldlocation ", ""},
    [COLUMN_COUNTRY_CODE] = {" countrycode isocountrycode isocode ", ""},
    [COLUMN_CONTACT_FORM_URL] = {" contactformurl contactformlink contactform formurl ", ""},
    [COLUMN_STREET_ADDRESS] = {" streetaddress street addressline ", " address "},
    [COLUMN_EMAIL] = {" email emailaddress ", ""},
    [COLUMN_PHONE] = {" phone phonenumber phoneno telephone telephonenumber telephoneno tel telno ",
                      ""},
    [COLUMN_PHONE_LABEL] = {" phonelabel phonenumberlabel phonetitle telephonelabel tellabel ", ""},
};

typedef struct {
    column_kind kind; /* COLUMN_KINDS if unknown */
    unsigned number;
    bool is_loose;
} column;

/* The number may stand anywhere: "Phone 2 label", "phone_label_2". */
static column identify(const char *heading)
{
    g_autoptr(GString) letters = g_string_new(" ");
    unsigned number = 0;
    for (const char *at = heading; *at && number <= MAX_COLUMN_NUMBER; at++) {
        if (g_ascii_isalpha(*at))
            g_string_append_c(letters, g_ascii_tolower(*at));
        else if (g_ascii_isdigit(*at))
            number = number * 10 + (unsigned)g_ascii_digit_value(*at);
    }
    g_string_append_c(letters, ' ');

    for (column_kind kind = 0; kind < COLUMN_KINDS && number <= MAX_COLUMN_NUMBER; kind++) {
        bool is_loose = strstr(NAMES[kind].loose_names, letters->str) != NULL;
        if (!is_loose && !strstr(NAMES[kind].names, letters->str))
            continue;
        if (kind >= COLUMN_STREET_ADDRESS)
            return (column){kind, MAX(number, 1), is_loose};
        if (!number || kind == COLUMN_COUNTRY_CODE) /* as in iso2_country_code */
            return (column){kind, 1, is_loose};
    }
    return (column){COLUMN_KINDS};
}

required_heads csv_required_heads(const csv_rows *rows)
{
    required_heads heads = 0;
    for (size_t i = 0; i < rows->cells->len; i++) {
        column_kind kind = identify(csv_cell(rows, i)).kind;
        if (kind == COLUMN_TITLE)
            heads |= HEADS_TITLE;
        else if (kind == COLUMN_ID || kind == COLUMN_CONTENT_ID)
            heads |= HEADS_ID;
    }
    return heads;
}

static bool place_column(csv_header *header, const csv_rows *rows, unsigned index, column found,
                         govmark_error **error)
{
    const char *heading = csv_cell(rows, index);
    unsigned *place = &header->place[found.kind][found.number];
    if (*place && found.is_loose) {
        source_note(rows->window->source, rows->line,
                    "ignoring the column '%.60s', as '%.60s' has the same meaning", heading,
                    csv_cell(rows, *place - 1));
        return true;
    }
    if (*place) {
        fail(error, GOVMARK_ERROR_INPUT,
             "columns %u ('%.60s') and %u ('%.60s') have the same meaning: remove or rename one",
             *place, csv_cell(rows, *place - 1), index + 1, heading);
        return source_blame(rows->window->source, rows->line, error);
    }
    *place = index + 1;
    header->highest_number = MAX(header->highest_number, found.number);
    return true;
}

static bool place_columns(csv_header *header, const csv_rows *rows, bool loose,
                          govmark_error **error)
{
    for (unsigned i = 0; i < rows->cells->len; i++) {
        const char *heading = csv_cell(rows, i);
        column found = identify(heading);
        if (found.is_loose != loose || !*heading)
            continue;
        if (found.kind == COLUMN_KINDS)
            source_note(rows->window->source, rows->line, "ignoring the unknown column '%.60s'",
                        heading);
        else if (!place_column(header, rows, i, found, error))
            return false;
    }
    return true;
}

bool csv_header_read(csv_header *header, const csv_rows *rows, govmark_error **error)
{
    return place_columns(header, rows, false, error) && place_columns(header, rows, true, error);
}
