#include "filters/kramdown/link_title.h"

quote_kind title_take_quote(slice *text)
{
    if (!is_one_of(slice_at(*text, 0), "\"'\xE2"))
        return NO_QUOTE;
    if (slice_take(text, "\"") || slice_take(text, "“") || slice_take(text, "”"))
        return DOUBLE_QUOTE;
    if (slice_take(text, "'") || slice_take(text, "‘") || slice_take(text, "’"))
        return SINGLE_QUOTE;
    return NO_QUOTE;
}

slice title_words(slice text)
{
    quote_kind opener = title_take_quote(&text);
    if (opener == NO_QUOTE || slice_is_empty(text))
        return (slice){0};
    slice closer = {g_utf8_prev_char(text.end), text.end};
    slice words = {text.start, closer.start};
    bool is_closed = title_take_quote(&closer) == opener;
    return is_closed && !slice_is_empty(words) ? words : (slice){0};
}
