#include "check/page_text.h"

/* What these find lacking may be in the blocks that are taken in. */
#define RULES_OF_WHOLE_PAGES                                                                       \
    "skipped-heading-level text-not-shown undefined-footnote unknown-fragment"

/* These quote the id or the address that they could not find. */
#define RULES_OF_NAMES "dangling-edition-link malformed-token missing-attachment unknown-fragment"

page_text page_text_of(const char *govspeak, size_t length)
{
    slice text = length ? (slice){govspeak, govspeak + length} : slice_of("");
    return (page_text){text, text};
}

finding_walk finding_walk_start(const page_text *text, const govmark_document *document)
{
    return (finding_walk){text, document, .in_govspeak = cursor_at_start(text->govspeak),
                          .in_whole = cursor_at_start(text->whole)};
}

static bool is_uncertain(const page_text *text, const govmark_finding *finding)
{
    if (text->is_incomplete && is_word_of(RULES_OF_WHOLE_PAGES, finding->rule))
        return true;
    return text->pieces && is_word_of(RULES_OF_NAMES, finding->rule) &&
           strstr(finding->message, UNKNOWN_VALUE);
}

static const char *place_in_whole(finding_walk *walk)
{
    const page_text *text = walk->text;
    if (!text->pieces)
        return walk->in_govspeak.at;

    const text_piece *pieces = (const void *)text->pieces->data;
    size_t offset = (size_t)(walk->in_govspeak.at - text->govspeak.start);
    while (walk->pieces_seen < text->pieces->len && pieces[walk->pieces_seen].in_govspeak <= offset)
        walk->pieces_seen++;
    text_piece piece = walk->pieces_seen ? pieces[walk->pieces_seen - 1] : (text_piece){0};
    return text->whole.start + piece.in_whole + (offset - piece.in_govspeak);
}

const govmark_finding *finding_walk_next(finding_walk *walk)
{
    const govmark_finding *finding;
    do
        finding = govmark_document_finding(walk->document, walk->findings_seen++);
    while (finding && is_uncertain(walk->text, finding));

    if (finding) {
        cursor_seek(&walk->in_govspeak, finding->line, finding->column);
        cursor_advance(&walk->in_whole, place_in_whole(walk));
    }
    return finding;
}

void finding_walk_advance(finding_walk *walk, const char *place)
{
    cursor_advance(&walk->in_govspeak, place);
    cursor_advance(&walk->in_whole, place_in_whole(walk));
}
