/*
 * Office Open XML. The workbook part lists the sheets, and its relationships say where they are.
 * A cell holds a bare value, so what it displays comes from shared strings and number formats.
 */
#include <stdlib.h>
#include <string.h>

#include "base/json.h"
#include "records/workbook/formats.h"
#include "records/workbook/number_format.h"

enum { MAX_LISTED = 65536, MAX_FORMAT_LENGTH = 255, LETTERS = 26 };

typedef struct {
    package *zip;
    grid *out;
    const char *folder; /* of the part whose relationships are being read */
    json_t *parts;      /* a worksheet's id, or any other relationship's type, to a part's name */
    json_t *sheets;     /* [{name, part}] */
    json_t *formats;    /* a format's number to its code */
    GArray *styles;     /* the format's number for each cell style */
    GString *strings;   /* the shared ones, with NUL before each */
    GArray *offsets;    /* of each of those */
    bool from_1904;

    guint64 next_row, next_column;
    struct {
        char type; /* the first letter of s, str, inlineStr, b, e, d or n; but 'f' for str */
        guint64 style;
        bool has_formula, has_value;
        GString *value;
    } cell;
} xlsx;

static bool parse(xlsx *self, const char *part, xml_handlers handlers, govmark_error **error)
{
    return !part || package_parse(self->zip, part, handlers, self, error);
}

static bool check_count(size_t count, govmark_error **error)
{
    return count <= MAX_LISTED ||
           fail(error, GOVMARK_ERROR_LIMIT, "past the limit of %d parts or formats", MAX_LISTED);
}

/* ---- The lists of parts, sheets, styles and strings ---- */

static bool start_relationship(void *context, xml_element *element, govmark_error **error)
{
    xlsx *self = context;
    const char *id = xml_attribute(element, "Id");
    const char *type = xml_attribute(element, "Type");
    const char *target = xml_attribute(element, "Target");
    if (!id || !type || !target || !strchr(type, '/'))
        return true;

    type = strrchr(type, '/');
    g_autofree char *path = g_canonicalize_filename(target, self->folder);
    json_object_set_new(self->parts, strcmp(type, "/worksheet") == 0 ? id : type,
                        json_string(path + 1));
    return check_count(json_object_size(self->parts), error);
}

static bool read_relationships(xlsx *self, const char *part, govmark_error **error)
{
    const char *name = strrchr(part, '/') ? strrchr(part, '/') + 1 : part;
    g_autofree char *folder = g_strdup_printf("/%.*s", (int)(name - part), part);
    g_autofree char *list = g_strconcat(folder + 1, "_rels/", name, ".rels", NULL);
    self->folder = folder;
    json_object_clear(self->parts);
    bool read = !package_has(self->zip, list) ||
                parse(self, list, (xml_handlers){start_relationship}, error);
    self->folder = NULL;
    return read;
}

static bool start_in_workbook(void *context, xml_element *element, govmark_error **error)
{
    xlsx *self = context;
    const char *from_1904 = xml_attribute(element, "date1904");
    if (from_1904)
        self->from_1904 = *from_1904 == '1' || *from_1904 == 't';

    const char *state = xml_attribute(element, "state");
    const char *part = field_text(self->parts, xml_attribute(element, "id"));
    if (xml_is(element, "sheets", "sheet") && part && (!state || strcmp(state, "visible") == 0))
        json_array_append_new(
            self->sheets,
            json_pack("{ss* ss}", "name", xml_attribute(element, "name"), "part", part));
    return check_count(json_array_size(self->sheets), error);
}

static bool start_in_styles(void *context, xml_element *element, govmark_error **error)
{
    xlsx *self = context;
    guint32 format = (guint32)xml_number(element, "numFmtId", 0);
    const char *code = xml_attribute(element, "formatCode");
    if (xml_is(element, "cellXfs", "xf"))
        g_array_append_val(self->styles, format);
    if (xml_is(element, "numFmts", "numFmt") && code && strlen(code) <= MAX_FORMAT_LENGTH) {
        g_autofree char *key = g_strdup_printf("%u", format);
        json_object_set_new(self->formats, key, json_string(code));
    }
    return check_count(json_object_size(self->formats), error);
}

/* A string may be in runs of different styles, and have a guide to its sound that is not shown. */
static void start_in_string(xml_element *element, GString *text)
{
    element->skip = strcmp(element->name, "rPh") == 0;
    if (strcmp(element->name, "t") == 0)
        element->text = text;
}

static bool start_in_strings(void *context, xml_element *element,
                             G_GNUC_UNUSED govmark_error **error)
{
    xlsx *self = context;
    if (xml_is(element, "sst", "si")) {
        guint32 offset = (guint32)g_string_append_c(self->strings, '\0')->len;
        g_array_append_val(self->offsets, offset);
    }
    start_in_string(element, self->strings);
    return true;
}

/* ---- Cells ---- */

/* Characters that XML cannot hold are written as _x000D_. Each must count towards the limit. */
static char *unescape(const char *text)
{
    enum { DIGITS = 4, LENGTH = 7, REPLACEMENT = 0xFFFD };
    GString *plain = g_string_new(NULL);
    for (const char *at = text; *at;) {
        bool is_escape = at[0] == '_' && at[1] == 'x' &&
                         strspn(at + 2, G_CSET_DIGITS "abcdefABCDEF") == DIGITS &&
                         at[LENGTH - 1] == '_';
        gunichar c = is_escape ? (gunichar)strtoul(at + 2, NULL, 16) : 0;
        if (!is_escape)
            g_string_append_c(plain, *at);
        else
            g_string_append_unichar(plain, c && g_unichar_validate(c) ? c : REPLACEMENT);
        at += is_escape ? LENGTH : 1;
    }
    return g_string_free(plain, FALSE);
}

