/* Where a broker is, and who govmark is to it. */
#ifndef GOVMARK_FOLLOW_ADDRESS_H
#define GOVMARK_FOLLOW_ADDRESS_H

#include "base/error.h"

typedef struct {
    char *host, *virtual_host;
    int port;
    char *user, *password;
    char *ca_file; /* NULL unless the connection is to use TLS */
    int heartbeat_seconds;
} broker_address;

/* `ca_file` may be NULL, for the system's authorities. No error repeats any part of the URL. */
broker_address *broker_address_parse(const char *url, const char *ca_file, govmark_error **error);
void broker_address_free(broker_address *self);

#endif
