/* The ways in which `render` takes many pages. */
#ifndef GOVMARK_CLI_PAGES_RENDER_H
#define GOVMARK_CLI_PAGES_RENDER_H

#include "cli/pages/inputs.h"

typedef struct {
    govmark_format format;
    const govmark_options *options;
    record_sources *sources;
    bool left_out; /* some page lacks something that its author wrote */
    govmark_error *error;
} render_run;

/* ---- render_stream.c: to standard output, in order ---- */

/* Stops at the first file that fails. */
void render_files(render_run *run, char *const *paths);

/* Each request is answered before the next is waited for. */
void answer_requests(render_run *run);

/* ---- render_folder.c ---- */

exit_status render_folder(const cli_args *args, govmark_format format);

#endif
