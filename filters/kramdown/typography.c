#include "filters/kramdown/typography.h"

static const struct {
    const char *typed, *shown;
} symbols[] = {
    {"---", "—"},   {"--", "–"},    {"...", "…"},
    {"\\<<", "<<"}, {"\\>>", ">>"}, {"<< ", "«" NO_BREAK_SPACE},
    {"<<", "«"},    {">>", "»"},
};

cmark_node *symbol_read(span_reader *in)
{
    if (slice_starts(in->rest, ">>") && is_text(in->previous) &&
        slice_ends(text_of(in->previous), " ")) {
        span_drop_spaces(in, 1);
        return span_take_as(in, in->rest.start + 2, NO_BREAK_SPACE "»");
    }
    for (size_t i = 0; i < G_N_ELEMENTS(symbols); i++)
        if (slice_starts(in->rest, symbols[i].typed))
            return span_take_as(in, in->rest.start + strlen(symbols[i].typed), symbols[i].shown);
    return NULL;
}

static const char *quote_for(const document *doc, char typed, bool opens)
{
    const char *const *marks = doc->settings.smart_quotes;
    if (typed == '"')
        return marks[opens ? OPENING_DOUBLE : CLOSING_DOUBLE];
    return marks[opens ? OPENING_SINGLE : CLOSING_SINGLE];
}

static cmark_node *take_quote(span_reader *in, bool opens)
{
    return span_take_as(in, in->rest.start + 1, quote_for(in->doc, *in->rest.start, opens));
}

static cmark_node *take_nested_quotes(span_reader *in)
{
    const char *outer = quote_for(in->doc, in->rest.start[0], true);
    const char *inner = quote_for(in->doc, in->rest.start[1], true);
    return span_take_as(in, in->rest.start + 2, document_print(in->doc, "%s%s", outer, inner));
}

/* The character before, if it is plain text and not the end of some markup; else NUL. */
static char plain_character_before(const span_reader *in)
{
    slice before = span_before(in);
    char c = slice_last(before);
    if (tag_of(in->previous) == GUMBO_TAG_BR && note_of(in->previous)->role == ROLE_NONE)
        return '\n';
    if (!is_text(in->previous) || is_one_of(c, "*_`<[\"'"))
        return '\0';
    if (c == GAP)
        return '\n';
    bool escaped = is_escapable(c) && slice_ends((slice){before.start, before.end - 1}, "\\");
    bool shows_as_typed = c == slice_last(text_of(in->previous)) && !escaped;
    return (char)(shows_as_typed ? c : '\0');
}

static bool starts_with_letter(slice text)
{
    return !slice_is_empty(text) &&
           (*text.start == '_' || g_unichar_isalnum(g_utf8_get_char(text.start)));
}

static bool starts_emphasis(slice text)
{
    bool text_follows = slice_at(text, 1) && !g_ascii_isspace(slice_at(text, 1));
    return is_one_of(slice_at(text, 0), "*_") && text_follows;
}

/* Punctuation that no word follows, other than an ellipsis. */
static bool starts_closing_punctuation(slice text)
{
    if (!g_ascii_ispunct(slice_at(text, 0)) || *text.start == '&')
        return false;
    slice after = {text.start + 1, text.end};
    return !slice_starts(after, "..") && starts_with_letter(after) == (*text.start == '_');
}

/* As in the '90s. */
static bool starts_decade(slice text)
{
    bool has_two_digits = g_ascii_isdigit(slice_at(text, 1)) && g_ascii_isdigit(slice_at(text, 2));
    return slice_starts(text, "'") && has_two_digits && slice_at(text, 3) == 's';
}

static bool starts_nested_quotes(slice text)
{
    bool has_both_kinds = slice_starts(text, "\"'") || slice_starts(text, "'\"");
    return has_both_kinds && is_word_byte(slice_at(text, 2));
}

static bool ends_word(slice after)
{
    if (slice_take(&after, "s"))
        return !starts_with_letter(after);
    return slice_is_empty(after) || g_ascii_isspace(*after.start);
}

cmark_node *quotation_mark_read(span_reader *in)
{
    char before = plain_character_before(in);
    slice after = {in->rest.start + 1, in->rest.end};
    if (before && !g_ascii_isspace(before))
        return take_quote(in, is_one_of(before, "\\{(-"));
    if (!before && starts_emphasis(after))
        return take_quote(in, true);
    if (!before && starts_closing_punctuation(after))
        return take_quote(in, false);
    if (starts_nested_quotes(in->rest))
        return take_nested_quotes(in);
    if (starts_decade(in->rest))
        return take_quote(in, false);
    if (!before && is_one_of(slice_at(after, 0), "\"'")) { /* the first is taken for a letter */
        const char *typed = document_print(in->doc, "%c%s", *in->rest.start,
                                           quote_for(in->doc, *after.start, false));
        return span_take_as(in, after.start + 1, typed);
    }
    return take_quote(in, before || !ends_word(after));
}
