/* What every subject shares: errors, and the rows of reports. */
#ifndef GOVMARK_BASE_H
#define GOVMARK_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

#define GOVMARK_API __attribute__((visibility("default")))
#define GOVMARK_CHECKED GOVMARK_API __attribute__((warn_unused_result))

/* The library's version, such as "1.2.3". */
GOVMARK_API const char *govmark_version(void);

/* ---- Errors ---- */

typedef struct govmark_error govmark_error;

typedef enum {
    GOVMARK_ERROR_INPUT = 1, /* an argument, record or file is malformed */
    GOVMARK_ERROR_LIMIT,     /* input is past a stated limit, which the message names */
    GOVMARK_ERROR_NOT_FOUND, /* there is no such store, contact or edition */
    GOVMARK_ERROR_REFUSED,   /* the request is sound, but carrying it out would do harm */
    GOVMARK_ERROR_STORE,     /* the store is foreign, newer, damaged, locked or full */
    GOVMARK_ERROR_IO,        /* a file or socket could not be used */
    GOVMARK_ERROR_API,       /* the Publishing API cannot be worked with */
} govmark_error_kind;

GOVMARK_API govmark_error_kind govmark_error_get_kind(const govmark_error *error);
GOVMARK_API const char *govmark_error_message(const govmark_error *error);
GOVMARK_API void govmark_error_free(govmark_error *error);

/* ---- Reports ---- */

/* One line of a report. Fields go by name, so that later releases can add more. */
typedef struct govmark_row govmark_row;

/* Receives each row of a report, borrowed for the call. Returning false ends the report early. */
typedef bool (*govmark_row_visitor)(const govmark_row *row, void *context);

/* A field that is absent, or of another type, reads as NULL or 0. */
GOVMARK_API const char *govmark_row_text(const govmark_row *row, const char *field);
GOVMARK_API int64_t govmark_row_number(const govmark_row *row, const char *field);

/* The whole row as a JSON object on one line. */
GOVMARK_API char *govmark_row_json(const govmark_row *row);

#ifdef __cplusplus
}
#endif

#endif
