/* What pages are rendered or checked with: the flags, laid over the repository's settings. */
#ifndef GOVMARK_CLI_PAGES_INPUTS_H
#define GOVMARK_CLI_PAGES_INPUTS_H

#include "check/sources.h"
#include "cli/cli.h"
#include "project/settings.h"

typedef struct {
    const cli_args *args;
    govmark_note_handler note;
    void *note_context;

    project_settings *settings;
    govmark_options *options;
    govmark_store *store;    /* NULL if there is none, or files stand in for it */
    govmark_error *no_store; /* why there is none, if it was looked for */
} page_inputs;

void inputs_clear(page_inputs *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(page_inputs, inputs_clear)

/* How many of the arguments are "-". Whichever was read second would be empty, and pass. */
unsigned count_stdin_reads(const cli_args *args);

/* These go in this order, once `settings` is set. A store that does not exist is no failure. */
bool inputs_read_options(page_inputs *self, govmark_error **error);
bool inputs_open_store(page_inputs *self, bool is_needed, govmark_error **error);
bool inputs_read_records(const page_inputs *self, record_sources *sources, govmark_error **error);

/* All three, as rendering wants them. */
record_sources *inputs_for_rendering(page_inputs *self, govmark_error **error);

#endif
