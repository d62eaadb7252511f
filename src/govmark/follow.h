/* Learning from the Publishing API itself: reading what it has, and following its messages. */
#ifndef GOVMARK_FOLLOW_H
#define GOVMARK_FOLLOW_H

#include "change.h"
#include "serve.h"

#ifdef __cplusplus
extern "C" {
#endif

/*
 * Adds the live contacts and content blocks of the publisher's API, and the live pages whose
 * govspeak it keeps. Other writers wait only once all has been read. Stored numbers are kept.
 */
GOVMARK_CHECKED bool govmark_change_read_api(govmark_change *change, govmark_publisher *publisher,
                                             govmark_error **error);

/*
 * Has the server consume a durable queue of the broker at `url`, amqp:// or amqps://, while it
 * runs. It then records and republishes even without a token. `ca_file` holds the authorities to
 * trust, or is NULL for the system's. The log gains "message" and "message_queue" events.
 */
GOVMARK_CHECKED bool govmark_server_set_message_queue(govmark_server *server, const char *url,
                                                      const char *name, const char *ca_file,
                                                      govmark_error **error);

#ifdef __cplusplus
}
#endif

#endif
