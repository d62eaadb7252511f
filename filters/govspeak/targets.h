/* Looks up what tokens name, and keeps the list of the page's dependencies. */
#ifndef GOVMARK_FILTERS_GOVSPEAK_TARGETS_H
#define GOVMARK_FILTERS_GOVSPEAK_TARGETS_H

#include "filters/core/document.h"

/* Reads a number or a UUID, whichever the kind calls for. */
bool reference_parse(reference_kind kind, slice id, reference *parsed);

/* Records the dependency, whatever the answer. The resolver is asked once for each target. */
const target *target_find(document *doc, const reference *wanted);

/* Reports why a target that was not found is left out. `rule` is for one that does not exist. */
void target_report(document *doc, const char *place, const char *rule, const reference *wanted,
                   const target *found);

/* The public address of a live edition, or NULL if it has none. */
const char *target_address(document *doc, const target *found);

#endif
