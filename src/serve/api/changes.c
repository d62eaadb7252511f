/* The writes. Each is one change: committed and synced before it is answered, or only previewed. */
#include <errno.h>
#include <string.h>

#include "records/fields.h"
#include "records/reader.h"
#include "serve/api/handlers.h"

typedef struct {
    const char *type; /* of the record, and so also the name of its resource; NULL for any */
    bool (*fill)(http_request *request, govmark_change *change, json_t *notes,
                 govmark_error **error);
} change_kind;

/* ---- The record in a body ---- */

static void collect_note(const char *message, void *notes)
{
    json_array_append_new(notes, json_string(message));
}

/* What the address says of the record: its `id` or `content_id`, and perhaps its `locale`. */
static json_t *key_in_address(const http_request *request, const char *type, govmark_error **error)
{
    reference named;
    bool is_contact = strcmp(type, "contact") == 0;
    if (!(is_contact ? contact_reference : edition_reference)(request->id, &named, error))
        return NULL;
    return json_pack("{ss so* ss* ss*}", "type", type, "id",
                     named.id ? json_integer(named.id) : NULL, "content_id",
                     named.id ? NULL : named.content_id, "locale",
                     request_value(request, "locale"));
}

static bool check_key(const json_t *record, json_t *key, govmark_error **error)
{
    const char *name;
    json_t *expected;
    json_object_foreach (key, name, expected)
        if (!json_equal(json_object_get(record, name), expected))
            return fail(error, GOVMARK_ERROR_INPUT, "%s: the body and the address disagree", name);
    return true;
}

static json_t *read_record(const http_request *request, const char *type, json_t *notes,
                           govmark_error **error)
{
    g_autoptr(json_t) key = key_in_address(request, type, error);
    if (!key)
        return NULL;

    g_autoptr(record_reader) reader =
        record_reader_for_memory(request->body->str, request->body->len, "request body");
    record_reader_set_defaults(reader, key);
    record_reader_set_note_handler(reader, collect_note, notes);
    g_autoptr(json_t) record = NULL;
    g_autoptr(json_t) another = NULL;
    if (!record_reader_next(reader, &record, error) || !record_reader_next(reader, &another, error))
        return NULL;
    if (!record || another) {
        fail(error, GOVMARK_ERROR_INPUT, "the body must be one %s", type);
        return NULL;
    }
    return check_key(record, key, error) ? g_steal_pointer(&record) : NULL;
}

/* The reader would take other text for CSV, and complain of its columns. */
static bool check_is_object(const GString *body, govmark_error **error)
{
    return memchr(body->str, '{', MIN(body->len, 4096)) ||
           fail(error, GOVMARK_ERROR_INPUT, "the body must be a JSON object");
}

/* ---- The changes ---- */

static bool fill_contact(http_request *request, govmark_change *change, json_t *notes,
                         govmark_error **error)
{
    g_autoptr(json_t) record = read_record(request, "contact", notes, error);
    if (is_deleted(record))
        return fail(error, GOVMARK_ERROR_INPUT,
                    "deleted: use DELETE, which first looks for pages that embed the contact");
    return record && change_put(change, record, error);
}

static bool fill_edition(http_request *request, govmark_change *change, json_t *notes,
                         govmark_error **error)
{
    /* What a GET gave may be put back. */
    g_autoptr(json_t) record = read_record(request, "edition", notes, error);
    json_object_del(record, "republishing");
    json_object_del(record, "_links");
    json_object_del(record, "_embedded");
    return record && change_put(change, record, error);
}

static bool fill_records(http_request *request, govmark_change *change, json_t *notes,
                         govmark_error **error)
{
    FILE *stream = fmemopen(request->body->str, request->body->len, "rb");
    if (!stream)
        return fail(error, GOVMARK_ERROR_IO, "cannot read the body: %s", g_strerror(errno));
    govmark_change_set_note_handler(change, collect_note, notes);
    bool is_read = govmark_change_read(change, stream, "request body", error);
    fclose(stream);
    return is_read;
}

