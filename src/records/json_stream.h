/* Objects one after another, or in arrays, parsed one at a time however long the input is. */
#ifndef GOVMARK_RECORDS_JSON_STREAM_H
#define GOVMARK_RECORDS_JSON_STREAM_H

#include "base/json.h"
#include "records/window.h"

typedef enum { OUTSIDE_ARRAY, BEFORE_ELEMENT, AFTER_ELEMENT } array_position;

typedef struct {
    text_window *window;
    array_position position;
    long line; /* where the last object began */
} json_stream;

/* Sets `*object` to a new reference, or to NULL at the end. */
bool json_stream_next(json_stream *stream, json_t **object, govmark_error **error);

#endif
