#include "publish/api/places.h"

#include <string.h>

#include "records/fields.h"

const rendered_field *place_at(const local_edition *edition, guint index)
{
    const GArray *fields = edition->rendered->fields;
    return index < fields->len ? &g_array_index(fields, rendered_field, index) : NULL;
}

bool place_is_notice(const rendered_field *field)
{
    return strcmp(field->place, NOTICE_FIELD) == 0;
}

const json_t *place_in_view(const rendered_field *field, const json_t *view)
{
    return follow_pointer(view,
                          place_is_notice(field) ? "/unpublishing/explanation" : field->place);
}

static bool is_blank(const local_edition *edition, const rendered_field *field)
{
    const char *source = json_string_value(follow_pointer(edition->record, field->pointer));
    return source[strspn(source, " \t\r\n")] == '\0';
}

/* A guide's parts and a collection's groups are known by their titles, since they can move. */
static bool is_under_same_title(const local_edition *edition, const rendered_field *field,
                                const json_t *view)
{
    g_autofree char *parent = g_path_get_dirname(field->place);
    if (!g_str_has_prefix(parent, "/details/"))
        return true;
    const char *title = field_text(follow_pointer(edition->record, parent), "title");
    return !title || field_is(follow_pointer(view, parent), "title", title);
}

static bool fits(const local_edition *edition, const rendered_field *field, const json_t *view)
{
    const json_t *ours = follow_pointer(edition->record, field->place);
    const json_t *theirs = place_in_view(field, view);
    if (!theirs || json_is_null(theirs))
        return is_blank(edition, field);
    return json_typeof(ours) == json_typeof(theirs) && is_under_same_title(edition, field, view);
}

bool places_fit(const local_edition *edition, const json_t *view)
{
    const rendered_field *field;
    for (guint i = 0; (field = place_at(edition, i)); i++)
        if (!place_is_notice(field) && !fits(edition, field, view))
            return false;
    return true;
}

static void fill(const local_edition *edition, const rendered_field *field, json_t *body)
{
    json_t *theirs = (json_t *)follow_pointer(body, field->place);
    const json_t *ours = follow_pointer(edition->rendered->record, field->place);
    if (json_is_array(theirs) && json_is_array(ours)) {
        json_array_clear(theirs);
        json_array_extend(theirs, (json_t *)ours);
    } else if (json_is_string(theirs) && json_is_string(ours)) {
        /* Some pages have no wrapper around an empty body, and their templates test for that. */
        bool stays_empty = json_string_length(theirs) == 0 && is_blank(edition, field);
        json_string_set(theirs, stays_empty ? "" : json_string_value(ours));
    }
}

json_t *places_fill(const local_edition *edition, const json_t *view)
{
    json_t *body = body_from_view(view);
    const rendered_field *field;
    for (guint i = 0; (field = place_at(edition, i)); i++)
        fill(edition, field, body);
    return body;
}
