/*
 * A job in hand. Each kind of job is a function that takes one step: it looks at the last reply,
 * and then asks for a call or ends the task. It does no waiting and no networking of its own.
 *
 * The first step has no reply. A step runs in a write transaction, which is on disk before any
 * write goes out, and which also records its ending. Unless it has set `must_tidy_up`, it sees only
 * REPLY_OK and REPLY_REFUSED: after a passing fault, as after a crash, the job starts again later
 * from its first step with no state. So a job begins by reading, and finds out from that whether an
 * earlier write took effect.
 */
#ifndef GOVMARK_PUBLISH_TASK_H
#define GOVMARK_PUBLISH_TASK_H

#include "publish/http/client.h"
#include "store/queue/queue.h"

typedef enum { TASK_CALLING, TASK_DONE, TASK_HELD, TASK_FAILED, TASK_PUT_OFF } task_status;

typedef struct {
    govmark_store *store;
    queued_job job;

    void *state; /* the steps' own */
    GDestroyNotify free_state;

    task_status status;
    api_call call;       /* the latest that was asked for */
    int calls;           /* how many there have been */
    bool has_written;    /* one of them was not a GET */
    bool must_tidy_up;   /* if this call faults and the job will not be tried again soon */
    const char *outcome; /* once it has ended: one of history's, or "waiting" */
    char *reason;
    char *request_id; /* shared by its calls */
} task;

/* False is for a store that cannot be used, and ends the run. */
typedef bool (*task_step)(task *self, const api_reply *reply, govmark_error **error);

/* ---- For steps. Each step ends by returning one of these. ---- */

/* Takes over `body`, which is NULL for a GET. */
bool task_call(task *self, const char *method, json_t *body, const char *path_format, ...)
    G_GNUC_PRINTF(4, 5);

/* `outcome` is a static word for the history. `reason` may be NULL. */
bool task_done(task *self, const char *outcome, const char *reason);

/* `reason` tells a person what is wrong and what to do. */
bool task_hold(task *self, const char *reason);
bool task_fail(task *self, const char *reason);

/* Leaves the job waiting, to start again after a delay. */
bool task_put_off(task *self, const char *reason);

/* Takes over `cause`, and fails the task with it. Or, if it is the store's, hands it on. */
bool task_fail_unless_store(task *self, govmark_error *cause, govmark_error **error) MUST_CHECK;

/* ---- For workers ---- */

task *task_new(govmark_store *store, const queued_job *job);
void task_free(task *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(task, task_free)

/*
 * Takes the next step, or puts the task off if the reply is a fault. A job that is put off now can
 * be tried again for `ms_left`.
 */
bool task_advance(task *self, task_step step, const api_reply *reply, int64_t ms_left,
                  govmark_error **error) MUST_CHECK;

/* Records an ended task in the queue, and adds any news of it to `rows`, for the observer. */
bool task_settle(task *self, json_t *rows, govmark_error **error) MUST_CHECK;

#endif
