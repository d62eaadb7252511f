/*
 * The findings that a site has chosen to live with. Each is known by its file, its rule and the
 * text that it points at, and never by its line, so that it stays known as the page changes.
 */
#ifndef GOVMARK_CHECK_BASELINE_H
#define GOVMARK_CHECK_BASELINE_H

#include "base/error.h"
#include "base/json.h"

typedef struct baseline baseline;

/* An empty one, to be written at `path`. Fails if some other kind of file is there. */
baseline *baseline_new(const char *path, govmark_error **error);
baseline *baseline_read(const char *path, govmark_error **error);
void baseline_free(baseline *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(baseline, baseline_free)

void baseline_add(baseline *self, const json_t *findings);
bool baseline_write(const baseline *self, govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;

/* Those of one page's findings that are new. Each entry answers for one finding, once. */
json_t *baseline_sift(baseline *self, const json_t *findings);

#endif
