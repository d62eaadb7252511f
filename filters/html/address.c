#include "filters/html/address.h"

#include "filters/govspeak/admin_address.h"

bool address_is_safe(const char *address, const char *schemes)
{
    size_t length = strcspn(address, ":/#");
    if (address[length] != ':')
        return true;
    char scheme[sizeof "mailto"] = "";
    for (size_t i = 0; i < length && length < sizeof scheme; i++)
        scheme[i] = g_ascii_tolower(address[i]);
    return is_word_of(schemes, scheme);
}

slice address_host(slice address)
{
    slice rest = address;
    slice scheme = slice_take_word(&rest, "+.-");
    if (!slice_take(&rest, ":")) {
        rest = address;
        scheme = (slice){0};
    }
    /* A browser takes "http:example.org" and "/\example.org" to name a host too. */
    if (slice_length(slice_take_any(&rest, "/\\")) < 2 &&
        !slice_equals_caseless(scheme, slice_of("http")) &&
        !slice_equals_caseless(scheme, slice_of("https")))
        return (slice){0};

    slice host = {rest.start, rest.start};
    for (; host.end < rest.end && !is_one_of(*host.end, "/\\?#"); host.end++)
        if (*host.end == '@')
            host.start = host.end + 1;
    const char *port = slice_find(host, ":");
    return (slice){host.start, port ? port : host.end};
}

static bool needs_encoding(char c)
{
    return (unsigned char)c <= ' ' || c == '"';
}

const char *address_tidy(document *doc, const char *address)
{
    const char *first = address;
    while (!needs_encoding(*first))
        first++;
    if (!*first)
        return address;

    slice text = slice_trim(slice_of(address));
    g_autoptr(GString) tidy = g_string_new(NULL);
    for (const char *at = text.start; at < text.end; at++) {
        if (needs_encoding(*at))
            g_string_append_printf(tidy, "%%%02X", *at);
        else
            g_string_append_c(tidy, *at);
    }
    return document_copy(doc, slice_of(tidy->str));
}

const char *address_vetted(document *doc, const char *address, const char *schemes)
{
    if (!address)
        return NULL;
    address = address_tidy(doc, address);
    bool is_public = address_is_safe(address, schemes) && !is_admin_address(address);
    return is_public ? address : NULL;
}
