#include "publish/http/reply.h"

#include <string.h>

#include "publish/http/libcurl.h"

enum {
    MAX_MESSAGE_CHARACTERS = 500,
    MAX_RETRY_AFTER = 3600, /* a mistaken header must not park a page for days */
};

static void add_part(GString *out, const char *text)
{
    if (text && *text && !strstr(out->str, text))
        g_string_append_printf(out, "%s%s", out->len ? "; " : "", text);
}

/* {"base_path": ["is taken"]} reads "base_path is taken". */
static void add_fields(GString *out, json_t *fields)
{
    const char *name;
    json_t *problems;
    json_object_foreach (fields, name, problems) {
        const char *problem = json_string_value(json_array_get(problems, 0));
        g_autofree char *part = g_strjoin(" ", name, problem, NULL);
        add_part(out, part);
    }
}

static void add_json_error(GString *out, const json_t *body)
{
    size_t i;
    json_t *entry;
    json_array_foreach (body, i, entry) {
        if (out->len > MAX_MESSAGE_CHARACTERS)
            break;
        add_part(out,
                 json_is_string(entry) ? json_string_value(entry) : field_text(entry, "message"));
    }

    const json_t *error = json_object_get(body, "error");
    add_part(out, json_string_value(error));
    add_part(out, field_text(error, "message"));
    add_fields(out, json_object_get(error, "fields"));
    add_part(out, field_text(body, "message"));
}

/* A proxy's error page: its first run of text, which is its title or heading. */
static void add_page_text(GString *out, const char *text, size_t length)
{
    const char *end = text + length;
    while (text < end && (g_ascii_isspace(*text) || *text == '<')) {
        const char *last = *text == '<' ? memchr(text, '>', (size_t)(end - text)) : text;
        text = last ? last + 1 : end;
    }
    const char *tag = memchr(text, '<', (size_t)(end - text));
    g_string_append_len(out, text, (tag ? tag : end) - text);
}

/* The secret goes before the text is cut short, or half of it could stay. */
static char *explain(const json_t *body, const char *text, size_t length, const char *secret)
{
    g_autoptr(GString) words = g_string_new(NULL);
    if (body)
        add_json_error(words, body);
    else
        add_page_text(words, text, length);

    g_auto(GStrv) pieces = secret ? g_strsplit(words->str, secret, 0) : NULL;
    g_autofree char *blanked = pieces ? g_strjoinv("[token]", pieces) : g_strdup(words->str);
    char *valid = g_utf8_make_valid(blanked, -1);
    if (g_utf8_strlen(valid, -1) > MAX_MESSAGE_CHARACTERS)
        *g_utf8_offset_to_pointer(valid, MAX_MESSAGE_CHARACTERS) = '\0';
    return g_strstrip(g_strdelimit(valid, "\r\n\t", ' '));
}

static bool is_passing(long status)
{
    return status >= 500 || status == 408 || status == 425 || status == 429;
}

/* Sets the reply's kind, and gives what to say about it beside the server's own words. */
static char *sort_reply(const http_service *service, const char *text, api_reply *reply)
{
    long status = reply->status;
    reply->kind = REPLY_FAULT;
    if (status < 300 && !service->is_success(status, reply->body))
        return g_strdup(" (not the JSON that was expected)");
    if (is_passing(status))
        return NULL;

    reply->kind = REPLY_FATAL;
    if (status < 300)
        reply->kind = REPLY_OK;
    else if (status < 400)
        return g_strdup(" (redirects are never followed: give its own address)");
    else if (status == 401 || status == 403)
        return g_strdup_printf(" (check %s)", service->token_variable);
    /* Whoever says that a body is too large, it is about one page and must not stop the rest. */
    else if (status == 413 || service->is_refusal(status, reply->body, text))
        reply->kind = REPLY_REFUSED;
    else
        return g_strdup(" (not a reply of its own: check its address, and any proxy)");
    return NULL;
}

api_reply reply_from_http(const http_service *service, long status, const char *text, size_t length,
                          const char *secret)
{
    api_reply reply = {.status = status, .body = json_loadb(text, length, 0, NULL)};
    g_autofree char *advice = sort_reply(service, text, &reply);
    if (reply.kind != REPLY_OK) {
        g_autofree char *words = explain(reply.body, text, length, secret);
        reply.message = g_strdup_printf("%s answered %ld%s%s%s", service->name, status,
                                        *words ? ": " : "", words, advice ? advice : "");
    }
    return reply;
}

int64_t reply_parse_retry_after(const char *value, int64_t now)
{
    g_autofree char *text = g_strstrip(g_strdup(value));
    int64_t seconds = 0;
    if (!text[strspn(text, G_CSET_DIGITS)])
        seconds = g_ascii_strtoll(text, NULL, 10);
    else if (libcurl_start(NULL))
        seconds = libcurl.getdate(text, NULL) - now;
    return CLAMP(seconds, 0, MAX_RETRY_AFTER);
}

void reply_ask_for_pause(api_reply *reply, int64_t seconds)
{
    g_autoptr(GDateTime) end =
        g_date_time_new_from_unix_utc(g_get_real_time() / G_USEC_PER_SEC + seconds);
    g_autofree char *time = g_date_time_format(end, "%H:%M:%S");
    g_autofree char *fault = reply->message;
    reply->message = g_strdup_printf("%s. It asked for a pause until %s UTC", fault, time);
    reply->retry_after = seconds;
}

void reply_clear(api_reply *reply)
{
    json_decref(reply->body);
    g_free(reply->message);
    *reply = (api_reply){0};
}
