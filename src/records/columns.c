#include "records/columns.h"

#include <string.h>

#include "base/error.h"

enum { MAX_COLUMN_NUMBER = 99, MAX_LISTED_COLUMNS = 100 };

/*
 * Names are compared as lower-case letters alone. A loose name counts only if no other column
 * claims the meaning. "notes" is missing on purpose: such a column is rarely meant for the public.
 */
static const struct {
    const char *ours;
    const char *names;
    const char *loose_names;
} NAMES[COLUMN_KINDS] = {
    [COLUMN_ID] = {"id", " id contactid ", ""},
    [COLUMN_CONTENT_ID] = {"content_id", " contentid ", " uuid guid "},
    [COLUMN_LOCALE] = {"locale", " locale ", " language lang languagecode "},
    [COLUMN_TITLE] = {"title", " title contacttitle ", " name contactname "},
    [COLUMN_COMMENTS] = {"comments", " comments comment ", " description "},
    [COLUMN_OPENING_HOURS] = {"opening_hours", " openinghours ",
                              " openingtimes openhours officehours hours "},
    [COLUMN_WEBSITE] = {"website", " website ", " web webaddress webpage websiteurl homepage "},
    [COLUMN_RECIPIENT] = {"recipient", " recipient addressee ", ""},
    [COLUMN_LOCALITY] = {"locality", " locality ",
                         " town city towncity citytown townorcity posttown "},
    [COLUMN_REGION] = {"region", " region ", " county province "},
    [COLUMN_POSTAL_CODE] = {"postal_code", " postalcode postcode zip zipcode ", ""},
    [COLUMN_COUNTRY] = {"country", " country countryname worldlocation ", ""},
    [COLUMN_COUNTRY_CODE] = {"country_code", " countrycode isocountrycode isocode ", ""},
    [COLUMN_CONTACT_FORM_URL] = {"contact_form_url",
                                 " contactformurl contactformlink contactform formurl ", ""},
    [COLUMN_STREET_ADDRESS] = {"street_address", " streetaddress street addressline ", " address "},
    [COLUMN_EMAIL] = {"email", " email emailaddress ", ""},
    [COLUMN_PHONE_LABEL] = {"phone_label",
                            " phonelabel phonenumberlabel phonetitle telephonelabel tellabel ", ""},
    [COLUMN_PHONE] = {"phone",
                      " phone phonenumber phoneno telephone telephonenumber telephoneno tel telno ",
                      ""},
    [COLUMN_MOBILE] = {"mobile", " mobile ", " mobilenumber mobileno mobilephone mob ffnsymudol "},
    [COLUMN_TEXTPHONE] = {"textphone", " textphone ", " textphonenumber minicom ffntestun "},
    [COLUMN_FAX] = {"fax", " fax ", " faxnumber faxno facsimile ffacs "},
};

const char *column_name(column_kind kind)
{
    return NAMES[kind].ours;
}

/* The number may stand anywhere: "Phone 2 label", "phone_label_2". */
static sheet_column identify(const char *heading)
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
        sheet_column found = {kind, 0, is_loose ? NAMED_LOOSELY : NAMED_EXACTLY};
        if (kind >= COLUMN_STREET_ADDRESS)
            found.number = number;
        if (number == found.number || kind == COLUMN_COUNTRY_CODE) /* as in iso2_country_code */
            return found;
    }
    return (sheet_column){COLUMN_UNKNOWN};
}

/* ---- The user's own names ---- */

/* A heading in any script, without its case, spaces and punctuation unless they are all it has. */
static char *heading_key(const char *heading)
{
    g_autofree char *valid = g_utf8_make_valid(heading, -1);
    GString *key = g_string_new(NULL);
    for (const char *at = valid; *at; at = g_utf8_next_char(at))
        if (g_unichar_isalnum(g_utf8_get_char(at)))
            g_string_append_unichar(key, g_unichar_tolower(g_utf8_get_char(at)));
    return g_string_free(key->len ? key : g_string_append(key, valid), FALSE);
}

bool column_names_add(json_t *names, const char *heading, const char *meaning,
                      govmark_error **error)
{
    if (*meaning && identify(meaning).kind == COLUMN_UNKNOWN) {
        g_autoptr(GString) ours = g_string_new(NULL);
        for (column_kind kind = 0; kind < COLUMN_KINDS; kind++)
            g_string_append_printf(ours, "%s%s", kind ? ", " : "", column_name(kind));
        return fail(error, GOVMARK_ERROR_INPUT, "'%.60s' is not one of govmark's columns: %s",
                    meaning, ours->str);
    }
    g_autofree char *key = heading_key(heading);
    json_object_set_new(names, key, json_string_nocheck(meaning));
    return true;
}

