#include "filters/kramdown/line_break.h"

static cmark_node *take_break(span_reader *in, const char *end)
{
    cmark_node *node = span_take_mark(in, ROLE_NONE, end);
    note_of(node)->tag = GUMBO_TAG_BR;
    return node;
}

cmark_node *newline_read(span_reader *in)
{
    slice next = {in->rest.start + 1, in->rest.end};
    slice_take_any(&next, (const char[]){GAP, '\0'});
    if (in->leaf->role != ROLE_ADDRESS && !slice_ends(span_before(in), "  "))
        return span_take_as(in, next.start, "\n");
    span_drop_spaces(in, 2);
    return take_break(in, next.start);
}

cmark_node *backslash_break_read(span_reader *in)
{
    return slice_starts(in->rest, "\\\\\n") ? take_break(in, in->rest.start + 2) : NULL;
}
