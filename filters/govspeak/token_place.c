#include "filters/govspeak/token_place.h"

#include "filters/html/elements.h"

/* The outermost element around a node that can hold only text, or NULL. */
static cmark_node *outermost_text_holder(const cmark_node *node)
{
    cmark_node *found = NULL;
    for (cmark_node *outer = parent_of(node); outer; outer = parent_of(outer)) {
        GumboTag tag = tag_of(outer);
        if (tag == GUMBO_TAG_P || element_is(tag, ELEMENT_HEADING))
            return outer;
        if (element_breaks_line(tag))
            break;
        found = tag == TAG_NONE ? found : outer;
    }
    return found;
}

static bool shows_nothing(const cmark_node *node)
{
    return node && (tree_is_blank(node) || tag_of(node) == GUMBO_TAG_BR);
}

static void trim_start(cmark_node *element)
{
    while (shows_nothing(first_child_of(element)))
        cmark_node_unlink(first_child_of(element));
    if (is_text(first_child_of(element)))
        tree_set_text(first_child_of(element), slice_trim_start(text_of(first_child_of(element))));
}

/* Trims the end, and removes the element if nothing is left. */
static void trim_or_remove(cmark_node *element)
{
    while (shows_nothing(last_child_of(element)))
        cmark_node_unlink(last_child_of(element));
    if (is_text(last_child_of(element)))
        tree_set_text(last_child_of(element), slice_trim_end(text_of(last_child_of(element))));
    if (!first_child_of(element))
        cmark_node_unlink(element);
}

/* Moves a node up one level, between the two halves of what was its parent. */
static void split_parent(document *doc, cmark_node *node)
{
    cmark_node *first = parent_of(node), *second = tree_new_like(doc, note_of(first));
    while (next_of(node))
        tree_append(second, next_of(node));
    tree_insert_after(first, node);

    trim_start(second);
    if (first_child_of(second))
        tree_insert_after(node, second);
    trim_or_remove(first);
}

static void lift_block(document *doc, cmark_node *block)
{
    cmark_node *holder = outermost_text_holder(block);
    if (!holder)
        return;
    if (element_is(tag_of(holder), ELEMENT_HEADING)) {
        tree_insert_after(holder, block);
        trim_or_remove(holder);
        return;
    }
    for (const cmark_node *level = parent_of(holder); parent_of(block) != level;)
        split_parent(doc, block);
}

void token_place(document *doc, cmark_node *token)
{
    if (element_breaks_line(tag_of(first_child_of(token))))
        lift_block(doc, token);
    cmark_node *parent = parent_of(token);
    bool leaves_nothing = !first_child_of(token);
    tree_unwrap(token);
    if (leaves_nothing && (tag_of(parent) == GUMBO_TAG_P || role_of(parent) == ROLE_HEADING))
        trim_or_remove(parent);
}
