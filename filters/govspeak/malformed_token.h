/* What was meant to be a token, such as [contact:12] or [Contact:12a], and how to mend it. */
#ifndef GOVMARK_FILTERS_GOVSPEAK_MALFORMED_TOKEN_H
#define GOVMARK_FILTERS_GOVSPEAK_MALFORMED_TOKEN_H

#include "filters/core/spans.h"
#include "filters/govspeak/embeds.h"

/* Gives a mark whose `name` says what is wrong. */
span_construct near_token_read;

/* Reports a token whose id cannot be a contact's, or a document's. */
void token_report_malformed(const token *written, bool is_contact);

#endif
