/*
 * [label]: address "title". cmark cannot be given these as written, because their rules differ and
 * a label reaches it masked. So for each use it gets a definition whose address stands for ours.
 */
#ifndef GOVMARK_FILTERS_KRAMDOWN_LINK_DEFINITION_H
#define GOVMARK_FILTERS_KRAMDOWN_LINK_DEFINITION_H

#include "filters/core/blocks.h"

block_construct link_definition_read;
const note *link_definition_find(document *doc, slice label);
void link_definition_use(document *doc, const note *definition, slice masked_label);
void link_definitions_feed(document *doc, cmark_parser *parser);

/* The definition that an address from cmark stands for, or NULL. */
const note *link_definition_of(document *doc, slice address);

#endif
