/* Requests and replies on the wire, through libmicrohttpd. */
#ifndef GOVMARK_SERVE_HTTP_H
#define GOVMARK_SERVE_HTTP_H

#include <microhttpd.h>

#include "serve/server.h"

/* ---- http.c ---- */

/* Answers on the server's socket until it is stopped, and then drains. */
bool http_serve(govmark_server *server, govmark_error **error) MUST_CHECK;

/* ---- exchange.c: libmicrohttpd's calls for one request. `context` is the server. ---- */

void *exchange_begin(void *context, const char *address, struct MHD_Connection *connection);
enum MHD_Result exchange_advance(void *context, struct MHD_Connection *connection, const char *path,
                                 const char *method, const char *version, const char *data,
                                 size_t *size, void **state);
void exchange_end(void *context, struct MHD_Connection *connection, void **state,
                  enum MHD_RequestTerminationCode how);

static inline int socket_of(struct MHD_Connection *connection)
{
    return MHD_get_connection_info(connection, MHD_CONNECTION_INFO_CONNECTION_FD)->connect_fd;
}

#endif
