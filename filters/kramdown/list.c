#include "filters/kramdown/list.h"

#include "filters/kramdown/attribute_list.h"
#include "filters/kramdown/rule.h"

/* kramdown takes a bar for a space here, and pages have come to depend on it. */
static bool ends_marker(char c)
{
    return c == ' ' || c == '\t' || c == '|';
}

static int bullet_width(G_GNUC_UNUSED const block_reader *in, const line *at)
{
    return is_one_of(line_opener(at), "*+-") && ends_marker(slice_at(at->text, 1));
}

static int number_width(const block_reader *in, const line *at)
{
    if (in->legislative || !g_ascii_isdigit(line_opener(at)))
        return 0;
    slice rest = at->text;
    slice_take_any(&rest, "0123456789");
    if (!slice_take(&rest, ".") || !ends_marker(slice_at(rest, 0)))
        return 0;
    return (int)(rest.start - at->text.start);
}

static bool list_starts(const block_reader *in, const line *at)
{
    return bullet_width(in, at) || number_width(in, at);
}

/* Takes the marker off an item's first line, and gives the column at which its text starts. */
static int take_marker(line *first, int width)
{
    int column = first->indent + width;
    slice text = {first->text.start + width, first->text.end};
    for (; is_one_of(slice_at(text, 0), " \t"); text.start++)
        column += *text.start == '\t' ? TAB_WIDTH - column % TAB_WIDTH : 1;
    line_restart(first, text.start);
    first->at_margin = false;
    return column;
}

/* Whether a line with too little indentation carries on the text above it all the same. */
static bool is_lazy(const block_reader *in, const line *at)
{
    return !line_is_blank(at - 1) && !ends_running_text(in, at);
}

list_item list_item_take(block_reader *in, item_marker *marker_width, note *item)
{
    line *first = in->at, *at = first + 1, *end = at, *sublist = NULL;
    int column = take_marker(first, marker_width(in, first));
    attribute_list_take(in->doc, first, item);
    bool empty = line_is_blank(first), has_next = false;
    column = empty ? CODE_INDENT : column;

    bool past_first_text = list_starts(in, first);
    for (; at < in->end; at++) {
        if (line_is_blank(at)) {
            past_first_text = true;
            continue;
        }
        if (at->indent < column) {
            has_next = marker_width(in, at) && !(line_is_blank(at - 1) && is_rule(at));
            if (has_next || !(is_lazy(in, at) || (empty && at == first + 1)))
                break;
            at->at_margin = false;
            if (past_first_text && list_starts(in, at))
                at->indent += column + CODE_INDENT; /* so that it stays text */
        } else {
            line_outdent(at, column);
            if (!past_first_text && list_starts(in, at)) {
                sublist = at;
                past_first_text = true;
            }
        }
        end = at + 1;
    }
    in->at = has_next ? at : end;
    return (list_item){{first + empty, in->at}, sublist ? sublist : in->at, has_next};
}

/* Reads an item's blocks. Returns its first paragraph, unless a blank line sets that apart. */
static note *read_item_blocks(const block_reader *in, const list_item *item, bool *is_paragraph)
{
    first_block first = blocks_read(in, (line_range){item->lines.start, item->sublist});
    blocks_read(in, (line_range){item->sublist, item->lines.end});
    *is_paragraph = first.paragraph && !line_is_blank(item->lines.start);
    return *is_paragraph && !first.set_apart ? first.paragraph : NULL;
}

note *list_read(block_reader *in)
{
    item_marker *marker = bullet_width(in, in->at) ? bullet_width : number_width;
    if (!marker(in, in->at))
        return NULL;
    GumboTag tag = marker == number_width || in->legislative ? GUMBO_TAG_OL : GUMBO_TAG_UL;
    note *list = builder_open(in->out, tag, in->at->text);

    bool all_loose = true; /* the last item has no blank line to go by, so it follows the rest */
    list_item item = {.has_next = true};
    for (int count = 0; item.has_next && !in->doc->error; count++) {
        item = list_item_take(in, marker, builder_open(in->out, GUMBO_TAG_LI, in->at->text));
        bool is_paragraph;
        note *tight = read_item_blocks(in, &item, &is_paragraph);
        builder_close(in->out);

        if (tight && (item.has_next || count == 0 || !all_loose))
            tight->tag = TAG_NONE;
        all_loose &= is_paragraph && !tight;
    }
    builder_close(in->out);
    return list;
}
