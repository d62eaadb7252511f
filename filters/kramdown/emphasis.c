#include "filters/kramdown/emphasis.h"

/* Also the number of characters on each side, and the bits of a set of kinds. */
typedef enum { PLAIN = 0, EMPHASIS = 1, STRONG = 2 } kind;

/* One * or _ among a parent's children. */
typedef struct {
    cmark_node *node;
    const char *at;
    unsigned char dead_ends; /* a bit for each sort of search that has come this way and failed */
} delimiter_mark;

typedef struct {
    document *doc;
    slice source;
    delimiter_mark *each;
    int count;
} delimiters;

typedef struct {
    kind kind;
    int closer; /* its index */
    int next;   /* the first delimiter that is left */
} pairing;

cmark_node *delimiter_read(span_reader *in)
{
    return span_take_mark(in, ROLE_DELIMITER, in->rest.start + 1);
}

static bool is_doubled(const delimiters *all, int i)
{
    const delimiter_mark *first = &all->each[i];
    return i + 1 < all->count && first[1].at == first->at + 1 && *first[1].at == *first->at;
}

static bool letter_precedes(slice before)
{
    slice_take_last(&before, "-");
    return !slice_is_empty(before) &&
           g_unichar_isalpha(g_utf8_get_char(g_utf8_prev_char(before.end)));
}

static bool can_open(const delimiters *all, int i, kind width)
{
    const char *at = all->each[i].at;
    bool text_follows = at + width < all->source.end && !g_ascii_isspace(at[width]);
    bool is_mid_word = *at == '_' && letter_precedes((slice){all->source.start, at});
    return text_follows && !is_mid_word;
}

static bool can_close(const delimiters *all, int i, const char *opener, kind width)
{
    slice rest = {all->each[i].at, all->source.end};
    if (*rest.start != *opener || rest.start == opener + width || g_ascii_isspace(rest.start[-1]))
        return false;
    bool exactly_two = slice_at(rest, 1) == *opener && slice_at(rest, 2) != *opener;
    if (width == STRONG ? !is_doubled(all, i) : exactly_two)
        return false;
    const char *after = rest.start + width;
    bool is_mid_word =
        *opener == '_' && after < rest.end && g_unichar_isalnum(g_utf8_get_char(after));
    return !is_mid_word;
}

static pairing pair_at(const delimiters *all, int i, unsigned inside);

/* The index of the delimiter that closes the one at `opener`, or 0. */
static int find_closer(const delimiters *all, int opener, kind width, unsigned inside)
{
    const char *start = all->each[opener].at;
    unsigned search = 1U << ((width - 1) + 2 * (*start == '*') + 4 * (inside != PLAIN));
    int i = opener + (int)width;
    while (i < all->count && document_count_lookahead(all->doc, 1)) {
        if (can_close(all, i, start, width)) {
            for (int passed = opener; passed < i; passed++)
                all->each[passed].dead_ends &= ~search;
            return i;
        }
        if (all->each[i].dead_ends & search)
            break;
        all->each[i].dead_ends |= search;
        i = pair_at(all, i, inside | width).next;
    }
    return 0;
}

static pairing pair_at(const delimiters *all, int i, unsigned inside)
{
    kind width = is_doubled(all, i) ? STRONG : EMPHASIS;
    pairing plain = {.kind = PLAIN, .next = i + (int)width};
    if ((inside & width) || !can_open(all, i, width))
        return plain;

    int closer = find_closer(all, i, width, inside);
    if (!closer && width == STRONG && !(inside & EMPHASIS)) {
        width = EMPHASIS;
        closer = find_closer(all, i, width, inside);
    }
    return closer ? (pairing){width, closer, closer + (int)width} : plain;
}

static void wrap(const delimiters *all, int opener, pairing found)
{
    cmark_node *element = all->each[opener].node, *end = all->each[found.closer].node;
    if (found.kind == STRONG) {
        cmark_node_unlink(all->each[opener + 1].node);
        cmark_node_unlink(all->each[found.closer + 1].node);
    }
    while (next_of(element) != end)
        tree_append(element, next_of(element));
    cmark_node_unlink(end);
    note_of(element)->tag = found.kind == STRONG ? GUMBO_TAG_STRONG : GUMBO_TAG_EM;
    note_of(element)->role = ROLE_NONE;
}

static void pair_outermost(document *doc, slice source, cmark_node *parent, unsigned inside)
{
    delimiters all = {doc, source};
    for_each_child (child, parent)
        all.count += role_of(child) == ROLE_DELIMITER;
    if (all.count == 0)
        return;
    delimiter_mark *end = all.each = g_new(delimiter_mark, all.count);
    for_each_child (child, parent)
        if (role_of(child) == ROLE_DELIMITER)
            *end++ = (delimiter_mark){child, note_of(child)->source.start};

    for (int i = 0; i < all.count;) {
        pairing found = pair_at(&all, i, inside);
        if (found.kind != PLAIN)
            wrap(&all, i, found);
        for (; found.kind == PLAIN && i < found.next; i++)
            tree_make_literal(all.each[i].node);
        i = found.next;
    }
    g_free(all.each);
}

static void pair_within(document *doc, slice source, cmark_node *parent, unsigned inside)
{
    pair_outermost(doc, source, parent, inside);
    for_each_child (child, parent) {
        if (!first_child_of(child))
            continue;
        GumboTag tag = role_of(child) == ROLE_NONE ? tag_of(child) : TAG_NONE;
        pair_within(doc, source, child,
                    inside | (tag == GUMBO_TAG_EM) * EMPHASIS | (tag == GUMBO_TAG_STRONG) * STRONG);
    }
}

void emphasis_pair(document *doc, cmark_node *leaf)
{
    pair_within(doc, note_of(leaf)->source, leaf, PLAIN);
}

void emphasis_add_text(document *doc, cmark_node *parent, const char *text)
{
    span_reader in = {.doc = doc, .rest = slice_of(document_copy(doc, slice_of(text)))};
    slice source = in.rest;
    while (!slice_is_empty(in.rest) && !doc->error) {
        slice plain = {in.rest.start, in.rest.start + strcspn(in.rest.start, "*_")};
        tree_add_slice(doc, parent, plain);
        in.rest.start = plain.end;
        if (!slice_is_empty(in.rest))
            tree_append(parent, delimiter_read(&in));
    }
    pair_within(doc, source, parent, PLAIN);
}
