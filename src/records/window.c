#include "records/window.h"

#include <string.h>

/* With Ctrl-Z, which DOS tools leave at the end of a file. */
static const char WHITE_SPACE[] = " \t\n\f\x1A";

/* Files joined end to end keep their byte order marks. */
static const char BYTE_ORDER_MARK[] = "\xEF\xBB\xBF";

const char *window_text(const text_window *window)
{
    return window->text->str + window->offset;
}

size_t window_length(const text_window *window)
{
    return window->text->len - window->offset;
}

bool window_is_last(const text_window *window)
{
    return !window->decoder || decoder_at_end(window->decoder);
}

bool window_fill(text_window *window, size_t length, govmark_error **error)
{
    if (window_length(window) >= length || window_is_last(window))
        return true;

    g_string_erase(window->text, 0, (gssize)window->offset);
    window->offset = 0;
    return decoder_fill(window->decoder, window->text, length, error);
}

void window_advance(text_window *window, size_t length)
{
    window->line += count_newlines(window_text(window), length);
    window->offset += length;
    window->passed += length;
}

bool window_skip_space(text_window *window, govmark_error **error)
{
    for (size_t space = 1; space;) {
        if (!window_fill(window, 1, error))
            return false;
        const char *text = window_text(window);
        size_t mark = sizeof BYTE_ORDER_MARK - 1;
        space = strncmp(text, BYTE_ORDER_MARK, mark) == 0 ? mark : strspn(text, WHITE_SPACE);
        window_advance(window, space);
    }
    return true;
}
