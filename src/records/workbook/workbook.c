#include "records/workbook/workbook.h"

#include <errno.h>
#include <string.h>

#include "records/workbook/formats.h"

enum { PIECE_SIZE = 64 * 1024 };

bool workbook_is_likely(const char *bytes, size_t length)
{
    static const char ZIP[] = "PK\x03\x04";
    return length >= strlen(ZIP) && memcmp(bytes, ZIP, strlen(ZIP)) == 0;
}

/* A zip archive's index is at its end, and the input may be a pipe. */
static bool read_rest(FILE *stream, GString *bytes, govmark_error **error)
{
    for (size_t got = PIECE_SIZE; got == PIECE_SIZE && bytes->len <= GOVMARK_MAX_WORKBOOK_SIZE;) {
        size_t had = bytes->len;
        got = fread(g_string_set_size(bytes, had + PIECE_SIZE)->str + had, 1, PIECE_SIZE, stream);
        g_string_truncate(bytes, had + got);
    }
    if (ferror(stream))
        return fail(error, GOVMARK_ERROR_IO, "cannot read it: %s", g_strerror(errno));
    if (bytes->len > GOVMARK_MAX_WORKBOOK_SIZE)
        return fail(error, GOVMARK_ERROR_LIMIT,
                    "past the limit of %zu MiB for a workbook: save the sheet as CSV",
                    GOVMARK_MAX_WORKBOOK_SIZE >> 20);
    return true;
}

static bool read_sheets(const GString *bytes, grid *out, govmark_error **error)
{
    g_autoptr(package) zip = package_open(bytes, error);
    if (!zip)
        return false;
    return package_has(zip, "content.xml") ? ods_read(zip, out, error) : xlsx_read(zip, out, error);
}

bool workbook_read(const input_source *source, const char *start, size_t length, GPtrArray **sheets,
                   govmark_error **error)
{
    g_autoptr(GString) bytes = g_string_new_len(start, (gssize)length);
    g_auto(grid) out = grid_new();
    if (!read_rest(source->stream, bytes, error) || !read_sheets(bytes, &out, error))
        return error_prefix(error, "%s", source->name);
    *sheets = out.sheets->len ? g_ptr_array_ref(out.sheets) : NULL;
    return true;
}
