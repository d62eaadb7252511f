/*
 * A contact or a figure cannot be inside a paragraph, so the paragraph is split around it. A token
 * that came to nothing leaves no empty paragraph behind.
 */
#include "filters/constructs.h"
#include "filters/html/elements.h"

/* The outermost element around a node that can hold only text, or NULL. */
static cmark_node *outermost_text_holder(const cmark_node *node)
{
    cmark_node *found = NULL;
    for (cmark_node *outer = node->parent; outer; outer = outer->parent) {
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
    while (shows_nothing(element->first_child))
        cmark_node_unlink(element->first_child);
    if (is_text(element->first_child))
        tree_set_text(element->first_child, slice_trim_start(text_of(element->first_child)));
}

/* Trims the end, and removes the element if nothing is left. */
static void trim_or_remove(cmark_node *element)
{
    while (shows_nothing(element->last_child))
        cmark_node_unlink(element->last_child);
    if (is_text(element->last_child))
        tree_set_text(element->last_child, slice_trim_end(text_of(element->last_child)));
    if (!element->first_child)
        cmark_node_unlink(element);
}

static cmark_node *second_half_new(document *doc, const note *first)
{
    note *copy = note_new(doc, first->tag, ROLE_NONE, first->source);
    for (const attribute *each = first->attributes; each; each = each->next)
        if (strcmp(each->name, "id") != 0)
            attribute_set(doc, copy, each->name, each->value);
    copy->name = first->name;
    return tree_new(doc, copy);
}

/* Moves a node up one level, between the two halves of what was its parent. */
static void split_parent(document *doc, cmark_node *node)
{
    cmark_node *first = node->parent, *second = second_half_new(doc, note_of(first));
    while (node->next)
        tree_append(second, node->next);
    tree_insert_after(first, node);

    trim_start(second);
    if (second->first_child)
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
    for (const cmark_node *level = holder->parent; block->parent != level;)
        split_parent(doc, block);
}

void token_place(document *doc, cmark_node *token)
{
    if (element_breaks_line(tag_of(token->first_child)))
        lift_block(doc, token);
    cmark_node *parent = token->parent;
    bool leaves_nothing = !token->first_child;
    tree_unwrap(token);
    if (leaves_nothing && (tag_of(parent) == GUMBO_TAG_P || role_of(parent) == ROLE_HEADING))
        trim_or_remove(parent);
}
