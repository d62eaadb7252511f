/* An admin address is made public only where it is a link's. Written as text, it shows as it is. */
#include "filters/advice/rules.h"
#include "filters/govspeak/admin_address.h"
#include "filters/html/elements.h"

#define ADMIN_PATH "/government/admin"

static bool ends_address(char c)
{
    return g_ascii_isspace(c) || is_one_of(c, "()[]<>\"'`*|");
}

/* The address around the next admin path in `rest`, which is moved past it. Empty if none. */
static slice take_address(slice *rest)
{
    const char *path = slice_find(*rest, ADMIN_PATH);
    if (!path)
        return (slice){0};
    slice address = {path, path + strlen(ADMIN_PATH)};
    while (address.start > rest->start && !ends_address(address.start[-1]))
        address.start--;
    rest->start = address.end;
    return address;
}

/* Whether the source has it where it would not show: as a link's, an attribute's, or as code. */
static bool is_out_of_sight(const document *doc, slice address)
{
    slice before = {doc->source, address.start};
    slice_take_last(&before, "<");
    while (slice_last(before) == ' ')
        before.end--;
    return slice_ends(before, "](") || slice_ends(before, "]:") || slice_ends(before, "=\"") ||
           slice_ends(before, "='") || slice_ends(before, "`");
}

/* Text keeps no place of its own, so it is looked for from where its block begins. */
static void report(document *doc, const cmark_node *text, slice *unsearched)
{
    const cmark_node *around = parent_of(text);
    while (around && !is_leaf(around) && role_of(around) != ROLE_HTML_BLOCK)
        around = parent_of(around);
    const char *block_start = note_of(around) ? note_of(around)->source.start : doc->source;
    unsearched->start = MAX(unsearched->start, block_start);

    slice written;
    do
        written = take_address(unsearched);
    while (written.start && is_out_of_sight(doc, written));
    if (!written.start)
        unsearched->start = unsearched->end;
    document_report(doc, written.start ? written.start : block_start, GOVMARK_WARNING,
                    "admin-address-shown",
                    "readers will see this admin address: write [words](address), and it becomes "
                    "a link to the public page");
}

static void advise_on_text(document *doc, const cmark_node *text, slice *unsearched)
{
    slice rest = text_of(text);
    for (slice shown; !doc->error && (shown = take_address(&rest)).start;) {
        bool is_whole = !is_word_byte(slice_at(rest, 0)) && slice_at(rest, 0) != '-';
        g_autofree char *address = g_strndup(shown.start, slice_length(shown));
        if (is_whole && is_admin_address(address))
            report(doc, text, unsearched);
    }
}

void advise_on_shown_addresses(document *doc)
{
    slice unsearched = {doc->source, doc->source + doc->size};
    if (!slice_find(unsearched, ADMIN_PATH))
        return;
    for (const cmark_node *node = doc->root; node;) {
        if (is_text(node))
            advise_on_text(doc, node, &unsearched);
        bool is_code = element_is(tag_of(node), ELEMENT_CODE);
        node = is_code ? tree_skip(node, doc->root) : tree_next(node, doc->root);
    }
}
