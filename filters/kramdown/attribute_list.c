#include "filters/kramdown/attribute_list.h"

#include "filters/govspeak/barchart.h"
#include "filters/html/allow_list.h"
#include "filters/kramdown/entity.h"

/* How deeply one named list may refer to another. */
enum { MAX_REFERENCE_DEPTH = 8 };

/* The end of the "{:...}" that `text` starts with, or NULL. */
static const char *list_end(slice text)
{
    if (!slice_take(&text, "{:") || is_one_of(slice_at(text, 0), ":/}"))
        return NULL;
    for (const char *at = text.start; at < text.end; at++)
        if (at[0] == '}' && at[-1] != '\\')
            return at + 1;
        else if (at[0] == ':' && at[-1] == '{') /* searching on would be quadratic */
            return NULL;
    return NULL;
}

static void add_list(document *doc, note *element, slice text)
{
    attribute_list *list = arena_alloc(&doc->memory, sizeof *list);
    *list = (attribute_list){text, element->lists};
    element->lists = list;
}

bool attribute_line_starts(const line *at)
{
    if (line_opener(at) != '{')
        return false;
    slice text = slice_trim_end(at->text);
    return list_end(text) == text.end || barchart_starts(text);
}

void attribute_line_read(block_reader *in, note *block)
{
    slice text = slice_trim_end(in->at++->text), rest = text;
    slice name = slice_take(&rest, "{:") ? slice_take_word(&rest, "-") : (slice){0};
    if (slice_is_empty(name) || !slice_starts(rest, ":")) {
        add_list(in->doc, block, text);
        return;
    }

    const char *key = document_copy(in->doc, name);
    note *named = names_get(in->doc->named_attribute_lists, key);
    if (!named)
        named = note_new(in->doc, TAG_NONE, ROLE_NONE, text);
    add_list(in->doc, named, rest);
    names_put(&in->doc->named_attribute_lists, key, named);
}

/* A list at the start of an item's text, or of a term, belongs to that. */
void attribute_list_take(document *doc, line *first, note *item)
{
    const char *end = list_end(first->text);
    if (!end)
        return;
    add_list(doc, item, (slice){first->text.start, end});
    line_restart(first, slice_trim_start((slice){end, first->text.end}).start);
}

cmark_node *attribute_span_read(span_reader *in)
{
    const char *end = in->previous && !is_text(in->previous) ? list_end(in->rest) : NULL;
    return end ? span_take_mark(in, ROLE_ATTRIBUTE_LIST, end) : NULL;
}

void attribute_span_finish(document *doc, cmark_node *mark)
{
    cmark_node *span = previous_of(mark);
    if (role_of(span) == ROLE_ATTRIBUTE_LIST) /* which remembers what it was applied to */
        note_of(mark)->next = note_of(span)->next;
    else if (tag_of(span) != TAG_NONE)
        note_of(mark)->next = note_of(span);

    note *element = note_of(mark)->next;
    if (!element)
        tree_make_literal(mark);
    else if (element->role == ROLE_UNCHECKED)
        add_list(doc, element, note_of(mark)->source);
    else
        attribute_lists_apply(doc, &(attribute_list){note_of(mark)->source, NULL}, element);
}

bool attribute_lists_name(const attribute_list *lists, const char *name)
{
    for (; lists; lists = lists->next) {
        slice rest = lists->text;
        slice_take(&rest, "{:");
        for (const char *at; (at = slice_find(rest, name)); rest.start = at + 1) {
            bool starts_entry = at[-1] == ':' || g_ascii_isspace(at[-1]);
            if (starts_entry && is_one_of(at[strlen(name)], "} \t"))
                return true;
        }
    }
    return false;
}

/* ---- Applying ---- */

static void apply_lists(document *doc, const attribute_list *lists, note *element, int depth);

/* Takes a quoted value off the start. Its start is NULL if there is none. */
static slice take_value(document *doc, slice *text)
{
    char quote = slice_at(*text, 0);
    if (!is_one_of(quote, "\"'"))
        return (slice){0};
    for (const char *at = text->start + 1; at < text->end; at++) {
        if (*at == quote && at[-1] != '\\' && (at + 1 == text->end || g_ascii_isspace(at[1]))) {
            slice value = {text->start + 1, at};
            text->start = at + 1;
            return value;
        }
    }
    document_count_lookahead(doc, slice_length(*text));
    return (slice){0};
}

static char *unescape(document *doc, slice value)
{
    char *text = entities_decode(doc, value), *end = text;
    for (const char *at = text; *at; at++)
        if (*at != '\\' || !is_one_of(at[1], "}\"'"))
            *end++ = *at;
    *end = '\0';
    return text;
}

static void set(document *doc, note *element, const char *name, slice value, const char *place)
{
    if (strcmp(name, "class") == 0)
        attribute_add_class(doc, element, unescape(doc, value));
    else
        attribute_set_if_allowed(doc, element, name, unescape(doc, value), place);
}

/* An id or a class, which the next of either ends. */
static slice take_name(slice *text)
{
    const char *start = text->start;
    while (!slice_is_empty(*text) && !is_one_of(*text->start, "#. \t\n\r"))
        text->start++;
    return (slice){start, text->start};
}

/* Applies one of "#id.class", "name='value'" and "named-list". */
static void apply_entry(document *doc, slice *text, note *element, int depth)
{
    const char *place = text->start;
    while (is_one_of(slice_at(*text, 0), "#.")) {
        bool is_id = *text->start++ == '#';
        slice value = take_name(text);
        if (!slice_is_empty(value))
            set(doc, element, is_id ? "id" : "class", value, place);
    }

    char *name = document_copy(doc, slice_take_word(text, "-"));
    if (*name && slice_take(text, "=")) {
        slice value = take_value(doc, text);
        for (char *letter = name; *letter; letter++)
            *letter = g_ascii_tolower(*letter);
        if (value.start)
            set(doc, element, name, value, place);
    } else if (names_get(doc->named_attribute_lists, name) && depth < MAX_REFERENCE_DEPTH) {
        const note *named = names_get(doc->named_attribute_lists, name);
        apply_lists(doc, named->lists, element, depth + 1);
    }
    while (!slice_is_empty(*text) && !g_ascii_isspace(*text->start))
        text->start++;
}

static void apply_list(document *doc, slice text, note *element, int depth)
{
    if (barchart_starts(text)) {
        barchart_apply(doc, text, element);
        return;
    }
    slice_take(&text, "{");
    text = (slice){text.start + 1, text.end - 1}; /* between the colon and the brace */
    while (!slice_is_empty(text = slice_trim_start(text)) && document_count_pieces(doc, 1))
        apply_entry(doc, &text, element, depth);
}

static void apply_lists(document *doc, const attribute_list *lists, note *element, int depth)
{
    g_autoptr(GPtrArray) latest_first = g_ptr_array_new();
    for (; lists && document_count_growth(doc, slice_length(lists->text)); lists = lists->next)
        g_ptr_array_add(latest_first, (void *)&lists->text);
    for (unsigned i = latest_first->len; i-- > 0 && !doc->error;)
        apply_list(doc, *(const slice *)latest_first->pdata[i], element, depth);
}

void attribute_lists_apply(document *doc, const attribute_list *lists, note *element)
{
    if (lists && element->tag != TAG_NONE)
        apply_lists(doc, lists, element, 0);
}
