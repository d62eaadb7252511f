#include "filters/govspeak/steps.h"

static bool take_marker(slice *text)
{
    bool is_numbered = slice_take(text, "s") && !slice_is_empty(slice_take_any(text, "0123456789"));
    return is_numbered && slice_take(text, ".") && is_one_of(slice_at(*text, 0), " \t");
}

bool steps_start(G_GNUC_UNUSED const block_reader *in, const line *at)
{
    slice text = at->text;
    return take_marker(&text);
}

note *steps_read(block_reader *in)
{
    if (!steps_start(in, in->at))
        return NULL;
    note *steps = builder_open(in->out, GUMBO_TAG_OL, in->at->text);
    attribute_set(in->doc, steps, "class", "steps");
    for (; in->at < in->end && steps_start(in, in->at); in->at++) {
        builder_open(in->out, GUMBO_TAG_LI, in->at->text);
        take_marker(&in->at->text);
        blocks_read(in, lines_trim((line_range){in->at, in->at + 1}));
        builder_close(in->out);
    }
    builder_close(in->out);
    return steps;
}
