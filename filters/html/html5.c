#include "filters/html/html5.h"

#include <setjmp.h>

#include "filters/html/allow_list.h"
#include "filters/html/tag.h"
#include "filters/kramdown/attribute_list.h"

/* An attribute that numbers each start tag. No author's attribute can have this name. */
#define NUMBER "@"

/* Misnested formatting tags make the parser copy them over and over. */
enum { MAX_PARSER_MEGABYTES = 256 };

typedef struct {
    document *doc;
    GString *html;
    GPtrArray *nodes; /* what each number stands for */
} skeleton;

typedef struct {
    arena *memory;
    jmp_buf exhausted;
} parser_memory;

/* printf would cost half as much as the parser does. */
static void add_number(skeleton *bones, const char *before, cmark_node *node, const char *after)
{
    char digits[sizeof "4294967295"] = "", *first = digits + sizeof digits - 1;
    unsigned number = bones->nodes->len;
    do
        *--first = (char)('0' + number % 10);
    while (number /= 10);
    put_text(bones->html, before);
    put_text(bones->html, first);
    put_text(bones->html, after);
    g_ptr_array_add(bones->nodes, node);
}

static void add_element(skeleton *bones, cmark_node *node);

static void add_children(skeleton *bones, const cmark_node *parent)
{
    for_each_child (child, parent) {
        if (role_of(child) == ROLE_UNCHECKED)
            add_element(bones, child);
        else if (tree_is_blank(child)) /* unlike text, a comment may stand between rows */
            add_number(bones, "<!--", child, "-->");
        else
            add_number(bones, "", child, ";");
    }
}

static void add_element(skeleton *bones, cmark_node *node)
{
    const note *element = note_of(node);
    if (!element_check(bones->doc, element)) {
        if (!element_is(element->tag, ELEMENT_OPAQUE))
            add_children(bones, node);
        return;
    }
    html_tag start;
    html_tag_read(bones->doc, element->source, &start);
    put_text(bones->html, "<");
    put_text(bones->html, element->name);
    add_number(bones, " " NUMBER "=", node, " ");
    put_slice(bones->html, start.attributes);
    put_text(bones->html, ">");
    add_children(bones, node);
    if (element_is(element->tag, ELEMENT_VOID))
        return;
    put_text(bones->html, "</");
    put_text(bones->html, element->name);
    put_text(bones->html, ">");
}

static void restore_numbered(const skeleton *bones, const char *numbers, cmark_node *parent)
{
    while (*(numbers += strcspn(numbers, "0123456789"))) {
        char *end;
        guint64 number = g_ascii_strtoull(numbers, &end, 10);
        cmark_node *node = number < bones->nodes->len ? bones->nodes->pdata[number] : NULL;
        if (node && role_of(node) != ROLE_UNCHECKED)
            tree_append(parent, node);
        numbers = end;
    }
}

static note *restore_element(const skeleton *bones, const GumboElement *parsed)
{
    document *doc = bones->doc;
    const GumboAttribute *number = gumbo_get_attribute(&parsed->attributes, NUMBER);
    guint64 index = number ? g_ascii_strtoull(number->value, NULL, 10) : G_MAXUINT64;
    if (index >= bones->nodes->len) /* implied, like a missing tbody */
        return note_new(doc, parsed->tag == GUMBO_TAG_UNKNOWN ? TAG_NONE : parsed->tag,
                        ROLE_CHECKED, (slice){0});

    const note *written = note_of(bones->nodes->pdata[index]);
    note *element = note_new(doc, written->tag, ROLE_CHECKED, written->source);
    element->name = written->name;
    for (unsigned i = 0; i < parsed->attributes.length; i++) {
        const GumboAttribute *each = parsed->attributes.data[i];
        if (each != number && strcmp(each->name, "markdown") != 0)
            attribute_set_if_allowed(doc, element, document_copy(doc, slice_of(each->name)),
                                     document_copy(doc, slice_of(each->value)),
                                     written->source.start);
    }
    attribute_lists_apply(doc, written->lists, element);
    return element;
}

static void restore_children(const skeleton *bones, const GumboElement *parsed, cmark_node *parent,
                             int depth)
{
    for (unsigned i = 0; i < parsed->children.length && !bones->doc->error; i++) {
        const GumboNode *child = parsed->children.data[i];
        if (child->type != GUMBO_NODE_ELEMENT && child->type != GUMBO_NODE_TEMPLATE) {
            restore_numbered(bones, child->v.text.text, parent);
        } else if (document_check_depth(bones->doc, depth)) {
            cmark_node *node = tree_new(bones->doc, restore_element(bones, &child->v.element));
            tree_append(parent, node);
            /* Inside <svg>, the parser lets even <br> hold what follows it. */
            restore_children(bones, &child->v.element,
                             element_is(tag_of(node), ELEMENT_VOID) ? parent : node, depth + 1);
        }
    }
}

static void *allocate(void *context, size_t size)
{
    parser_memory *pool = context;
    if (pool->memory->used + size > (size_t)MAX_PARSER_MEGABYTES * 1024 * 1024)
        longjmp(pool->exhausted, 1); /* gumbo has no other way to be stopped */
    return arena_alloc(pool->memory, size);
}

static void release(G_GNUC_UNUSED void *context, G_GNUC_UNUSED void *memory)
{
}

const GumboOutput *html5_parse(const char *html, size_t length, arena *memory)
{
    parser_memory pool = {memory};
    GumboOptions options = kGumboDefaultOptions;
    options.allocator = allocate;
    options.deallocator = release;
    options.userdata = &pool;
    options.max_errors = 0;
    options.fragment_context = GUMBO_TAG_DIV;
    if (setjmp(pool.exhausted))
        return NULL;
    return gumbo_parse_with_options(&options, html, length);
}

/* Leaves `root` as a wrapper around what its element became. */
static void rebuild(document *doc, cmark_node *root)
{
    cmark_node *written = tree_new(doc, note_of(root));
    for_each_child (child, root)
        tree_append(written, child);
    node_set_data(root, note_new(doc, TAG_NONE, ROLE_NONE, note_of(written)->source));

    g_autoptr(GString) html = g_string_new(NULL);
    g_autoptr(GPtrArray) nodes = g_ptr_array_new();
    skeleton bones = {doc, html, nodes};
    add_element(&bones, written);

    arena memory = {0};
    const GumboOutput *parsed = html5_parse(html->str, html->len, &memory);
    if (parsed)
        restore_children(&bones, &parsed->root->v.element, root, 1);
    else
        document_refuse(doc, "past the limit of %d MiB for parsing one HTML element",
                        MAX_PARSER_MEGABYTES);
    arena_clear(&memory);
}

void html_sanitize(document *doc)
{
    if (!doc->has_raw_html)
        return;
    for_each_descendant (node, doc->root)
        if (role_of(node) == ROLE_UNCHECKED && !doc->error)
            rebuild(doc, node);
}
