#include "records/workbook/package.h"

#include <archive.h>
#include <archive_entry.h>
#include <string.h>

#include "base/lazy.h"

// clang-format off
#define ARCHIVE_CALLS(CALL)                                                                        \
    CALL(archive_, read_new) CALL(archive_, read_support_format_zip_seekable)                      \
    CALL(archive_, read_open_memory) CALL(archive_, read_next_header) CALL(archive_, read_data)    \
    CALL(archive_, read_free) CALL(archive_, error_string) CALL(archive_, entry_pathname)          \
    CALL(archive_, entry_size)
// clang-format on
LAZY_DECLARE(libarchive, ARCHIVE_CALLS);
LAZY_DEFINE(libarchive, ARCHIVE_CALLS, "libarchive.so.13")

enum { MAX_PARTS = 2000, MAX_DEPTH = 64, PIECE_SIZE = 64 * 1024 };

#define DAMAGED "the workbook is damaged, cut short or locked with a password"

struct package {
    const GString *bytes;
    GHashTable *places; /* a part's name, in lower case, to its place in the archive from 1 */
    size_t room;        /* bytes that may yet be unpacked */
};

/* ---- The archive ---- */

typedef struct archive zip_reader;

static void zip_reader_free(zip_reader *reader)
{
    libarchive.read_free(reader);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(zip_reader, zip_reader_free)

static bool refuse_archive(zip_reader *reader, govmark_error **error)
{
    const char *cause = libarchive.error_string(reader);
    return fail(error, GOVMARK_ERROR_INPUT, DAMAGED " (%s)", cause ? cause : "not a zip archive");
}

/* libarchive only goes forwards, so each part is reached from the start. */
static zip_reader *zip_reader_open(const GString *bytes, govmark_error **error)
{
    g_autoptr(zip_reader) reader = libarchive.read_new();
    libarchive.read_support_format_zip_seekable(reader);
    if (libarchive.read_open_memory(reader, bytes->str, bytes->len) == ARCHIVE_OK)
        return g_steal_pointer(&reader);
    refuse_archive(reader, error);
    return NULL;
}

/* `*entry` is NULL at the end. A name that the locale cannot spell is only a warning. */
static bool next_entry(zip_reader *reader, struct archive_entry **entry, govmark_error **error)
{
    int status = libarchive.read_next_header(reader, entry);
    if (status == ARCHIVE_EOF)
        *entry = NULL;
    return status >= ARCHIVE_WARN || refuse_archive(reader, error);
}

static bool list_parts(package *self, zip_reader *reader, govmark_error **error)
{
    struct archive_entry *entry = NULL;
    for (unsigned place = 1; next_entry(reader, &entry, error); place++) {
        if (!entry)
            return true;
        if (place > MAX_PARTS)
            return fail(error, GOVMARK_ERROR_LIMIT, "past the limit of %d files in one workbook",
                        MAX_PARTS);
        const char *name = libarchive.entry_pathname(entry);
        if (name)
            g_hash_table_insert(self->places, g_ascii_strdown(name, -1), GUINT_TO_POINTER(place));
    }
    return false;
}

package *package_open(const GString *bytes, govmark_error **error)
{
    if (!libarchive_load(error))
        return NULL;

    g_autoptr(package) self = g_new(package, 1);
    *self = (package){bytes, g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                      GOVMARK_MAX_UNPACKED_SIZE};
    g_autoptr(zip_reader) reader = zip_reader_open(bytes, error);
    return reader && list_parts(self, reader, error) ? g_steal_pointer(&self) : NULL;
}

void package_free(package *self)
{
    g_hash_table_unref(self->places);
    g_free(self);
}

static unsigned place_of(const package *self, const char *part)
{
    g_autofree char *name = g_ascii_strdown(part, -1);
    return GPOINTER_TO_UINT(g_hash_table_lookup(self->places, name));
}

bool package_has(const package *self, const char *part)
{
    return place_of(self, part) != 0;
}

/* ---- Elements ---- */

static const char *without_prefix(const char *name)
{
    return strchr(name, ':') ? strchr(name, ':') + 1 : name;
}

const char *xml_attribute(const xml_element *element, const char *key)
{
    for (size_t i = 0; element->keys[i]; i++)
        if (!g_str_has_prefix(element->keys[i], "xmlns") &&
            strcmp(without_prefix(element->keys[i]), key) == 0)
            return element->values[i];
    return NULL;
}

guint64 xml_number(const xml_element *element, const char *key, guint64 otherwise)
{
    const char *text = xml_attribute(element, key);
    guint64 number = 0;
    bool is_number = text && g_ascii_string_to_unsigned(text, 10, 0, G_MAXUINT32, &number, NULL);
    return is_number ? number : otherwise;
}

bool xml_is(const xml_element *element, const char *parent, const char *name)
{
    return strcmp(element->name, name) == 0 && strcmp(element->parent, parent) == 0;
}

typedef struct {
    xml_handlers handlers;
    void *context;
    govmark_error *refusal;
    unsigned depth;
    unsigned skipped_at;           /* the depth of the element being skipped, or 0 */
    GString *texts[MAX_DEPTH + 1]; /* by depth, where text goes */
} parse;

static void stop(GError **error)
{
    g_set_error_literal(error, G_MARKUP_ERROR, G_MARKUP_ERROR_INVALID_CONTENT, "nested too deeply");
}

static void on_start(GMarkupParseContext *markup, const char *name, const char **keys,
                     const char **values, void *state, GError **error)
{
    parse *self = state;
    if (self->depth == MAX_DEPTH) {
        stop(error);
        return;
    }
    self->texts[++self->depth] = NULL;
    if (self->skipped_at)
        return;

    const GSList *above = g_markup_parse_context_get_element_stack(markup)->next;
    xml_element element = {without_prefix(name), above ? without_prefix(above->data) : "", keys,
                           values, self->texts[self->depth - 1]};
    if (!self->handlers.start(self->context, &element, &self->refusal))
        stop(error);
    else if (element.skip)
        self->skipped_at = self->depth;
    else
        self->texts[self->depth] = element.text;
}

static void on_end(G_GNUC_UNUSED GMarkupParseContext *markup, const char *name, void *state,
                   GError **error)
{
    parse *self = state;
    bool is_heard = !self->skipped_at && self->handlers.end;
    if (self->skipped_at == self->depth--)
        self->skipped_at = 0;
    if (is_heard && !self->handlers.end(self->context, without_prefix(name), &self->refusal))
        stop(error);
}

static void on_text(G_GNUC_UNUSED GMarkupParseContext *markup, const char *text, gsize length,
                    void *state, G_GNUC_UNUSED GError **error)
{
    parse *self = state;
    if (self->texts[self->depth])
        g_string_append_len(self->texts[self->depth], text, (gssize)length);
}

/* ---- Parts ---- */

static bool refuse_size(govmark_error **error)
{
    return fail(error, GOVMARK_ERROR_LIMIT,
                "past the limit of %zu MiB for a workbook when unpacked: save the sheet as CSV",
                GOVMARK_MAX_UNPACKED_SIZE >> 20);
}

static bool reach_part(package *self, zip_reader *reader, const char *part, govmark_error **error)
{
    struct archive_entry *entry = NULL;
    for (unsigned left = place_of(self, part); left; left--)
        if (!next_entry(reader, &entry, error))
            return false;
    if (!entry)
        return fail(error, GOVMARK_ERROR_INPUT, DAMAGED " (it has no %.100s)", part);
    return (guint64)libarchive.entry_size(entry) <= self->room || refuse_size(error);
}

/* The size that an archive declares may be untrue, so what comes out is counted too. */
static bool feed(package *self, zip_reader *reader, GMarkupParseContext *markup, GError **fault,
                 govmark_error **error)
{
    static const char BYTE_ORDER_MARK[] = "\xEF\xBB\xBF";
    g_autofree char *piece = g_malloc0(PIECE_SIZE + 1);
    for (bool is_first = true;; is_first = false) {
        la_ssize_t length = libarchive.read_data(reader, piece, PIECE_SIZE);
        if (length < 0)
            return refuse_archive(reader, error);
        if (length == 0)
            return g_markup_parse_context_end_parse(markup, fault);
        if ((size_t)length > self->room)
            return refuse_size(error);
        self->room -= (size_t)length;

        bool is_marked = is_first && g_str_has_prefix(piece, BYTE_ORDER_MARK);
        la_ssize_t mark = is_marked ? (la_ssize_t)strlen(BYTE_ORDER_MARK) : 0;
        if (!g_markup_parse_context_parse(markup, piece + mark, length - mark, fault))
            return false;
    }
}

/* GLib's parser expands no entities of a document's own, and fetches nothing. */
bool package_parse(package *self, const char *part, xml_handlers handlers, void *context,
                   govmark_error **error)
{
    static const GMarkupParser callbacks = {on_start, on_end, on_text};
    g_autoptr(zip_reader) reader = zip_reader_open(self->bytes, error);
    if (!reader || !reach_part(self, reader, part, error))
        return false;

    parse state = {handlers, context};
    g_autoptr(GError) fault = NULL;
    g_autoptr(GMarkupParseContext) markup =
        g_markup_parse_context_new(&callbacks, G_MARKUP_TREAT_CDATA_AS_TEXT, &state, NULL);
    if (feed(self, reader, markup, &fault, error))
        return true;
    if (state.refusal)
        return error_propagate(error, state.refusal);
    if (fault)
        fail(error, GOVMARK_ERROR_INPUT, DAMAGED " (%.100s: %.200s)", part, fault->message);
    return false;
}
