#include "store/change/change.h"

#include <string.h>

#include "records/columns.h"
#include "records/source.h"

enum { MAX_ACTOR_LENGTH = 200 };

const char *effect_name(effect what)
{
    static const char *const names[] = {"created", "changed", "deleted", "unchanged"};
    return names[what];
}

effect effect_between(const json_t *old, const json_t *new)
{
    if (!old)
        return CREATED;
    return new ? CHANGED : DELETED;
}

govmark_change *govmark_change_new(govmark_store *store)
{
    govmark_change *change = g_new0(govmark_change, 1);
    change->store = store;
    change->queueing = true;
    change->summary.fields = json_object();
    change->awaited_links = json_object();
    change->column_names = json_object();
    change->losses = json_pack("{s{} si}", "names", "contacts", 0);
    return change;
}

/* ---- Settings ---- */

bool govmark_change_set_actor(govmark_change *change, const char *actor, govmark_error **error)
{
    if (!actor_check(actor, error))
        return false;
    g_free(change->actor);
    change->actor = g_strdup(actor);
    return true;
}

bool actor_check(const char *actor, govmark_error **error)
{
    if (!actor)
        return true;
    bool can_be_kept = g_utf8_validate(actor, -1, NULL) && strlen(actor) <= MAX_ACTOR_LENGTH;
    return can_be_kept ||
           fail(error, GOVMARK_ERROR_INPUT, "an actor's name must be UTF-8, of at most %d bytes",
                MAX_ACTOR_LENGTH);
}

void govmark_change_set_queueing(govmark_change *change, bool queueing)
{
    change->queueing = queueing;
}

void govmark_change_set_type(govmark_change *change, const char *type)
{
    g_free(change->type);
    change->type = g_strdup(type);
}

void govmark_change_set_merging(govmark_change *change, bool merging)
{
    change->merging = merging;
}

void change_set_reverting(govmark_change *change, bool reverting)
{
    change->reverting = reverting;
}

bool govmark_change_name_column(govmark_change *change, const char *heading, const char *meaning,
                                govmark_error **error)
{
    return column_names_add(change->column_names, heading, meaning, error);
}

void govmark_change_set_note_handler(govmark_change *change, govmark_note_handler note,
                                     void *context)
{
    change->note = note;
    change->note_context = context;
}

void govmark_change_set_progress(govmark_change *change, govmark_row_visitor visit, void *context)
{
    change->progress = visit;
    change->progress_context = context;
}

/* ---- Counts ---- */

const govmark_row *govmark_change_summary(govmark_change *change)
{
    json_t *fields = change->summary.fields;
    int64_t records = 0;
    for (effect what = 0; what < EFFECT_COUNT; what++)
        records += change->counts[what];

    json_object_set_new(fields, "records", json_integer(records));
    for (effect what = 0; what < EFFECT_COUNT; what++)
        json_object_set_new(fields, effect_name(what), json_integer(change->counts[what]));
    json_object_set_new(fields, "queued", json_integer(change->queued));
    return &change->summary;
}

const json_t *change_losses(const govmark_change *change)
{
    return change->losses;
}

void change_show_progress(govmark_change *change)
{
    if (change->progress)
        change->progress(govmark_change_summary(change), change->progress_context);
}

/* ---- The transaction ---- */

static bool finish(govmark_change *change, bool succeeded, govmark_error **error)
{
    /* First, since the log cannot be emptied into the file while a reader looks at the past. */
    g_clear_pointer(&change->before, govmark_store_close);

    bool was_open = change->state == CHANGE_OPEN;
    change->state = CHANGE_OVER;
    return was_open && store_end(change->store, succeeded, error);
}

/* Any failure undoes the whole change there and then, so that half of one is never committed. */
static bool settle(govmark_change *change, bool succeeded)
{
    return succeeded || finish(change, false, NULL);
}

/* The lock is taken only once there is something to write, not while input is awaited. */
static bool start(govmark_change *change, govmark_error **error)
{
    if (change->state == CHANGE_OPEN)
        return true;
    if (change->state == CHANGE_OVER)
        return fail(error, GOVMARK_ERROR_INPUT, "the change has already failed or been committed");
    if (change->store->depth)
        return fail(error, GOVMARK_ERROR_INPUT, "the store has another change in progress");
    if (!store_check_in_place(change->store, error) || !store_begin(change->store, error))
        return false;

    change->state = CHANGE_OPEN;
    change->before = store_open_again(change->store, GOVMARK_STORE_READ, error);
    return change->before && store_begin_reading(change->before, error) &&
           db_number(change->store, "SELECT ifnull(max(id), 0) + 1 FROM history", NULL,
                     &change->number, error) &&
           affected_start(change, error);
}

