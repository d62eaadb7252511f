#include "filters/core/blocks.h"

#include "filters/constructs.h"

static block_construct *const govspeak_blocks[] = {
    box_read, callout_read, steps_read, block_token_read, external_link_read,
};

static block_construct *const kramdown_blocks[] = {
    indented_code_read,
    fenced_code_read,
    quote_read,
    hashed_heading_read,
    rule_read,
    list_read,
    html_block_read,
    underlined_heading_read,
    footnote_read,
    abbreviation_read,
    link_definition_read,
    table_read,
    block_extension_read,
    paragraph_read,
};

/* Only steps, and boxes that open with a colon or a brace, may be indented. */
static bool may_start_govspeak(const line *at)
{
    return at->at_margin && is_one_of(line_opener(at), at->indent == 0 ? "s:{$^%[!x" : "s:{");
}

bool govspeak_block_starts(const block_reader *in, const line *at)
{
    return may_start_govspeak(at) && (box_starts(in, at) || callout_starts(at) || steps_start(at) ||
                                      block_token_starts(at) || external_link_starts(in, at));
}

bool is_end_marker(const line *at)
{
    return !at->at_margin && at->indent == 0 && slice_is(slice_trim_end(at->text), "^");
}

bool ends_running_text(const block_reader *in, const line *at)
{
    return line_is_blank(at) || is_end_marker(at) || attribute_line_starts(at) ||
           html_block_may_start(at) || govspeak_block_starts(in, at);
}

slice blocks_rest(block_reader *in)
{
    if (!in->joined)
        lines_join((line_range){in->at, in->end});
    in->joined = true;
    return (slice){in->at->text.start, in->end[-1].text.end};
}

line *blocks_line_at(const block_reader *in, const char *position)
{
    line *at = in->at;
    while (at + 1 < in->end && at->text.end < position)
        at++;
    return at;
}

void blocks_resume(block_reader *in, line *last, const char *position, const char *line_end)
{
    last->text.end = line_end;
    line_restart(last, position);
    in->at = line_is_blank(last) ? last + 1 : last;
}

static note *read_block(block_reader *in)
{
    note *block = NULL;
    bool govspeak = may_start_govspeak(in->at);
    for (size_t i = 0; govspeak && !block && i < G_N_ELEMENTS(govspeak_blocks); i++)
        block = govspeak_blocks[i](in);
    bool boundary = block != NULL;
    for (size_t i = 0; !block; i++) /* a paragraph takes any line */
        block = kramdown_blocks[i](in);
    in->after_boundary = boundary;
    return block;
}

first_block blocks_read(const block_reader *outer, line_range lines)
{
    block_reader in = *outer;
    in.at = lines.start;
    in.end = lines.end;
    in.after_boundary = true;
    in.joined = false;

    first_block first = {0};
    int count = 0;
    note *previous = NULL; /* the block that ends on the line above */
    note waiting = {0};    /* holds attribute lists for the block below */
    while (in.at < in.end && !in.doc->error) {
        if (line_is_blank(in.at) || is_end_marker(in.at)) {
            first.set_apart |= count == 1 && previous && line_is_blank(in.at);
            in.at++;
            in.after_boundary = true;
            previous = NULL;
        } else if (attribute_line_starts(in.at)) {
            attribute_line_read(&in, previous ? previous : &waiting);
            in.after_boundary |= !previous;
        } else {
            previous = read_block(&in);
            previous->lists = waiting.lists ? g_steal_pointer(&waiting.lists) : previous->lists;
            if (count++ == 0 && previous->tag == GUMBO_TAG_P)
                first.paragraph = previous;
        }
    }
    return first;
}

note *blocks_read_into(const block_reader *outer, GumboTag tag, slice place, line_range lines)
{
    note *container = respell_open(outer->out, tag, place);
    blocks_read(outer, lines);
    respell_close(outer->out);
    return container;
}