static bool describe_dependents(http_request *request, govmark_error **error)
{
    paging page = request_paging(request);
    g_autoptr(json_t) rows = json_array();
    reference contact;
    if (!contact_reference(request->id, &contact, error) ||
        !store_list_dependents(request->store, &contact, &page, row_collect, rows, error) ||
        !describe_editions(request->store, rows, error))
        return false;

    hal_set_link(request->problem, "dependents",
                 hal_link("editions", NULL, "contact", request->id, NULL));
    hal_embed(request->problem, "editions", g_steal_pointer(&rows));
    return true;
}

static bool fill_deletion(http_request *request, govmark_change *change,
                          G_GNUC_UNUSED json_t *notes, govmark_error **error)
{
    g_autoptr(govmark_error) cause = NULL;
    if (govmark_change_delete_contact(change, request->id, request_value(request, "locale"),
                                      request_flag(request, "force"), &cause))
        return true;
    if (govmark_error_get_kind(cause) != GOVMARK_ERROR_REFUSED)
        return error_propagate(error, g_steal_pointer(&cause));
    return describe_dependents(request, error) &&
           fail(error, GOVMARK_ERROR_REFUSED,
                "%s; force=true deletes it and republishes without it",
                govmark_error_message(cause));
}

/* ---- Previewing and committing ---- */

typedef struct {
    json_t *rows;
    size_t limit;
    bool has_more;
} sample;

static bool collect_sample(const govmark_row *row, void *context)
{
    sample *taken = context;
    taken->has_more = json_array_size(taken->rows) == taken->limit;
    return !taken->has_more && row_collect(row, taken->rows);
}

/* Other writers wait while the pages are rendered, so only so many are shown. */
bool preview_change(govmark_change *change, size_t limit, json_t *result, govmark_error **error)
{
    sample editions = {json_array(), limit}, linking = {json_array(), limit};
    hal_embed(result, "editions", editions.rows);
    hal_embed(result, "linking", linking.rows);
    if (!govmark_change_preview(change, collect_sample, &editions, error) ||
        !govmark_change_preview_linking(change, collect_sample, &linking, error))
        return false;
    json_object_set_new(result, "truncated", json_boolean(editions.has_more || linking.has_more));
    return describe_editions(change_store(change), editions.rows, error) &&
           describe_editions(change_store(change), linking.rows, error);
}

static bool finish(http_request *request, govmark_change *change, json_t *result,
                   govmark_error **error)
{
    if (request_flag(request, "dry_run"))
        return preview_change(change, (size_t)request_paging(request).limit, result, error);
    if (!govmark_change_commit(change, error))
        return false;
    request_accept_work(request);
    return true;
}

static json_t *make_change(http_request *request, const change_kind *kind, govmark_error **error)
{
    g_autoptr(govmark_change) change = govmark_change_new(request->store);
    g_autoptr(json_t) notes = json_array();
    g_autoptr(json_t) result = hal_resource(request);
    if (request->route->takes && !check_is_object(request->body, error))
        return NULL;
    if (!govmark_change_set_actor(change, request_actor(request), error) ||
        !kind->fill(request, change, notes, error) || !finish(request, change, result, error))
        return NULL;

    json_object_update(result, govmark_change_summary(change)->fields);
    json_object_set_new(result, "dry_run", json_boolean(request_flag(request, "dry_run")));
    json_object_set(result, "notes", notes);
    if (kind->type)
        hal_set_link(result, "dependents",
                     hal_link("editions", NULL, kind->type, request->id, NULL));
    hal_set_link(result, "history", hal_link("history", NULL, kind->type, request->id, NULL));
    hal_set_link(result, "queue", hal_link("queue", NULL, NULL));
    return g_steal_pointer(&result);
}

json_t *api_put_contact(http_request *request, govmark_error **error)
{
    return make_change(request, &(change_kind){"contact", fill_contact}, error);
}

json_t *api_delete_contact(http_request *request, govmark_error **error)
{
    return make_change(request, &(change_kind){"contact", fill_deletion}, error);
}

json_t *api_put_edition(http_request *request, govmark_error **error)
{
    return make_change(request, &(change_kind){"edition", fill_edition}, error);
}

json_t *api_post_records(http_request *request, govmark_error **error)
{
    return make_change(request, &(change_kind){NULL, fill_records}, error);
}
