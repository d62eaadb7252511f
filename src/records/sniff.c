#include "records/sniff.h"

#include <string.h>

#include "base/error.h"

#define BYTES(literal) literal, sizeof(literal) - 1

/* UTF-32's little-endian mark begins with UTF-16's, so it comes first. */
static const struct {
    const char *mark;
    size_t length;
    const char *encoding;
} BYTE_ORDER_MARKS[] = {
    {BYTES("\xEF\xBB\xBF"), "UTF-8"},    {BYTES("\xFF\xFE\0\0"), "UTF-32LE"},
    {BYTES("\0\0\xFE\xFF"), "UTF-32BE"}, {BYTES("\xFF\xFE"), "UTF-16LE"},
    {BYTES("\xFE\xFF"), "UTF-16BE"},
};

static const char SAVE_AS_TEXT[] = "save it as plain text (.txt or .md) and give that file";
static const char SAVE_AS_CSV[] = "save it as CSV (UTF-8) and give that file";
static const char SAVE_AS_NEWER[] = "save it as .xlsx, .ods or CSV (UTF-8), with no password";
static const char SAVE_AS_EITHER[] = "save a page as plain text, or a spreadsheet as CSV";
static const char UNPACK[] = "unpack it first";

typedef struct {
    const char *clue; /* how the file begins, or how its name ends */
    const char *kind;
    const char *advice;
} binary_kind;

static const binary_kind SIGNATURES[] = {
    {"PK\x03\x04", "a zip archive or an Office file (.docx, .xlsx)", SAVE_AS_EITHER},
    {"\xD0\xCF\x11\xE0", "an Office file (.doc, .xls)", SAVE_AS_EITHER},
    {"%PDF-", "a PDF", SAVE_AS_TEXT},
    {"{\\rtf", "a rich text (RTF) document", SAVE_AS_TEXT},
    {"\x1F\x8B", "a gzip archive", UNPACK},
    {"\x28\xB5\x2F\xFD", "a zstd archive", UNPACK},
    {"\x89PNG", "an image", SAVE_AS_EITHER},
    {"\xFF\xD8\xFF", "an image", SAVE_AS_EITHER},
};

/* Office formats share their signatures, so the name tells them apart. */
static const binary_kind EXTENSIONS[] = {
    {".docx", "a Word document", SAVE_AS_TEXT},
    {".doc", "a Word document", SAVE_AS_TEXT},
    {".odt", "an OpenDocument text document", SAVE_AS_TEXT},
    {".xlsx", "an Excel workbook", SAVE_AS_CSV},
    {".xlsm", "an Excel workbook", SAVE_AS_CSV},
    {".xls", "an older Excel workbook", SAVE_AS_NEWER},
    {".xlsb", "a binary Excel workbook", SAVE_AS_NEWER},
    {".ods", "an OpenDocument spreadsheet", SAVE_AS_CSV},
    {".numbers", "a Numbers spreadsheet", SAVE_AS_CSV},
    {".zip", "a zip archive", UNPACK},
    {".db", "a database", "a store is given with --db"},
};

static const binary_kind UNKNOWN_BINARY = {NULL, "a binary file", SAVE_AS_EITHER};

/* Nearly all of a page is ASCII, so it is passed over a word at a time. */
const char *skip_ascii(const char *at, const char *end)
{
    for (guint64 word; end - at >= (ptrdiff_t)sizeof word; at += sizeof word) {
        memcpy(&word, at, sizeof word);
        if (word & 0x8080808080808080U)
            break;
    }
    while (at < end && (guchar)*at < 0x80)
        at++;
    return at;
}

const char *find_invalid_utf8(const char *bytes, size_t length)
{
    const char *end = bytes + length;
    for (const char *at = bytes; (at = skip_ascii(at, end)) < end;) {
        const char *run = at;
        while (at < end && (guchar)*at >= 0x80)
            at++;
        if (!g_utf8_validate_len(run, (size_t)(at - run), &run))
            return run;
    }
    return NULL;
}

/* In Windows-1252 an accented letter before punctuation, as in CAFÉ’S, is valid UTF-8 too. */
static bool is_letter_and_punctuation(const char *character)
{
    static const char COMMON_LEADS[] = "\xC2\xC3\xC5\xE2";
    static const char PUNCTUATION[] = "\x85\x91\x92\x93\x94\x96\x97\x99\xA0\xAB\xAE\xBB";
    if (strchr(COMMON_LEADS, *character))
        return false;
    for (const char *at = character + 1; at < g_utf8_next_char(character); at++)
        if (!strchr(PUNCTUATION, *at))
            return false;
    return true;
}

