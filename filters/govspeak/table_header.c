/* Header cells get a scope, "# " makes a row's first cell its header, and no header is blank. */
#include "filters/constructs.h"

static bool is_blank_cell(const cmark_node *cell)
{
    for_each_child (child, cell)
        if (!tree_is_blank(child) && !(is_text(child) && slice_is(text_of(child), NO_BREAK_SPACE)))
            return false;
    return true;
}

static bool take_header_mark(cmark_node *cell)
{
    cmark_node *first = cell->first_child;
    slice text = is_text(first) ? text_of(first) : slice_of("");
    if (!slice_take(&text, "# ") &&
        !(!first->next && slice_take(&text, "#") && slice_is_empty(text)))
        return false;
    tree_set_text(first, text);
    return true;
}

static bool starts_row(const cmark_node *cell)
{
    const cmark_node *before = cell->prev;
    while (is_text(before))
        before = before->prev;
    return !before;
}

static void make_header(document *doc, cmark_node *cell, const char *scope)
{
    if (is_blank_cell(cell)) {
        note_of(cell)->tag = GUMBO_TAG_TD;
        cell->first_child = cell->last_child = NULL;
    } else {
        note_of(cell)->tag = GUMBO_TAG_TH;
        attribute_set(doc, note_of(cell), "scope", scope);
    }
}

void table_cell_finish(document *doc, cmark_node *cell)
{
    GumboTag part = tag_of(cell->parent->parent);
    bool has_content = cell->first_child;
    if (part == GUMBO_TAG_THEAD && tag_of(cell) == GUMBO_TAG_TH) {
        if (has_content)
            take_header_mark(cell);
        make_header(doc, cell, "col");
    } else if (part == GUMBO_TAG_TBODY && has_content && starts_row(cell) &&
               take_header_mark(cell)) {
        make_header(doc, cell, "row");
    }
}
