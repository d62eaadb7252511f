/* A run of text that is read where it lies, with no NUL at its end. */
#ifndef GOVMARK_FILTERS_SLICE_H
#define GOVMARK_FILTERS_SLICE_H

#include <glib.h>
#include <stdbool.h>
#include <string.h>

typedef struct {
    const char *start, *end;
} slice;

/* For what is mostly given a literal, so that its length is known and no call is made. */
#define ALWAYS_INLINE inline __attribute__((always_inline))

/* The arguments for "%.*s", cut short so that a message stays readable. */
#define SLICE_SHOWN(text) slice_shown_length(text), (text).start

static ALWAYS_INLINE slice slice_of(const char *text)
{
    return (slice){text, text + strlen(text)};
}

static inline size_t slice_length(slice text)
{
    return (size_t)(text.end - text.start);
}

static inline bool slice_is_empty(slice text)
{
    return text.start == text.end;
}

/* The byte at `index`, or NUL past the end. */
static inline char slice_at(slice text, size_t index)
{
    return (char)(index < slice_length(text) ? text.start[index] : '\0');
}

/* The last byte, or NUL if there is none. */
static inline char slice_last(slice text)
{
    return (char)(slice_is_empty(text) ? '\0' : text.end[-1]);
}

static ALWAYS_INLINE bool slice_starts(slice text, const char *prefix)
{
    size_t length = strlen(prefix);
    return slice_length(text) >= length && memcmp(text.start, prefix, length) == 0;
}

static ALWAYS_INLINE bool slice_ends(slice text, const char *suffix)
{
    size_t length = strlen(suffix);
    return slice_length(text) >= length && memcmp(text.end - length, suffix, length) == 0;
}

static ALWAYS_INLINE bool slice_is(slice text, const char *whole)
{
    return slice_length(text) == strlen(whole) && slice_starts(text, whole);
}

/* These two take the prefix or the suffix off, if it is there. */
static ALWAYS_INLINE bool slice_take(slice *text, const char *prefix)
{
    bool found = slice_starts(*text, prefix);
    if (found)
        text->start += strlen(prefix);
    return found;
}

static ALWAYS_INLINE bool slice_take_last(slice *text, const char *suffix)
{
    bool found = slice_ends(*text, suffix);
    if (found)
        text->end -= strlen(suffix);
    return found;
}

static ALWAYS_INLINE bool is_one_of(char c, const char *set)
{
    while (*set && *set != c)
        set++;
    return *set;
}

/* Whether `word` is in a list of words with spaces between them. */
static inline bool is_word_of(const char *list, const char *word)
{
    size_t length = strlen(word);
    for (const char *at = list; length > 0 && (at = strstr(at, word)); at++)
        if ((at == list || at[-1] == ' ') && (!at[length] || at[length] == ' '))
            return !strchr(word, ' ');
    return false;
}

static inline bool is_word_byte(char c)
{
    return g_ascii_isalnum(c) || c == '_';
}

/* Takes the leading bytes that are in `set`, and returns them. */
static ALWAYS_INLINE slice slice_take_any(slice *text, const char *set)
{
    const char *start = text->start;
    while (text->start < text->end && is_one_of(*text->start, set))
        text->start++;
    return (slice){start, text->start};
}

/* Likewise for letters, digits, underscores and the bytes in `also`. */
static inline slice slice_take_word(slice *text, const char *also)
{
    const char *start = text->start;
    while (text->start < text->end && (is_word_byte(*text->start) || is_one_of(*text->start, also)))
        text->start++;
    return (slice){start, text->start};
}

static inline slice slice_trim_start(slice text)
{
    while (text.start < text.end && g_ascii_isspace(*text.start))
        text.start++;
    return text;
}

static inline slice slice_trim_end(slice text)
{
    while (text.start < text.end && g_ascii_isspace(text.end[-1]))
        text.end--;
    return text;
}

static inline slice slice_trim(slice text)
{
    return slice_trim_end(slice_trim_start(text));
}

static inline bool slice_is_blank(slice text)
{
    return slice_is_empty(slice_trim_start(text));
}

static ALWAYS_INLINE const char *slice_find(slice text, const char *part)
{
    return part[1] ? memmem(text.start, slice_length(text), part, strlen(part))
                   : memchr(text.start, *part, slice_length(text));
}

/* Takes the first line and any newline after it, and returns the line alone. */
static inline slice slice_take_line(slice *text)
{
    const char *end = slice_find(*text, "\n");
    slice taken = {text->start, end ? end : text->end};
    text->start = end ? end + 1 : text->end;
    return taken;
}

static inline bool slice_equals_caseless(slice a, slice b)
{
    return slice_length(a) == slice_length(b) &&
           g_ascii_strncasecmp(a.start, b.start, slice_length(a)) == 0;
}

/* Most writes are a few bytes, for which a call into GLib costs more than the copy. */
static ALWAYS_INLINE void put_slice(GString *out, slice text)
{
    size_t length = slice_length(text);
    if (out->len + length >= out->allocated_len) {
        g_string_append_len(out, text.start, (gssize)length);
        return;
    }
    memcpy(out->str + out->len, text.start, length);
    out->str[out->len += length] = '\0';
}

static ALWAYS_INLINE void put_text(GString *out, const char *text)
{
    put_slice(out, slice_of(text));
}

static inline int slice_shown_length(slice text)
{
    const char *end = text.start;
    for (int shown = 0; shown < 80 && end < text.end && *end != '\n'; shown++)
        end = g_utf8_next_char(end);
    return (int)(end - text.start);
}

#endif
