/* Finding stored editions by the names that people give them. */
#include <string.h>

#include "render/edition.h"
#include "store/db.h"

static bool read_reference(const char *text, const char *noun, reference_kind by_number,
                           reference_kind by_uuid, reference *found, govmark_error **error)
{
    gint64 number = 0;
    if (g_ascii_string_to_signed(text, 10, 1, G_MAXINT64, &number, NULL)) {
        *found = (reference){by_number, number};
        return true;
    }
    *found = (reference){by_uuid};
    return uuid_parse(text, found->content_id) ||
           fail(error, GOVMARK_ERROR_INPUT, "'%s' is not %s number or content id", text, noun);
}

bool contact_reference(const char *text, reference *contact, govmark_error **error)
{
    return read_reference(text, "a contact's", REFERENCE_CONTACT_ID, REFERENCE_CONTACT_UUID,
                          contact, error);
}

bool edition_reference(const char *text, reference *edition, govmark_error **error)
{
    return read_reference(text, "an edition's", REFERENCE_EDITION_ID, REFERENCE_DOCUMENT, edition,
                          error);
}

bool names_a_path(const char *text)
{
    return *text == '/' || g_str_has_prefix(text, "https://") || g_str_has_prefix(text, "http://");
}

char *path_named(const char *text)
{
    const char *start = *text == '/' ? text : strchr(strstr(text, "//") + 2, '/');
    char *path = start ? g_strndup(start, strcspn(start, "?#")) : g_strdup("/");
    for (size_t length = strlen(path); length > 1 && path[length - 1] == '/'; length--)
        path[length - 1] = '\0';
    return path;
}

/* The {content_id, locale, stage} of the live edition at a path, else the draft, else the last. */
static json_t *find_at_path(govmark_store *store, const char *text, govmark_error **error)
{
    g_autofree char *path = path_named(text);
    json_t *row = NULL;
    if (db_row(store,
               "SELECT content_id, locale, stage FROM editions WHERE base_path IN (?1, ?2)"
               " ORDER BY base_path <> ?1, stage DESC, locale <> 'en', id DESC LIMIT 1",
               DB_VALUES(DB_TEXT(text), DB_TEXT(path)), &row, error) &&
        !row)
        fail(error, GOVMARK_ERROR_NOT_FOUND, "there is no edition at %s", path);
    return row;
}

bool store_name_edition(govmark_store *store, const char *text, reference *edition,
                        govmark_error **error)
{
    if (!names_a_path(text))
        return edition_reference(text, edition, NULL) ||
               fail(error, GOVMARK_ERROR_INPUT,
                    "'%s' is not an edition's number, content id or base path", text);

    g_autoptr(json_t) found = find_at_path(store, text, error);
    return found && edition_reference(field_text(found, "content_id"), edition, error);
}

/* ?3 is a stage to prefer. */
#define FIND_EDITION(column)                                                                       \
    "SELECT record FROM editions WHERE " column " = ?1 AND locale = ifnull(lower(?2), locale)"     \
    " ORDER BY locale <> 'en', locale, ifnull(stage = ?3, false) DESC, stage DESC, id DESC LIMIT " \
    "1"

static bool find_by_name(govmark_store *store, const char *text, const char *locale,
                         json_t **record, govmark_error **error)
{
    reference wanted;
    if (!store_name_edition(store, text, &wanted, error))
        return false;
    const char *sql = wanted.id ? FIND_EDITION("id") : FIND_EDITION("content_id");
    return db_json(store, sql, DB_VALUES(db_target(&wanted), DB_TEXT(locale)), record, error);
}

static bool find_by_path(govmark_store *store, const char *text, const char *locale,
                         json_t **record, govmark_error **error)
{
    g_autoptr(json_t) found = find_at_path(store, text, error);
    if (!found)
        return false;
    return db_json(store, FIND_EDITION("content_id"),
                   DB_VALUES(DB_TEXT(field_text(found, "content_id")),
                             DB_TEXT(locale ? locale : field_text(found, "locale")),
                             DB_TEXT(field_text(found, "stage"))),
                   record, error);
}

json_t *store_get_edition(govmark_store *store, const char *edition, const char *locale,
                          govmark_error **error)
{
    json_t *record = NULL;
    bool read = names_a_path(edition) ? find_by_path(store, edition, locale, &record, error)
                                      : find_by_name(store, edition, locale, &record, error);
    if (read && !record)
        fail(error, GOVMARK_ERROR_NOT_FOUND, "there is no edition %s%s%s", edition,
             locale ? " in locale " : "", locale ? locale : "");
    return record;
}

bool store_get_document(govmark_store *store, const char *content_id, const char *locale,
                        json_t **live, json_t **draft, govmark_error **error)
{
    g_autoptr(json_t) found_live = NULL;
    g_autoptr(json_t) found_draft = NULL;
    db_query rows = db_start(store,
                             "SELECT stage = 'live', record FROM editions"
                             " WHERE content_id = ?1 AND locale = ?2 AND stage IS NOT NULL",
                             DB_VALUES(DB_TEXT(content_id), DB_TEXT(locale)));
    while (db_next(&rows))
        *(db_int(&rows, 0) ? &found_live : &found_draft) = db_parse(&rows, 1);

    bool read = db_finish(&rows, error);
    *live = read ? g_steal_pointer(&found_live) : NULL;
    *draft = read ? g_steal_pointer(&found_draft) : NULL;
    return read;
}

bool govmark_store_render(govmark_store *store, const char *edition, const char *locale,
                          govmark_field_visitor visit, void *context, govmark_error **error)
{
    if (!store_begin_reading(store, error))
        return false;
    g_autoptr(json_t) record = store_get_edition(store, edition, locale, error);
    g_autoptr(rendered_edition) rendered =
        record ? edition_render_fields(record, &store->resolver, error) : NULL;
    if (!store_end(store, rendered != NULL, error))
        return false;

    /* Only now, since the visitor may wait on a pager. */
    for (guint i = 0; rendered && i < rendered->fields->len; i++) {
        const rendered_field *field = &g_array_index(rendered->fields, rendered_field, i);
        if (!visit(field->pointer, field->document, context))
            break;
    }
    return true;
}
