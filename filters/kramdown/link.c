#include "filters/kramdown/link.h"

#include "filters/govspeak/token.h"
#include "filters/html/allow_list.h"
#include "filters/kramdown/attribute_list.h"
#include "filters/kramdown/entity.h"
#include "filters/kramdown/link_definition.h"
#include "filters/kramdown/link_title.h"

/* Deeper brackets in an address make it text, so that "[a](" repeated takes linear time. */
enum { MAX_PARENTHESES = 32 };

/* What follows the text of an inline link. */
typedef struct {
    slice address, title;
    const char *end;
} inline_tail;

static void reveal(const masked_text *text, const char *place)
{
    *masked_at(text, place) = *place;
}

/* Curly marks may be part of an address, so the search for their end stops at the next link. */
static bool read_title(document *doc, slice rest, inline_tail *tail)
{
    rest = slice_trim_start(rest);
    bool is_curly = !is_one_of(slice_at(rest, 0), "\"'");
    slice words = rest;
    quote_kind opener = title_take_quote(&words);
    if (opener == NO_QUOTE)
        return false;

    const char *at = words.start + !slice_is_empty(words);
    for (; at < words.end && !(is_curly && slice_starts((slice){at, words.end}, "](")); at++) {
        slice after = {at, words.end};
        if (title_take_quote(&after) != opener)
            continue;
        after = slice_trim_start(after);
        if (slice_take(&after, ")")) {
            tail->title = (slice){words.start, at};
            tail->end = after.start;
            return true;
        }
    }
    document_count_lookahead(doc, (size_t)(at - rest.start));
    return false;
}

static bool read_bracketed_address(document *doc, slice rest, inline_tail *tail)
{
    const char *close = document_find_closer(doc, rest, ">");
    if (!close || !document_count_lookahead(doc, (size_t)(close - rest.start)))
        return false;
    tail->address = (slice){rest.start + 1, close};
    rest.start = close + 1;
    tail->end = rest.start + 1;
    return slice_starts(rest, ")") || read_title(doc, rest, tail);
}

/* `rest` starts after the opening parenthesis. */
static bool read_inline_tail(document *doc, slice rest, inline_tail *tail)
{
    if (slice_starts(rest, "<"))
        return read_bracketed_address(doc, rest, tail);
    int depth = 1;
    for (const char *at = rest.start; at < rest.end && depth <= MAX_PARENTHESES; at++) {
        depth += (*at == '(') - (*at == ')');
        tail->address = (slice){rest.start, at};
        tail->end = at + 1;
        if (depth == 0)
            return true;
        if (!g_ascii_isspace(*at) || at + 1 == rest.end || g_ascii_isspace(at[1]))
            continue;
        if (read_title(doc, (slice){at, rest.end}, tail))
            return true;
        if (is_one_of(at[1], "\"'") || doc->error)
            return false;
    }
    return false;
}

/* Leaves cmark only (address "title") to see, with whatever could confuse it masked. */
static void reveal_inline_tail(const masked_text *text, const char *open, const inline_tail *tail)
{
    slice address = slice_trim(tail->address);
    memset(masked_at(text, open), ' ', (size_t)(tail->end - open));
    mask_reversibly(text, address);
    if (tail->title.start) {
        if (slice_is_empty(address)) /* or cmark would take the title for the address */
            *masked_at(text, open + 1) = MASK_HIDDEN;
        mask_reversibly(text, tail->title);
        *masked_at(text, tail->title.start - 1) = *masked_at(text, tail->title.end) = '"';
    }
    reveal(text, open);
    reveal(text, tail->end - 1);
}

/* The "[label]" that may follow a link's text, after white space. Else its start is NULL. */
static slice find_label(document *doc, slice rest)
{
    rest = slice_trim_start(rest);
    const char *close = slice_starts(rest, "[") ? document_find_closer(doc, rest, "]") : NULL;
    return close ? (slice){rest.start + 1, close} : (slice){0};
}

