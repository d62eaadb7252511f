/* A page in a file: its text as it was saved, its front matter, and the govspeak that is left. */
#ifndef GOVMARK_PROJECT_PAGE_H
#define GOVMARK_PROJECT_PAGE_H

#include "base/error.h"
#include "check/page_text.h"

typedef struct {
    const char *name;
    page_text text;
    const govmark_options *options; /* with the page's own locale */
    char *title;                    /* or NULL */

    /* What those lie in. */
    char *contents;
    GString *stripped;
    govmark_options *own_options;
} page_file;

/*
 * Keeps `path` and `options`. "-" is standard input, which is govspeak and nothing else. Remarks
 * are added to `notes`, so that any thread may read a page.
 */
page_file *page_read(const char *path, const govmark_options *options, GPtrArray *notes,
                     govmark_error **error);

/* The same, with `stream` standing for what is in the file. */
page_file *page_read_stream(FILE *stream, const char *path, const govmark_options *options,
                            GPtrArray *notes, govmark_error **error);
void page_free(page_file *page);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(page_file, page_free)

/* Renders it, and adds a line to `warnings` for each thing that is left out. */
char *page_render(const page_file *page, const govmark_resolver *resolver, govmark_format format,
                  GPtrArray *warnings, govmark_error **error);

/* Findings on style are left to `govmark check`. */
bool leaves_something_out(const govmark_finding *finding);

/* "name:3:5: warning: message [rule]" */
char *warning_line(const char *name, int line, int column, const govmark_finding *finding);

#endif
