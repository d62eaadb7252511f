#include "filters/kramdown/footnote.h"

#include "filters/govspeak/labels.h"
#include "filters/kramdown/attribute_list.h"
#include "filters/kramdown/code_block.h"
#include "filters/kramdown/entity.h"

typedef struct footnote {
    cmark_node *definition;
    int number, uses;
} footnote;

/* Takes "[^label]" off the start, and gives the label. It is empty if there is none. */
static slice take_label(slice *text)
{
    if (!slice_take(text, "[^") || !is_word_byte(slice_at(*text, 0)))
        return (slice){0};
    slice label = slice_take_word(text, "-");
    return slice_take(text, "]") ? label : (slice){0};
}

note *footnote_read(block_reader *in)
{
    slice rest = in->at->text, place = rest;
    slice label = take_label(&rest);
    if (slice_is_empty(label) || !slice_take(&rest, ":"))
        return NULL;

    line_range lines = {in->at, indented_run_end(in, in->at + 1)};
    line_restart(lines.start, rest.start);
    for (line *at = lines.start; at < lines.end; at++)
        line_outdent(at, at->indent >= CODE_INDENT ? CODE_INDENT : 0);
    block_reader inner = *in;
    inner.in_footnote = true;
    note *definition = blocks_read_into(&inner, GUMBO_TAG_LI, place, lines);
    definition->role = ROLE_FOOTNOTE;
    definition->name = document_copy(in->doc, label);
    names_put(&in->doc->footnotes, definition->name,
              arena_alloc0(&in->doc->memory, sizeof(footnote)));
    in->at = lines.end;
    return definition;
}

cmark_node *footnote_mark_read(span_reader *in)
{
    slice rest = in->rest;
    slice label = take_label(&rest);
    if (slice_is_empty(label) || in->leaf->role == ROLE_HTML_TEXT)
        return NULL;
    const char *name = document_copy(in->doc, label);
    if (!names_get(in->doc->footnotes, name)) {
        document_report(in->doc, in->rest.start, GOVMARK_WARNING, "undefined-footnote",
                        "footnote [^%.*s] is not defined", SLICE_SHOWN(label));
        return NULL;
    }
    cmark_node *mark = span_take_mark(in, ROLE_FOOTNOTE_MARK, rest.start);
    note_of(mark)->name = name;
    return mark;
}

static const char *mark_id(document *doc, const char *label, int use)
{
    const char *first = document_print(doc, "fnref:%s%s", doc->settings.footnote_prefix, label);
    return use ? document_print(doc, "%s:%d", first, use) : first;
}

static const char *definition_id(document *doc, const char *label)
{
    return document_print(doc, "fn:%s%s", doc->settings.footnote_prefix, label);
}

static void fill_mark(document *doc, cmark_node *mark, footnote *noted)
{
    note *sup = note_of(mark);
    sup->tag = GUMBO_TAG_SUP;
    sup->role = ROLE_FOOTNOTE_NUMBER;
    attribute_set(doc, sup, "id", mark_id(doc, sup->name, noted->uses++));
    cmark_node *link = tree_add(doc, mark, GUMBO_TAG_A, "href",
                                document_print(doc, "#%s", definition_id(doc, sup->name)), "class",
                                "footnote", "rel", "footnote", "role", "doc-noteref", NULL);
    int shown = doc->settings.footnote_nr + noted->number - 1;
    tree_add_text(doc, link, document_print(doc, "[%s %d]", label_for(doc, LABEL_FOOTNOTE), shown));
}

/* A link cannot hold another, so a mark in one goes after it. */
static void move_out_of_links(const GPtrArray *marks)
{
    for (unsigned i = marks->len; i-- > 0;) {
        cmark_node *link = tree_enclosing(marks->pdata[i], GUMBO_TAG_A);
        if (link)
            tree_insert_after(link, marks->pdata[i]);
    }
}

