#include "publish/http/endpoint.h"

#include <arpa/inet.h>
#include <string.h>

#include "publish/http/libcurl.h"

G_DEFINE_AUTOPTR_CLEANUP_FUNC(CURLU, libcurl.url_cleanup)

/* libcurl's own parser, so that the host judged here is the host that it connects to. */
static char *url_part(CURLU *url, CURLUPart which)
{
    char *part = NULL;
    libcurl.url_get(url, which, &part, 0);
    char *copy = g_strdup(part);
    libcurl.free(part);
    return copy;
}

static bool has_part(CURLU *url, CURLUPart which)
{
    g_autofree char *part = url_part(url, which);
    return part != NULL;
}

static bool is_loopback(const char *host)
{
    struct in_addr address;
    if (inet_pton(AF_INET, host, &address) == 1)
        return ntohl(address.s_addr) >> IN_CLASSA_NSHIFT == IN_LOOPBACKNET;
    return g_ascii_strcasecmp(host, "localhost") == 0 || strcmp(host, "[::1]") == 0;
}

/* A token read from a file ends in a newline. One in the middle would start a new header. */
static bool set_token(endpoint *api, const char *token, govmark_error **error)
{
    g_autofree char *trimmed = g_strstrip(g_strdup(token ? token : ""));
    for (const char *at = trimmed; *at; at++)
        if (!g_ascii_isgraph(*at))
            return fail(error, GOVMARK_ERROR_INPUT,
                        "%s's token holds a space or a character that no token has",
                        api->service->name);
    api->token = *trimmed ? g_steal_pointer(&trimmed) : NULL;
    return true;
}

/* The messages do not quote the address, which could have a password in it. */
static bool set_url(endpoint *api, const char *text, govmark_error **error)
{
    g_autoptr(CURLU) url = libcurl.url();
    bool parsed = libcurl.url_set(url, CURLUPART_URL, text, 0) == CURLUE_OK;
    g_autofree char *scheme = parsed ? url_part(url, CURLUPART_SCHEME) : NULL;
    g_autofree char *host = url_part(url, CURLUPART_HOST);
    api->is_encrypted = g_strcmp0(scheme, "https") == 0;
    if (!host || (!api->is_encrypted && g_strcmp0(scheme, "http") != 0))
        return fail(error, GOVMARK_ERROR_INPUT,
                    "%s's address must be a URL that starts with https:// or http://",
                    api->service->name);
    bool is_root = api->service->has_paths;
    if (has_part(url, CURLUPART_USER) || strpbrk(text, is_root ? "?#" : "#"))
        return fail(error, GOVMARK_ERROR_INPUT,
                    "%s's address cannot have a user name%s or a fragment", api->service->name,
                    is_root ? ", a query" : "");

    api->is_loopback = is_loopback(host);
    api->url = g_strdup(text);
    for (size_t length = strlen(text); is_root && api->url[length - 1] == '/'; length--)
        api->url[length - 1] = '\0';
    return true;
}

endpoint *endpoint_new(const http_service *service, const char *url, const char *token,
                       govmark_error **error)
{
    g_autoptr(endpoint) api = g_new(endpoint, 1);
    *api = (endpoint){service};
    bool is_sound =
        libcurl_start(error) && set_url(api, url, error) && set_token(api, token, error);
    return is_sound ? g_steal_pointer(&api) : NULL;
}

void endpoint_free(endpoint *api)
{
    if (!api)
        return;
    g_free(api->url);
    g_free(api->token);
    g_free(api);
}

bool endpoint_exposes_token(const endpoint *api)
{
    return api->token && !api->is_encrypted && !api->is_loopback;
}
