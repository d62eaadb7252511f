#include "filters/govspeak/callout.h"

bool callout_starts(G_GNUC_UNUSED const block_reader *in, const line *at)
{
    return is_one_of(line_opener(at), "^%");
}

note *callout_read(block_reader *in)
{
    if (!callout_starts(in, in->at))
        return NULL;
    line *only = in->at++;
    slice place = only->text;
    bool is_warning = *only->text.start++ == '%';
    only->text = slice_trim(only->text);
    slice_take_last(&only->text, is_warning ? "%" : "^");
    only->text = slice_trim_end(only->text);
    only->at_margin = !callout_starts(in, only); /* or a row of carets would nest */

    note *callout = blocks_read_into(in, GUMBO_TAG_DIV, place, (line_range){only, only + 1});
    attribute_set(in->doc, callout, "role", "note");
    attribute_set(in->doc, callout, "aria-label", is_warning ? "Warning" : "Information");
    attribute_set(in->doc, callout, "class",
                  is_warning ? "application-notice help-notice" : "application-notice info-notice");
    return callout;
}
