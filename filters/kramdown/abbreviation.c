#include "filters/kramdown/abbreviation.h"

#include "filters/html/elements.h"
#include "filters/kramdown/attribute_list.h"
#include "filters/kramdown/entity.h"

typedef struct abbreviation_node {
    struct abbreviation_node *child, *sibling;
    const note *definition; /* if a name ends here */
    char byte;              /* a space stands for any run of white space */
} trie;

/* Takes a byte, or a run of white space as one space. */
static char take_byte(slice *text)
{
    const char *start = text->start;
    do
        *text = slice_trim_start(*text);
    while (slice_take(text, NO_BREAK_SPACE));
    return (char)(text->start > start ? ' ' : *text->start++);
}

static trie *find_child(const trie *node, char byte)
{
    trie *child = node->child;
    while (child && child->byte != byte)
        child = child->sibling;
    return child;
}

/* The first level is an array, because every word of the page is looked up in it. */
static void define(document *doc, slice name, const note *definition)
{
    if (!document_count_pieces(doc, slice_length(name)))
        return;
    if (!doc->abbreviations)
        doc->abbreviations = arena_alloc0(&doc->memory, (UCHAR_MAX + 1) * sizeof(trie));
    char first = take_byte(&name);
    trie *node = &doc->abbreviations[(unsigned char)first];
    node->byte = first;
    while (!slice_is_empty(name)) {
        char byte = take_byte(&name);
        trie *child = find_child(node, byte);
        if (!child) {
            child = arena_alloc(&doc->memory, sizeof *child);
            *child = (trie){.sibling = node->child, .byte = byte};
            node->child = child;
        }
        node = child;
    }
    node->definition = definition;
}

note *abbreviation_read(block_reader *in)
{
    slice rest = in->at->text;
    const char *name_end = slice_take(&rest, "*[") ? slice_find(rest, "]:") : NULL;
    if (!name_end || name_end == rest.start)
        return NULL;

    note *definition = note_new(in->doc, GUMBO_TAG_ABBR, ROLE_NONE, in->at++->text);
    definition->name = entities_decode(in->doc, slice_trim((slice){name_end + 2, rest.end}));
    define(in->doc, (slice){rest.start, name_end}, definition);
    return definition;
}

/* The longest name that `text` starts with as a whole word. Sets `end` to where it ends. */
static const note *match_name(document *doc, slice text, const char **end)
{
    const char *start = text.start;
    const trie *node = &doc->abbreviations[(unsigned char)*text.start++];
    const note *longest = NULL;
    for (; node; node = slice_is_empty(text) ? NULL : find_child(node, take_byte(&text))) {
        if (node->definition && !is_word_byte(slice_at(text, 0))) {
            longest = node->definition;
            *end = text.start;
        }
    }
    return document_count_lookahead(doc, (size_t)(text.start - start)) ? longest : NULL;
}

static cmark_node *abbreviation_new(document *doc, const note *definition, slice name)
{
    cmark_node *abbr = tree_new(doc, note_new(doc, GUMBO_TAG_ABBR, ROLE_NONE, (slice){0}));
    attribute_lists_apply(doc, definition->lists, note_of(abbr));
    if (*definition->name)
        attribute_set(doc, note_of(abbr), "title", definition->name);
    tree_append(abbr, tree_new_text(doc, name));
    return abbr;
}

/* The next start of a word that has the first byte of some name, or the end. */
static const char *next_candidate(const trie *first_level, slice text, const char *at)
{
    for (; at < text.end; at++) {
        const trie *first = &first_level[(unsigned char)*at];
        if (first->byte && (at == text.start || !is_word_byte(at[-1])))
            break;
    }
    return at;
}

static void mark_text(document *doc, cmark_node *node)
{
    slice whole = text_of(node), rest = whole;
    const char *at = whole.start;
    while (!doc->error && (at = next_candidate(doc->abbreviations, whole, at)) < whole.end) {
        const char *end = at + 1;
        const note *definition = match_name(doc, (slice){at, whole.end}, &end);
        if (definition) {
            tree_insert_before(node, tree_new_text(doc, (slice){rest.start, at}));
            tree_insert_before(node, abbreviation_new(doc, definition, (slice){at, end}));
            rest.start = end;
        }
        at = end;
    }
    tree_set_text(node, rest);
}

/* cmark ends a text at each special character, such as the one in "R&D". */
static void join_following_text(document *doc, cmark_node *node)
{
    size_t length = 0;
    for (const cmark_node *each = node; is_text(each); each = next_of(each))
        length += slice_length(text_of(each));
    char *joined = arena_alloc(&doc->memory, length + 1);
    char *end = mempcpy(joined, text_of(node).start, slice_length(text_of(node)));
    while (is_text(next_of(node))) {
        end = mempcpy(end, text_of(next_of(node)).start, slice_length(text_of(next_of(node))));
        cmark_node_unlink(next_of(node));
    }
    tree_set_text(node, (slice){joined, end});
}

void abbreviations_mark(document *doc, cmark_node *parent)
{
    for (cmark_node *node = first_child_of(parent); node && !doc->error; node = next_of(node)) {
        if (is_text(node)) {
            if (is_text(next_of(node)))
                join_following_text(doc, node);
            mark_text(doc, node);
        } else if (role_of(node) != ROLE_VERBATIM && !element_is(tag_of(node), ELEMENT_CODE) &&
                   (role_of(node) != ROLE_UNCHECKED || element_is(tag_of(node), HOLDS_MARKDOWN))) {
            abbreviations_mark(doc, node);
        }
    }
}