static const char *format_of_cell(const xlsx *self)
{
    guint64 style = self->cell.style;
    guint32 format = style < self->styles->len ? g_array_index(self->styles, guint32, style) : 0;
    g_autofree char *key = g_strdup_printf("%u", format);
    const char *own = field_text(self->formats, key);
    return own ? own : number_format_built_in(format);
}

/* NULL if it names a shared string that is not there. */
static char *displayed(const xlsx *self)
{
    const char *value = self->cell.value->str;
    bool is_empty_result = self->cell.has_value && self->cell.type == 'f';
    if (!*value)
        return g_strdup(self->cell.has_formula && !is_empty_result ? UNCALCULATED : "");

    guint64 index = 0;
    switch (self->cell.type) {
    case 'n':
        return number_format_number(format_of_cell(self), value, self->from_1904);
    case 'b':
        return g_strdup(*value == '0' ? "FALSE" : "TRUE");
    case 'e':
    case 'd':
        return g_strdup(value);
    case 's':
        if (!g_ascii_string_to_unsigned(value, 10, 0, G_MAXUINT32, &index, NULL) ||
            index >= self->offsets->len)
            return NULL;
        value = self->strings->str + g_array_index(self->offsets, guint32, index);
    }
    g_autofree char *text = unescape(value);
    return number_format_text(format_of_cell(self), text);
}

static void start_cell(xlsx *self, const xml_element *cell)
{
    const char *name = xml_attribute(cell, "r");
    guint64 column = 0;
    for (; name && g_ascii_isupper(*name) && column <= G_MAXUINT32; name++)
        column = column * LETTERS + (guint64)(*name - 'A' + 1);
    self->next_column = column ? column : self->next_column + 1;

    const char *type = xml_attribute(cell, "t") ? xml_attribute(cell, "t") : "n";
    self->cell.type = *(strcmp(type, "str") == 0 ? "f" : type);
    self->cell.style = xml_number(cell, "s", 0);
    self->cell.has_formula = self->cell.has_value = false;
    g_string_truncate(self->cell.value, 0);
}

static bool start_in_sheet(void *context, xml_element *element, G_GNUC_UNUSED govmark_error **error)
{
    xlsx *self = context;
    if (xml_is(element, "row", "c")) {
        start_cell(self, element);
    } else if (xml_is(element, "c", "v")) {
        self->cell.has_value = true;
        element->text = self->cell.value;
    } else if (xml_is(element, "c", "f")) {
        self->cell.has_formula = true;
    } else if (xml_is(element, "sheetData", "row")) {
        self->next_row = xml_number(element, "r", self->next_row + 1);
        self->next_column = 0;
    } else if (strcmp(element->parent, "worksheet") == 0) {
        element->skip = strcmp(element->name, "sheetData") != 0;
    } else {
        start_in_string(element, self->cell.value);
    }
    return true;
}

static bool end_in_sheet(void *context, const char *name, govmark_error **error)
{
    xlsx *self = context;
    if (strcmp(name, "c") != 0)
        return true;
    g_autofree char *text = displayed(self);
    if (!text)
        return fail(error, GOVMARK_ERROR_INPUT,
                    "the workbook is damaged: the text of a cell in row %ju is missing",
                    (uintmax_t)self->next_row);
    return grid_put(self->out, self->next_row - 1, self->next_column - 1, text, error);
}

/* ---- The whole workbook ---- */

static bool read_sheets(xlsx *self, govmark_error **error)
{
    if (!parse(self, field_text(self->parts, "/styles"), (xml_handlers){start_in_styles}, error) ||
        !parse(self, field_text(self->parts, "/sharedStrings"), (xml_handlers){start_in_strings},
               error))
        return false;

    size_t index;
    json_t *sheet;
    json_array_foreach (self->sheets, index, sheet) {
        self->next_row = 0;
        if (!grid_add_sheet(self->out, field_text(sheet, "name"), error) ||
            !parse(self, field_text(sheet, "part"), (xml_handlers){start_in_sheet, end_in_sheet},
                   error))
            return false;
    }
    return true;
}

static bool read_workbook(xlsx *self, govmark_error **error)
{
    if (!read_relationships(self, "", error))
        return false;

    /* The main part of a binary workbook (.xlsb) is not XML. */
    g_autofree char *main_part = g_strdup(field_text(self->parts, "/officeDocument"));
    if (!main_part || !g_str_has_suffix(main_part, ".xml"))
        return true;
    if (!read_relationships(self, main_part, error) ||
        !parse(self, main_part, (xml_handlers){start_in_workbook}, error))
        return false;
    return !json_array_size(self->sheets) || read_sheets(self, error);
}

bool xlsx_read(package *zip, grid *out, govmark_error **error)
{
    g_autoptr(json_t) parts = json_object();
    g_autoptr(json_t) sheets = json_array();
    g_autoptr(json_t) formats = json_object();
    g_autoptr(GArray) styles = g_array_new(FALSE, FALSE, sizeof(guint32));
    g_autoptr(GString) strings = g_string_new(NULL);
    g_autoptr(GArray) offsets = g_array_new(FALSE, FALSE, sizeof(guint32));
    g_autoptr(GString) value = g_string_new(NULL);
    xlsx self = {zip,     out,    NULL,    parts,   sheets,
                 formats, styles, strings, offsets, .cell.value = value};
    return read_workbook(&self, error);
}
