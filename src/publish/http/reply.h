/* What came back from a call, sorted by what can be done about it. */
#ifndef GOVMARK_PUBLISH_HTTP_REPLY_H
#define GOVMARK_PUBLISH_HTTP_REPLY_H

#include <stdint.h>

#include "base/json.h"

typedef enum {
    REPLY_OK,      /* from the Publishing API, 200 with a JSON object */
    REPLY_REFUSED, /* a 4xx that will be the same next time. It changed nothing. */
    REPLY_FAULT,   /* a time-out, a lost reply, 429 or 5xx. A write may have taken effect. */
    REPLY_FATAL,   /* no call can work: a bad token, certificate or address. Jobs never see it. */
} reply_kind;

typedef struct {
    reply_kind kind;
    long status;         /* 0 if none arrived */
    json_t *body;        /* NULL unless it is JSON */
    char *message;       /* unless REPLY_OK: one line for a person, never with the token */
    int64_t retry_after; /* the seconds that the server asked for, or 0 */
} api_reply;

/* What is called: the Publishing API, or the app that is notified. */
typedef struct {
    const char *name;           /* as a sentence has it */
    const char *token_variable; /* where people put its token */
    bool has_paths;             /* its address is a root that calls add to */

    /* Whether a 2xx is the answer that was expected. `body` is NULL unless it is JSON. */
    bool (*is_success)(long status, const json_t *body);

    /* Whether a 4xx is its own word on this call, and not a proxy's or a wrong address's. */
    bool (*is_refusal)(long status, const json_t *body, const char *text);
} http_service;

/* `text` ends with a NUL. `secret`, which may be NULL, is blanked wherever it is echoed. */
api_reply reply_from_http(const http_service *service, long status, const char *text, size_t length,
                          const char *secret);

/* Retry-After, as seconds or as a date, in seconds from `now`. 0 if it is neither. */
int64_t reply_parse_retry_after(const char *value, int64_t now);

/* Adds a Retry-After to a fault, and says in its message when the pause ends. */
void reply_ask_for_pause(api_reply *reply, int64_t seconds);

void reply_clear(api_reply *reply);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(api_reply, reply_clear)

#endif