/* Numbers the marks under `root`, and adds each footnote to `list` when it is first used. */
static void number_marks(document *doc, cmark_node *root, cmark_node *list, int *count)
{
    g_autoptr(GPtrArray) marks = g_ptr_array_new();
    for_each_descendant (node, root) {
        if (role_of(node) != ROLE_FOOTNOTE_MARK || doc->error)
            continue;
        footnote *noted = names_get(doc->footnotes, note_of(node)->name);
        if (!noted->definition) { /* it was inside an element that is not allowed */
            tree_make_literal(node);
            continue;
        }
        if (!noted->number) {
            noted->number = ++*count;
            tree_append(list, noted->definition);
        }
        fill_mark(doc, node, noted);
        g_ptr_array_add(marks, node);
    }
    move_out_of_links(marks);
}

static void add_backlink(document *doc, cmark_node *paragraph, const char *label, int use)
{
    const char *description = label_for(doc, LABEL_BACKLINK);
    if (first_child_of(paragraph))
        tree_add_text(doc, paragraph, NO_BREAK_SPACE);
    cmark_node *link = tree_add(
        doc, paragraph, GUMBO_TAG_A, "href", document_print(doc, "#%s", mark_id(doc, label, use)),
        "class", "reversefootnote", "role", "doc-backlink", "aria-label",
        use ? document_print(doc, "%s %d", description, use + 1) : description, NULL);
    tree_add_text(doc, link, entities_decode(doc, slice_of(doc->settings.footnote_backlink)));
    if (use)
        tree_add_with_text(doc, link, GUMBO_TAG_SUP, NULL, document_print(doc, "%d", use + 1));
}

static void finish_definition(document *doc, cmark_node *definition)
{
    const char *label = note_of(definition)->name;
    attribute_set(doc, note_of(definition), "id", definition_id(doc, label));
    if (!*doc->settings.footnote_backlink)
        return;
    cmark_node *last = last_child_of(definition);
    if (tag_of(last) != GUMBO_TAG_P)
        last = tree_add(doc, definition, GUMBO_TAG_P, NULL);
    const footnote *noted = names_get(doc->footnotes, label);
    for (int use = 0; use < noted->uses && !doc->error; use++)
        add_backlink(doc, last, label, use);
}

/* Takes the definitions out of the page. Of two with one label, the later counts. */
static void take_definitions(document *doc)
{
    g_autoptr(GPtrArray) definitions = g_ptr_array_new();
    for_each_descendant (node, doc->root)
        if (role_of(node) == ROLE_FOOTNOTE)
            g_ptr_array_add(definitions, node);
    for (unsigned i = 0; i < definitions->len; i++) {
        cmark_node *definition = definitions->pdata[i];
        ((footnote *)names_get(doc->footnotes, note_of(definition)->name))->definition = definition;
        cmark_node_unlink(definition);
    }
}

void footnotes_claim(document *doc, cmark_node *list)
{
    if (doc->has_footnote_place || !attribute_lists_name(note_of(list)->lists, "footnotes"))
        return;
    doc->has_footnote_place = true;
    *note_of(list) = (note){TAG_NONE, ROLE_FOOTNOTE_PLACE, note_of(list)->source};
    tree_drop_children(list);
}

void footnotes_gather(document *doc)
{
    if (!doc->footnotes)
        return;
    take_definitions(doc);

    int count = 0;
    cmark_node *list = tree_new(doc, note_new(doc, GUMBO_TAG_OL, ROLE_NONE, (slice){0}));
    number_marks(doc, doc->root, list, &count);
    for (cmark_node *each = first_child_of(list); each; each = next_of(each))
        number_marks(doc, each, list, &count);
    for_each_child (definition, list)
        finish_definition(doc, definition);
    if (count == 0)
        return;

    if (doc->settings.footnote_nr != 1)
        attribute_set(doc, note_of(list), "start",
                      document_print(doc, "%d", doc->settings.footnote_nr));
    cmark_node *place = doc->has_footnote_place ? tree_find(doc->root, ROLE_FOOTNOTE_PLACE) : NULL;
    tree_append(tree_add(doc, place ? place : doc->root, GUMBO_TAG_DIV, "class", "footnotes",
                         "role", "doc-endnotes", NULL),
                list);
}
