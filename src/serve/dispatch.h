/* From a request to its reply. Whichever of these ends it fills in the status and the reply. */
#ifndef GOVMARK_SERVE_DISPATCH_H
#define GOVMARK_SERVE_DISPATCH_H

#include "serve/request.h"

/* Judges a request by its head, so that no body is kept for one that will be refused. */
bool dispatch_admit(http_request *request) MUST_CHECK;

/* Answers a request that was admitted and now has its body. */
void dispatch_answer(http_request *request);

/* Replies with a problem (RFC 9457), or with a page that says the same. */
void dispatch_fail(http_request *request, const govmark_error *error);

/* The resource at an address, as a GET within `request` would give it. */
json_t *dispatch_get(const http_request *request, const char *address,
                     govmark_error **error) MUST_CHECK;

#endif
