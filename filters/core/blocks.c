#include "filters/core/blocks.h"

static bool may_interrupt(const block_reader *in, const line *at)
{
    return at->at_margin && in->doc->grammar->opens_interruption[(unsigned char)line_opener(at)];
}

static bool may_open(const interrupting_block *kind, const line *at)
{
    return is_one_of(line_opener(at), kind->openers) && (at->indent == 0 || kind->may_be_indented);
}

bool interrupting_block_starts(const block_reader *in, const line *at)
{
    if (!may_interrupt(in, at))
        return false;
    for (const interrupting_block *kind = in->doc->grammar->interrupting_blocks; kind->read; kind++)
        if (may_open(kind, at) && kind->starts(in, at))
            return true;
    return false;
}

bool is_end_marker(const line *at)
{
    return !at->at_margin && at->indent == 0 && slice_is(slice_trim_end(at->text), "^");
}

bool ends_running_text(const block_reader *in, const line *at)
{
    const grammar *language = in->doc->grammar;
    if (line_is_blank(at) || is_end_marker(at) || language->is_annotation(at))
        return true;
    return language->ends_text(at) || interrupting_block_starts(in, at);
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

static note *read_interrupting_block(block_reader *in)
{
    note *block = NULL;
    const interrupting_block *kind = in->doc->grammar->interrupting_blocks;
    for (; kind->read && !block; kind++)
        block = may_open(kind, in->at) ? kind->read(in) : NULL;
    return block;
}

static note *read_block(block_reader *in)
{
    note *block = may_interrupt(in, in->at) ? read_interrupting_block(in) : NULL;
    bool boundary = block != NULL;
    for (block_construct *const *read = in->doc->grammar->blocks; !block; read++)
        block = (*read)(in);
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
        } else if (in.doc->grammar->is_annotation(in.at)) {
            in.doc->grammar->read_annotation(&in, previous ? previous : &waiting);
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
    note *container = builder_open(outer->out, tag, place);
    blocks_read(outer, lines);
    builder_close(outer->out);
    return container;
}
