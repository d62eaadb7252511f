#include "publish/task.h"

#include <string.h>

#include "publish/http/pace.h"
#include "publish/publisher.h"

enum {
    MAX_DELAY_MS = 4000,

    /* Bad input can earn a 500 for ever, so a job that never gets through is tried less often. */
    MANY_ATTEMPTS = 30,
    MAX_DELAY_AFTER_MANY_MS = 60000,

    /* Far more than any job needs, unless someone else writes between each pair of its calls. */
    MAX_CALLS = 40,
};

task *task_new(govmark_store *store, const queued_job *job)
{
    task *self = g_new(task, 1);
    g_autofree char *unique = g_uuid_string_random();
    *self = (task){.store = store, .job = *job};
    self->request_id = g_strconcat(REQUEST_ID_PREFIX, unique, NULL);
    return self;
}

void task_free(task *self)
{
    if (!self)
        return;
    if (self->state)
        self->free_state(self->state);
    g_free(self->call.path);
    json_decref(self->call.body);
    g_free(self->reason);
    g_free(self->request_id);
    g_free(self);
}

/* ---- For steps ---- */

bool task_call(task *self, const char *method, json_t *body, const char *path_format, ...)
{
    va_list arguments;
    va_start(arguments, path_format);
    char *path = g_strdup_vprintf(path_format, arguments);
    va_end(arguments);

    g_free(self->call.path);
    json_decref(self->call.body);
    self->call = (api_call){method, path, body};
    self->has_written = self->has_written || body;
    self->must_tidy_up = false;
    return ++self->calls <= MAX_CALLS ||
           task_put_off(self, "someone else keeps changing it in the Publishing API");
}

static bool end(task *self, task_status status, const char *outcome, const char *reason)
{
    self->status = status;
    self->outcome = outcome;
    self->reason = g_strdup(reason);
    return true;
}

bool task_done(task *self, const char *outcome, const char *reason)
{
    return end(self, TASK_DONE, outcome, reason);
}

bool task_hold(task *self, const char *reason)
{
    return end(self, TASK_HELD, "held", reason);
}

bool task_fail(task *self, const char *reason)
{
    return end(self, TASK_FAILED, "failed", reason);
}

bool task_put_off(task *self, const char *reason)
{
    return end(self, TASK_PUT_OFF, "waiting", reason);
}

bool task_fail_unless_store(task *self, govmark_error *cause, govmark_error **error)
{
    if (govmark_error_get_kind(cause) == GOVMARK_ERROR_STORE)
        return error_propagate(error, cause);
    task_fail(self, govmark_error_message(cause));
    govmark_error_free(cause);
    return true;
}

/* ---- For workers ---- */

static bool will_be_tried_soon(const queued_job *job, int64_t ms_left)
{
    return job->attempts < MANY_ATTEMPTS &&
           ms_left > 2 * longest_back_off(job->attempts + 1, MAX_DELAY_MS);
}

bool task_advance(task *self, task_step step, const api_reply *reply, int64_t ms_left,
                  govmark_error **error)
{
    if (reply && reply->kind == REPLY_OK && self->must_tidy_up)
        self->job.owes_draft = true;

    bool has_faulted = reply && reply->kind == REPLY_FAULT;
    bool tidies_up = self->must_tidy_up && !will_be_tried_soon(&self->job, ms_left);
    if (has_faulted && !tidies_up)
        return task_put_off(self, reply->message);
    if (!step(self, reply, error))
        return false;

    /* From its first write it is ordinary work, which any run takes up after a crash. */
    bool is_lifted = self->job.is_held && self->has_written;
    return !is_lifted || queue_lift_hold(self->store, &self->job, error);
}

static bool record_ending(const task *self, govmark_error **error)
{
    const queued_job *job = &self->job;
    if (self->status == TASK_DONE)
        return queue_finish(self->store, job, self->outcome, self->reason, error);
    if (self->status != TASK_PUT_OFF)
        return queue_set_aside(self->store, job, self->outcome, self->reason, error);

    int64_t limit = job->attempts < MANY_ATTEMPTS ? MAX_DELAY_MS : MAX_DELAY_AFTER_MANY_MS;
    return queue_put_off(self->store, job, self->reason, back_off(job->attempts + 1, limit), error);
}

/* Whether another look at a held job has shown nothing new, or could not be had. */
static bool is_held_as_before(const task *self, const json_t *job)
{
    if (!self->job.is_held || !field_is(job, "status", "held"))
        return false;
    return self->status == TASK_PUT_OFF ||
           (self->status == TASK_HELD && field_is(job, "reason", self->reason));
}

bool task_settle(task *self, json_t *rows, govmark_error **error)
{
    g_autoptr(json_t) job = queue_describe(self->store, self->job.id, error);
    if (!job)
        return false;
    if (is_held_as_before(self, job))
        return queue_keep_held(self->store, &self->job, error);

    json_t *row = json_pack("{ss ss?}", "outcome", self->outcome, "reason", self->reason);
    static const char *const shown[] = {"kind", "content_id", "locale", "base_path", "cause"};
    for (size_t i = 0; i < G_N_ELEMENTS(shown); i++)
        json_object_set(row, shown[i], json_object_get(job, shown[i]));
    json_array_append_new(rows, row);
    return record_ending(self, error);
}
