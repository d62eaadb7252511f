#include "filters/kramdown/rule.h"

bool is_rule(const line *at)
{
    char mark = line_opener(at);
    if (!is_one_of(mark, "*-_"))
        return false;
    int count = 0;
    for (const char *c = at->text.start; c < at->text.end; c++) {
        if (*c != mark && *c != ' ' && *c != '\t')
            return false;
        count += *c == mark;
    }
    return count >= 3;
}

note *rule_read(block_reader *in)
{
    if (!is_rule(in->at))
        return NULL;
    return builder_add_empty(in->out, GUMBO_TAG_HR, ROLE_NONE, in->at++->text);
}