bool change_begin(govmark_change *change, govmark_error **error)
{
    return settle(change, start(change, error));
}

bool govmark_change_commit(govmark_change *change, govmark_error **error)
{
    return finish(change,
                  start(change, error) && link_ends_check(change, error) &&
                      affected_queue(change, error),
                  error);
}

bool govmark_change_preview(govmark_change *change, govmark_row_visitor visit, void *context,
                            govmark_error **error)
{
    return settle(change, start(change, error) && link_ends_check(change, error) &&
                              affected_preview(change, visit, context, error));
}

govmark_store *change_store(const govmark_change *change)
{
    return change->store;
}

json_t *change_contacts(govmark_change *change, govmark_error **error)
{
    json_t *content_ids = NULL;
    settle(change, start(change, error) &&
                       db_json(change->store,
                               "SELECT json_group_array(DISTINCT content_id) FROM touched_contacts"
                               " WHERE content_id IS NOT NULL",
                               NULL, &content_ids, error));
    return content_ids;
}

void change_undo(govmark_change *change)
{
    finish(change, false, NULL);
}

void govmark_change_free(govmark_change *change)
{
    if (!change)
        return;
    change_undo(change);
    json_decref(change->summary.fields);
    json_decref(change->awaited_links);
    json_decref(change->column_names);
    json_decref(change->losses);
    g_free(change->actor);
    g_free(change->type);
    g_free(change);
}

/* ---- Records ---- */

void arrival_clear(arrival *self)
{
    json_decref(self->record);
    json_decref(self->cells);
    g_clear_pointer(&self->editions, g_array_unref);
    govmark_error_free(self->refusal);
}

void change_blame(const govmark_change *change, govmark_error **error)
{
    if (change->file)
        source_blame(&(input_source){.name = change->file}, change->line, error);
}

static bool record_editions(govmark_change *change, arrival *prepared, govmark_error **error)
{
    if (prepared->refusal)
        return error_propagate(error, g_steal_pointer(&prepared->refusal));

    effect what = UNCHANGED;
    bool recorded =
        field_is(prepared->record, "type", "document")
            ? document_record(change, prepared, &what, error)
            : edition_record(change, &g_array_index(prepared->editions, prepared_edition, 0), &what,
                             error);
    change->counts[what] += recorded;
    return recorded;
}

static bool record_by_type(govmark_change *change, arrival *prepared, govmark_error **error)
{
    json_t *record = prepared->record;
    const char *type = field_text(record, "type");
    if (change->type && strcmp(type, change->type) != 0)
        return fail(error, GOVMARK_ERROR_INPUT, "type: expected %s, not %s", change->type, type);
    if (strcmp(type, "contact") == 0)
        return contact_record(change, prepared, error);
    if (prepared->editions)
        return record_editions(change, prepared, error);
    if (g_str_has_prefix(type, "link") || strcmp(type, "entity") == 0)
        return link_record(change, record, error);
    return fail(error, GOVMARK_ERROR_INPUT, "type: a store cannot keep a %s", type);
}

bool change_take(govmark_change *change, arrival *prepared, govmark_error **error)
{
    return settle(change, start(change, error) && record_by_type(change, prepared, error));
}

bool change_put(govmark_change *change, json_t *record, govmark_error **error)
{
    arrival one = {json_incref(record)};
    editions_prepare(&one);
    bool taken = change_take(change, &one, error);
    arrival_clear(&one);
    return taken;
}

bool govmark_change_read(govmark_change *change, FILE *stream, const char *name,
                         govmark_error **error)
{
    return settle(change, intake_read(change, stream, name, error));
}

bool govmark_change_delete_contact(govmark_change *change, const char *contact, const char *locale,
                                   bool force, govmark_error **error)
{
    return settle(change,
                  start(change, error) && contact_delete(change, contact, locale, force, error));
}

bool govmark_change_revert_contact(govmark_change *change, const char *contact, const char *locale,
                                   bool force, govmark_error **error)
{
    change_set_reverting(change, true);
    bool reverted = start(change, error) && contact_revert(change, contact, locale, force, error);
    change_set_reverting(change, false);
    return settle(change, reverted);
}
