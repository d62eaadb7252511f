#include "render/write_gem.h"

#include "filters/core/pattern.h"
#include "filters/core/tree.h"
#include "filters/html/allow_list.h"
#include "filters/html/elements.h"

enum { TOP_LEVEL = 2 };

static void put_space(GString *out)
{
    if (out->len > 0 && out->str[out->len - 1] != ' ')
        g_string_append_c(out, ' ');
}

static void put_words(GString *out, slice words)
{
    for (const char *at = words.start; at < words.end; at++) {
        if (is_one_of(*at, " \t\n"))
            put_space(out);
        else if (!g_ascii_iscntrl(*at))
            g_string_append_c(out, *at);
    }
}

/* Every tag counts as a space, even in the middle of a word. */
static void put_children(GString *out, const cmark_node *parent)
{
    for_each_child (node, parent) {
        if (is_text(node)) {
            put_words(out, text_of(node));
        } else if (tag_of(node) == TAG_NONE) {
            put_children(out, node);
        } else {
            put_space(out);
            put_children(out, node);
            put_space(out);
        }
    }
}

static json_t *one_line_of(const document *doc)
{
    g_autoptr(GString) line = g_string_sized_new(doc->size);
    put_children(line, doc->root);
    return json_string(g_strchomp(line->str));
}

/* The gem makes HTML of every other kind of box before it looks for headings. */
static bool is_open_box(const note *box)
{
    static const char *const classes[] = {"call-to-action", "example", "legislative-list-wrapper",
                                          "application-notice info-notice", NULL};
    const char *class = attribute_get(box, "class");
    return class && g_strv_contains(classes, class);
}

/* Nor does it look inside lists, quotations or footnotes. It does look inside authors' HTML. */
static bool is_listed(const cmark_node *heading)
{
    for (const cmark_node *outer = parent_of(heading); outer; outer = parent_of(outer)) {
        bool is_markdown = tag_of(outer) != TAG_NONE && role_of(outer) != ROLE_CHECKED;
        if (is_markdown && !is_open_box(note_of(outer)))
            return false;
    }
    return true;
}

#define CODE_OR_ESCAPE "``.+?``|`[^`]++`|\\\\."

/* A header's text is its source, markup and all, except that a link gives only its words. */
static void put_source(GString *out, slice source)
{
    static pattern link = {"(?:" CODE_OR_ESCAPE ")(*SKIP)(*FAIL)|"
                           "\\[([^][]*+)\\]\\((?:[^()]++|\\([^()]*+\\))*+\\)"};
    for (match found; pattern_match(&link, source, &found); source.start = found.group[0].end) {
        put_slice(out, (slice){source.start, found.group[0].start});
        put_slice(out, found.group[1]);
    }
    put_slice(out, source);
}

static json_t *header_of(const cmark_node *heading, const char *number)
{
    g_autoptr(GString) text = g_string_new(number);
    put_source(text, note_of(heading)->source);
    return json_pack("{ss si ss}", "text", text->str, "level", heading_level(heading), "id",
                     heading_id(heading));
}

static json_t *flat_headers_of(const document *doc)
{
    json_t *headers = json_array();
    for (unsigned i = 0; i < doc->headings->len; i++)
        if (is_listed(doc->headings->pdata[i]))
            json_array_append_new(headers, header_of(doc->headings->pdata[i], NULL));
    return headers;
}

/* Only these are numbered. A heading that has no parent one level up is left out. */
static json_t *nested_headers_of(const document *doc)
{
    json_t *headers = json_array();
    json_t *siblings[LAST_LEVEL + 2] = {[TOP_LEVEL] = headers};
    for (unsigned i = 0; i < doc->headings->len; i++) {
        const cmark_node *heading = doc->headings->pdata[i];
        int level = heading_level(heading);
        if (!siblings[level] || !is_listed(heading))
            continue;
        for (int deeper = level + 1; deeper <= LAST_LEVEL + 1; deeper++)
            siblings[deeper] = deeper == level + 1 ? json_array() : NULL;
        json_t *header = header_of(heading, note_of(heading)->name);
        json_object_set_new(header, "headers", siblings[level + 1]);
        json_array_append_new(siblings[level], header);
    }
    return headers;
}

/* The gem reads links back from its HTML, in which libxml2 has escaped all but these marks. */
static json_t *escaped(const json_t *links)
{
    json_t *addresses = json_array();
    for (size_t i = 0; i < json_array_size(links); i++) {
        g_autofree char *address = g_uri_escape_string(json_string_value(json_array_get(links, i)),
                                                       "!#%&'()*+,/:;<=>?@", FALSE);
        json_array_append_new(addresses, json_string(address));
    }
    return addresses;
}

json_t *gem_description(const document *doc)
{
    json_t *description = document_to_json(doc);
    json_t *links = escaped(json_object_get(description, "links"));
    json_object_update_new(description, json_pack("{so so so so sb}", "text", one_line_of(doc),
                                                  "headers", flat_headers_of(doc),
                                                  "structured_headers", nested_headers_of(doc),
                                                  "links", links, "valid", !doc->was_sanitized));
    return description;
}

static json_t *words_of(const char *list)
{
    json_t *words = json_array();
    g_auto(GStrv) parts = g_strsplit(list, " ", -1);
    for (char **part = parts; *part; part++)
        json_array_append_new(words, json_string(*part));
    return words;
}

json_t *gem_allow_list(void)
{
    json_t *elements = json_array();
    json_t *attributes = json_pack("{so}", "all", words_of(allowed_attributes(TAG_NONE)));
    for (GumboTag tag = 0; tag < GUMBO_TAG_UNKNOWN; tag++) {
        if (!element_is(tag, ELEMENT_ALLOWED))
            continue;
        const char *name = gumbo_normalized_tagname(tag);
        json_array_append_new(elements, json_string(name));
        if (allowed_attributes(tag))
            json_object_set_new(attributes, name, words_of(allowed_attributes(tag)));
    }
    return json_pack("{so so}", "elements", elements, "attributes", attributes);
}
