/* Fields of records, which are text and never govspeak. */
#include "filters/core/pattern.h"
#include "filters/govspeak/embeds.h"
#include "filters/html/address.h"

void plain_text_add(document *doc, cmark_node *parent, slice text)
{
    while (!slice_is_empty(text) && !doc->error) {
        slice part = {text.start, text.start};
        while (part.end < text.end && !is_one_of(*part.end, "\r\n"))
            part.end++;
        tree_add_slice(doc, parent, part);
        text.start = part.end;
        if (slice_take(&text, "\r\n") || slice_take(&text, "\r") || slice_take(&text, "\n"))
            tree_add(doc, parent, GUMBO_TAG_BR, NULL);
    }
}

void plain_text_add_link(document *doc, cmark_node *parent, const char *address, const char *class,
                         const char *words)
{
    address = address_vetted(doc, address, LINK_SCHEMES);
    if (address)
        parent = tree_add(doc, parent, GUMBO_TAG_A, "href", address, "class", class, NULL);
    tree_add_text(doc, parent, words);
}

/* The sentence's punctuation is not the address's, but a bracket that it opened is. */
static slice without_punctuation(slice address)
{
    const char *kept = slice_find(address, "(") ? ")/-=_" : "/-=_";
    while (g_ascii_ispunct(slice_last(address)) && !is_one_of(slice_last(address), kept))
        address.end--;
    return address;
}

void plain_text_add_linked(document *doc, cmark_node *parent, slice text, const char *link_class)
{
    static pattern address = {"(?i)\\b(?:https?://|(www\\.))\\w[^\\s<>\"]*+"
                              "|(?<![\\w.'+-])(\\w[\\w.'+-]*+@[\\w-]++(?:\\.[\\w-]++)++)"};
    for (match found; !doc->error && pattern_match(&address, text, &found);) {
        slice shown = without_punctuation(found.group[0]);
        const char *scheme = found.group[1].start   ? "http://"
                             : found.group[2].start ? "mailto:"
                                                    : "";
        const char *words = document_copy(doc, shown);
        plain_text_add(doc, parent, (slice){text.start, shown.start});
        plain_text_add_link(doc, parent, document_print(doc, "%s%s", scheme, words), link_class,
                            words);
        text.start = shown.end;
    }
    plain_text_add(doc, parent, text);
}
