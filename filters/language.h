/* Govspeak to a tree, with its dependencies and its findings. */
#ifndef GOVMARK_FILTERS_LANGUAGE_H
#define GOVMARK_FILTERS_LANGUAGE_H

#include "filters/core/document.h"

document *govspeak_parse(slice text, const govmark_options *options,
                         const govmark_resolver *resolver, govmark_error **error);

#endif
