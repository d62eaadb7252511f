/* Each piece of advice, a file each. */
#ifndef GOVMARK_FILTERS_ADVICE_RULES_H
#define GOVMARK_FILTERS_ADVICE_RULES_H

#include "filters/core/tree.h"

/* A paragraph, or the text of a list item, as its author broke it into lines. */
typedef struct {
    const slice *lines; /* without their indentation */
    size_t count;
    bool is_in_item;
} written_paragraph;

/* How many spaces and tabs stand before a line that is not its paragraph's first. */
static inline size_t indent_before(slice line)
{
    const char *start = line.start;
    while (is_one_of(start[-1], " \t"))
        start--;
    return (size_t)(line.start - start);
}

/* `*unsearched` starts as the source, and keeps the search for blocks' places linear. */
void advise_on_code(document *doc, const cmark_node *block, const char **unsearched);

void advise_on_pasted_bullets(document *doc, const written_paragraph *paragraph);
void advise_on_pasted_spaces(document *doc, const written_paragraph *paragraph);
void advise_on_pasted_callout(document *doc, slice line);
void advise_on_run_on_list(document *doc, const written_paragraph *paragraph);
void advise_on_tables(document *doc, const GPtrArray *tables);
void advise_on_callout(document *doc, const cmark_node *callout);
void advise_on_hidden_text(document *doc);
void advise_on_shown_addresses(document *doc);

#endif
