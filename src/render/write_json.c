/* {"html", "headers", "links", "dependencies", "warnings"} */
#include "render/render.h"
#include "render/writers.h"

enum { TOP_LEVEL = 2, LAST_LEVEL = 6 };

/* As the gem nests them: from level 2, leaving out a heading that has no parent one level up. */
static json_t *headers_of(const document *doc)
{
    json_t *headers = json_array();
    json_t *siblings[LAST_LEVEL + 2] = {[TOP_LEVEL] = headers};
    for (unsigned i = 0; i < doc->headings->len; i++) {
        const cmark_node *heading = doc->headings->pdata[i];
        int level = heading_level(heading);
        if (!siblings[level])
            continue;
        g_autoptr(GString) text = g_string_new(NULL);
        tree_write_text(text, heading);
        for (int deeper = level + 1; deeper <= LAST_LEVEL + 1; deeper++)
            siblings[deeper] = deeper == level + 1 ? json_array() : NULL;
        json_array_append_new(siblings[level],
                              json_pack("{ss si ss so}", "text", text->str, "level", level, "id",
                                        heading_id(heading), "headers", siblings[level + 1]));
    }
    return headers;
}

/* Those that a link checker could follow. */
static json_t *links_of(const document *doc)
{
    json_t *links = json_array();
    for_each_descendant (node, doc->root) {
        const char *address =
            tag_of(node) == GUMBO_TAG_A ? attribute_get(note_of(node), "href") : NULL;
        if (address && *address && *address != '#' && !g_str_has_prefix(address, "mailto:"))
            json_array_append_new(links, json_string(address));
    }
    return links;
}

static json_t *dependencies_of(const document *doc)
{
    static const char *const types[] = {
        [REFERENCE_CONTACT_ID] = "contact",
        [REFERENCE_CONTACT_UUID] = "contact",
        [REFERENCE_EDITION_ID] = "edition",
        [REFERENCE_DOCUMENT] = "document",
    };
    json_t *dependencies = json_array();
    size_t count = 0;
    const reference *each = document_references(doc, &count);
    for (; count > 0; count--, each++)
        json_array_append_new(
            dependencies,
            *each->content_id
                ? json_pack("{ss ss}", "type", types[each->kind], "content_id", each->content_id)
                : json_pack("{ss sI}", "type", types[each->kind], "id", (json_int_t)each->id));
    return dependencies;
}

static json_t *warnings_of(const document *doc)
{
    json_t *warnings = json_array();
    const govmark_finding *each;
    for (size_t i = 0; (each = govmark_document_finding(doc, i)); i++)
        json_array_append_new(
            warnings, json_pack("{ss ss ss si si}", "rule", each->rule, "severity",
                                each->severity == GOVMARK_ERROR ? "error" : "warning", "message",
                                each->message, "line", each->line, "column", each->column));
    return warnings;
}

json_t *document_to_json(const govmark_document *doc)
{
    size_t length = 0;
    g_autofree char *html = govmark_document_format(doc, GOVMARK_FORMAT_HTML, &length);
    return json_pack("{so so so so so}", "html", json_stringn_nocheck(html, length), "headers",
                     headers_of(doc), "links", links_of(doc), "dependencies", dependencies_of(doc),
                     "warnings", warnings_of(doc));
}

static int append(const char *bytes, size_t length, void *out)
{
    g_string_append_len(out, bytes, (gssize)length);
    return 0;
}

void write_json(GString *out, const document *doc)
{
    g_autoptr(json_t) json = document_to_json(doc);
    json_dump_callback(json, append, out, JSON_COMPACT);
    g_string_append_c(out, '\n');
}
