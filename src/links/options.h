#ifndef GOVMARK_LINKS_OPTIONS_H
#define GOVMARK_LINKS_OPTIONS_H

#include "links/rules.h"

struct govmark_link_options {
    char *locale;
    bool with_drafts;
    link_rules *rules;
};

G_DEFINE_AUTOPTR_CLEANUP_FUNC(govmark_link_options, govmark_link_options_free)

#endif
