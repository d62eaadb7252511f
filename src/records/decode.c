#include "records/decode.h"

#include <errno.h>
#include <string.h>

#include "base/error.h"
#include "records/sniff.h"

enum { PIECE_SIZE = 64 * 1024, LONGEST_CHARACTER = 4 };

static const char WINDOWS_1252[] = "Windows-1252";

struct decoder {
    const input_source *source;
    const char *encoding; /* NULL while all has been ASCII */
    GIConv converter;     /* NULL for ASCII and UTF-8, which need none */
    bool started, ended, after_cr;
    long line; /* where the next piece starts */
    size_t length;
    char piece[PIECE_SIZE]; /* bytes read but not yet decoded */
};

decoder *decoder_new(const input_source *source)
{
    decoder *self = g_new(decoder, 1);
    memset(self, 0, offsetof(decoder, piece));
    self->source = source;
    self->line = 1;
    return self;
}

void decoder_free(decoder *self)
{
    if (self && self->converter)
        g_iconv_close(self->converter);
    g_free(self);
}

bool decoder_at_end(const decoder *self)
{
    return self->ended;
}

static void consume(decoder *self, size_t length)
{
    self->length -= length;
    memmove(self->piece, self->piece + length, self->length);
}

/* How much of the piece is left if a UTF-8 character that may go on in the next is held back. */
static size_t whole_length(const decoder *self)
{
    for (size_t back = 1; !self->ended && back < LONGEST_CHARACTER; back++)
        if ((guchar)self->piece[self->length - back] >= 0xC0)
            return self->length - back;
    return self->length;
}

static long line_in_piece(const decoder *self, const char *place)
{
    long line = self->line;
    bool after_cr = self->after_cr;
    for (const char *at = self->piece; at < place; after_cr = *at++ == '\r')
        line += *at == '\r' || (*at == '\n' && !after_cr);
    return line;
}

static bool use_encoding(decoder *self, const char *encoding, govmark_error **error)
{
    self->encoding = encoding;
    if (!encoding || strcmp(encoding, "UTF-8") == 0)
        return true;

    GIConv converter = g_iconv_open("UTF-8", encoding);
    if (converter == (GIConv)-1)
        return fail(error, GOVMARK_ERROR_IO, "%s is in %s, which this system cannot convert",
                    self->source->name, encoding);
    self->converter = converter;
    return true;
}

static bool refuse_mixture(const decoder *self, const char *place, govmark_error **error)
{
    fail(error, GOVMARK_ERROR_INPUT,
         "byte 0x%02X does not fit the rest of the file, which is %s: the file mixes encodings or "
         "is cut short; retype that character and save it as UTF-8",
         (guchar)*place, self->encoding);
    return source_blame(self->source, line_in_piece(self, place), error);
}

/* An unmarked file shows its encoding at its first bytes beyond ASCII, and must keep to it. */
static bool settle_encoding(decoder *self, size_t length, govmark_error **error)
{
    if (self->encoding == WINDOWS_1252) {
        const char *utf8 = find_evident_utf8(self->piece, length);
        return !utf8 || refuse_mixture(self, utf8, error);
    }

    const char *rest = skip_ascii(self->piece, self->piece + length);
    length -= (size_t)(rest - self->piece);
    const char *invalid = find_invalid_utf8(rest, length);
    if (!self->encoding && length && (!invalid || find_evident_utf8(rest, length)))
        self->encoding = "UTF-8";
    if (!invalid)
        return true;
    if (self->encoding)
        return refuse_mixture(self, invalid, error);

    source_note(self->source, line_in_piece(self, invalid),
                "not UTF-8, so the file was read as Windows-1252");
    return use_encoding(self, WINDOWS_1252, error);
}

/* Returns false at bytes that are not a character, having appended all before them. */
static bool convert(decoder *self, size_t length, GString *text)
{
    size_t start = text->len;
    gsize room = length * 3;
    g_string_set_size(text, start + room);

    char *in = self->piece;
    char *out = text->str + start;
    gsize left = length;
    bool converted = g_iconv(self->converter, &in, &left, &out, &room) != (gsize)-1 ||
                     (errno == EINVAL && !self->ended);
    g_string_truncate(text, (size_t)(out - text->str));
    consume(self, length - left);
    return converted;
}

