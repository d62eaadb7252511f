/* What a built page was told of its contacts and editions, and whether that still holds. */
#ifndef GOVMARK_PROJECT_USES_H
#define GOVMARK_PROJECT_USES_H

#include "check/sources.h"

/* Belongs to one thread. It asks its sources about each record once. */
typedef struct {
    govmark_resolver resolver; /* adds a word to `uses` for each answer */
    GString *uses;
    record_sources *sources;
    GHashTable *answers;
} use_recorder;

/* `sources` stay the caller's. */
use_recorder *use_recorder_new(record_sources *sources);

/* For another thread, as sources_copy() is. */
void *use_recorder_copy(void *recorder);
void use_recorder_free(void *recorder);

/* Adds a phrase to `causes`, such as "contact 12 changed", for each use that no longer holds. */
bool uses_compare(use_recorder *self, const char *uses, GPtrArray *causes,
                  govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;

#endif
