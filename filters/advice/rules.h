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

void advise_on_pasted_characters(document *doc, const written_paragraph *paragraph);
void advise_on_pasted_callout(document *doc, slice line);
void advise_on_run_on_list(document *doc, const written_paragraph *paragraph);
void advise_on_table(document *doc, const cmark_node *table);
void advise_on_callout(document *doc, const cmark_node *callout);
void advise_on_hidden_text(document *doc);
void advise_on_shown_addresses(document *doc);

#endif
