#include "publish/task.h"

#include <string.h>

#include "publish/api/link_patch.h"
#include "publish/api/page_task.h"

static const task_step STEPS[] = {
    [JOB_PAGE] = page_step,
    [JOB_LINK_SET] = link_patch_step,
};

enum {
    FIRST_DELAY_MS = 100,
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
    *self = (task){.store = store, .job = *job};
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

static int64_t longest_delay(int failures, int64_t limit_ms)
{
    return MIN((int64_t)FIRST_DELAY_MS << CLAMP(failures - 1, 0, 20), limit_ms);
}

int64_t back_off(int failures, int64_t limit_ms)
{
    return (int64_t)((double)longest_delay(failures, limit_ms) * g_random_double_range(0.5, 1));
}

static bool will_be_tried_soon(const queued_job *job, int64_t ms_left)
{
    return job->attempts < MANY_ATTEMPTS &&
           ms_left > 2 * longest_delay(job->attempts + 1, MAX_DELAY_MS);
}

bool task_advance(task *self, const api_reply *reply, int64_t ms_left, govmark_error **error)
{
    if (!reply || reply->kind != REPLY_FAULT ||
        (self->must_tidy_up && !reply->retry_after && !will_be_tried_soon(&self->job, ms_left)))
        return STEPS[self->job.kind](self, reply, error);
    self->retry_after = reply->retry_after;
    return task_put_off(self, reply->message);
}

static bool record_ending(const task *self, govmark_error **error)
{
    const queued_job *job = &self->job;
    if (self->status == TASK_DONE)
        return queue_finish(self->store, job, self->outcome, self->reason, error);
    if (self->status != TASK_PUT_OFF)
        return queue_set_aside(self->store, job, self->outcome, self->reason, error);

    int64_t limit = job->attempts < MANY_ATTEMPTS ? MAX_DELAY_MS : MAX_DELAY_AFTER_MANY_MS;
    int64_t asked = self->retry_after * 1000;
    return queue_put_off(self->store, job, self->reason, asked + back_off(job->attempts + 1, limit),
                         asked, error);
}

json_t *task_settle(task *self, govmark_error **error)
{
    g_autoptr(json_t) job = queue_describe(self->store, self->job.id, error);
    if (!job || !record_ending(self, error))
        return NULL;

    json_t *row = json_pack("{ss ss?}", "outcome", self->outcome, "reason", self->reason);
    static const char *const shown[] = {"kind", "content_id", "locale", "base_path", "cause"};
    for (size_t i = 0; i < G_N_ELEMENTS(shown); i++)
        json_object_set(row, shown[i], json_object_get(job, shown[i]));
    return row;
}
