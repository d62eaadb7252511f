/* Requests and replies on the wire, through libmicrohttpd. */
#ifndef GOVMARK_SERVE_HTTP_H
#define GOVMARK_SERVE_HTTP_H

#include <microhttpd.h>

#include "base/lazy.h"
#include "serve/server.h"

// clang-format off
#define MHD_CALLS(CALL)                                                                            \
    CALL(MHD_, add_response_header) CALL(MHD_, create_response_from_buffer_with_free_callback)     \
    CALL(MHD_, destroy_response) CALL(MHD_, get_connection_info) CALL(MHD_, get_connection_values) \
    CALL(MHD_, get_reason_phrase_for) CALL(MHD_, queue_response) CALL(MHD_, quiesce_daemon)        \
    CALL(MHD_, start_daemon) CALL(MHD_, stop_daemon)
// clang-format on

/* It is loaded by the time that there is a server. */
LAZY_DECLARE(mhd, MHD_CALLS);

/* ---- http.c ---- */

/* Answers on the server's socket until it is stopped, and then drains. */
bool http_serve(govmark_server *server, govmark_error **error) MUST_CHECK;

/* ---- exchange.c ---- */

/* Room for a connection's requests, one at a time. Freeing it ends any that is still under way. */
typedef struct http_exchange http_exchange;
http_exchange *exchange_new(void);
void exchange_free(http_exchange *exchange);

/* libmicrohttpd's calls for one request. `context` is the server. */
void *exchange_begin(void *context, const char *address, struct MHD_Connection *connection);
enum MHD_Result exchange_advance(void *context, struct MHD_Connection *connection, const char *path,
                                 const char *method, const char *version, const char *data,
                                 size_t *size, void **state);
void exchange_end(void *context, struct MHD_Connection *connection, void **state,
                  enum MHD_RequestTerminationCode how);

static inline int socket_of(struct MHD_Connection *connection)
{
    return mhd.get_connection_info(connection, MHD_CONNECTION_INFO_CONNECTION_FD)->connect_fd;
}

#endif
