#include "filters/core/tree.h"

#include "filters/core/lines.h"

note *note_new(document *doc, GumboTag tag, node_role role, slice source)
{
    note *made = arena_alloc(&doc->memory, sizeof *made);
    *made = (note){.tag = tag, .role = role, .source = source};
    return made;
}

const char *attribute_get(const note *element, const char *name)
{
    for (const attribute *each = element->attributes; each; each = each->next)
        if (strcmp(each->name, name) == 0)
            return each->value;
    return NULL;
}

void attribute_set(document *doc, note *element, const char *name, const char *value)
{
    attribute **place = &element->attributes;
    int count = 0;
    for (; *place && strcmp((*place)->name, name) != 0; place = &(*place)->next)
        count++;
    if (count == MAX_ATTRIBUTES)
        document_refuse(doc, "past the limit of %d attributes on an element", MAX_ATTRIBUTES);
    if (doc->error || !document_count_growth(doc, strlen(name) + strlen(value)))
        return;
    if (!*place)
        *place = arena_alloc0(&doc->memory, sizeof **place);
    (*place)->name = name;
    (*place)->value = value;
}

void attribute_add_class(document *doc, note *element, const char *class)
{
    const char *classes = attribute_get(element, "class");
    if (!doc->error)
        attribute_set(doc, element, "class",
                      classes ? document_print(doc, "%s %s", classes, class) : class);
}

bool tree_is_blank(const cmark_node *node)
{
    if (is_text(node))
        return slice_is_blank(text_of(node));
    if (tag_of(node) != TAG_NONE || role_of(node) == ROLE_TOKEN)
        return false;
    for_each_child (child, node)
        if (!tree_is_blank(child))
            return false;
    return true;
}

cmark_node *tree_enclosing(const cmark_node *node, GumboTag tag)
{
    cmark_node *outer = parent_of(node);
    while (outer && tag_of(outer) != tag)
        outer = parent_of(outer);
    return outer;
}

cmark_node *tree_find(const cmark_node *root, node_role role)
{
    for_each_descendant (node, root)
        if (role_of(node) == role)
            return node;
    return NULL;
}

void tree_write_text(GString *out, const cmark_node *node)
{
    for_each_descendant (inner, node) {
        slice text = is_text(inner) ? text_of(inner) : (slice){0};
        for (const char *at = text.start; at < text.end; at++)
            if (*at != GAP)
                g_string_append_c(out, *at);
    }
}

cmark_node *tree_new(document *doc, note *element)
{
    document_count_pieces(doc, 1);
    cmark_node *node = cmark_node_new_with_mem(CMARK_NODE_CUSTOM_INLINE, arena_cmark_allocator());
    node_set_data(node, element);
    return node;
}

cmark_node *tree_new_like(document *doc, const note *model)
{
    note *copy = note_new(doc, model->tag, ROLE_NONE, model->source);
    for (const attribute *each = model->attributes; each; each = each->next)
        if (strcmp(each->name, "id") != 0)
            attribute_set(doc, copy, each->name, each->value);
    copy->name = model->name;
    return tree_new(doc, copy);
}

cmark_node *tree_new_text(document *doc, slice text)
{
    cmark_node *node = tree_new(doc, NULL);
    tree_set_text(node, text);
    return node;
}

cmark_node *tree_add(document *doc, cmark_node *parent, GumboTag tag, ...)
{
    cmark_node *node = tree_new(doc, note_new(doc, tag, ROLE_NONE, (slice){0}));
    va_list attributes;
    va_start(attributes, tag);
    for (const char *name; (name = va_arg(attributes, const char *));) {
        const char *value = va_arg(attributes, const char *);
        if (value && !doc->error)
            attribute_set(doc, note_of(node), name, document_copy(doc, slice_of(value)));
    }
    va_end(attributes);
    tree_append(parent, node);
    return node;
}

void tree_add_slice(document *doc, cmark_node *parent, slice text)
{
    if (slice_is_empty(text) || doc->error || !document_count_growth(doc, slice_length(text)))
        return;
    char *copy = arena_alloc(&doc->memory, slice_length(text)), *end = copy;
    for (const char *at = text.start; at < text.end; at = g_utf8_next_char(at))
        if (!is_forbidden_character(g_utf8_get_char(at)))
            end = mempcpy(end, at, (size_t)(g_utf8_next_char(at) - at));
    tree_append(parent, tree_new_text(doc, (slice){copy, end}));
}

void tree_add_text(document *doc, cmark_node *parent, const char *text)
{
    if (text)
        tree_add_slice(doc, parent, slice_of(text));
}

cmark_node *tree_add_with_text(document *doc, cmark_node *parent, GumboTag tag, const char *class,
                               const char *text)
{
    cmark_node *node = tree_add(doc, parent, tag, "class", class, NULL);
    tree_add_text(doc, node, text);
    return node;
}

void tree_append(cmark_node *parent, cmark_node *child)
{
    if (parent_of(child))
        cmark_node_unlink(child);
    node_link(parent, last_child_of(parent), child, NULL);
}

void tree_insert_before(cmark_node *sibling, cmark_node *node)
{
    if (parent_of(node))
        cmark_node_unlink(node);
    node_link(parent_of(sibling), previous_of(sibling), node, sibling);
}

void tree_insert_after(cmark_node *sibling, cmark_node *node)
{
    if (parent_of(node))
        cmark_node_unlink(node);
    node_link(parent_of(sibling), sibling, node, next_of(sibling));
}

void tree_unwrap(cmark_node *node)
{
    for_each_child (child, node)
        tree_insert_before(node, child);
    cmark_node_unlink(node);
}

void tree_make_literal(cmark_node *mark)
{
    tree_set_text(mark, note_of(mark)->source);
}
