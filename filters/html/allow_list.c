#include "filters/html/allow_list.h"

#include "filters/core/pattern.h"
#include "filters/html/address.h"
#include "filters/html/elements.h"

static const char global_attributes[] =
    "aria-label class dir hidden id lang role tabindex title translate";

static const char *const element_attributes[GUMBO_TAG_LAST + 1] = {
    [GUMBO_TAG_A] = "draggable href hreflang name rel",
    [GUMBO_TAG_BLOCKQUOTE] = "cite",
    [GUMBO_TAG_COL] = "span width",
    [GUMBO_TAG_COLGROUP] = "span width",
    [GUMBO_TAG_DATA] = "value",
    [GUMBO_TAG_DEL] = "cite datetime",
    [GUMBO_TAG_IMG] = "align alt border height src srcset width",
    [GUMBO_TAG_INS] = "cite datetime",
    [GUMBO_TAG_LI] = "value",
    [GUMBO_TAG_OL] = "reversed start type",
    [GUMBO_TAG_Q] = "cite",
    [GUMBO_TAG_SVG] = "focusable height viewBox width xmlns",
    [GUMBO_TAG_TABLE] =
        "align bgcolor border cellpadding cellspacing frame rules sortable summary width",
    [GUMBO_TAG_TD] = "abbr align axis colspan headers rowspan valign width",
    [GUMBO_TAG_TH] = "abbr align axis colspan headers rowspan scope sorted valign width",
    [GUMBO_TAG_TIME] = "datetime pubdate",
    [GUMBO_TAG_UL] = "type",
};

const char *allowed_attributes(GumboTag tag)
{
    return tag == TAG_NONE ? global_attributes : element_attributes[tag];
}

/* gumbo has no tag for SVG's path. */
static bool is_path(const note *element)
{
    return element->tag == GUMBO_TAG_UNKNOWN && strcmp(element->name, "path") == 0;
}

static void report(document *doc, const char *place, const char *what)
{
    doc->was_sanitized = true;
    document_report(doc, place, GOVMARK_ERROR, "unsafe-html", "%s is not allowed, and is left out",
                    what);
}

bool element_check(document *doc, const note *element)
{
    bool is_standard = element_is(element->tag, ELEMENT_ALLOWED) || is_path(element);
    bool is_asked_for = !element_is(element->tag, ELEMENT_FORBIDDEN) &&
                        option_lists(doc->options->allowed_elements, slice_of(element->name));
    if (is_standard || is_asked_for || !doc->options->sanitize)
        return true;
    report(doc, element->source.start,
           document_print(doc, "<%.*s>", SLICE_SHOWN(slice_of(element->name))));
    return false;
}

static bool is_listed(const note *element, const char *name)
{
    slice data = slice_of(name);
    if (slice_take(&data, "data-")) {
        bool may_hold_data = element->tag == GUMBO_TAG_A || element->tag == GUMBO_TAG_DIV;
        bool is_plain_name = !slice_is_empty(slice_take_word(&data, ".-")) && slice_is_empty(data);
        return may_hold_data && is_plain_name;
    }
    const char *own = is_path(element) ? "d fill" : element_attributes[element->tag];
    return (own && is_word_of(own, name)) || is_word_of(global_attributes, name);
}

static bool is_allowed_image(const document *doc, slice address)
{
    const json_t *hosts = doc->options->allowed_image_hosts;
    slice host = address_host(address);
    return json_array_size(hosts) == 0 || !host.start || option_lists(hosts, host);
}

static bool is_allowed_source_set(const document *doc, const char *value)
{
    g_auto(GStrv) words = g_strsplit_set(value, ", \t\n\f\r", -1);
    for (char **word = words; *word; word++)
        if (!address_is_safe(*word, WEB_SCHEMES) || !is_allowed_image(doc, slice_of(*word)))
            return false;
    return true;
}

static bool is_allowed_value(const document *doc, const char *name, const char *value)
{
    if (strcmp(name, "href") == 0)
        return address_is_safe(value, LINK_SCHEMES);
    if (strcmp(name, "src") == 0 || strcmp(name, "cite") == 0)
        return address_is_safe(value, WEB_SCHEMES);
    if (strcmp(name, "fill") == 0)
        return !strchr(value, '\\') && !strcasestr(value, "url");
    return strcmp(name, "srcset") != 0 || is_allowed_source_set(doc, value);
}

/* A cell's alignment is kept, as a class. The gem drops its other styles, but not as unsafe. */
static void take_cell_style(document *doc, note *cell, const char *style, const char *place)
{
    static pattern alignment = {"text-align:\\s*+(center|left|right)"};
    match found;
    if (pattern_match(&alignment, slice_of(style), &found))
        attribute_add_class(doc, cell,
                            document_print(doc, "cell-text-%.*s", SLICE_SHOWN(found.group[1])));
    else if (doc->options->sanitize)
        document_report(doc, place, GOVMARK_ERROR, "unsafe-html",
                        "the attribute style is not allowed, and is left out");
}

void attribute_set_if_allowed(document *doc, note *element, const char *name, const char *value,
                              const char *place)
{
    bool is_address = strcmp(name, "href") == 0 || strcmp(name, "src") == 0;
    if (is_address)
        value = address_tidy(doc, value);
    if (doc->error)
        return;

    bool is_cell = element->tag == GUMBO_TAG_TD || element->tag == GUMBO_TAG_TH;
    if (is_cell && strcmp(name, "style") == 0) {
        take_cell_style(doc, element, value, place);
    } else if (doc->options->sanitize && !is_listed(element, name)) {
        report(doc, place, document_print(doc, "the attribute %.*s", SLICE_SHOWN(slice_of(name))));
    } else if (doc->options->sanitize && !is_allowed_value(doc, name, value)) {
        report(doc, place, document_print(doc, "the address %.*s", SLICE_SHOWN(slice_of(value))));
    } else if (strcmp(name, "src") == 0 && !is_allowed_image(doc, slice_of(value))) {
        report(doc, place, document_print(doc, "the image %.*s", SLICE_SHOWN(slice_of(value))));
        element->tag = TAG_NONE;
    } else if (strcmp(name, "class") == 0) {
        attribute_add_class(doc, element, value);
    } else {
        attribute_set(doc, element, name, value);
    }
}
