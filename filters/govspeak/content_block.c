#include "filters/govspeak/content_block.h"

const char *content_block_end(slice text)
{
    if (!slice_take(&text, "{{embed:"))
        return NULL;
    while (!slice_is_empty(text) && !is_one_of(*text.start, "{}<>\n"))
        text.start++;
    return slice_take(&text, "}}") ? text.start : NULL;
}

cmark_node *content_block_read(span_reader *in)
{
    const char *end = content_block_end(in->rest);
    if (!end)
        return NULL;
    cmark_node *code = span_take_mark(in, ROLE_VERBATIM, end);
    tree_append(code, tree_new_text(in->doc, note_of(code)->source));
    return code;
}
