/*
 * All that is read or written of cmark-gfm's private structs. Its public functions cost a call for
 * each step through the tree, copy every text, and refuse shapes that HTML allows.
 */
#ifndef GOVMARK_FILTERS_CORE_CMARK_FIELDS_H
#define GOVMARK_FILTERS_CORE_CMARK_FIELDS_H

#include <cmark-gfm/node.h>
#include <cmark-gfm/parser.h>

#include "filters/core/arena.h"
#include "filters/core/slice.h"
#include "govmark.h"

/* Whether the library that is loaded has these fields where they were at build time. */
bool cmark_fields_check(govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;

// clang-format off
static inline cmark_node *parent_of(const cmark_node *node) { return node->parent; }
static inline cmark_node *previous_of(const cmark_node *node) { return node->prev; }
static inline cmark_node *next_of(const cmark_node *node) { return node->next; }
static inline cmark_node *first_child_of(const cmark_node *node) { return node->first_child; }
static inline cmark_node *last_child_of(const cmark_node *node) { return node->last_child; }
static inline cmark_node_type node_type(const cmark_node *node) { return node->type; }
static inline int node_column(const cmark_node *node) { return node->start_column; }
static inline void *node_data(const cmark_node *node) { return node->user_data; }
static inline void node_set_data(cmark_node *node, void *data) { node->user_data = data; }

/* The root has no use for its own data, so it carries the extensions' context. */
static inline cmark_node *parser_root(const cmark_parser *parser) { return parser->root; }
static inline void **parser_context(const cmark_parser *parser) { return &parser->root->as.opaque; }
// clang-format on

static inline slice chunk_slice(cmark_chunk chunk)
{
    const char *start = (const char *)chunk.data;
    return (slice){start, start + chunk.len};
}

/* Of a text or a code span. */
static inline slice text_of(const cmark_node *node)
{
    return chunk_slice(node->as.literal);
}

static inline slice link_address_of(const cmark_node *link)
{
    return link->as.link.url.len ? chunk_slice(link->as.link.url) : slice_of("");
}

static inline slice link_title_of(const cmark_node *link)
{
    return link->as.link.title.len ? chunk_slice(link->as.link.title) : slice_of("");
}

/* Makes any node a text. `text` is kept, not copied. */
static inline void tree_set_text(cmark_node *node, slice text)
{
    node->type = CMARK_NODE_TEXT;
    node->user_data = NULL;
    node->as.literal = (cmark_chunk){(unsigned char *)text.start, (bufsize_t)slice_length(text), 0};
}

static inline void tree_drop_children(cmark_node *node)
{
    node->first_child = node->last_child = NULL;
}

/* `node` is in no tree. `before` and `after` are neighbours, or NULL at an end. */
static inline void node_link(cmark_node *parent, cmark_node *before, cmark_node *node,
                             cmark_node *after)
{
    node->parent = parent;
    node->prev = before;
    node->next = after;
    *(before ? &before->next : &parent->first_child) = node;
    *(after ? &after->prev : &parent->last_child) = node;
}

/* `node` has no children yet, and `from` is not used again. */
static inline void node_take_children(cmark_node *node, const cmark_node *from)
{
    node->first_child = from->first_child;
    node->last_child = from->last_child;
    for (cmark_node *child = node->first_child; child; child = child->next)
        child->parent = node;
}

/* A text for cmark to read as spans, whose columns count from its start. */
static inline cmark_node *paragraph_new(char *kept, size_t length, void *data)
{
    cmark_node *made = cmark_node_new_with_mem(CMARK_NODE_PARAGRAPH, arena_cmark_allocator());
    made->content.ptr = (unsigned char *)kept;
    made->content.size = (bufsize_t)length;
    made->start_column = 1;
    made->user_data = data;
    return made;
}

#endif
