/* The stretch of decoded text that a parser is working on, which slides along the input. */
#ifndef GOVMARK_RECORDS_WINDOW_H
#define GOVMARK_RECORDS_WINDOW_H

#include "records/decode.h"

typedef struct {
    const input_source *source;
    decoder *decoder; /* NULL if `text` is all there is */
    GString *text;
    size_t offset; /* of the next byte to read */
    long line;     /* of that byte */
    size_t passed; /* bytes, since the start of the input */
} text_window;

/* The unread text, which ends with NUL, and its length. */
const char *window_text(const text_window *window);
size_t window_length(const text_window *window);

/* Whether nothing follows the unread text. */
bool window_is_last(const text_window *window);

/* Makes at least `length` bytes ready, unless the input ends first. */
bool window_fill(text_window *window, size_t length,
                 govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;
void window_advance(text_window *window, size_t length);

/* Moves to the next byte that is not white space, or to the end. */
bool window_skip_space(text_window *window, govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;

#endif
