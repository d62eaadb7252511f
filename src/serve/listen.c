/* The socket that a server listens on. */
#include <errno.h>
#include <netdb.h>
#include <string.h>
#include <unistd.h>

#include "serve/guard.h"

typedef struct addrinfo addrinfo;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(addrinfo, freeaddrinfo)

static char *host_of(const char *address, const char *colon)
{
    size_t length = colon ? (size_t)(colon - address) : 0;
    if (length >= 2 && address[0] == '[' && colon[-1] == ']')
        return g_strndup(address + 1, length - 2);

    /* "localhost" is not looked up, so that it means the same on every machine. */
    g_autofree char *host = g_strndup(address, length);
    return !*host || strcmp(host, "localhost") == 0 ? g_strdup("127.0.0.1")
                                                    : g_steal_pointer(&host);
}

static addrinfo *resolve(const char *address, govmark_error **error)
{
    const char *colon = strrchr(address, ':');
    const char *port = colon ? colon + 1 : address;
    if (!g_ascii_string_to_unsigned(port, 10, 0, G_MAXUINT16, NULL, NULL)) {
        fail(error, GOVMARK_ERROR_INPUT, "expected HOST:PORT, with a port from 0 to 65535");
        return NULL;
    }

    g_autofree char *host = host_of(address, colon);
    addrinfo hints = {.ai_flags = AI_NUMERICSERV, .ai_socktype = SOCK_STREAM};
    addrinfo *found = NULL;
    int status = getaddrinfo(host, port, &hints, &found);
    if (status != 0)
        fail(error, GOVMARK_ERROR_INPUT, "%s", gai_strerror(status));
    return found;
}

static char *url_of(int listener)
{
    struct sockaddr_storage address = {0};
    socklen_t length = sizeof address;
    char host[NI_MAXHOST] = "", port[NI_MAXSERV] = "";
    getsockname(listener, (struct sockaddr *)&address, &length);
    getnameinfo((struct sockaddr *)&address, length, host, sizeof host, port, sizeof port,
                NI_NUMERICHOST | NI_NUMERICSERV);
    return address.ss_family == AF_INET6 ? g_strdup_printf("http://[%s]:%s", host, port)
                                         : g_strdup_printf("http://%s:%s", host, port);
}

static bool open_listener(govmark_server *server, const addrinfo *address, govmark_error **error)
{
    char host[NI_MAXHOST] = "";
    getnameinfo(address->ai_addr, address->ai_addrlen, host, sizeof host, NULL, 0, NI_NUMERICHOST);
    if (!server->token_digest && !guard_is_loopback(host))
        return fail(error, GOVMARK_ERROR_INPUT,
                    "drafts are confidential, so any address but loopback needs a token "
                    "(GOVMARK_TOKEN)");

    /* Reusing the address lets a restart take the port at once. */
    const int yes = 1;
    int listener = socket(address->ai_family, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
    if (listener < 0 || setsockopt(listener, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes) != 0 ||
        bind(listener, address->ai_addr, address->ai_addrlen) != 0 ||
        listen(listener, SOMAXCONN) != 0) {
        fail(error, GOVMARK_ERROR_IO, "%s", g_strerror(errno));
        if (listener >= 0)
            close(listener);
        return false;
    }
    server->listener = listener;
    server->url = url_of(listener);
    return true;
}

bool govmark_server_listen(govmark_server *server, const char *address, govmark_error **error)
{
    if (server->url)
        return fail(error, GOVMARK_ERROR_INPUT, "the server is already at %s", server->url);

    g_autoptr(addrinfo) found = resolve(address, error);
    return (found && open_listener(server, found, error)) ||
           error_prefix(error, "cannot listen on '%s'", address);
}

const char *govmark_server_url(const govmark_server *server)
{
    return server->url;
}