sheet_column column_identify(const char *heading, const json_t *names)
{
    g_autofree char *key = json_object_size(names) ? heading_key(heading) : NULL;
    const char *meaning = field_text(names, key);
    if (!meaning)
        return identify(heading);

    sheet_column named = *meaning ? identify(meaning) : (sheet_column){COLUMN_IGNORED};
    named.certainty = NAMED_BY_USER;
    return named;
}

/* ---- The header ---- */

/* `holder` is the place, from 1, of the column that has this meaning so far. */
static bool claim_meaning(GArray *columns, const csv_rows *rows, unsigned index, unsigned *holder,
                          govmark_error **error)
{
    if (!*holder) {
        *holder = index + 1;
        return true;
    }
    sheet_column *column = &g_array_index(columns, sheet_column, index);
    const sheet_column *rival = &g_array_index(columns, sheet_column, *holder - 1);
    if (column->certainty == rival->certainty && column->certainty != NAMED_LOOSELY) {
        fail(error, GOVMARK_ERROR_INPUT,
             "columns %u ('%.60s') and %u ('%.60s') have the same meaning: remove or rename one",
             *holder, csv_cell(rows, *holder - 1), index + 1, csv_cell(rows, index));
        return source_blame(rows->window->source, rows->line, error);
    }
    source_note(rows->window->source, rows->line,
                "ignoring the column '%.60s', as '%.60s' has the same meaning",
                csv_cell(rows, index), csv_cell(rows, *holder - 1));
    column->kind = COLUMN_IGNORED;
    return true;
}

static bool claim_meanings(GArray *columns, const csv_rows *rows, govmark_error **error)
{
    unsigned holders[COLUMN_KINDS][MAX_COLUMN_NUMBER + 1] = {0};
    for (int certainty = NAMED_BY_USER; certainty >= NAMED_LOOSELY; certainty--) {
        for (unsigned i = 0; i < columns->len; i++) {
            sheet_column column = g_array_index(columns, sheet_column, i);
            if (column.kind >= COLUMN_KINDS || (int)column.certainty != certainty)
                continue;
            unsigned *holder = &holders[column.kind][MAX(column.number, 1)];
            if (!claim_meaning(columns, rows, i, holder, error))
                return false;
        }
    }
    return true;
}

/* In one note, since a department's own list may have dozens. */
static void note_unknown(const GArray *columns, const csv_rows *rows)
{
    g_autoptr(GString) list = g_string_new(NULL);
    unsigned count = 0;
    for (unsigned i = 0; i < columns->len; i++) {
        if (g_array_index(columns, sheet_column, i).kind != COLUMN_UNKNOWN || !*csv_cell(rows, i))
            continue;
        if (count++ < MAX_LISTED_COLUMNS)
            g_string_append_printf(list, "%s'%.60s'", list->len ? ", " : "", csv_cell(rows, i));
    }
    if (count == 1)
        source_note(rows->window->source, rows->line, "ignoring the unknown column %s", list->str);
    else if (count)
        source_note(rows->window->source, rows->line,
                    "ignoring %u unknown columns (--column 'THEIRS=OURS' gives one a meaning): %s",
                    count, list->str);
}

/* A mistyped name would otherwise pass for one that had been used. */
static void note_unused_names(const csv_rows *rows, const json_t *names)
{
    g_autoptr(json_t) unused = json_deep_copy(names);
    for (unsigned i = 0; unused && i < rows->cells->len; i++) {
        g_autofree char *key = heading_key(csv_cell(rows, i));
        json_object_del(unused, key);
    }
    const char *key;
    json_t *meaning;
    json_object_foreach (unused, key, meaning)
        source_note(rows->window->source, rows->line, "there is no column '%.60s' to read as '%s'",
                    key, json_string_value(meaning));
}

GArray *columns_read(const csv_rows *rows, const json_t *names, govmark_error **error)
{
    g_autoptr(GArray) columns = g_array_new(FALSE, FALSE, sizeof(sheet_column));
    for (unsigned i = 0; i < rows->cells->len; i++) {
        sheet_column column = column_identify(csv_cell(rows, i), names);
        g_array_append_val(columns, column);
    }
    note_unused_names(rows, names);
    note_unknown(columns, rows);
    return claim_meanings(columns, rows, error) ? g_steal_pointer(&columns) : NULL;
}

unsigned columns_find(const GArray *columns, column_kind kind)
{
    for (unsigned i = 0; i < columns->len; i++)
        if (g_array_index(columns, sheet_column, i).kind == kind)
            return i;
    return G_MAXUINT;
}
