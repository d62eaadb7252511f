/* Words that are read as a definition, and so are nowhere in the page. */
#include "filters/advice/rules.h"
#include "filters/core/pattern.h"

/* "[//]: # (a remark)" and its like are how Markdown's authors hide text on purpose. */
static bool is_meant_as_definition(const note *definition)
{
    static pattern remark = {"(?i)\\A\\[(?://|comment)\\]:"};
    static pattern address = {"\\A(?:[#/?<{$]|\\z|\\S*?(?:[/@#]|\\w[.:]\\w)|\\xEF\\xBF\\xBC)"};
    return pattern_match(&remark, definition->source, NULL) ||
           pattern_match(&address, slice_of(definition->name), NULL);
}

/* One word may be a relative address, but only if some link has taken it for one. */
static name_table addresses_linked(const document *doc)
{
    name_table addresses = NULL;
    for_each_descendant (node, doc->root) {
        const char *address = note_of(node) ? attribute_get(note_of(node), "href") : NULL;
        if (address && !strchr(address, ' '))
            names_put(&addresses, address, node);
    }
    return addresses;
}

static void advise_on_link_definitions(document *doc)
{
    g_autoptr(GTree) linked = addresses_linked(doc);
    for (const note *each = doc->last_link_definition; each; each = each->next) {
        if (is_meant_as_definition(each) || names_get(linked, each->name))
            continue;
        slice label = {each->source.start, slice_find(each->source, "]:") + strlen("]:")};
        document_report(doc, label.start, GOVMARK_WARNING, "text-not-shown",
                        "%.*s is read as a link's definition, so this line does not show: begin "
                        "it with \\[ if it should",
                        SLICE_SHOWN(label));
    }
}

static void advise_on_footnotes(document *doc)
{
    g_autoptr(GTree) marked = NULL;
    for_each_descendant (node, doc->root)
        if (role_of(node) == ROLE_FOOTNOTE_MARK)
            names_put(&marked, note_of(node)->name, node);

    for_each_descendant (node, doc->root) {
        const note *footnote = note_of(node);
        if (role_of(node) == ROLE_FOOTNOTE && !names_get(marked, footnote->name))
            document_report(doc, footnote->source.start, GOVMARK_WARNING, "text-not-shown",
                            "nothing refers to footnote [^%.*s], so it does not show",
                            SLICE_SHOWN(slice_of(footnote->name)));
    }
}

void advise_on_hidden_text(document *doc)
{
    if (doc->last_link_definition)
        advise_on_link_definitions(doc);
    if (doc->footnotes)
        advise_on_footnotes(doc);
}
