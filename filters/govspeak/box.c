#include "filters/govspeak/box.h"

#include "filters/govspeak/labels.h"

typedef enum { PLAIN, ADDRESS, LEGISLATIVE, DEVOLVED } box_style;

typedef struct {
    const char *opener, *closer; /* with no closer of its own, the opener must end a line */
    const char *class;
    box_style style;
    label_id heading; /* of a devolved box */
} box_kind;

/* A marker comes before any other that it starts with. */
static const box_kind kinds[] = {
    {"$CTA", NULL, "call-to-action"},
    {"$C", NULL, "contact"},
    {"$AI", NULL, "additional-information"},
    {"$A", NULL, "address", ADDRESS},
    {"$D", NULL, "form-download"},
    {"$E", NULL, "example"},
    {"$I", NULL, "information"},
    {"$P", NULL, "place"},
    {"$!", NULL, "summary"},
    {"$LegislativeList", "$EndLegislativeList", "legislative-list-wrapper", LEGISLATIVE},
    {"{::highlight-answer}", "{:/highlight-answer}", "highlight-answer"},
    {"{stat-headline}", "{/stat-headline}", "stat-headline"},
    {":england:", ":england:", "devolved-content england", DEVOLVED, LABEL_ENGLAND},
    {":england-wales:", ":england-wales:", "devolved-content england-wales", DEVOLVED,
     LABEL_ENGLAND_WALES},
    {":london:", ":london:", "devolved-content london", DEVOLVED, LABEL_LONDON},
    {":northern-ireland:", ":northern-ireland:", "devolved-content northern-ireland", DEVOLVED,
     LABEL_NORTHERN_IRELAND},
    {":scotland:", ":scotland:", "devolved-content scotland", DEVOLVED, LABEL_SCOTLAND},
    {":wales:", ":wales:", "devolved-content wales", DEVOLVED, LABEL_WALES},
};

typedef struct {
    const box_kind *kind;
    const line *last;
    slice closer;
} box;

static const box_kind *kind_opened_by(const line *at)
{
    if (!is_one_of(line_opener(at), "${:"))
        return NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(kinds); i++)
        if (slice_starts(at->text, kinds[i].opener))
            return &kinds[i];
    return NULL;
}

static slice closer_in(const box_kind *kind, slice text)
{
    if (kind->closer) {
        const char *start = slice_find(text, kind->closer);
        return start ? (slice){start, start + strlen(kind->closer)} : (slice){0};
    }
    text = slice_trim_end(text);
    return slice_ends(text, kind->opener) ? (slice){text.end - strlen(kind->opener), text.end}
                                          : (slice){0};
}

static slice rest_from(const block_reader *in, const line *first)
{
    return (slice){first->text.start, in->end[-1].text.end};
}

/* "$CAD prices" is a word if the lone $C markers after it pair up among themselves. */
static bool is_word(const block_reader *in, const line *first, const box *found)
{
    const char *marker = found->kind->opener;
    if (found->kind->closer || !g_ascii_isalnum(slice_at(first->text, strlen(marker))) ||
        !slice_is(slice_trim_end(found->last->text), marker))
        return false;
    int lone_markers = 0;
    for (const line *at = found->last; at < in->end; at++)
        lone_markers += slice_is(slice_trim_end(at->text), marker);
    bool within_limit = document_count_lookahead(in->doc, slice_length(rest_from(in, first)));
    return !within_limit || lone_markers % 2 == 0;
}

static void report_unclosed(document *doc, const line *first, const box_kind *kind)
{
    bool is_marker = kind->closer || !g_ascii_isalnum(slice_at(first->text, strlen(kind->opener)));
    if (!is_marker || (doc->last_unclosed_box && first->text.start <= doc->last_unclosed_box))
        return;
    doc->last_unclosed_box = first->text.start;
    document_report(doc, first->text.start, GOVMARK_WARNING, "unclosed-box",
                    "%s is never closed, so it shows as text: end the box with %s", kind->opener,
                    kind->closer ? kind->closer : kind->opener);
}

