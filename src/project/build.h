/* Keeping a folder of rendered pages true to a folder of govspeak. */
#ifndef GOVMARK_PROJECT_BUILD_H
#define GOVMARK_PROJECT_BUILD_H

#include "check/sources.h"
#include "project/settings.h"

typedef enum { BUILT_UNCHANGED, BUILT_WRITTEN, BUILT_REMOVED, BUILT_FAILED } build_outcome;

typedef struct {
    build_outcome outcome;
    char *output;
    char *cause; /* of its being written or removed, or of its failure */
    GPtrArray *notes, *warnings;
} built_page;

typedef struct {
    const char *folder, *out;
    govmark_format format;
    const govmark_options *options;
    const project_settings *settings;
    record_sources *sources;
    bool repeats_warnings; /* even those of pages that have not changed */

    /* Called on the caller's thread, in order of name, and then for what is removed. */
    void (*take)(const built_page *page, void *context);
    void *context;
} site_build;

/* Fails only over the folders as a whole. A page that fails keeps the file that it had. */
bool build_site(const site_build *site, govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;

#endif
