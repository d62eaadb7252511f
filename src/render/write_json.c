/*
 * {"html", "headers", "links", "dependencies", "warnings"}, spelt out directly: building it in
 * jansson and dumping that takes longer than the parse.
 */
#include "render/json_text.h"
#include "render/render.h"
#include "render/writers.h"

enum { TOP_LEVEL = 2, LONGEST_ESCAPE = 6, PIECE_SIZE = 4096 };

static char *write_escape(char *to, char c)
{
    static const char LETTERS[] = {['\n'] = 'n', ['"'] = '"',  ['\\'] = '\\', ['\t'] = 't',
                                   ['\r'] = 'r', ['\b'] = 'b', ['\f'] = 'f'};
    if (!LETTERS[(int)c])
        return to + sprintf(to, "\\u%04X", c);
    *to++ = '\\';
    *to++ = LETTERS[(int)c];
    return to;
}

static void add_string(GString *out, slice text)
{
    g_string_append_c(out, '"');
    while (!slice_is_empty(text)) {
        char escaped[PIECE_SIZE * LONGEST_ESCAPE + 1], *to = escaped;
        slice piece = {text.start, text.start + MIN(slice_length(text), PIECE_SIZE)};
        text.start = piece.end;
        while (!slice_is_empty(piece)) {
            size_t plain = json_plain_length(piece.start, slice_length(piece));
            to = mempcpy(to, piece.start, plain);
            piece.start += plain;
            if (!slice_is_empty(piece))
                to = write_escape(to, *piece.start++);
        }
        g_string_append_len(out, escaped, to - escaped);
    }
    g_string_append_c(out, '"');
}

/* `before` is the JSON that leads up to the value. */
static void add_text(GString *out, const char *before, const char *text)
{
    add_string(g_string_append(out, before), slice_of(text ? text : ""));
}

static GString *next_item(GString *out)
{
    return out->str[out->len - 1] == '[' ? out : g_string_append_c(out, ',');
}

/* As the gem nests them: from level 2, leaving out a heading that has no parent one level up. */
static void add_headers(GString *out, const document *doc)
{
    g_autoptr(GString) text = g_string_new(NULL);
    int open_level = TOP_LEVEL - 1;
    for (unsigned i = 0; i < doc->headings->len; i++) {
        const cmark_node *heading = doc->headings->pdata[i];
        int level = heading_level(heading);
        if (level < TOP_LEVEL || level > open_level + 1)
            continue;
        for (; open_level >= level; open_level--)
            g_string_append(out, "]}");
        open_level = level;

        tree_write_text(g_string_truncate(text, 0), heading);
        add_text(next_item(out), "{\"text\":", text->str);
        g_string_append_c(g_string_append(out, ",\"level\":"), (char)('0' + level));
        add_text(out, ",\"id\":", heading_id(heading));
        g_string_append(out, ",\"headers\":[");
    }
    for (; open_level >= TOP_LEVEL; open_level--)
        g_string_append(out, "]}");
}

/* Those that a link checker could follow. */
static void add_links(GString *out, const document *doc)
{
    for_each_descendant (node, doc->root) {
        const char *address =
            tag_of(node) == GUMBO_TAG_A ? attribute_get(note_of(node), "href") : NULL;
        if (address && *address && *address != '#' && !g_str_has_prefix(address, "mailto:"))
            add_string(next_item(out), slice_of(address));
    }
}

static void add_dependencies(GString *out, const document *doc)
{
    static const char *const types[] = {
        [REFERENCE_CONTACT_ID] = "contact",
        [REFERENCE_CONTACT_UUID] = "contact",
        [REFERENCE_EDITION_ID] = "edition",
        [REFERENCE_DOCUMENT] = "document",
    };
    size_t count = 0;
    for (const reference *each = document_references(doc, &count); count > 0; count--, each++) {
        add_text(next_item(out), "{\"type\":", types[each->kind]);
        if (*each->content_id)
            add_text(out, ",\"content_id\":", each->content_id);
        else
            g_string_append_printf(out, ",\"id\":%jd", (intmax_t)each->id);
        g_string_append_c(out, '}');
    }
}

static void add_warnings(GString *out, const document *doc)
{
    const govmark_finding *each;
    for (size_t i = 0; (each = govmark_document_finding(doc, i)); i++) {
        g_autofree char *message = g_utf8_make_valid(each->message, -1);
        add_text(next_item(out), "{\"rule\":", each->rule);
        add_text(out, ",\"severity\":", each->severity == GOVMARK_ERROR ? "error" : "warning");
        add_text(out, ",\"message\":", message);
        g_string_append_printf(out, ",\"line\":%d,\"column\":%d}", each->line, each->column);
    }
}

static void add_object(GString *out, const document *doc, slice html)
{
    add_string(g_string_append(out, "{\"html\":"), html);
    add_headers(g_string_append(out, ",\"headers\":["), doc);
    add_links(g_string_append(out, "],\"links\":["), doc);
    add_dependencies(g_string_append(out, "],\"dependencies\":["), doc);
    add_warnings(g_string_append(out, "],\"warnings\":["), doc);
    g_string_append(out, "]}\n");
}

void write_json(GString *out, const document *doc)
{
    size_t length = 0;
    g_autofree char *html = govmark_document_format(doc, GOVMARK_FORMAT_HTML, &length);
    add_object(out, doc, (slice){html, html + length});
}

json_t *document_to_json(const govmark_document *doc)
{
    g_autoptr(GString) outline = g_string_new(NULL);
    add_object(outline, doc, slice_of(""));
    json_t *json = json_loadb(outline->str, outline->len, 0, NULL);

    size_t length = 0;
    g_autofree char *html = govmark_document_format(doc, GOVMARK_FORMAT_HTML, &length);
    json_object_set_new(json, "html", json_stringn_nocheck(html, length));
    return json;
}
