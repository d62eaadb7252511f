#include "filters/core/masks.h"

#include "filters/core/scan.h"

/* Indexed by mask. Bytes 9 to 13 are white space to cmark, so they cannot be masks. */
static const char masked_characters[] = "?\n\r*_<>{\\?????\"'-.[]&() \t`";

static const char masks[256] = {
    ['\n'] = 1, [GAP] = 2,  ['*'] = 3,   ['_'] = 4,  ['<'] = 5,   ['>'] = 6,  ['{'] = 7,
    ['\\'] = 8, ['"'] = 14, ['\''] = 15, ['-'] = 16, ['.'] = 17,  ['['] = 18, [']'] = 19,
    ['&'] = 20, ['('] = 21, [')'] = 22,  [' '] = 23, ['\t'] = 24, ['`'] = 25,
};

/* Spans are chosen by the source, so any mask will do for an opener that has none of its own. */
enum { SPARE_MASK = 7 };

/* The mask of a character, or the character itself if it has none. */
static char mask_of(char c)
{
    return (char)(masks[(unsigned char)c] ? masks[(unsigned char)c] : c);
}

int is_escapable(char c)
{
    return is_one_of(c, "\\.*_+`<>()[]{}#!:|\"'$=-");
}

static bool is_opened_by(slice text, const char *opener)
{
    size_t length = 1; /* the first character is known to match */
    while (opener[length] && opener[length] == slice_at(text, length))
        length++;
    return !opener[length];
}

static bool needs_mask(const grammar *language, slice rest)
{
    const span_syntax *const *span = language->spans_at[(unsigned char)*rest.start];
    for (; *span; span++)
        if (is_opened_by(rest, (*span)->opener))
            return true;
    return *rest.start == ']' || *rest.start == GAP;
}

typedef struct {
    size_t count;       /* of the marks at which a node may start */
    bool has_structure; /* there are brackets or shields */
} specials;

/* A leaf of plain words never needs one. */
static void take_copy(masked_text *text)
{
    if (!text->copy)
        text->copy = document_copy(text->doc, text->source);
}

/* Masks what is special wherever it stands. */
static specials mask_specials(masked_text *text)
{
    const grammar *language = text->doc->grammar;
    specials found = {0};
    const char *end = text->source.end;
    for (const char *at = text->source.start; (at = scan_to(at, end, language->is_special)) < end;
         at++) {
        unsigned char c = (unsigned char)*at;
        slice rest = {at, end};
        found.has_structure |= c == '[' || language->shields[c];
        if (needs_mask(language, rest)) {
            take_copy(text);
            *masked_at(text, at) = (char)(masks[c] ? masks[c] : SPARE_MASK);
            found.count++;
        } else if (c != '.' && c != '-') {
            at += c == '\\' && is_escapable(slice_at(rest, 1));
            found.count++;
        }
    }
    return found;
}

void mask_literally(const masked_text *text, slice part, const char *except)
{
    const bool *is_special = text->doc->grammar->is_special;
    for (const char *at = part.start; (at = scan_to(at, part.end, is_special)) < part.end; at++) {
        char *copy = masked_at(text, at);
        if (!is_one_of(*at, except))
            *copy = (char)(*at == '-' || *at == '.' ? *at : MASK_LITERAL);
        else if (*at == '\\')
            at += at + 1 < part.end && is_escapable(at[1]);
        else if (*at != '&' || at[1] == '#')
            *copy = mask_of(*at);
    }
}

void mask_hidden(const masked_text *text, slice part)
{
    memset(masked_at(text, part.start), MASK_HIDDEN, slice_length(part));
}

void mask_reversibly(const masked_text *text, slice part)
{
    for (const char *at = part.start; at < part.end; at++)
        *masked_at(text, at) = mask_of(*at);
}

/* Pairs square brackets, passing over those in a shield and after a backslash. */
static void pair_brackets(const masked_text *text, GArray *pairs)
{
    const grammar *language = text->doc->grammar;
    int open = -1; /* each open pair holds the index of the one around it */
    for (slice rest = text->source; !slice_is_empty(rest) && !text->doc->error;) {
        const char *at = scan_to(rest.start, rest.end, language->is_special);
        if (at == rest.end)
            return;
        rest.start = at + 1;
        if (*at == '\\') {
            rest.start += is_escapable(slice_at(rest, 0));
        } else if (language->shields[(unsigned char)*at]) {
            rest.start = language->shields[(unsigned char)*at](text, at);
        } else if (*at == '[') {
            g_array_append_val(pairs, ((bracket_pair){.open = at, .outer = open}));
            open = (int)pairs->len - 1;
        } else if (*at == ']' && open >= 0) {
            g_array_index(pairs, bracket_pair, open).close = at;
            open = g_array_index(pairs, bracket_pair, open).outer;
        }
    }
}

static void mask_structure(const masked_text *text)
{
    g_autoptr(GArray) pairs = g_array_sized_new(FALSE, FALSE, sizeof(bracket_pair), 8);
    pair_brackets(text, pairs);
    text->doc->grammar->reveal_links(text, (const bracket_pair *)(void *)pairs->data, pairs->len);
}

char *mask_leaf(document *doc, const note *leaf)
{
    slice source = leaf->source;
    masked_text text = {doc, source};
    specials found = mask_specials(&text);
    if (!document_count_pieces(doc, found.count) || found.count == 0)
        return NULL;

    take_copy(&text);
    if (leaf->role == ROLE_HTML_TEXT)
        doc->grammar->mask_raw_text(&text);
    else if (found.has_structure)
        mask_structure(&text);

    /* cmark would trim it, and between tags it may show. */
    if (is_one_of(*masked_at(&text, source.end - 1), " \t"))
        *masked_at(&text, source.end - 1) = MASK_LITERAL;
    return text.copy;
}

char *unmask(document *doc, slice masked)
{
    char *text = arena_alloc(&doc->memory, slice_length(masked) + 1), *end = text;
    for (const char *at = masked.start; at < masked.end; at++) {
        unsigned char c = (unsigned char)*at;
        *end = (char)(is_mask(c) && c < strlen(masked_characters) ? masked_characters[c] : c);
        end += *end != GAP && c != MASK_HIDDEN;
    }
    *end = '\0';
    return text;
}

/*
 * cmark keeps its special characters in one table for the whole process. It adds an extension's at
 * the start of each parse and removes them at the end, which breaks a parse in another thread. So
 * ours are added once, through an extension that never parses, and no parse writes to the table.
 */
void masks_register(cmark_syntax_extension *carrier)
{
    cmark_mem *memory = cmark_get_default_mem_allocator();
    cmark_llist *characters = NULL;
    for (size_t c = 1; c <= MASK_LITERAL; c++)
        if (is_mask((unsigned char)c))
            characters = cmark_llist_append(memory, characters, (void *)c);

    cmark_syntax_extension_set_special_inline_chars(carrier, characters);
    cmark_parser *parser = cmark_parser_new(CMARK_OPT_DEFAULT);
    cmark_parser_attach_syntax_extension(parser, carrier);
    cmark_manage_extensions_special_characters(parser, true);
    cmark_parser_free(parser);
    cmark_syntax_extension_free(memory, carrier);
}
