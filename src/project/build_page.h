/* One page of a build: whether it is stale, why, and making it true again. */
#ifndef GOVMARK_PROJECT_BUILD_PAGE_H
#define GOVMARK_PROJECT_BUILD_PAGE_H

#include "project/build.h"
#include "project/manifest.h"
#include "project/uses.h"

/* What every thread of a build shares, and none changes. */
typedef struct {
    const site_build *site;
    out_folder out;
    const manifest *last;
    char *options_digest;
    char *way_back; /* from the built folder to the sources */
} build_plan;

typedef struct {
    const build_plan *plan;
    const char *source;
    const char *within; /* the part of `source` that is below the site's folder */
    char *name;         /* of its output, below the built folder */
    char **entry;       /* for the manifest, or NULL */
    built_page result;
} page_job;

/* Keeps `plan` and `source`. */
page_job *page_job_new(const build_plan *plan, const char *source);
void page_job_free(void *item);

/* On any thread, with a use_recorder of its own. */
void page_job_run(void *item, void *recorder);

/* Whether there is an ordinary file at `path`, with the digest given. */
bool has_digest(const char *path, const char *digest);

#endif
