/* Inside the library, a report's row is a JSON object. */
#ifndef GOVMARK_BASE_ROW_H
#define GOVMARK_BASE_ROW_H

#include "base/json.h"
#include "govmark.h"

struct govmark_row {
    json_t *fields;
};

/* Shows `fields` to a visitor and releases them. Returns whether the visitor wants more. */
bool row_visit(json_t *fields, govmark_row_visitor visit, void *context);

/* Shows each row of an array, until the visitor wants no more. */
void rows_visit(const json_t *rows, govmark_row_visitor visit, void *context);

/* A visitor that appends each row to the JSON array in `context`. */
bool row_collect(const govmark_row *row, void *context);

#endif
