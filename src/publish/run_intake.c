#include "publish/run_intake.h"

#include "publish/http/pace.h"

enum {
    LONG_PAUSE_MS = 5000,

    /*
     * However many pages are held, a round finds only so many of them still held, and the next
     * carries on with the others. A run has one round. Watching, it then has small ones.
     */
    LOOKS_IN_FIRST_ROUND = 500,
    LOOKS_IN_LATER_ROUNDS = 25,
    ROUND_INTERVAL_MS = 5000,
};

static bool is_looking(const run_intake *self)
{
    return self->looks_left > 0 && !self->has_seen_all;
}

static bool is_round_due(const run_intake *self, int64_t now)
{
    if (!self->publisher->target->takes_holds || is_looking(self))
        return false;
    return self->rounds == 0 || (self->watching && now >= self->next_round_at);
}

bool intake_refresh(run_intake *self, govmark_error **error)
{
    int64_t left_ms = 0;
    if (!queue_pause_left(self->worker->store, self->publisher->target_name, &left_ms, error))
        return false;
    int64_t now = g_get_monotonic_time();
    self->paused_until = left_ms ? now + from_ms(left_ms) : 0;

    if (is_round_due(self, now)) {
        self->looks_left = self->rounds++ ? LOOKS_IN_LATER_ROUNDS : LOOKS_IN_FIRST_ROUND;
        self->has_seen_all = false;
        self->round_began_ms = queue_now_ms();
        self->next_round_at = now + from_ms(ROUND_INTERVAL_MS);
    }
    return true;
}

bool intake_is_long_paused(const run_intake *self, int64_t now)
{
    return self->paused_until > now + from_ms(LONG_PAUSE_MS);
}

static job_filter filter_for(const run_intake *self)
{
    return (job_filter){.for_api = self->publisher->target->is_the_api};
}

static bool first_due(const run_intake *self, job_filter filter, int64_t *due_at,
                      govmark_error **error)
{
    int64_t due_ms = -1;
    bool found = queue_next_due(self->worker->store, filter, &due_ms, error);
    *due_at = due_ms < 0 ? G_MAXINT64 : g_get_monotonic_time() + from_ms(due_ms);
    return found;
}

bool intake_next_due(const run_intake *self, int64_t *due_at, govmark_error **error)
{
    job_filter filter = filter_for(self);
    if (!first_due(self, filter, due_at, error))
        return false;
    int64_t now = g_get_monotonic_time();
    if (self->paused_until <= now) {
        *due_at = is_looking(self) ? now : *due_at;
        return true;
    }

    int64_t owed_at = G_MAXINT64;
    filter.only_owing = true;
    if (!first_due(self, filter, &owed_at, error))
        return false;
    *due_at = MIN(MAX(*due_at, self->paused_until), owed_at);
    return true;
}

bool intake_claim(run_intake *self, bool is_past_deadline, queued_job *job, govmark_error **error)
{
    job_filter filter = filter_for(self);
    filter.only_untried = is_past_deadline;
    filter.only_owing = self->paused_until > g_get_monotonic_time();
    if (!queue_claim(self->worker, filter, job, error))
        return false;
    if (job->id || filter.only_owing || !is_looking(self))
        return true;

    if (!queue_claim_held(self->worker, filter, self->round_began_ms, self->rounds > 1, job, error))
        return false;
    self->has_seen_all = !job->id;
    self->looks_left--;
    return true;
}

void intake_note_lifted(run_intake *self)
{
    self->looks_left++;
}
