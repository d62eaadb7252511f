/* OpenDocument keeps each cell's displayed text beside its value, so no format need be applied. */
#include <string.h>

#include "records/workbook/formats.h"

/* A run of spaces is a count, and one is as good as a million to a page. */
enum { MAX_SPACES = 16 };

typedef struct {
    grid *out;
    GHashTable *hidden_styles;
    char *style; /* the one being defined */
    guint64 row, rows_repeated, column, columns_repeated;
    GString *text;     /* of the cell */
    GString *fallback; /* for a cell whose writer gave it no text */
    bool has_text;
} ods;

static bool is_cell(const char *name)
{
    return strcmp(name, "table-cell") == 0 || strcmp(name, "covered-table-cell") == 0;
}

static bool start_table(ods *self, xml_element *table, govmark_error **error)
{
    const char *style = xml_attribute(table, "style-name");
    self->row = 0;
    table->skip = style && g_hash_table_contains(self->hidden_styles, style);
    return table->skip || grid_add_sheet(self->out, xml_attribute(table, "name"), error);
}

static void start_cell(ods *self, xml_element *cell)
{
    static const char *const VALUES[] = {"string-value", "value", "date-value", "boolean-value"};
    self->columns_repeated = xml_number(cell, "number-columns-repeated", 1);
    self->has_text = false;
    g_string_truncate(self->text, 0);
    g_string_assign(self->fallback, xml_attribute(cell, "formula") ? UNCALCULATED : "");
    for (size_t i = G_N_ELEMENTS(VALUES); i--;)
        if (xml_attribute(cell, VALUES[i]))
            g_string_assign(self->fallback, xml_attribute(cell, VALUES[i]));

    /* What lies under a merged cell is not displayed. */
    cell->skip = strcmp(cell->name, "covered-table-cell") == 0;
    if (cell->skip)
        self->column += self->columns_repeated;
}

/* A cell's other children are comments and drawings. */
static void start_in_cell(ods *self, xml_element *child)
{
    child->skip = strcmp(child->name, "p") != 0;
    if (child->skip)
        return;
    if (self->has_text)
        g_string_append_c(self->text, '\n');
    self->has_text = true;
    child->text = self->text;
}

static void start_in_paragraph(xml_element *child)
{
    if (strcmp(child->name, "s") == 0)
        g_string_append_printf(child->text, "%*s", (int)MIN(xml_number(child, "c", 1), MAX_SPACES),
                               "");
    else if (strcmp(child->name, "tab") == 0)
        g_string_append_c(child->text, '\t');
    else if (strcmp(child->name, "line-break") == 0)
        g_string_append_c(child->text, '\n');
    else
        child->skip = strcmp(child->name, "annotation") == 0;
}

static void note_style(ods *self, const xml_element *element)
{
    if (strcmp(element->name, "style") == 0) {
        g_free(self->style);
        self->style = g_strdup(xml_attribute(element, "name"));
    } else if (self->style && g_strcmp0(xml_attribute(element, "display"), "false") == 0) {
        g_hash_table_add(self->hidden_styles, g_steal_pointer(&self->style));
    }
}

/* Other tables are in text documents, charts, and copies of other files. */
static bool holds_no_sheet(const xml_element *element)
{
    if (strcmp(element->parent, "body") == 0)
        return strcmp(element->name, "spreadsheet") != 0;
    return strcmp(element->parent, "spreadsheet") == 0 || strcmp(element->name, "shapes") == 0;
}

static bool start(void *context, xml_element *element, govmark_error **error)
{
    ods *self = context;
    if (element->text) {
        start_in_paragraph(element);
    } else if (is_cell(element->parent)) {
        start_in_cell(self, element);
    } else if (is_cell(element->name)) {
        start_cell(self, element);
    } else if (strcmp(element->name, "table-row") == 0) {
        self->rows_repeated = MAX(xml_number(element, "number-rows-repeated", 1), 1);
        self->column = 0;
    } else if (xml_is(element, "spreadsheet", "table")) {
        return start_table(self, element, error);
    } else if (xml_is(element, "automatic-styles", "style") ||
               xml_is(element, "style", "table-properties")) {
        note_style(self, element);
    } else {
        element->skip = holds_no_sheet(element);
    }
    return true;
}

static bool end_cell(ods *self, govmark_error **error)
{
    const char *text = (self->has_text ? self->text : self->fallback)->str;
    for (guint64 i = 0; *text && i < self->columns_repeated; i++)
        if (!grid_put(self->out, self->row, self->column + i, text, error))
            return false;
    self->column += self->columns_repeated;
    return true;
}

static bool end(void *context, const char *name, govmark_error **error)
{
    ods *self = context;
    if (!self->out->text)
        return true;
    if (is_cell(name))
        return end_cell(self, error);
    if (strcmp(name, "table-row") != 0)
        return true;

    guint64 row = self->row;
    self->row += self->rows_repeated;
    return grid_repeat_row(self->out, row, self->rows_repeated - 1, error);
}

bool ods_read(package *zip, grid *out, govmark_error **error)
{
    g_autoptr(GHashTable) hidden = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(GString) fallback = g_string_new(NULL);
    ods self = {out, hidden, .rows_repeated = 1, .text = text, .fallback = fallback};
    bool read = package_parse(zip, "content.xml", (xml_handlers){start, end}, &self, error);
    g_free(self.style);
    return read;
}
