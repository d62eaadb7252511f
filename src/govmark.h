/*
 * govmark renders govspeak and keeps published pages true.
 *
 * Errors     A call that can fail returns false or NULL and, unless `error` is NULL, sets
 *            `*error`, which must start as NULL. The library never prints or exits. Like
 *            cmark-gfm, it aborts when memory runs out.
 * Ownership  A `const` result is borrowed from the object it came from. Any other result is the
 *            caller's, to release with its type's _free or _close function, or with free() for a
 *            string. These all accept NULL. Arguments are never kept unless a comment says so.
 * Text       Strings are UTF-8.
 * Threads    Any number of threads may call the library. Each object belongs to one thread at a
 *            time, except that threads may share a govmark_options that none of them changes.
 */
#ifndef GOVMARK_H
#define GOVMARK_H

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

/* ---- Rendering ---- */

/* How to render: the locale, attachments, images and the rest of the govspeak gem's options. */
typedef struct govmark_options govmark_options;

/* Where contacts and editions come from, such as a store. */
typedef struct govmark_resolver govmark_resolver;

/* One parse of some govspeak. Every format, dependency and finding is read from it. */
typedef struct govmark_document govmark_document;

typedef enum {
    GOVMARK_FORMAT_HTML, /* a fragment, as GOV.UK stores it */
    GOVMARK_FORMAT_TEXT, /* plain text */
    GOVMARK_FORMAT_JSON, /* {"html", "headers", "links", "dependencies", "warnings"} */
    GOVMARK_FORMAT_PAGE, /* a complete page with its own stylesheet */
} govmark_format;

typedef enum { GOVMARK_WARNING, GOVMARK_ERROR } govmark_severity;

/* Something wrong in a document. Only the library makes these, and it may add fields. */
typedef struct {
    const char *rule; /* such as "dangling-contact" */
    govmark_severity severity;
    const char *message;
    int line;   /* from 1 */
    int column; /* from 1, in characters */
} govmark_finding;

/* The longest document that is rendered, in bytes. */
#define GOVMARK_MAX_DOCUMENT_SIZE ((size_t)16 * 1024 * 1024)

/* Reads options from a JSON object; NULL gives the defaults. */
GOVMARK_CHECKED govmark_options *govmark_options_new(const char *json, govmark_error **error);
GOVMARK_CHECKED bool govmark_options_set_locale(govmark_options *options, const char *locale,
                                                govmark_error **error);
GOVMARK_API void govmark_options_free(govmark_options *options);

/*
 * Parses govspeak and expands its tokens. `options` may be NULL for the defaults. With no
 * `resolver`, every contact and edition that the options lack is missing. Malformed markup is
 * text, not a failure: this fails only on invalid UTF-8, on a limit, or when the resolver does.
 */
GOVMARK_CHECKED govmark_document *govmark_render(const char *govspeak, size_t length,
                                                 const govmark_options *options,
                                                 const govmark_resolver *resolver,
                                                 govmark_error **error);

/* The document in a format. `length` may be NULL. */
GOVMARK_API char *govmark_document_format(const govmark_document *doc, govmark_format format,
                                          size_t *length);

/* Findings in source order; NULL past the last. */
GOVMARK_API const govmark_finding *govmark_document_finding(const govmark_document *doc,
                                                            size_t index);
GOVMARK_API void govmark_document_free(govmark_document *doc);

/*
 * The same for a request in JSON, {"govspeak", "options"}. The request's options are laid over
 * `defaults`, which may be NULL.
 */
GOVMARK_CHECKED govmark_document *govmark_render_request(const char *json, size_t length,
                                                         const govmark_options *defaults,
                                                         const govmark_resolver *resolver,
                                                         govmark_error **error);

// clang-format off
#include "records/public.h"
#include "store/public.h"
#include "publish/public.h"
#include "check/public.h"
#include "links/public.h"
#include "serve/public.h"
// clang-format on

#ifdef __cplusplus
}
#endif

#endif
