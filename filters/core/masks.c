#include "filters/core/masks.h"

#include "filters/constructs.h"

/* Indexed by mask. Bytes 9 to 13 are white space to cmark, so they cannot be masks. */
static const char masked_characters[] = "?\n\r*_<>{\\?????\"'-.[]&() \t`";

static const char masks[256] = {
    ['\n'] = 1,
    [GAP] = 2,
    ['*'] = 3,
    ['_'] = 4,
    ['<'] = 5,
    ['>'] = 6,
    ['{'] = 7,
    ['\\'] = 8,
    ['"'] = 14,
    ['\''] = 15,
    ['-'] = 16,
    ['.'] = 17,
    ['['] = MASK_OPENING_BRACKET,
    [']'] = 19,
    ['&'] = 20,
    ['('] = 21,
    [')'] = 22,
    [' '] = 23,
    ['\t'] = 24,
    ['`'] = 25,
};

/* The characters at which cmark or a filter may start a node. */
static const bool specials[256] = {
    ['\n'] = true, [GAP] = true, ['*'] = true,  ['_'] = true, ['<'] = true,  ['>'] = true,
    ['{'] = true,  ['"'] = true, ['\''] = true, ['-'] = true, ['.'] = true,  ['['] = true,
    [']'] = true,  ['&'] = true, ['`'] = true,  ['!'] = true, ['\\'] = true,
};

/* The mask of a character, or the character itself if it has none. */
static char mask_of(char c)
{
    return (char)(masks[(unsigned char)c] ? masks[(unsigned char)c] : c);
}

int is_escapable(char c)
{
    return is_one_of(c, "\\.*_+`<>()[]{}#!:|\"'$=-");
}

static bool needs_mask(slice rest)
{
    switch (*rest.start) {
    case '-':
        return slice_starts(rest, "--");
    case '.':
        return slice_starts(rest, "...");
    case '&':
        return slice_starts(rest, "&#");
    case '\\':
        return slice_starts(rest, "\\\\\n") || slice_starts(rest, "\\<<") ||
               slice_starts(rest, "\\>>");
    case '`':
    case '!':
        return false;
    default:
        return true;
    }
}

/* Masks what is special wherever it stands. Returns whether there are brackets, tags or code. */
static bool mask_specials(const masked_text *text)
{
    bool has_structure = false;
    size_t count = 0;
    for (const char *at = text->source.start, *end = text->source.end; at < end; at++) {
        if (!specials[(unsigned char)*at])
            continue;
        slice rest = {at, end};
        has_structure |= *at == '[' || *at == '<' || *at == '`' || *at == '{';
        if (needs_mask(rest)) {
            *masked_at(text, at) = mask_of(*at);
            count++;
        } else if (*at != '.' && *at != '-') {
            at += *at == '\\' && is_escapable(slice_at(rest, 1));
            count++;
        }
    }
    return document_count_pieces(text->doc, count) && has_structure;
}

void mask_literally(const masked_text *text, slice part, const char *except)
{
    for (const char *at = part.start; at < part.end; at++) {
        char *copy = masked_at(text, at);
        if (!specials[(unsigned char)*at])
            continue;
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

/* Pairs square brackets, passing over those in code, in tags and after a backslash. */
static void pair_brackets(const masked_text *text, GArray *pairs)
{
    int open = -1; /* each open pair holds the index of the one around it */
    for (slice rest = text->source; !slice_is_empty(rest) && !text->doc->error;) {
        const char *at = rest.start++;
        if (!specials[(unsigned char)*at])
            continue;
        if (*at == '\\') {
            rest.start += is_escapable(slice_at(rest, 0));
        } else if (*at == '`') {
            rest.start = code_span_mask(text, at);
        } else if (*at == '<') {
            rest.start = html_span_mask(text, at);
        } else if (*at == '{') {
            rest.start = span_extension_mask(text, at);
        } else if (*at == '[') {
            g_array_append_val(pairs, ((bracket_pair){.open = at, .outer = open}));
            open = (int)pairs->len - 1;
        } else if (*at == ']' && open >= 0) {
            g_array_index(pairs, bracket_pair, open).close = at;
            open = g_array_index(pairs, bracket_pair, open).outer;
        }
    }
}

void mask_leaf(document *doc, cmark_node *leaf)
{
    masked_text text = {doc, note_of(leaf)->source, (char *)leaf->content.ptr};
    bool has_structure = mask_specials(&text);
    if (role_of(leaf) == ROLE_HTML_TEXT) {
        html_text_mask(&text, text.source, true);
    } else if (has_structure) {
        g_autoptr(GArray) pairs = g_array_sized_new(FALSE, FALSE, sizeof(bracket_pair), 8);
        pair_brackets(&text, pairs);
        links_reveal(&text, (const bracket_pair *)(void *)pairs->data, pairs->len);
    }

    /* cmark would trim it, and between tags it may show. */
    if (!slice_is_empty(text.source) && is_one_of(*masked_at(&text, text.source.end - 1), " \t"))
        *masked_at(&text, text.source.end - 1) = MASK_LITERAL;
}

char *unmask(document *doc, cmark_chunk masked)
{
    char *text = arena_alloc(&doc->memory, (size_t)masked.len + 1), *end = text;
    for (bufsize_t i = 0; i < masked.len; i++) {
        unsigned char c = masked.data[i];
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
void masks_register(void)
{
    cmark_mem *memory = cmark_get_default_mem_allocator();
    cmark_llist *characters = NULL;
    for (size_t c = 1; c <= MASK_LITERAL; c++)
        if (is_mask((unsigned char)c))
            characters = cmark_llist_append(memory, characters, (void *)c);

    cmark_syntax_extension *carrier = span_extension_new();
    cmark_syntax_extension_set_special_inline_chars(carrier, characters);
    cmark_parser *parser = cmark_parser_new(CMARK_OPT_DEFAULT);
    cmark_parser_attach_syntax_extension(parser, carrier);
    cmark_manage_extensions_special_characters(parser, true);
    cmark_parser_free(parser);
    cmark_syntax_extension_free(memory, carrier);
}
