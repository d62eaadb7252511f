#include "filters/kramdown/link_definition.h"

#include "filters/govspeak/token.h"
#include "filters/kramdown/entity.h"
#include "filters/kramdown/link_title.h"

/* Starts an address that no author can write. */
#define STAND_IN "\x1F"

/* The longest label that cmark looks up. */
enum { MAX_LABEL_LENGTH = 999 };

typedef struct reference_link {
    slice masked_label;
    const note *definition;
    struct reference_link *next;
} reference_link;

/* Labels match whatever their case and spacing. */
static char *key_of(slice label)
{
    char *key = g_utf8_strdown(label.start, (gssize)slice_length(label)), *end = key;
    for (const char *at = key; *at; at++)
        if (!g_ascii_isspace(*at))
            *end++ = *at;
        else if (end == key || end[-1] != ' ')
            *end++ = ' ';
    *end = '\0';
    return key;
}

static bool starts_straight(slice text)
{
    return is_one_of(slice_at(text, 0), "\"'");
}

/* Splits off what starts with a quotation mark after white space. A curly one must be closed. */
static slice take_title(slice *address)
{
    for (const char *at = address->start + 1; at < address->end; at++) {
        slice title = {at, address->end};
        if (g_ascii_isspace(at[-1]) && (starts_straight(title) || title_words(title).start)) {
            *address = slice_trim_end((slice){address->start, at});
            return title;
        }
    }
    return (slice){0};
}

/* In curly marks it would more likely be a quotation. */
static bool is_title_line(const line *at)
{
    return starts_straight(at->text) && title_words(slice_trim_end(at->text)).start;
}

note *link_definition_read(block_reader *in)
{
    slice text = in->at->text;
    const char *close = line_opener(in->at) == '[' ? slice_find(text, "]") : NULL;
    if (!close || close == text.start + 1 || !slice_starts((slice){close, text.end}, "]:") ||
        token_starts(text))
        return NULL;
    slice address = slice_trim((slice){close + 2, text.end});
    slice title = take_title(&address);
    if (slice_is_empty(address) || (title.start && !title_words(title).start))
        return NULL;
    if (++in->at < in->end && !title.start && is_title_line(in->at))
        title = slice_trim_end(in->at++->text);
    if (slice_length(address) >= 2 && slice_starts(address, "<") && slice_ends(address, ">"))
        address = (slice){address.start + 1, address.end - 1};

    document *doc = in->doc;
    note *definition = note_new(doc, TAG_NONE, ROLE_NONE, text);
    definition->name = entities_decode(doc, address);
    if (title.start)
        attribute_set(doc, definition, "title", entities_decode(doc, title_words(title)));
    definition->next = doc->last_link_definition;
    doc->last_link_definition = definition;
    g_autofree char *key = key_of((slice){text.start + 1, close});
    names_put(&doc->link_definitions, document_copy(doc, slice_of(key)), definition);
    return definition;
}

const note *link_definition_find(document *doc, slice label)
{
    if (slice_length(label) > MAX_LABEL_LENGTH || slice_is_blank(label))
        return NULL;
    g_autofree char *key = key_of(label);
    return names_get(doc->link_definitions, key);
}

void link_definition_use(document *doc, const note *definition, slice masked_label)
{
    reference_link *use = arena_alloc(&doc->memory, sizeof *use);
    *use = (reference_link){masked_label, definition, doc->reference_links};
    doc->reference_links = use;
}

void link_definitions_feed(document *doc, cmark_parser *parser)
{
    for (const reference_link *use = doc->reference_links; use; use = use->next) {
        const char *address =
            document_print(doc, STAND_IN "%td", use->definition->source.start - doc->source);
        names_put(&doc->link_definitions, address, (void *)use->definition);
        g_autofree char *written =
            g_strdup_printf("[%.*s]: %s\n\n", (int)slice_length(use->masked_label),
                            use->masked_label.start, address);
        cmark_parser_feed(parser, written, strlen(written));
    }
}

const note *link_definition_of(document *doc, slice address)
{
    if (!slice_starts(address, STAND_IN))
        return NULL;
    return names_get(doc->link_definitions, document_copy(doc, address));
}
