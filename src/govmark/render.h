/* Rendering govspeak. It needs no store and no network. */
#ifndef GOVMARK_RENDER_H
#define GOVMARK_RENDER_H

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif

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

#ifdef __cplusplus
}
#endif

#endif
