#include "filters/govspeak/table_header.h"

static bool is_blank_cell(const cmark_node *cell)
{
    for_each_child (child, cell)
        if (!tree_is_blank(child) && !(is_text(child) && slice_is(text_of(child), NO_BREAK_SPACE)))
            return false;
    return true;
}

static bool take_header_mark(cmark_node *cell)
{
    cmark_node *first = first_child_of(cell);
    slice text = is_text(first) ? text_of(first) : slice_of("");
    if (!slice_take(&text, "# ") &&
        !(!next_of(first) && slice_take(&text, "#") && slice_is_empty(text)))
        return false;
    tree_set_text(first, text);
    return true;
}

static bool starts_row(const cmark_node *cell)
{
    const cmark_node *before = previous_of(cell);
    while (is_text(before))
        before = previous_of(before);
    return !before;
}

static void make_header(document *doc, cmark_node *cell, const char *scope)
{
    if (is_blank_cell(cell)) {
        note_of(cell)->tag = GUMBO_TAG_TD;
        tree_drop_children(cell);
    } else {
        note_of(cell)->tag = GUMBO_TAG_TH;
        attribute_set(doc, note_of(cell), "scope", scope);
    }
}

void table_cell_finish(document *doc, cmark_node *cell)
{
    GumboTag part = tag_of(parent_of(parent_of(cell)));
    bool has_content = first_child_of(cell);
    bool is_below_head = part == GUMBO_TAG_TBODY || part == GUMBO_TAG_TFOOT;
    bool may_head_row = is_below_head && has_content && starts_row(cell);
    if (part == GUMBO_TAG_THEAD && tag_of(cell) == GUMBO_TAG_TH) {
        if (has_content)
            take_header_mark(cell);
        make_header(doc, cell, "col");
    } else if (may_head_row && take_header_mark(cell)) {
        make_header(doc, cell, "row");
    }
}
