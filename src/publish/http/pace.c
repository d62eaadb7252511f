#include "publish/http/pace.h"

enum { FIRST_DELAY_MS = 100 };

int64_t pace_next_call(double rate, int64_t due_at, int64_t now)
{
    /* Sleeps end up to a millisecond late, which must not add up. */
    int64_t sent_at = MAX(due_at, now - from_ms(1));
    return rate > 0 ? sent_at + (int64_t)(G_USEC_PER_SEC / rate) : 0;
}

int pace_sleep_ms(int64_t until, int limit_ms)
{
    int64_t left = until - g_get_monotonic_time();
    int64_t span = CLAMP(left, 0, from_ms(limit_ms));
    return (int)((span + G_TIME_SPAN_MILLISECOND - 1) / G_TIME_SPAN_MILLISECOND);
}

int64_t longest_back_off(int failures, int64_t limit_ms)
{
    return MIN((int64_t)FIRST_DELAY_MS << CLAMP(failures - 1, 0, 20), limit_ms);
}

int64_t back_off(int failures, int64_t limit_ms)
{
    return (int64_t)((double)longest_back_off(failures, limit_ms) * g_random_double_range(0.5, 1));
}
