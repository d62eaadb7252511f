/* The govspeak gem's options, as the filters read them. */
#ifndef GOVMARK_FILTERS_OPTIONS_H
#define GOVMARK_FILTERS_OPTIONS_H

#include "base/json.h"
#include "filters/core/slice.h"
#include "filters/settings.h"
#include "govmark.h"

struct govmark_options {
    json_t *json; /* owns everything below but `website_root` */
    const char *locale;
    char *website_root;
    bool sanitize;
    bool without_whitehall;   /* admin links, !@n and [InlineAttachment:n] are left as written */
    unsigned numbered_levels; /* bit n is set if headings of level n are numbered */
    kramdown_settings settings;

    /* Arrays, or NULL. */
    const json_t *attachments, *images, *contacts, *links;
    const json_t *document_domains, *allowed_elements, *allowed_image_hosts;
};

/* Whether an array of names has this one, in any case. */
static inline bool option_lists(const json_t *names, slice name)
{
    for (size_t i = 0; i < json_array_size(names); i++)
        if (slice_equals_caseless(slice_of(json_string_value(json_array_get(names, i))), name))
            return true;
    return false;
}

#endif
