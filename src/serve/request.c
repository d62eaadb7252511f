#include "serve/request.h"

#include <string.h>

#include "serve/routes.h"

enum { MAX_PRINTED_BYTES = 512, MAX_MEDIA_RANGES = 32 };

/* A proxy may send the whole URL: "http://host/path". */
static const char *skip_origin(const char *address)
{
    const char *scheme_end = *address == '/' ? NULL : strstr(address, "://");
    return scheme_end ? scheme_end + 3 + strcspn(scheme_end + 3, "/?") : address;
}

http_request *request_new(govmark_server *server, const char *address)
{
    const char *path = skip_origin(address);
    size_t length = strcspn(path, "?");
    http_request *request = g_new(http_request, 1);
    *request = (http_request){
        .server = server,
        .path = g_strndup(path, length),
        .query_text = g_strdup(path[length] ? path + length + 1 : ""),
        .headers = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free),
        .body = g_string_new(NULL),
        .query = json_object(),
        .problem = json_object(),
    };
    return request;
}

void request_free(http_request *request)
{
    if (!request)
        return;
    g_free(request->method);
    g_free(request->path);
    g_free(request->query_text);
    g_hash_table_unref(request->headers);
    g_string_free(request->body, TRUE);
    g_free(request->id);
    json_decref(request->query);
    json_decref(request->form);
    g_free(request->user);
    json_decref(request->problem);
    g_free(request->location);
    g_free(request->reply);
    g_free(request);
}

char *request_printable(const char *bytes)
{
    g_autofree char *start = g_strndup(bytes, strnlen(bytes, MAX_PRINTED_BYTES));
    return g_uri_escape_string(start, G_URI_RESERVED_CHARS_ALLOWED_IN_PATH "%", FALSE);
}

bool request_refuse(http_request *request, http_status status, govmark_error **error,
                    const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    request->status = status;
    return fail(error, GOVMARK_ERROR_REFUSED, "%s", message);
}

const char *request_actor(const http_request *request)
{
    const char *named = request_value(request, "actor");
    if (named)
        return named;
    return request->user ? request->user : "http";
}

void request_accept_work(http_request *request)
{
    if (request->server->publisher)
        govmark_publisher_wake(request->server->publisher);
    request->status = HTTP_ACCEPTED;
}

/* ---- Headers ---- */

/* Repeats are joined, as HTTP says. A second Host or Origin then matches nothing. */
void request_add_header(http_request *request, const char *name, const char *value)
{
    char *key = g_ascii_strdown(name, -1);
    const char *earlier = request_header(request, key);
    char *whole = earlier ? g_strconcat(earlier, ", ", value, NULL) : g_strdup(value);
    g_hash_table_insert(request->headers, key, g_strchomp(whole));
}

const char *request_header(const http_request *request, const char *lower_case_name)
{
    return g_hash_table_lookup(request->headers, lower_case_name);
}

/* "Text/HTML; q=1" gives "text/html". */
static char *bare_media_type(const char *text)
{
    return g_strstrip(g_ascii_strdown(text, (gssize)strcspn(text, ";")));
}

bool request_body_is(const http_request *request, const char *pattern)
{
    const char *header = request_header(request, "content-type");
    g_autofree char *type = bare_media_type(header ? header : "");
    return g_str_is_ascii(type) && g_pattern_match_simple(pattern, type);
}

/*
 * JSON wins a tie, so a client that takes anything gets the API. A stranger's refusal comes this
 * way too, so the header is split only so far.
 */
bool request_prefers_html(const http_request *request)
{
    const char *accept = request_header(request, "accept");
    g_auto(GStrv) ranges = g_strsplit(accept ? accept : "", ",", MAX_MEDIA_RANGES);
    double html = 0, json = 0;
    for (char **range = ranges; *range; range++) {
        g_autofree char *type = bare_media_type(*range);
        const char *weight = strstr(*range, "q=");
        double quality = weight ? g_ascii_strtod(weight + strlen("q="), NULL) : 1;
        if (strcmp(type, "text/html") == 0)
            html = quality;
        else if (g_str_has_suffix(type, "json"))
            json = MAX(json, quality);
    }
    return html > json;
}

/* ---- Parameters ---- */

static char *decode(char *text)
{
    g_autofree char *decoded = g_uri_unescape_string(g_strdelimit(text, "+", ' '), NULL);
    return decoded && g_utf8_validate(decoded, -1, NULL) ? g_steal_pointer(&decoded) : NULL;
}

typedef bool pair_reader(http_request *request, const char *name, char *value,
                         govmark_error **error);

static bool read_pairs(http_request *request, const char *encoded, pair_reader *read_pair,
                       govmark_error **error)
{
    g_autofree char *copy = g_strdup(encoded);
    for (char *rest = copy, *pair; (pair = strsep(&rest, "&"));) {
        if (!*pair)
            continue;
        char *equals = strchrnul(pair, '=');
        g_autofree char *value = decode(*equals ? equals + 1 : equals);
        *equals = '\0';
        g_autofree char *name = decode(pair);
        if (!name || !value)
            return fail(error, GOVMARK_ERROR_INPUT, "parameters must be percent-encoded UTF-8");
        if (!read_pair(request, name, value, error))
            return false;
    }
    return true;
}

/*
 * A read passes over what it does not know, and takes a form's empty field as absent. A write
 * cannot: "dryrun=true" or "dry_run=" must not go ahead for real.
 */
static bool read_parameter(http_request *request, const char *name, char *value,
                           govmark_error **error)
{
    const http_parameter *parameter = route_parameter(request->route, name);
    if (request->route->access != ACCESS_WRITE && (!parameter || !*value))
        return true;
    if (!parameter)
        return fail(error, GOVMARK_ERROR_INPUT, "there is no parameter '%.40s' here", name);
    if (request_value(request, name))
        return fail(error, GOVMARK_ERROR_INPUT, "%s: given more than once", name);
    if (!parameter_normalise(parameter, value, error))
        return false;
    json_object_set_new(request->query, name, json_string(value));
    return true;
}

bool request_read_parameters(http_request *request, const char *encoded, govmark_error **error)
{
    return read_pairs(request, encoded, read_parameter, error);
}

static bool read_field(http_request *request, const char *name, char *value,
                       G_GNUC_UNUSED govmark_error **error)
{
    json_object_set_new(request->form, name, json_string(value));
    return true;
}

bool request_read_form(http_request *request, govmark_error **error)
{
    request->form = json_object();
    return read_pairs(request, request->body->str, read_field, error);
}

const char *request_value(const http_request *request, const char *name)
{
    return field_text(request->query, name);
}

bool request_flag(const http_request *request, const char *name)
{
    return field_is(request->query, name, "true") || field_is(request->query, name, "1");
}

int64_t request_number(const http_request *request, const char *name)
{
    const char *value = request_value(request, name);
    return value ? g_ascii_strtoll(value, NULL, 10) : 0;
}

paging request_paging(const http_request *request)
{
    int64_t limit = request_number(request, "limit");
    return (paging){
        .after = request_value(request, "cursor"),
        .limit = limit ? MIN(limit, MAX_PAGE_SIZE) : USUAL_PAGE_SIZE,
        .newest_first = field_is(request->query, "order", "newest"),
    };
}
