/* A resolver and options with one of everything, for tests that need no store. */
#ifndef GOVMARK_TESTS_RENDER_SITE_H
#define GOVMARK_TESTS_RENDER_SITE_H

#include "render/render.h"

#define SITE_OPTIONS                                                                               \
    "{\"attachments\": [{\"id\": \"a\", \"title\": \"Fares\", \"url\": \"/fares.pdf\","            \
    "  \"content_type\": \"application/pdf\", \"file_size\": 2048,"                                \
    "  \"alternative_format_contact_email\": \"formats@example.org\"}],"                           \
    " \"images\": [{\"id\": \"a\", \"url\": \"/ferry.png\", \"caption\": \"The ferry\"}],"         \
    " \"auto_numbered_headers\": true}"

/* Contacts and editions with odd numbers exist, and so does whatever a UUID names. */
static inline bool resolve_odd_numbers(G_GNUC_UNUSED void *context, const reference *wanted,
                                       G_GNUC_UNUSED const char *locale, target *found,
                                       G_GNUC_UNUSED govmark_error **error)
{
    if (*wanted->content_id || wanted->id % 2 == 1)
        *found = (target){TARGET_FOUND,
                          json_pack("{ss ss ss s{s[{ss}]}}", "title", "Ferry <office>", "base_path",
                                    "/ferries", "description", "See www.example.org.", "details",
                                    "contact_form_links", "link", "javascript:go()")};
    return true;
}

static const govmark_resolver site_resolver = {resolve_odd_numbers, NULL};

#endif
