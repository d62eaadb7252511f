/* The part of a call from Ruby that touches nothing of Ruby's, and so can run without its lock. */
#ifndef GOVMARK_RUBY_REQUEST_H
#define GOVMARK_RUBY_REQUEST_H

#include <glib.h>

#include "govmark.h"

typedef enum { REQUEST_HTML, REQUEST_DESCRIPTION, REQUEST_ALLOW_LIST } request_kind;

typedef struct {
    const char *start;
    size_t length;
} bytes;

typedef struct {
    request_kind kind;
    bytes source;
    bytes options; /* a JSON object */

    /*
     * What the app's lookups gave, in JSON: {"contacts": {id: record}, "editions": {id: record}}.
     * With none at all, Whitehall's syntax is left alone, as the govspeak gem leaves it.
     */
    bytes records;

    char *answer; /* HTML or JSON, unless there is an error */
    size_t answer_length;
    govmark_error *error;
} request;

void request_answer(request *call);

/* Frees the answer or the error. */
void request_clear(request *call);

#endif
