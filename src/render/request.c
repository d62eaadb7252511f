/* A request to render, in JSON: {"govspeak", "options"}. */
#include "base/error.h"
#include "filters/options.h"
#include "render/json_text.h"
#include "render/render.h"

/*
 * jansson reads a string a byte at a time, which takes longer than rendering it. So the page is
 * taken out here, and jansson reads what is left. At any doubt jansson reads the whole, so all
 * complaints are its own.
 */

static bool take_code_unit(slice *text, gunichar *unit)
{
    *unit = 0;
    if (!slice_take(text, "\\u"))
        return false;
    for (int i = 0; i < 4; i++) {
        if (!g_ascii_isxdigit(slice_at(*text, 0)))
            return false;
        *unit = *unit * 16 + (gunichar)g_ascii_xdigit_value(*text->start++);
    }
    return true;
}

static bool take_escape(slice *text, char **out)
{
    static const char LETTERS[] = "n\"\\/rtbf", MEANINGS[] = "\n\"\\/\r\t\b\f";
    const char *letter = strchr(LETTERS, slice_at(*text, 1));
    if (letter && *letter) {
        *(*out)++ = MEANINGS[letter - LETTERS];
        text->start += 2;
        return true;
    }

    gunichar c, low;
    if (!take_code_unit(text, &c))
        return false;
    if ((c & 0xFC00) == 0xD800 && take_code_unit(text, &low) && (low & 0xFC00) == 0xDC00)
        c = 0x10000 + ((c & 0x3FF) << 10) + (low & 0x3FF);
    *out += g_unichar_to_utf8(c, *out);
    return g_unichar_validate(c);
}

/* From after the opening quotation mark to after the closing one. Gives the length, or -1. */
static gssize take_string(slice *text, char *out)
{
    for (char *end = out;;) {
        size_t plain = json_plain_length(text->start, slice_length(*text));
        end = mempcpy(end, text->start, plain);
        text->start += plain;
        if (slice_take(text, "\""))
            return end - out;
        if (!slice_starts(*text, "\\") || !take_escape(text, &end))
            return -1;
    }
}

/* Moves to the value of the outer object's "govspeak". `scratch` is as long as the text. */
static bool find_page(slice *text, char *scratch)
{
    for (int depth = 0; !slice_is_empty(*text);) {
        char c = *text->start++;
        depth += is_one_of(c, "{[") - is_one_of(c, "}]");
        if (c != '"')
            continue;
        gssize length = take_string(text, scratch);
        if (length < 0)
            return false;
        slice_take_any(text, " ");
        if (depth == 1 && slice_is((slice){scratch, scratch + length}, "govspeak") &&
            slice_take(text, ":"))
            return true;
    }
    return false;
}

/* NULL at any doubt. `page` is as long as the text. */
static json_t *read_quickly(slice text, char *page)
{
    slice rest = text;
    if (!find_page(&rest, page))
        return NULL;
    slice_take_any(&rest, " ");
    g_autoptr(GString) others = g_string_new_len(text.start, rest.start - text.start);
    gssize length = slice_take(&rest, "\"") ? take_string(&rest, page) : -1;
    if (length < 0)
        return NULL;

    g_string_append_len(g_string_append(others, "null"), rest.start, (gssize)slice_length(rest));
    json_t *request =
        json_loadb(others->str, others->len, JSON_ALLOW_NUL | JSON_REJECT_DUPLICATES, NULL);
    if (request)
        json_object_set_new_nocheck(request, "govspeak",
                                    json_stringn_nocheck(page, (size_t)length));
    return request;
}

static json_t *read_request(slice text, govmark_error **error)
{
    g_autofree char *page = g_malloc(slice_length(text) + 1);
    json_t *request = read_quickly(text, page);
    json_error_t problem;
    if (!request &&
        !(request = json_loadb(text.start, slice_length(text), JSON_ALLOW_NUL, &problem)))
        fail(error, GOVMARK_ERROR_INPUT, "column %d: not valid JSON: %s", problem.column,
             problem.text);
    return request;
}

static govmark_options *lay_over(const govmark_options *defaults, json_t *own,
                                 govmark_error **error)
{
    g_autoptr(json_t) merged = defaults ? json_copy(defaults->json) : json_object();
    if (json_object_update(merged, own) != 0) {
        fail(error, GOVMARK_ERROR_INPUT, "options: expected an object");
        return NULL;
    }
    govmark_options *options = options_from_json(merged, error);
    if (!options)
        error_prefix(error, "options");
    return options;
}

govmark_document *govmark_render_request(const char *json, size_t length,
                                         const govmark_options *defaults,
                                         const govmark_resolver *resolver, govmark_error **error)
{
    g_autoptr(json_t) request =
        read_request(length ? (slice){json, json + length} : slice_of(""), error);
    const json_t *govspeak = json_object_get(request, "govspeak");
    if (!json_is_string(govspeak)) {
        fail(error, GOVMARK_ERROR_INPUT, "govspeak: expected a string");
        return NULL;
    }
    json_t *own = json_object_get(request, "options");
    g_autoptr(govmark_options) options = NULL;
    if (own && !json_is_null(own) && !(options = lay_over(defaults, own, error)))
        return NULL;
    return govmark_render(json_string_value(govspeak), json_string_length(govspeak),
                          options ? options : defaults, resolver, error);
}
