/* Which job a run takes next: waiting work, and when there is none, another look at a held page. */
#ifndef GOVMARK_PUBLISH_RUN_INTAKE_H
#define GOVMARK_PUBLISH_RUN_INTAKE_H

#include "publish/publisher.h"

/* Times are in microseconds, by the monotonic clock. */
typedef struct {
    const govmark_publisher *publisher;
    const queue_worker *worker;
    bool watching;
    int64_t paused_until; /* by the target's Retry-After, in this run or another */

    /* Held pages are looked at in rounds. */
    int rounds;
    int64_t round_began_ms; /* by the queue's clock */
    int64_t next_round_at;
    int looks_left; /* that may find a page still held */
    bool has_seen_all;
} run_intake;

/* Learns of pauses that other runs have been asked for, and begins a round when one is due. */
bool intake_refresh(run_intake *self, govmark_error **error) MUST_CHECK;

/* Whether the target's pause is too long to sit out with a page in hand. */
bool intake_is_long_paused(const run_intake *self, int64_t now);

/* When there may next be a job to take, or G_MAXINT64. */
bool intake_next_due(const run_intake *self, int64_t *due_at, govmark_error **error) MUST_CHECK;

/* `job->id` is 0 if there is none. Past its deadline, a run tries nothing a second time. */
bool intake_claim(run_intake *self, bool is_past_deadline, queued_job *job,
                  govmark_error **error) MUST_CHECK;

/* A look that lifted a hold costs the round nothing. */
void intake_note_lifted(run_intake *self);

#endif
