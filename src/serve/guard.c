#include "serve/guard.h"

#include <arpa/inet.h>
#include <string.h>

#include "serve/routes.h"

/* ---- The token ---- */

char *guard_digest(const char *token)
{
    return g_compute_checksum_for_string(G_CHECKSUM_SHA256, token, -1);
}

/* Takes as long whether the first byte is wrong or only the last, and whatever the lengths. */
static bool has_digest(const char *offered, const char *expected)
{
    g_autofree char *digest = guard_digest(offered);
    volatile unsigned difference = 0;
    for (size_t i = 0; digest[i]; i++)
        difference |= (unsigned char)(digest[i] ^ expected[i]);
    return difference == 0;
}

static bool is_token(const govmark_server *server, const char *offered)
{
    return has_digest(offered, server->token_digest);
}

/* What follows `scheme` in the Authorization header, or NULL. */
static const char *credentials(const http_request *request, const char *scheme)
{
    const char *header = request_header(request, "authorization");
    size_t length = strlen(scheme);
    if (!header || g_ascii_strncasecmp(header, scheme, length) != 0 || header[length] != ' ')
        return NULL;
    return header + length + strspn(header + length, " ");
}

static bool check_basic(http_request *request, const char *encoded)
{
    size_t length = 0;
    g_autofree guchar *bytes = g_base64_decode(encoded, &length);
    g_autofree char *user = g_strndup((const char *)bytes, length);
    char *colon = user && strlen(user) == length ? strchr(user, ':') : NULL;
    if (!colon || !is_token(request->server, colon + 1))
        return false;

    /* The name goes into the history, and some people give the token as both. */
    *colon = '\0';
    if (*user && !is_token(request->server, user))
        request->user = g_utf8_make_valid(user, -1);
    return true;
}

static bool check_token(http_request *request, govmark_error **error)
{
    const char *bearer = credentials(request, "Bearer");
    const char *basic = credentials(request, "Basic");
    bool has_token =
        bearer ? is_token(request->server, bearer) : basic && check_basic(request, basic);
    return has_token ||
           request_refuse(request, HTTP_UNAUTHORIZED, error,
                          "this needs the server's token, as a bearer token or as the password");
}

/* ---- Without a token ---- */

bool guard_is_loopback(const char *host)
{
    struct in_addr v4;
    struct in6_addr v6;
    if (inet_pton(AF_INET, host, &v4) == 1)
        return ntohl(v4.s_addr) >> IN_CLASSA_NSHIFT == IN_LOOPBACKNET;
    return inet_pton(AF_INET6, host, &v6) == 1 && IN6_IS_ADDR_LOOPBACK(&v6);
}

/* Any port will do, since a tunnel may change it. */
static bool names_this_machine(const char *host)
{
    const char *colon = strrchr(host, ':');
    bool has_port = colon && !colon[1 + strspn(colon + 1, G_CSET_DIGITS)];
    g_autofree char *name = g_ascii_strdown(host, has_port ? colon - host : -1);
    return strcmp(name, "localhost") == 0 || strcmp(name, "[::1]") == 0 || guard_is_loopback(name);
}

/* Another site can point its own name at 127.0.0.1, but the browser still sends that name. */
static bool check_host(http_request *request, govmark_error **error)
{
    const char *host = request_header(request, "host");
    bool is_local = host && names_this_machine(host);
    return is_local ||
           request_refuse(request, HTTP_FORBIDDEN, error,
                          "with no token set, the Host must be localhost or a loopback address");
}

/* ---- Other sites ---- */

/* Browsers set these two headers and pages cannot. A client that sends neither is no browser. */
static bool is_from_another_site(const http_request *request)
{
    const char *site = request_header(request, "sec-fetch-site");
    if (site)
        return strcmp(site, "same-origin") != 0 && strcmp(site, "none") != 0;

    const char *origin = request_header(request, "origin");
    if (!origin)
        return false;
    const char *host = request_header(request, "host");
    const char *scheme_end = strstr(origin, "://");
    bool names_this_host =
        host && scheme_end && g_ascii_strcasecmp(scheme_end + strlen("://"), host) == 0;
    return !names_this_host;
}

char *guard_form_key(const govmark_server *server)
{
    const char *secret = server->token_digest;
    return g_compute_hmac_for_string(G_CHECKSUM_SHA256, (const guchar *)secret, strlen(secret),
                                     FORM_KEY_FIELD, -1);
}

/*
 * A browser adds its password to any site's form, and an old one, or a proxy, may leave out the
 * headers that would give that site away. No browser adds a bearer token.
 */
bool guard_check_form(http_request *request, govmark_error **error)
{
    if (credentials(request, "Bearer"))
        return true;
    const char *offered = field_text(request->form, FORM_KEY_FIELD);
    g_autofree char *key = guard_form_key(request->server);
    g_autofree char *expected = guard_digest(key);
    return has_digest(offered ? offered : "", expected) ||
           request_refuse(request, HTTP_FORBIDDEN, error,
                          "this form is not from one of this server's pages, so open it again");
}

/* Another site's script can send this too, and it has no form whose key could be checked. */
static bool is_untyped_post(const http_request *request)
{
    return g_str_equal(request->method, "POST") && !request_header(request, "content-type") &&
           !credentials(request, "Bearer");
}

bool guard_admit(http_request *request, govmark_error **error)
{
    /* An unknown address needs the token too, so a stranger learns nothing from asking. */
    route_access access = request->route ? request->route->access : ACCESS_READ;
    bool has_token = request->server->token_digest != NULL;
    if (!has_token && !check_host(request, error))
        return false;
    if (has_token && access != ACCESS_OPEN && !check_token(request, error))
        return false;

    if (!has_token && access == ACCESS_WRITE)
        return request_refuse(request, HTTP_FORBIDDEN, error,
                              "this server is read-only; start it with GOVMARK_TOKEN to write");
    if (request->route && !route_is_get(request->route) && is_from_another_site(request))
        return request_refuse(request, HTTP_FORBIDDEN, error, "this request is from another site");
    if (access == ACCESS_WRITE && is_untyped_post(request))
        return request_refuse(request, HTTP_FORBIDDEN, error,
                              "a POST that writes needs a Content-Type, or a bearer token");
    return true;
}

char *guard_content_policy(const char *stylesheet)
{
    guint8 digest[32];
    size_t length = sizeof digest;
    g_autoptr(GChecksum) checksum = g_checksum_new(G_CHECKSUM_SHA256);
    g_checksum_update(checksum, (const guchar *)stylesheet, -1);
    g_checksum_get_digest(checksum, digest, &length);

    /* No image is fetched either: that would tell its host which draft is being read. */
    g_autofree char *hash = g_base64_encode(digest, length);
    return g_strdup_printf("default-src 'none'; style-src 'sha256-%s'; img-src data:; "
                           "form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
                           hash);
}
