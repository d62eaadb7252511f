/* JSON's strings, for where jansson's byte at a time is too slow. */
#ifndef GOVMARK_RENDER_JSON_TEXT_H
#define GOVMARK_RENDER_JSON_TEXT_H

#include <glib.h>
#include <stdint.h>
#include <string.h>

/* How many bytes come before the first quotation mark, backslash or control character. */
static inline size_t json_plain_length(const char *text, size_t length)
{
    typedef unsigned char bytes __attribute__((vector_size(16)));
    size_t plain = 0;
    for (bytes next; length - plain >= sizeof next; plain += sizeof next) {
        memcpy(&next, text + plain, sizeof next);
        bytes special = (bytes)((next < ' ') | (next == '"') | (next == '\\'));
        uint64_t halves[2];
        memcpy(halves, &special, sizeof halves);
        uint64_t first = halves[0] ? halves[0] : halves[1];
        if (first)
            return plain + (halves[0] ? 0 : 8) +
                   (size_t)__builtin_ctzll(GUINT64_FROM_LE(first)) / 8;
    }
    while (plain < length && (guchar)text[plain] >= ' ' && text[plain] != '"' &&
           text[plain] != '\\')
        plain++;
    return plain;
}

#endif