/* A CR ends its line at once, and the LF after it is dropped, even from the next piece. */
static void unify_line_ends(decoder *self, GString *text, size_t start)
{
    char *out = text->str + start;
    for (const char *in = out, *end = text->str + text->len; in < end;) {
        in += self->after_cr && *in == '\n';
        const char *cr = memchr(in, '\r', (size_t)(end - in));
        size_t length = (size_t)((cr ? cr + 1 : end) - in);
        out = (char *)memmove(out, in, length) + length;
        in += length;
        self->after_cr = cr != NULL;
        if (cr)
            out[-1] = '\n';
    }
    g_string_truncate(text, (size_t)(out - text->str));
    self->line += count_newlines(text->str + start, text->len - start);
}

static bool fill_piece(decoder *self, govmark_error **error)
{
    const input_source *source = self->source;
    self->length += fread(self->piece + self->length, 1, PIECE_SIZE - self->length, source->stream);
    if (ferror(source->stream))
        return fail(error, GOVMARK_ERROR_IO, "cannot read %s: %s", source->name, g_strerror(errno));
    return true;
}

const char *decoder_peek(decoder *self, size_t *length, govmark_error **error)
{
    bool filled = fill_piece(self, error);
    *length = self->length;
    return filled ? self->piece : NULL;
}

static bool read_piece(decoder *self, govmark_error **error)
{
    if (!fill_piece(self, error))
        return false;
    self->ended = self->length < PIECE_SIZE;
    if (self->started)
        return true;

    sniffed found;
    self->started = true;
    if (!sniff(self->source->name, self->piece, whole_length(self), &found, error))
        return false;
    consume(self, found.mark_length);
    return use_encoding(self, found.encoding, error);
}

static bool decode_piece(decoder *self, GString *text, govmark_error **error)
{
    bool is_wide = self->converter && self->encoding != WINDOWS_1252;
    size_t length = is_wide ? self->length : whole_length(self);
    if (!is_wide && !settle_encoding(self, length, error))
        return false;

    size_t start = text->len;
    bool converted = true;
    if (self->converter) {
        converted = convert(self, length, text);
    } else {
        g_string_append_len(text, self->piece, (gssize)length);
        consume(self, length);
    }
    unify_line_ends(self, text, start);
    if (converted)
        return true;

    fail(error, GOVMARK_ERROR_INPUT, "not valid %s%s: save the file again as UTF-8",
         is_wide ? "" : "UTF-8 or ", self->encoding);
    return source_blame(self->source, self->line, error);
}

bool decoder_fill(decoder *self, GString *text, size_t length, govmark_error **error)
{
    while (text->len < length && !self->ended)
        if (!read_piece(self, error) || !decode_piece(self, text, error))
            return false;
    return true;
}

char *govmark_read_text(FILE *stream, const char *name, size_t *length, govmark_note_handler note,
                        void *context, govmark_error **error)
{
    input_source source = {stream, name, note, context};
    g_autoptr(decoder) input = decoder_new(&source);
    g_autoptr(GString) text = g_string_new(NULL);
    if (!decoder_fill(input, text, GOVMARK_MAX_DOCUMENT_SIZE + 1, error))
        return NULL;
    if (text->len > GOVMARK_MAX_DOCUMENT_SIZE) {
        fail(error, GOVMARK_ERROR_LIMIT, "%s is past the limit of %zu MiB for one page", name,
             GOVMARK_MAX_DOCUMENT_SIZE >> 20);
        return NULL;
    }
    if (length)
        *length = text->len;
    return g_string_free(g_steal_pointer(&text), FALSE);
}

char *input_read_text(const char *path, size_t *length, govmark_note_handler note, void *context,
                      govmark_error **error)
{
    FILE *stream = input_open(path, error);
    if (!stream)
        return NULL;

    char *text = govmark_read_text(stream, input_name(path), length, note, context, error);
    input_close(stream);
    return text;
}