/* Text that was once searched in vain for a kind of closer is not searched again. */
static bool find_closer(const block_reader *in, const line *first, box *found)
{
    document *doc = in->doc;
    if (!doc->without_closers)
        doc->without_closers = arena_alloc0(&doc->memory, G_N_ELEMENTS(kinds) * sizeof(slice));
    slice rest = rest_from(in, first), *searched = &doc->without_closers[found->kind - kinds];
    if (searched->end == rest.end && searched->start <= rest.start)
        return false;

    slice text = {first->text.start + strlen(found->kind->opener), first->text.end};
    while (!(found->closer = closer_in(found->kind, text)).start && ++found->last < in->end)
        text = found->last->text;
    if (found->closer.start)
        return true;
    *searched = rest;
    document_count_lookahead(doc, slice_length(rest));
    return false;
}

static bool find_box(const block_reader *in, const line *first, box *found)
{
    *found = (box){kind_opened_by(first), first};
    if (!found->kind || in->doc->error)
        return false;
    if (find_closer(in, first, found))
        return !is_word(in, first, found);
    report_unclosed(in->doc, first, found->kind);
    return false;
}

bool box_starts(const block_reader *in, const line *at)
{
    box found;
    return find_box(in, at, &found);
}

static note *open_div(const block_reader *in, const char *class)
{
    note *div = builder_open(in->out, GUMBO_TAG_DIV, in->at->text);
    attribute_set(in->doc, div, "class", class);
    return div;
}

/* Every line ends with a break, so those that authors typed are dropped. */
static void add_address(const block_reader *in, line_range lines)
{
    for (line *at = lines.start; at < lines.end; at++)
        while (is_one_of(slice_last(at->text), " \\"))
            at->text.end--;
    lines = lines_trim(lines);
    open_div(in, "adr org fn");
    builder_add_leaf(in->out, GUMBO_TAG_P, ROLE_ADDRESS,
                     lines.start < lines.end ? lines_join(lines) : slice_of(""));
    builder_close(in->out);
}

static void add_legislative_list(const block_reader *in, line_range lines)
{
    block_reader inner = *in;
    inner.legislative = true;
    blocks_read(&inner, lines);
    for_each_descendant (block, in->out->open) {
        if (tag_of(block) == GUMBO_TAG_OL) {
            attribute_set(in->doc, note_of(block), "class", "legislative-list");
            return;
        }
    }
}

static void add_devolved(const block_reader *in, label_id heading, line_range lines)
{
    slice words = slice_of(label_for(in->doc, heading));
    attribute_set(in->doc, builder_add_leaf(in->out, GUMBO_TAG_P, ROLE_HTML_TEXT, words), "class",
                  "devolved-header");
    open_div(in, "devolved-body");
    blocks_read(in, lines);
    builder_close(in->out);
}

note *box_read(block_reader *in)
{
    box found;
    if (!find_box(in, in->at, &found))
        return NULL;
    line *last = in->at + (found.last - in->at);
    const char *line_end = last->text.end;
    note *outer = open_div(in, found.kind->class);
    last->text.end = found.closer.start;
    line_restart(in->at, in->at->text.start + strlen(found.kind->opener));
    line_range lines = {in->at, last + 1};
    if (found.kind->style != LEGISLATIVE) /* whose items may all be indented */
        lines = lines_trim(lines);

    if (found.kind->style == ADDRESS)
        add_address(in, lines);
    else if (found.kind->style == LEGISLATIVE)
        add_legislative_list(in, lines);
    else if (found.kind->style == DEVOLVED)
        add_devolved(in, found.kind->heading, lines);
    else
        blocks_read(in, lines);
    builder_close(in->out);
    blocks_resume(in, last, found.closer.end, line_end);
    return outer;
}
