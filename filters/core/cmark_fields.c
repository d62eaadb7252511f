#include "filters/core/cmark_fields.h"

#include <cmark-gfm_version.h>
#include <dlfcn.h>

#include "base/error.h"

/* A patched library may keep its number and move its fields, so some are written and read back. */
static bool has_our_layout(void)
{
    cmark_node *link = cmark_node_new(CMARK_NODE_LINK);
    cmark_node *text = cmark_node_new(CMARK_NODE_TEXT);
    cmark_node_append_child(link, text);
    cmark_node_set_user_data(text, link);
    const char *literal = cmark_node_set_literal(text, "x") ? cmark_node_get_literal(text) : NULL;

    bool is_linked = first_child_of(link) == text && parent_of(text) == link;
    bool is_marked = node_data(text) == link && node_type(text) == CMARK_NODE_TEXT;
    bool has_text = (const char *)text->as.literal.data == literal;
    cmark_node_free(link);
    return is_linked && is_marked && has_text;
}

static const char *loaded_file(void)
{
    Dl_info found;
    return dladdr((void *)cmark_version, &found) ? found.dli_fname : "another library";
}

/*
 * Plain cmark has the same function names as cmark-gfm, and the first to be loaded gets the calls.
 * Only its version is safe to ask for.
 */
bool cmark_fields_check(govmark_error **error)
{
    if (cmark_version() != CMARK_GFM_VERSION)
        return fail(error, GOVMARK_ERROR_IO,
                    "govmark was built for cmark-gfm " CMARK_GFM_VERSION_STRING
                    ", but its calls reach cmark %s in %s: load govmark before that library, or "
                    "without it",
                    cmark_version_string(), loaded_file());
    if (!has_our_layout())
        return fail(error, GOVMARK_ERROR_IO,
                    "%s does not lay out its nodes as the cmark-gfm that govmark was built for: "
                    "build govmark again",
                    loaded_file());
    return true;
}
