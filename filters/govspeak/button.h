/* {button start cross-domain-tracking:CODE}[Text](address){/button}, on lines of its own. */
#ifndef GOVMARK_FILTERS_GOVSPEAK_BUTTON_H
#define GOVMARK_FILTERS_GOVSPEAK_BUTTON_H

#include "filters/core/blocks.h"
#include "filters/core/spans.h"

span_construct button_read;
line *button_last_line(const block_reader *in, line *first);
void button_finish(document *doc, cmark_node *mark);

/* Whether a button starts at `at`, and another ends on the line above. */
bool button_follows_button(const line *at);

/* Makes a link with the class govuk-button into GOV.UK's component, however it got the class. */
void button_style(document *doc, cmark_node *link);

#endif
