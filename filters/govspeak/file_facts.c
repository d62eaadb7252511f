#include "filters/govspeak/file_facts.h"

#include <math.h>

#include "filters/govspeak/labels.h"

#define OPEN_DOCUMENT "application/vnd.oasis.opendocument."
#define OFFICE "application/vnd.openxmlformats-officedocument."

/* Where two rows have one content type, the extension of the file's name decides. */
static const file_type types[] = {
    {"chm", "", "CHM", "Microsoft Compiled HTML Help"},
    {"csv", "text/csv", "CSV", "Comma-separated Values", ICON_SPREADSHEET},
    {"doc docx", "application/msword " OFFICE "wordprocessingml.document", NULL, "MS Word Document",
     ICON_DOCUMENT},
    {"dot", "", NULL, "MS Word Document Template", ICON_DOCUMENT},
    {"dxf", "application/dxf image/vnd.dxf", "DXF", "AutoCAD Drawing Exchange Format"},
    {"gif", "image/gif", "GIF", "Graphics Interchange Format"},
    {"gml", "", "GML", "Geography Markup Language"},
    {"html", "", NULL, "HTML", ICON_DOCUMENT},
    {"ics", "", "ICS", "iCalendar file"},
    {"jpg jpeg", "image/jpeg", NULL, "JPEG"},
    {"odp", OPEN_DOCUMENT "presentation", "ODP", "OpenDocument Presentation"},
    {"ods", OPEN_DOCUMENT "spreadsheet", "ODS", "OpenDocument Spreadsheet", ICON_SPREADSHEET},
    {"odt", OPEN_DOCUMENT "text", "ODT", "OpenDocument Text document", ICON_DOCUMENT},
    {"pdf", "application/pdf", "PDF", "Portable Document Format", ICON_DOCUMENT},
    {"png", "image/png", "PNG", "Portable Network Graphic"},
    {"ppt pptx", "application/vnd.ms-powerpoint " OFFICE "presentationml.presentation", NULL,
     "MS PowerPoint Presentation"},
    {"ps", "application/postscript", "PS", "PostScript"},
    {"eps", "application/postscript", "EPS", "Encapsulated PostScript"},
    {"rdf", "", "RDF", "Resource Description Framework"},
    {"rtf", "application/rtf", "RTF", "Rich Text Format", ICON_DOCUMENT},
    {"", "text/plain", NULL, "Plain Text", ICON_DOCUMENT},
    {"txt diff", "", NULL, "Plain text"},
    {"xls xlsx", "application/vnd.ms-excel " OFFICE "spreadsheetml.sheet", NULL,
     "MS Excel Spreadsheet", ICON_SPREADSHEET},
    {"xlsm", "application/vnd.ms-excel.sheet.macroenabled.12", "XLSM",
     "MS Excel Macro-Enabled Workbook", ICON_SPREADSHEET},
    {"xml", "application/xml text/xml", "XML", "XML Document"},
    {"xsd", "application/xml text/xml", "XSD", "XML Schema"},
    {"zip", "application/zip", "ZIP", "Zip archive"},
};

static char *lower_case(const char *text)
{
    return g_ascii_strdown(text ? text : "", -1);
}

const file_type *file_type_by_content(const json_t *attachment)
{
    const char *name = field_text(attachment, "filename");
    const char *dot = name ? strrchr(name, '.') : NULL;
    g_autofree char *extension = lower_case(dot ? dot + 1 : NULL);
    g_autofree char *content_type = lower_case(field_text(attachment, "content_type"));
    const file_type *found = NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(types); i++)
        if (is_word_of(types[i].content_types, content_type) &&
            (!found || is_word_of(types[i].extensions, extension)))
            found = &types[i];
    return found;
}

const file_type *file_type_by_extension(const json_t *attachment)
{
    g_autofree char *extension = lower_case(field_text(attachment, "file_extension"));
    for (size_t i = 0; i < G_N_ELEMENTS(types); i++)
        if (is_word_of(types[i].extensions, extension))
            return &types[i];
    return NULL;
}

static const char *counted(document *doc, json_int_t count, const char *noun)
{
    return document_print(doc, "%" JSON_INTEGER_FORMAT " %s%s", count, noun, count == 1 ? "" : "s");
}

/* To three significant figures, as Rails gives it. */
const char *file_size_in_words(document *doc, const json_t *attachment)
{
    static const char *const units[] = {"KB", "MB", "GB", "TB"};
    json_int_t bytes = field_number(attachment, "file_size");
    if (bytes < 1024)
        return bytes > 0 ? counted(doc, bytes, "Byte") : NULL;

    size_t unit = 0;
    double size = (double)bytes / 1024;
    for (; size >= 1024 && unit + 1 < G_N_ELEMENTS(units); unit++)
        size /= 1024;
    double scale = pow(10, 2 - floor(log10(size)));
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(digits, sizeof digits, "%.10g", round(size * scale) / scale);
    return document_print(doc, "%s %s", digits, units[unit]);
}

const char *file_length_in_words(document *doc, const json_t *attachment, bool in_english)
{
    json_int_t pages = field_number(attachment, "number_of_pages");
    if (pages <= 0)
        return NULL;
    if (in_english)
        return counted(doc, pages, "page");
    return label_around(doc, pages == 1 ? LABEL_ONE_PAGE : LABEL_PAGES,
                        document_print(doc, "%" JSON_INTEGER_FORMAT, pages));
}
