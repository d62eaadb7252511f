/* Where input comes from: a named stream of bytes, and who hears remarks about it. */
#ifndef GOVMARK_RECORDS_SOURCE_H
#define GOVMARK_RECORDS_SOURCE_H

#include <glib.h>

#include "govmark.h"

typedef struct {
    FILE *stream;
    const char *name;
    govmark_note_handler note; /* may be NULL */
    void *note_context;
} input_source;

/* Opens a file for reading. "-" is standard input, which input_close() leaves open. */
FILE *input_open(const char *path, govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;
void input_close(FILE *stream);

/* What messages call a path: itself, or "<stdin>" for "-". */
const char *input_name(const char *path);

/* Passes on "name: line N: message", or "name: message" when `line` is 0. */
void source_note(const input_source *source, long line, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* Puts "name: line N: " before an error's message. Returns false. */
bool source_blame(const input_source *source, long line, govmark_error **error);

long count_newlines(const char *text, size_t length);

#endif
