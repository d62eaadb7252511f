#include "filters/kramdown/entity.h"

#include <cmark-gfm/houdini.h>

enum { REPLACEMENT_CHARACTER = 0xFFFD, LAST_CHARACTER = 0x10FFFF, MAX_UTF8_LENGTH = 6 };

/* 128 to 159 are control characters, but pages pasted from Windows mean its punctuation. */
static gunichar from_windows(gunichar code)
{
    char byte = (char)code;
    g_autofree char *text = g_convert(&byte, 1, "UTF-8", "WINDOWS-1252", NULL, NULL, NULL);
    return text ? g_utf8_get_char(text) : code;
}

/* Takes "&#163;" or "&#xA3;" off the start, and writes its character unless HTML forbids it. */
static bool take_numeric(slice *text, char character[MAX_UTF8_LENGTH + 1])
{
    slice rest = *text;
    if (!slice_take(&rest, "&#"))
        return false;
    bool hex = slice_take(&rest, "x") || slice_take(&rest, "X");
    slice digits = slice_take_any(&rest, hex ? "0123456789abcdefABCDEF" : "0123456789");
    if (slice_is_empty(digits) || !slice_take(&rest, ";"))
        return false;

    gunichar code = 0;
    for (const char *at = digits.start; at < digits.end && code <= LAST_CHARACTER; at++)
        code = code * (hex ? 16 : 10) + (gunichar)g_ascii_xdigit_value(*at);
    if (code >= 0x80 && code < 0xA0)
        code = from_windows(code);
    if (!g_unichar_validate(code))
        code = REPLACEMENT_CHARACTER;
    character[is_forbidden_character(code) ? 0 : g_unichar_to_utf8(code, character)] = '\0';
    *text = rest;
    return true;
}

cmark_node *numeric_entity_read(span_reader *in)
{
    char character[MAX_UTF8_LENGTH + 1];
    slice rest = in->rest;
    if (!take_numeric(&rest, character))
        return NULL;
    return span_take_as(in, rest.start, document_copy(in->doc, slice_of(character)));
}

static bool take_named(slice *text, cmark_strbuf *out)
{
    if (slice_starts(*text, "&#") || !slice_starts(*text, "&"))
        return false;
    bufsize_t length = houdini_unescape_ent(out, (const uint8_t *)text->start + 1,
                                            (bufsize_t)slice_length(*text) - 1);
    text->start += length ? length + 1 : 0;
    return length > 0;
}

char *entities_decode(document *doc, slice text)
{
    if (!slice_find(text, "&") && !memchr(text.start, GAP, slice_length(text)))
        return document_copy(doc, text);

    cmark_strbuf out;
    cmark_strbuf_init(arena_cmark_allocator(), &out, (bufsize_t)slice_length(text) + 1);
    char character[MAX_UTF8_LENGTH + 1];
    while (!slice_is_empty(text)) {
        if (take_numeric(&text, character))
            cmark_strbuf_puts(&out, character);
        else if (!take_named(&text, &out) && *text.start++ != GAP)
            cmark_strbuf_putc(&out, text.start[-1]);
    }
    out.ptr[out.size] = '\0';
    return (char *)out.ptr;
}
