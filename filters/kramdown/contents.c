#include "filters/kramdown/contents.h"

#include "filters/kramdown/attribute_list.h"

/* The items that later headings may go under, from the outermost. */
typedef struct {
    cmark_node *items[LAST_LEVEL];
    int levels[LAST_LEVEL];
    int count;
} open_items;

void contents_claim(document *doc, cmark_node *list)
{
    note *element = note_of(list);
    if (doc->has_contents || !attribute_lists_name(element->lists, "toc"))
        return;
    doc->has_contents = true;
    element->role = ROLE_CONTENTS;
    tree_drop_children(list);
    if (!attribute_get(element, "id"))
        attribute_set(doc, element, "id", "markdown-toc");
}

/* A link cannot hold another, so the copy has a link's words alone, and no footnote's number. */
static void copy_words(document *doc, cmark_node *to, const cmark_node *from)
{
    for_each_child (node, from) {
        if (is_text(node))
            tree_add_slice(doc, to, text_of(node));
        else if (tag_of(node) == GUMBO_TAG_A || tag_of(node) == TAG_NONE)
            copy_words(doc, to, node);
        else if (role_of(node) != ROLE_FOOTNOTE_NUMBER) {
            cmark_node *copy = tree_new_like(doc, note_of(node));
            tree_append(to, copy);
            copy_words(doc, copy, node);
        }
    }
}

static bool is_listed(const document *doc, const cmark_node *heading)
{
    const char *classes = attribute_get(note_of(heading), "class");
    bool is_excused = classes && is_word_of(classes, "no_toc");
    bool has_listed_level = doc->settings.toc_levels & 1U << heading_level(heading);
    return has_listed_level && !is_excused && attribute_get(note_of(heading), "id");
}

/* An item goes under the last one that has a lower level. */
static cmark_node *add_item(document *doc, cmark_node *list, open_items *open, int level)
{
    while (open->count > 0 && open->levels[open->count - 1] >= level)
        open->count--;
    if (open->count > 0) {
        cmark_node *outer = open->items[open->count - 1];
        if (tag_of(last_child_of(outer)) != tag_of(list))
            tree_add(doc, outer, tag_of(list), NULL);
        list = last_child_of(outer);
    }
    open->levels[open->count] = level;
    return open->items[open->count++] = tree_add(doc, list, GUMBO_TAG_LI, NULL);
}

void contents_fill(document *doc)
{
    cmark_node *list = doc->has_contents ? tree_find(doc->root, ROLE_CONTENTS) : NULL;
    if (!list)
        return;
    const char *list_id = attribute_get(note_of(list), "id");
    open_items open = {0};
    for (unsigned i = 0; i < doc->headings->len && !doc->error; i++) {
        const cmark_node *heading = doc->headings->pdata[i];
        if (!is_listed(doc, heading))
            continue;
        const char *id = heading_id(heading);
        cmark_node *item = add_item(doc, list, &open, heading_level(heading));
        cmark_node *link = tree_add(doc, item, GUMBO_TAG_A, "href", document_print(doc, "#%s", id),
                                    "id", document_print(doc, "%s-%s", list_id, id), NULL);
        copy_words(doc, link, heading);
    }
    if (!first_child_of(list))
        cmark_node_unlink(list);
}
