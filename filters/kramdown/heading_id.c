#include "filters/kramdown/heading_id.h"

#include "filters/govspeak/admin_address.h"

/* Shortens the text in place. */
static const char *make_slug(char *text)
{
    char *end = text;
    for (const char *at = text; *at; at++) {
        if (g_ascii_isalpha(*at))
            *end++ = g_ascii_tolower(*at);
        else if (end > text && (g_ascii_isdigit(*at) || *at == '-' || *at == ' '))
            *end++ = (char)(*at == ' ' ? '-' : *at);
    }
    *end = '\0';
    return *text ? text : "section";
}

/* An admin address counts as the public one that it became, so that it does not leak. */
static void write_source(GString *words, document *doc, const cmark_node *heading)
{
    slice rest = note_of(heading)->source;
    for_each_descendant (node, heading) {
        const char *written = note_of(node) ? note_of(node)->name : NULL;
        if (!written || !is_admin_address(written))
            continue;
        const char *found = document_find_closer(doc, rest, written);
        const char *address = attribute_get(note_of(node), "href");
        if (found) {
            put_slice(words, (slice){rest.start, found});
            put_text(words, address ? address : "");
            rest.start = found + strlen(written);
        }
    }
    put_slice(words, rest);
}

static const char *slug_of(document *doc, const cmark_node *heading)
{
    const kramdown_settings *settings = &doc->settings;
    g_autoptr(GString) words = g_string_new(NULL);
    if (settings->auto_id_stripping)
        tree_write_text(words, heading);
    else
        write_source(words, doc, heading);
    g_autofree char *in_ascii =
        settings->transliterated_header_ids ? g_str_to_ascii(words->str, "C") : NULL;

    const char *slug = make_slug(in_ascii ? in_ascii : words->str);
    if (!*settings->auto_id_prefix)
        return document_copy(doc, slice_of(slug));
    document_count_growth(doc, strlen(settings->auto_id_prefix));
    return document_print(doc, "%s%s", settings->auto_id_prefix, slug);
}

/* Each id in the table holds the next number to try after it. */
static const char *unique_id(document *doc, const char *slug)
{
    const char *id = slug;
    int number = GPOINTER_TO_INT(names_get(doc->ids, slug));
    if (number > 0) {
        do
            id = document_print(doc, "%s-%d", slug, number++);
        while (names_get(doc->ids, id) && document_count_lookahead(doc, strlen(id)));
        names_put(&doc->ids, slug, GINT_TO_POINTER(number));
    }
    names_put(&doc->ids, id, GINT_TO_POINTER(1));
    return id;
}

void heading_identify(document *doc, cmark_node *heading)
{
    note *element = note_of(heading);
    outline_entry *entry = arena_alloc(&doc->memory, sizeof *entry);
    *entry = (outline_entry){heading_level(heading), attribute_get(element, "id")};
    element->entry = entry;
    element->tag =
        GUMBO_TAG_H1 + CLAMP(entry->level + doc->settings.header_offset, 1, LAST_LEVEL) - 1;
    if (entry->id)
        return;
    entry->id = unique_id(doc, slug_of(doc, heading));
    if (doc->settings.auto_ids)
        attribute_set(doc, element, "id", entry->id);
}
