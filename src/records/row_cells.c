#include "records/row_cells.h"

#include <string.h>

#include "base/error.h"
#include "records/cell.h"

size_t cells_count(const json_t *cells, column_kind kind)
{
    return json_array_size(json_object_get(cells, column_name(kind)));
}

const char *cells_get(const json_t *cells, column_kind kind, size_t place)
{
    return json_string_value(json_array_get(json_object_get(cells, column_name(kind)), place));
}

static void put_cell(json_t *cells, sheet_column column, const char *text)
{
    const char *name = column_name(column.kind);
    if (!json_object_get(cells, name))
        json_object_set_new(cells, name, json_array());

    /* "Address line 1" is one line of several, where "Address" is all of them. */
    bool is_one_line = column.kind == COLUMN_STREET_ADDRESS && column.number;
    size_t place = MAX(column.number, 1) - 1;
    json_t *places = json_object_get(cells, name);
    while (json_array_size(places) <= place + is_one_line)
        json_array_append_new(places, json_null());
    json_array_set_new(places, place, json_string(text));
}

static const char *find_damage(const GArray *columns, const csv_rows *rows, unsigned index)
{
    column_kind kind = g_array_index(columns, sheet_column, index).kind;
    const char *cell = csv_cell(rows, index);
    if (kind == COLUMN_POSTAL_CODE)
        return postal_code_damage(cell, csv_cell(rows, columns_find(columns, COLUMN_COUNTRY_CODE)));

    /* The column is easily taken for a dialling code. */
    bool is_two_letters = strlen(cell) == 2 && g_ascii_isalpha(cell[0]) && g_ascii_isalpha(cell[1]);
    if (kind == COLUMN_COUNTRY_CODE && *cell && !is_two_letters)
        return "is no country code: expected two letters, such as gb";
    return cell_damage(cell, kind >= COLUMN_PHONE ? HOLDS_PHONE : HOLDS_TEXT);
}

static void note_bare_labels(const json_t *cells, const csv_rows *rows)
{
    for (size_t i = 0; i < cells_count(cells, COLUMN_PHONE_LABEL); i++) {
        const char *label = cells_get(cells, COLUMN_PHONE_LABEL, i);
        const char *number = cells_get(cells, COLUMN_PHONE, i);
        if (label && *label && (!number || !*number))
            source_note(rows->window->source, rows->line, "the phone label '%.60s' has no number",
                        label);
    }
}

json_t *cells_from_row(const GArray *columns, const GPtrArray *headings, const csv_rows *rows,
                       govmark_error **error)
{
    g_autoptr(json_t) cells = json_object();
    g_autoptr(GString) faults = g_string_new(NULL);
    for (unsigned i = 0; i < columns->len; i++) {
        sheet_column column = g_array_index(columns, sheet_column, i);
        if (column.kind >= COLUMN_KINDS)
            continue;

        put_cell(cells, column, cell_unprotect(csv_cell(rows, i)));
        const char *damage = find_damage(columns, rows, i);
        g_autofree char *name = damage ? cell_name(i, rows->number) : NULL;
        if (damage)
            g_string_append_printf(faults, "%scell %s (%.60s): '%.60s' %s", faults->len ? "; " : "",
                                   name, (char *)headings->pdata[i], csv_cell(rows, i), damage);
    }
    if (faults->len) {
        fail(error, GOVMARK_ERROR_INPUT, "%s", faults->str);
        return NULL;
    }
    note_bare_labels(cells, rows);
    return g_steal_pointer(&cells);
}
