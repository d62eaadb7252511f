/* The only code that spells a document's HTML. Every text and value is escaped here. */
#include "filters/core/lines.h"
#include "filters/core/scan.h"
#include "filters/html/elements.h"
#include "render/writers.h"

/* Control characters but tab and newline are dropped. */
// clang-format off
#define ESCAPED_IN_TEXT                                                                            \
    1, 1, 1, 1, 1, 1, 1, 1, 1, 0, 0, 1, 1, 1, 1, 1,                                                \
    1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, [0x7F] = 1, ['&'] = 1, ['<'] = 1, ['>'] = 1
// clang-format on
static const mark_set IN_TEXT = {ESCAPED_IN_TEXT}, IN_VALUE = {ESCAPED_IN_TEXT, ['"'] = 1};
static const char *const entities[UCHAR_MAX + 1] = {
    ['"'] = "&quot;", ['&'] = "&amp;", ['<'] = "&lt;", ['>'] = "&gt;"};

static void put_escaped(GString *out, slice text, const mark_set escaped)
{
    for (const char *at; (at = scan_to(text.start, text.end, escaped)) < text.end;) {
        put_slice(out, (slice){text.start, at});
        if (entities[(unsigned char)*at])
            put_text(out, entities[(unsigned char)*at]);
        text.start = at + 1;
    }
    put_slice(out, text);
}

static const char *name_of(const note *element)
{
    return element->tag == GUMBO_TAG_UNKNOWN ? element->name
                                             : gumbo_normalized_tagname(element->tag);
}

/* Blocks go on lines of their own, except where white space would show. */
static void start_line(GString *out, bool preformatted)
{
    if (!preformatted && out->len > 0 && out->str[out->len - 1] != '\n')
        put_text(out, "\n");
}

static void put_start_tag(GString *out, slice name, const note *element)
{
    put_text(out, "<");
    put_slice(out, name);
    for (const attribute *each = element->attributes; each; each = each->next) {
        put_text(out, " ");
        put_text(out, each->name);
        put_text(out, "=\"");
        put_escaped(out, slice_of(each->value), IN_VALUE);
        put_text(out, "\"");
    }
    put_text(out, ">");
}

static void put_children(GString *out, const cmark_node *parent, bool preformatted);

static void put_element(GString *out, const cmark_node *node, bool preformatted)
{
    const note *element = note_of(node);
    bool is_block = element_breaks_line(element->tag);
    if (is_block)
        start_line(out, preformatted);
    slice name = slice_of(name_of(element));
    put_start_tag(out, name, element);
    if (element_is(element->tag, ELEMENT_RAW_TEXT)) /* only when sanitising is turned off */
        tree_write_text(out, node);
    else
        put_children(out, node, preformatted || element->tag == GUMBO_TAG_PRE);
    if (!element_is(element->tag, ELEMENT_VOID)) {
        put_text(out, "</");
        put_slice(out, name);
        put_text(out, ">");
    }
    if (is_block)
        start_line(out, preformatted);
}

static void put_children(GString *out, const cmark_node *parent, bool preformatted)
{
    for (const cmark_node *node = first_child_of(parent); node; node = next_of(node)) {
        if (is_text(node))
            put_escaped(out, text_of(node), IN_TEXT);
        else if (tag_of(node) == TAG_NONE)
            put_children(out, node, preformatted);
        else
            put_element(out, node, preformatted);
    }
}

void write_html(GString *out, const document *doc)
{
    put_children(out, doc->root, false);
}