static const char *reveal_reference(const masked_text *text, slice words, const char *limit)
{
    const char *after = words.end + 1;
    slice label = find_label(text->doc, (slice){after, limit});
    slice name = slice_is_empty(label) ? words : label;
    const note *definition = link_definition_find(text->doc, name);
    if (!definition)
        return NULL;
    link_definition_use(text->doc, definition,
                        (slice){masked_at(text, name.start), masked_at(text, name.end)});
    if (!label.start)
        return after;
    memset(masked_at(text, after), ' ', (size_t)(label.start - after));
    *masked_at(text, after) = '[';
    reveal(text, label.end);
    return label.end + 1;
}

/* If `words` is the text of a link that ends by `limit`, reveals the link and gives its end. */
static const char *reveal_link(const masked_text *text, slice words, const char *limit)
{
    slice rest = {words.end + 1, limit};
    inline_tail tail = {0};
    if (!slice_take(&rest, "("))
        tail.end = text->doc->link_definitions ? reveal_reference(text, words, limit) : NULL;
    else if (read_inline_tail(text->doc, rest, &tail))
        reveal_inline_tail(text, rest.start - 1, &tail);
    else
        return NULL;

    if (tail.end) {
        reveal(text, words.start - 1);
        reveal(text, words.end);
    }
    return tail.end;
}

static bool is_image(const masked_text *text, const char *bracket)
{
    slice before = {text->source.start, bracket};
    return slice_ends(before, "!") && !slice_ends(before, "\\!");
}

void links_reveal(const masked_text *text, const bracket_pair *pairs, size_t count)
{
    slice link = {text->source.start, text->source.start}; /* from the last link's "]" to its end */
    const char *image_end = text->source.start;
    for (const bracket_pair *pair = pairs; pair < pairs + count && !text->doc->error; pair++) {
        bool image = is_image(text, pair->open), in_link = pair->open < link.start;
        if (!pair->close || pair->open[1] == '^' || pair->open < image_end ||
            (pair->open < link.end && !(image && in_link)) ||
            token_starts((slice){pair->open, text->source.end}))
            continue;

        slice words = {pair->open + 1, pair->close};
        const char *end = reveal_link(text, words, in_link ? link.start : text->source.end);
        if (end && image) {
            mask_literally(text, words, "&\\");
            image_end = end;
        } else if (end) {
            link = (slice){pair->close, end};
        }
    }
}

static const char *decode(document *doc, slice masked)
{
    char *text = unmask(doc, masked);
    return strchr(text, '&') ? entities_decode(doc, slice_of(text)) : text;
}

static void take_alternative_text(document *doc, cmark_node *image)
{
    g_autoptr(GString) words = g_string_new(NULL);
    tree_write_text(words, image);
    tree_drop_children(image);
    attribute_set(doc, note_of(image), "alt", document_copy(doc, slice_of(words->str)));
}

void link_adopt(document *doc, cmark_node *link, const char *place)
{
    bool image = node_type(link) == CMARK_NODE_IMAGE;
    note *element =
        note_new(doc, image ? GUMBO_TAG_IMG : GUMBO_TAG_A, ROLE_LINK, (slice){place, place});
    node_set_data(link, element);

    const note *definition = link_definition_of(doc, link_address_of(link));
    if (definition && !document_count_growth(doc, slice_length(definition->source)))
        return;
    const char *address = definition ? definition->name : decode(doc, link_address_of(link));
    const char *title = definition ? attribute_get(definition, "title") : NULL;
    if (!slice_is_empty(link_title_of(link)))
        title = decode(doc, link_title_of(link));

    element->name = address;
    attribute_set_if_allowed(doc, element, image ? "src" : "href", address, place);
    if (image)
        take_alternative_text(doc, link);
    if (title)
        attribute_set(doc, element, "title", title);
    if (definition)
        attribute_lists_apply(doc, definition->lists, element);
}
