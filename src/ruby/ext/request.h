/* The part of a call from Ruby that touches nothing of Ruby's, and so can run without its lock. */
#ifndef GOVMARK_RUBY_REQUEST_H
#define GOVMARK_RUBY_REQUEST_H

#include <glib.h>

#include "govmark.h"

typedef enum { REQUEST_HTML, REQUEST_DESCRIPTION } request_kind;

typedef struct {
    const char *start;
    size_t length;
} bytes;

typedef struct {
    request_kind kind;
    bytes source;
    bytes options_json;

    /*
     * What the app's lookups gave, in JSON: {"contacts": {id: record}, "editions": {id: record}}.
     * With none at all, Whitehall's syntax is left alone, as the govspeak gem leaves it.
     */
    bytes records;

    govmark_options *options;
    char *answer; /* HTML or JSON, unless there is an error */
    size_t answer_length;
    govmark_error *error;
} request;

/* This comes first. It reads the environment, which Ruby changes under its lock. */
void request_read_options(request *call);

void request_answer(request *call);

void request_clear(request *call);

#endif
