#include "filters/kramdown/paragraph.h"

#include "filters/govspeak/button.h"
#include "filters/html/block.h"
#include "filters/kramdown/code_span.h"
#include "filters/kramdown/definition_list.h"

static bool ends_paragraph(const block_reader *in, const line *at)
{
    if (html_block_may_start(at))
        return html_block_starts(in, at);
    return ends_running_text(in, at) || definition_starts(at) || button_follows_button(at);
}

/* The last line of what starts at `first` and must not be cut short. */
static line *last_line_of_span(const block_reader *in, line *first)
{
    return line_opener(first) == '{' ? button_last_line(in, first) : code_span_last_line(in, first);
}

note *paragraph_read(block_reader *in)
{
    line_range lines = {in->at, in->at};
    do
        lines.end = last_line_of_span(in, lines.end) + 1;
    while (lines.end < in->end && !ends_paragraph(in, lines.end));

    if (definitions_follow(in, lines.end))
        return definition_list_read(in, lines.end);
    in->at = lines.end;
    return builder_add_leaf(in->out, GUMBO_TAG_P, ROLE_NONE, slice_trim(lines_join(lines)));
}
