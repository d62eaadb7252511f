/*
 * cmark's tree, read as HTML. Every node but text carries a note that gives its tag and
 * attributes, so Markdown, govspeak and authors' HTML are all the same to a later pass. Markup is
 * only ever built as nodes: nothing but the writer spells HTML, and it escapes everything.
 */
#ifndef GOVMARK_FILTERS_TREE_H
#define GOVMARK_FILTERS_TREE_H

#include <gumbo.h>

#include "filters/core/cmark_fields.h"
#include "filters/core/document.h"

/* The tag of a node that shows only its children. */
#define TAG_NONE GUMBO_TAG_LAST

#define NO_BREAK_SPACE "\u00A0"

typedef struct attribute {
    const char *name, *value;
    struct attribute *next;
} attribute;

/* The inside of a {: ...} that has yet to be applied. */
typedef struct attribute_list {
    slice text;
    struct attribute_list *next;
} attribute_list;

/* What a node is, where its tag does not say. */
typedef enum {
    ROLE_NONE,

    /* Blocks */
    ROLE_HEADING,       /* written in Markdown, so it gets an id */
    ROLE_ADDRESS,       /* every newline in it is a line break */
    ROLE_EXTERNAL_LINK, /* the paragraph of an x[...](...)x */
    ROLE_CODE_BLOCK,
    ROLE_FOOTNOTE,
    ROLE_FOOTNOTE_PLACE, /* a list that the footnotes replace */
    ROLE_CONTENTS,       /* a list that the table of contents replaces */
    ROLE_HTML_BLOCK,     /* holds the next two, and any blocks that markdown="1" asks for */
    ROLE_HTML_TEXT,      /* tags, and text that is not Markdown */
    ROLE_HTML_SPANS,     /* Markdown between tags */

    /* Marks, which a later pass replaces */
    ROLE_DELIMITER,
    ROLE_START_TAG,
    ROLE_END_TAG,
    ROLE_ATTRIBUTE_LIST,
    ROLE_BUTTON_START,
    ROLE_BUTTON_END,
    ROLE_FOOTNOTE_MARK,
    ROLE_TOKEN,

    /* Spans and authors' elements */
    ROLE_VERBATIM, /* text that must reach the Publishing API as it is */
    ROLE_FOOTNOTE_NUMBER,
    ROLE_LINK,      /* written in Markdown, so it may be marked as external */
    ROLE_UNCHECKED, /* an author's element, whose `source` is its start tag */
    ROLE_CHECKED,   /* the same, once it has been through the allow-list */
} node_role;

/* A heading as the list of headers gives it, which settings do not change. */
typedef struct {
    int level;
    const char *id;
} outline_entry;

typedef struct note {
    GumboTag tag;
    node_role role;
    slice source;     /* what the author wrote, or where it starts */
    const char *name; /* an author's tag, a label, a meaning, a number or an address as written */
    attribute *attributes;
    attribute_list *lists; /* the last written comes first */
    outline_entry *entry;
    struct note *next; /* an earlier link definition, or the span that an attribute list is for */
} note;

note *note_new(document *doc, GumboTag tag, node_role role, slice source);

/* Names and values are kept, not copied. */
const char *attribute_get(const note *element, const char *name);
void attribute_set(document *doc, note *element, const char *name, const char *value);
void attribute_add_class(document *doc, note *element, const char *class);

/* ---- Reading ---- */

static inline bool is_text(const cmark_node *node)
{
    return node && node_type(node) == CMARK_NODE_TEXT;
}

/* A block whose content cmark reads as spans. */
static inline bool is_leaf(const cmark_node *node)
{
    return node_type(node) == CMARK_NODE_PARAGRAPH;
}

static inline note *note_of(const cmark_node *node)
{
    return node ? node_data(node) : NULL;
}

static inline GumboTag tag_of(const cmark_node *node)
{
    return note_of(node) ? note_of(node)->tag : TAG_NONE;
}

static inline node_role role_of(const cmark_node *node)
{
    return note_of(node) ? note_of(node)->role : ROLE_NONE;
}

/* As it was written, whatever `header_offset` makes of it. */
static inline int heading_level(const cmark_node *heading)
{
    const outline_entry *entry = note_of(heading)->entry;
    return entry ? entry->level : (int)(tag_of(heading) - GUMBO_TAG_H1) + 1;
}

/* Each of the document's `headings` has one, even if `auto_ids` keeps it out of the HTML. */
static inline const char *heading_id(const cmark_node *heading)
{
    return note_of(heading)->entry->id;
}

/* The next node under `root` in document order, leaving out the children of `node`. */
static inline cmark_node *tree_skip(const cmark_node *node, const cmark_node *root)
{
    while (node != root && !next_of(node))
        node = parent_of(node);
    return node == root ? NULL : next_of(node);
}

static inline cmark_node *tree_next(const cmark_node *node, const cmark_node *root)
{
    return first_child_of(node) ? first_child_of(node) : tree_skip(node, root);
}

/* The body may move or remove `child`. */
#define for_each_child(child, parent)                                                              \
    for (cmark_node *child = first_child_of(parent), *after_##child; /* NOLINT */                  \
         (child) && (after_##child = next_of(child), true); (child) = after_##child)

/* The body may change what `node` holds, but must leave it in the tree. */
#define for_each_descendant(node, root)                                                            \
    for (cmark_node *node = first_child_of(root); (node); /* NOLINT */                             \
         (node) = tree_next(node, root))

/* Whether a node shows nothing but white space. */
bool tree_is_blank(const cmark_node *node);

/* The nearest element around a node with this tag, or NULL. */
cmark_node *tree_enclosing(const cmark_node *node, GumboTag tag);

/* The first node under `root` with this role, or NULL. */
cmark_node *tree_find(const cmark_node *root, node_role role);

/* Appends all the text under a node. */
void tree_write_text(GString *out, const cmark_node *node);

/* ---- Building ---- */

cmark_node *tree_new(document *doc, note *element);

/* An empty element with the same tag and attributes, but for its id. */
cmark_node *tree_new_like(document *doc, const note *model);

/* `text` is kept, not copied. */
cmark_node *tree_new_text(document *doc, slice text);

/* Appends an element, whose attributes follow as names and values. NULL values are left out. */
cmark_node *tree_add(document *doc, cmark_node *parent, GumboTag tag, ...) G_GNUC_NULL_TERMINATED;

/* Appends a copy of text that comes from outside the source, such as a contact's title. */
void tree_add_text(document *doc, cmark_node *parent, const char *text);
void tree_add_slice(document *doc, cmark_node *parent, slice text);

/* Appends an element that holds only text. `class` may be NULL. */
cmark_node *tree_add_with_text(document *doc, cmark_node *parent, GumboTag tag, const char *class,
                               const char *text);

/* ---- Moving. cmark's own functions refuse shapes that HTML allows, such as a block in a cell. */

void tree_append(cmark_node *parent, cmark_node *child);
void tree_insert_before(cmark_node *sibling, cmark_node *node);
void tree_insert_after(cmark_node *sibling, cmark_node *node);

/* Puts a node's children in its place. */
void tree_unwrap(cmark_node *node);

/* Turns a mark back into the text that was written. */
void tree_make_literal(cmark_node *mark);

#endif
