/* The govspeak gem's options, as the filters read them. */
#ifndef GOVMARK_FILTERS_OPTIONS_H
#define GOVMARK_FILTERS_OPTIONS_H

#include "base/json.h"
#include "govmark.h"

struct govmark_options {
    json_t *json; /* owns everything below but `website_root` */
    const char *locale;
    char *website_root;
    bool sanitize;
    unsigned numbered_levels; /* bit n is set if headings of level n are numbered */
    int earlier_disclosures;  /* analytics numbers "Request an accessible format" from here */

    /* Arrays, or NULL. `links` may also be one object. */
    const json_t *attachments, *images, *contacts, *links;
    const json_t *document_domains, *allowed_elements, *allowed_image_hosts;
};

#endif
