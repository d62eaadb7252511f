#include "publish/api/link_patch.h"

#include "store/links/changes.h"

enum { HTTP_NOT_FOUND = 404, HTTP_CONFLICT = 409 };

static bool call_link_set(task *self, const char *method, json_t *body)
{
    return task_call(self, method, body, "/v2/links/%s", self->job.content_id);
}

/* The API leaves out a type that has no links. */
static bool api_holds(const json_t *there, const json_t *list)
{
    return there ? json_equal(there, list) : json_array_size(list) == 0;
}

/* Whether the API's list has changed since govmark saw it, to one that the store never had. */
static bool is_someone_elses(const json_t *there, const json_t *change)
{
    if (api_holds(there, json_object_get(change, "seen")))
        return false;

    size_t i;
    json_t *replaced;
    json_array_foreach (json_object_get(change, "replaces"), i, replaced)
        if (api_holds(there, replaced))
            return false;
    return true;
}

static bool hold(task *self, const char *type)
{
    g_autofree char *reason =
        g_strdup_printf("Its links have changed in the Publishing API since govmark last saw them: "
                        "the '%s' list. Import them and set the list again. Or replace the list: "
                        "'govmark queue force %s --locale \"\"'.",
                        type, self->job.content_id);
    return task_hold(self, reason);
}

static bool finish(task *self, const json_t *lists, const char *outcome, govmark_error **error)
{
    return link_changes_confirm(self->store, self->job.content_id, lists, error) &&
           task_done(self, outcome, NULL);
}

/* Lists that are all there already, as after a lost reply, are not sent twice. */
static bool send_changes(task *self, const json_t *api_lists, json_int_t version,
                         govmark_error **error)
{
    if (!link_changes_note_found(self->store, self->job.content_id, api_lists, error))
        return false;
    g_autoptr(json_t) changes = link_changes_pending(self->store, self->job.content_id, error);
    if (!changes)
        return false;

    g_autoptr(json_t) lists = json_object();
    bool differs = false;
    const char *type;
    json_t *change;
    json_object_foreach (changes, type, change) {
        json_t *there = json_object_get(api_lists, type);
        json_t *wanted = json_object_get(change, "wanted");
        json_object_set(lists, type, wanted);
        if (api_holds(there, wanted))
            continue;
        if (!self->job.forced && is_someone_elses(there, change))
            return hold(self, type);
        differs = true;
    }
    if (!differs)
        return finish(self, lists, "unchanged", error);
    return call_link_set(self, "PATCH",
                         json_pack("{sO sI}", "links", lists, "previous_version", version));
}

static bool after_reading(task *self, const api_reply *reply, govmark_error **error)
{
    /* A link set may come before its document. */
    if (reply->status == HTTP_NOT_FOUND)
        return send_changes(self, NULL, 0, error);
    if (reply->kind != REPLY_OK)
        return task_fail(self, reply->message);

    const json_t *lists = json_object_get(reply->body, "links");
    const json_t *version = json_object_get(reply->body, "version");
    if (!json_is_object(lists) || !json_is_integer(version))
        return task_put_off(self, "the Publishing API's answer is not a link set");
    return send_changes(self, lists, json_integer_value(version), error);
}

static bool after_patching(task *self, const api_reply *reply, govmark_error **error)
{
    if (reply->kind == REPLY_OK)
        return finish(self, json_object_get(self->call.body, "links"), "sent", error);
    if (reply->status != HTTP_CONFLICT)
        return task_fail(self, reply->message);

    /* Someone wrote between the two calls, though perhaps to another type. */
    return call_link_set(self, "GET", NULL);
}

bool link_patch_step(task *self, const api_reply *reply, govmark_error **error)
{
    if (!reply)
        return call_link_set(self, "GET", NULL);
    return g_str_equal(self->call.method, "GET") ? after_reading(self, reply, error)
                                                 : after_patching(self, reply, error);
}