const char *find_evident_utf8(const char *bytes, size_t length)
{
    for (const char *at = bytes, *end = bytes + length; at < end; at++)
        if ((guchar)*at >= 0xC2 && g_unichar_validate(g_utf8_get_char_validated(at, end - at)) &&
            !is_letter_and_punctuation(at))
            return at;
    return NULL;
}

static bool is_stray_control(guchar c)
{
    return (c < ' ') & ((guchar)(c - '\t') > '\r' - '\t') & (c != '\033');
}

/* In blocks of a fixed size and with no branches, which compilers turn into vector code. */
static size_t count_stray_controls(const char *bytes, size_t length)
{
    enum { BLOCK = 64 };
    size_t count = 0;
    for (; length >= BLOCK; bytes += BLOCK, length -= BLOCK) {
        guchar in_block = 0;
        for (size_t i = 0; i < BLOCK; i++)
            in_block += is_stray_control((guchar)bytes[i]);
        count += in_block;
    }
    for (size_t i = 0; i < length; i++)
        count += is_stray_control((guchar)bytes[i]);
    return count;
}

/* Pasted text carries the odd control character, so valid UTF-8 gets the benefit of the doubt. */
static bool looks_binary(const char *bytes, size_t length)
{
    size_t controls = count_stray_controls(bytes, length);
    if (!controls)
        return false;
    if (find_invalid_utf8(bytes, length))
        return controls > 1 && controls * 50 > length;
    return controls >= 8 && controls * 3 > length;
}

/* Whether the bytes read well as UTF-16, where `high` is the index of each unit's high byte. */
static bool looks_like_utf16(const char *bytes, size_t length, size_t high)
{
    size_t ascii = 0;
    size_t spaces = 0;
    size_t controls = 0;
    for (size_t i = 0; i + 1 < length; i += 2) {
        guchar low = (guchar)bytes[i + 1 - high];
        if (bytes[i + high] || low > '~')
            continue;
        controls += is_stray_control(low);
        spaces += g_ascii_isspace(low);
        ascii++;
    }
    size_t units = length / 2;
    if (controls * 10 > ascii)
        return false;
    if (ascii * 2 > units)
        return true;

    /* In other scripts only the spaces and line ends are ASCII. */
    return spaces * 100 > units && length % 2 == 0 &&
           (find_invalid_utf8(bytes, length) || looks_binary(bytes, length));
}

static bool refuse(const char *name, const binary_kind *found, govmark_error **error)
{
    g_autofree char *lower = g_ascii_strdown(name, -1);
    for (size_t i = 0; i < G_N_ELEMENTS(EXTENSIONS); i++)
        if (g_str_has_suffix(lower, EXTENSIONS[i].clue))
            found = &EXTENSIONS[i];
    return fail(error, GOVMARK_ERROR_INPUT, "%s is %s, not text: %s", name, found->kind,
                found->advice);
}

static bool begins_with(const char *bytes, size_t length, const char *start, size_t start_length)
{
    return length >= start_length && memcmp(bytes, start, start_length) == 0;
}

bool sniff(const char *name, const char *bytes, size_t length, sniffed *found,
           govmark_error **error)
{
    *found = (sniffed){0};
    for (size_t i = 0; i < G_N_ELEMENTS(BYTE_ORDER_MARKS); i++) {
        if (begins_with(bytes, length, BYTE_ORDER_MARKS[i].mark, BYTE_ORDER_MARKS[i].length)) {
            *found = (sniffed){BYTE_ORDER_MARKS[i].encoding, BYTE_ORDER_MARKS[i].length};
            return true;
        }
    }
    for (size_t i = 0; i < G_N_ELEMENTS(SIGNATURES); i++)
        if (begins_with(bytes, length, SIGNATURES[i].clue, strlen(SIGNATURES[i].clue)))
            return refuse(name, &SIGNATURES[i], error);

    bool has_zeros = memchr(bytes, 0, length) != NULL;
    if (has_zeros && looks_like_utf16(bytes, length, 1))
        found->encoding = "UTF-16LE";
    else if (has_zeros && looks_like_utf16(bytes, length, 0))
        found->encoding = "UTF-16BE";
    else if (looks_binary(bytes, length))
        return refuse(name, &UNKNOWN_BINARY, error);
    return true;
}
