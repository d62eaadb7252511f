/* [embed:link:<uuid>]: a link with a document's title, from the options or its live edition. */
#include "filters/govspeak/embeds.h"
#include "filters/govspeak/external_link.h"
#include "filters/govspeak/malformed_token.h"
#include "filters/govspeak/targets.h"
#include "filters/html/address.h"
#include "filters/kramdown/emphasis.h"

/* Gives what holds the link's text. */
static cmark_node *add_link(const token *written, const char *address)
{
    address = address_vetted(written->doc, address, LINK_SCHEMES);
    if (!address || tree_enclosing(written->node, GUMBO_TAG_A))
        return written->node;
    cmark_node *link = tree_add(written->doc, written->node, GUMBO_TAG_A, "href", address, NULL);
    external_link_mark(written->doc, note_of(link));
    return link;
}

void embedded_link_expand(const token *written)
{
    document *doc = written->doc;
    const json_t *given =
        token_find(written, doc->options->links, (const char *const[]){"content_id", NULL});
    reference wanted;
    const target *found = reference_parse(REFERENCE_DOCUMENT, written->id, &wanted)
                              ? target_find(doc, &wanted)
                              : NULL;
    const char *live = found ? target_address(doc, found) : NULL;

    if (given) { /* the gem reads these titles as Markdown; a stored title is text */
        const char *title = field_text(given, "title");
        emphasis_add_text(doc, add_link(written, field_present(given, "url")), title ? title : "");
    } else if (live) {
        const char *title = field_present(found->record, "title");
        tree_add_text(doc, add_link(written, live), title ? title : live);
    } else if (found) {
        target_report(doc, written->place, "dangling-embed", &wanted, found);
    } else {
        token_report_malformed(written, false);
    }
}
