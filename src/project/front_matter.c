#include "project/front_matter.h"

/* Leaves `rest` after the closing line. */
static bool take_fenced(slice *rest, slice *inside)
{
    slice_take_any(rest, "\n");
    if (!slice_starts(*rest, "---") || !slice_is(slice_trim_end(slice_take_line(rest)), "---"))
        return false;
    for (inside->start = rest->start; !slice_is_empty(*rest);) {
        slice line = slice_trim_end(slice_take_line(rest));
        inside->end = line.start;
        if (slice_is(line, "---") || slice_is(line, "..."))
            return true;
    }
    return false;
}

/* As "title:" does. Prose would begin with a capital, and an address goes on with slashes. */
static bool begins_with_key(slice line)
{
    bool is_lower = g_ascii_islower(slice_at(line, 0));
    slice_take_word(&line, "-");
    return is_lower && slice_take(&line, ":") && !slice_starts(line, "//");
}

/* A rule in a page has a blank line under it. */
static bool is_meant_as_front_matter(slice inside)
{
    for (slice line; !slice_is_blank(line = slice_take_line(&inside));)
        if (begins_with_key(line))
            return true;
    return false;
}

bool front_matter_take(slice *text, const input_source *source, yaml_value **fields,
                       govmark_error **error)
{
    slice rest = *text, inside;
    if (!take_fenced(&rest, &inside))
        return true;

    int first_line = 1 + (int)count_newlines(text->start, (size_t)(inside.start - text->start));
    g_autoptr(govmark_error) fault = NULL;
    g_autoptr(yaml_value) value = yaml_read(inside, first_line, &fault);
    if (fault && govmark_error_get_kind(fault) != GOVMARK_ERROR_INPUT)
        return error_propagate(error, g_steal_pointer(&fault));
    if (fault && is_meant_as_front_matter(inside))
        source_note(source, 0, "%s; so the front matter is read as part of the page",
                    govmark_error_message(fault));

    if (value && json_is_object(value->json)) {
        *text = rest;
        *fields = g_steal_pointer(&value);
    }
    return true;
}
