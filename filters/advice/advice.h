/*
 * Warnings about text that will not read as its author meant. They change nothing in the tree,
 * and are looked for only if the resolver asks, so a plain render does not pay for them.
 */
#ifndef GOVMARK_FILTERS_ADVICE_ADVICE_H
#define GOVMARK_FILTERS_ADVICE_ADVICE_H

#include "filters/core/tree.h"

/* Runs while the tree holds only what the author wrote. */
void advise(document *doc);

#endif
