/* When to call: the rate limit, and backing off after faults. Times are by the monotonic clock. */
#ifndef GOVMARK_PUBLISH_HTTP_PACE_H
#define GOVMARK_PUBLISH_HTTP_PACE_H

#include <glib.h>
#include <stdint.h>

static inline int64_t from_ms(int64_t milliseconds)
{
    return milliseconds * G_TIME_SPAN_MILLISECOND;
}

/* When the call after this one may start. `due_at` is when this one could have. 0 is no limit. */
int64_t pace_next_call(double rate, int64_t due_at, int64_t now);

/* The whole milliseconds to sleep, up to a limit, so as not to wake before `until`. */
int pace_sleep_ms(int64_t until, int limit_ms);

/* Milliseconds that double with each failure up to a limit. */
int64_t longest_back_off(int failures, int64_t limit_ms);

/* The same, of which a random half is jitter. */
int64_t back_off(int failures, int64_t limit_ms);

#endif
