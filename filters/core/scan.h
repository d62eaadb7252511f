/*
 * Finding the next mark in prose, sixteen bytes at a time. The compiler's vectors are SSE2 on
 * x86-64, NEON on arm64, and plain words anywhere else.
 */
#ifndef GOVMARK_FILTERS_SCAN_H
#define GOVMARK_FILTERS_SCAN_H

#include <limits.h>
#include <stdint.h>

#include "filters/core/slice.h"

/*
 * For scan_to(), it holds no letter, digit or space, none of , / : ; and nothing beyond ASCII.
 * Prose is full of single hyphens and full stops, so one is sure to be found only before another.
 */
typedef bool mark_set[UCHAR_MAX + 1];

typedef unsigned char byte_vector __attribute__((vector_size(16)));
typedef uint64_t word_vector __attribute__((vector_size(16)));

static inline byte_vector vector_at(const char *at)
{
    byte_vector bytes;
    memcpy(&bytes, at, sizeof bytes);
    return bytes;
}

/* All ones in each byte that could be in a mark_set. Reads one byte more than a vector. */
static inline word_vector possible_marks(const char *at)
{
    byte_vector bytes = vector_at(at);
    word_vector is_prose = (word_vector)(((bytes | 0x20) - 'a' < 26) | (bytes - ',' <= ';' - ',') |
                                         (bytes == ' ') | (bytes >= 0x80));
    word_vector is_doubled = (word_vector)((bytes - '-' < 2) & (bytes == vector_at(at + 1)));
    return ~is_prose | is_doubled;
}

/* The first mark among the eight bytes at `at` that `possible` picks out, or NULL. */
static inline const char *first_mark(const char *at, uint64_t possible, const mark_set marks)
{
    for (possible = GUINT64_FROM_LE(possible) & 0x0101010101010101; possible;
         possible &= possible - 1) {
        const char *found = at + __builtin_ctzll(possible) / CHAR_BIT;
        if (marks[(unsigned char)*found])
            return found;
    }
    return NULL;
}

static inline const char *mark_in_vector(const char *at, const mark_set marks)
{
    word_vector possible = possible_marks(at);
    if (!(possible[0] | possible[1]))
        return NULL;
    const char *found = first_mark(at, possible[0], marks);
    return found ? found : first_mark(at + sizeof(uint64_t), possible[1], marks);
}

/* The first byte from `at` on that is in `marks`, or `end`. */
static inline const char *scan_to(const char *at, const char *end, const mark_set marks)
{
    if (end - at > (ptrdiff_t)sizeof(byte_vector)) {
        /* The last vector overlaps the one before, which is quicker than ending byte by byte. */
        const char *last = end - sizeof(byte_vector) - 1, *found;
        for (; at < last; at += sizeof(byte_vector))
            if ((found = mark_in_vector(at, marks)))
                return found;
        if ((found = mark_in_vector(last, marks)))
            return found;
        at = end - 1;
    }
    while (at < end && !marks[(unsigned char)*at])
        at++;
    return at;
}

/* The first byte from `at` on that is not printable ASCII, or `end`. */
static inline const char *scan_printable(const char *at, const char *end)
{
    for (; end - at >= (ptrdiff_t)sizeof(byte_vector); at += sizeof(byte_vector)) {
        word_vector others = (word_vector)(vector_at(at) - ' ' > '~' - ' ');
        if (others[0])
            return at + __builtin_ctzll(GUINT64_FROM_LE(others[0])) / CHAR_BIT;
        if (others[1])
            return at + sizeof(uint64_t) + __builtin_ctzll(GUINT64_FROM_LE(others[1])) / CHAR_BIT;
    }
    while (at < end && *at >= ' ' && *at <= '~')
        at++;
    return at;
}

static inline size_t scan_count(slice text, unsigned char wanted)
{
    size_t count = 0;
    while (slice_length(text) >= sizeof(byte_vector)) {
        /* A match is -1, and each lane of the tally can hold UCHAR_MAX of them. */
        byte_vector tally = {0};
        size_t rounds = MIN(slice_length(text) / sizeof tally, UCHAR_MAX);
        for (; rounds > 0; rounds--, text.start += sizeof tally)
            tally -= (byte_vector)(vector_at(text.start) == wanted);
        for (size_t lane = 0; lane < sizeof tally; lane++)
            count += tally[lane];
    }
    for (; text.start < text.end; text.start++)
        count += (unsigned char)*text.start == wanted;
    return count;
}

#endif
