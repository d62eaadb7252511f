/*
 * A contact or a figure cannot be inside a paragraph, so the paragraph is split around it. A token
 * that came to nothing leaves no empty paragraph behind.
 */
#ifndef GOVMARK_FILTERS_GOVSPEAK_TOKEN_PLACE_H
#define GOVMARK_FILTERS_GOVSPEAK_TOKEN_PLACE_H

#include "filters/core/tree.h"

void token_place(document *doc, cmark_node *token);

#endif
