#include "follow/address.h"

#include <string.h>
#include <unistd.h>

enum { PLAIN_PORT = 5672, TLS_PORT = 5671, HEARTBEAT_SECONDS = 30, MAX_HEARTBEAT_SECONDS = 3600 };

/* librabbitmq trusts only the file that it is given. */
static const char *system_ca_file(void)
{
    static const char *const FILES[] = {
        "/etc/ssl/certs/ca-certificates.crt",
        "/etc/pki/tls/certs/ca-bundle.crt",
        "/etc/ssl/cert.pem",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(FILES); i++)
        if (access(FILES[i], R_OK) == 0)
            return FILES[i];
    return FILES[0];
}

/* A bare / ? or # in a password makes its start look like a host and port, which are logged. */
static bool has_split_password(const char *url)
{
    const char *authority = strstr(url, "//") ? strstr(url, "//") + 2 : url;
    const char *end = authority + strcspn(authority, "/?#");
    return strrchr(url, '@') && (strrchr(url, '@') > end || strchr(url, '@') != strrchr(url, '@'));
}

/* Zero if it is given wrongly. */
static int heartbeat_of(GUri *uri)
{
    const char *query = g_uri_get_query(uri);
    g_autoptr(GHashTable) settings = g_uri_parse_params(query ? query : "", -1, "&", 0, NULL);
    const char *given = settings ? g_hash_table_lookup(settings, "heartbeat") : NULL;
    guint64 seconds = given ? 0 : HEARTBEAT_SECONDS;
    if (given)
        g_ascii_string_to_unsigned(given, 10, 1, MAX_HEARTBEAT_SECONDS, &seconds, NULL);
    return (int)seconds;
}

static bool check_uri(GUri *uri, const char *url, govmark_error **error)
{
    const char *scheme = uri ? g_uri_get_scheme(uri) : "";
    bool is_amqp = strcmp(scheme, "amqp") == 0 || strcmp(scheme, "amqps") == 0;
    if (!is_amqp || !g_uri_get_host(uri) || !*g_uri_get_host(uri) || has_split_password(url))
        return fail(error, GOVMARK_ERROR_INPUT,
                    "expected amqp://USER:PASSWORD@HOST[:PORT][/VHOST] or amqps://..., with any "
                    "@ / ? # or %% in the password percent-encoded");
    return heartbeat_of(uri) ||
           fail(error, GOVMARK_ERROR_INPUT, "heartbeat: expected seconds from 1 to %d",
                MAX_HEARTBEAT_SECONDS);
}

static char *copy_or(const char *text, const char *otherwise)
{
    return g_strdup(text && *text ? text : otherwise);
}

broker_address *broker_address_parse(const char *url, const char *ca_file, govmark_error **error)
{
    g_autofree char *trimmed = g_strstrip(g_strdup(url));
    g_autoptr(GUri) uri = g_uri_parse(trimmed, G_URI_FLAGS_HAS_PASSWORD, NULL);
    if (!check_uri(uri, trimmed, error))
        return NULL;

    bool uses_tls = strcmp(g_uri_get_scheme(uri), "amqps") == 0;
    int usual_port = uses_tls ? TLS_PORT : PLAIN_PORT;
    const char *path = g_uri_get_path(uri);
    broker_address *self = g_new(broker_address, 1);
    *self = (broker_address){
        .host = g_strdup(g_uri_get_host(uri)),
        .virtual_host = copy_or(path + (*path == '/'), "/"),
        .port = g_uri_get_port(uri) > 0 ? g_uri_get_port(uri) : usual_port,
        .user = copy_or(g_uri_get_user(uri), "guest"),
        .password = copy_or(g_uri_get_password(uri), "guest"),
        .ca_file = uses_tls ? copy_or(ca_file, system_ca_file()) : NULL,
        .heartbeat_seconds = heartbeat_of(uri),
    };
    return self;
}

void broker_address_free(broker_address *self)
{
    g_free(self->host);
    g_free(self->virtual_host);
    g_free(self->user);
    g_free(self->password);
    g_free(self->ca_file);
    g_free(self);
}
