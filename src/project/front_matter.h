/* The YAML between two lines of "---" at the top of a file. */
#ifndef GOVMARK_PROJECT_FRONT_MATTER_H
#define GOVMARK_PROJECT_FRONT_MATTER_H

#include "project/yaml_tree.h"
#include "records/source.h"

/*
 * Takes it off `text` and sets `*fields`, if it is a mapping. Anything else is the page's own
 * text, since govspeak too has rules and underlined headings.
 */
bool front_matter_take(slice *text, const input_source *source, yaml_value **fields,
                       govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;

#endif
