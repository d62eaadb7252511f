/* What the first bytes of a file say that it is. */
#ifndef GOVMARK_RECORDS_SNIFF_H
#define GOVMARK_RECORDS_SNIFF_H

#include "govmark.h"

typedef struct {
    const char *encoding; /* as iconv names it; NULL for unmarked UTF-8 or Windows-1252 */
    size_t mark_length;   /* of the byte order mark, if any */
} sniffed;

/* Fails on a file that is not text, saying what it is and what to do. */
bool sniff(const char *name, const char *bytes, size_t length, sniffed *found,
           govmark_error **error);

/* The first byte that is not ASCII, or `end`. */
const char *skip_ascii(const char *at, const char *end);

/* The first byte that is not part of a UTF-8 character, or NULL. NUL is a character. */
const char *find_invalid_utf8(const char *bytes, size_t length);

/* The first UTF-8 character that Windows-1252 text would not contain by chance, or NULL. */
const char *find_evident_utf8(const char *bytes, size_t length);

#endif
