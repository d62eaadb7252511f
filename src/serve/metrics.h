/* What a server has done since it started. Any thread may count. */
#ifndef GOVMARK_SERVE_METRICS_H
#define GOVMARK_SERVE_METRICS_H

#include <glib.h>

typedef struct counter_set counter_set;

counter_set *counter_set_new(void);
void counter_set_free(counter_set *set);

/* Labels are the program's own words and never a client's. `operation` may be NULL. */
void counter_count_request(counter_set *set, const char *operation, unsigned status,
                           gint64 microseconds);
void counter_count_outcome(counter_set *set, const char *outcome);

/* Appends the counters, and a gauge, in Prometheus's text format. */
void metrics_append_counters(GString *out, counter_set *set);
void metrics_append_gauge(GString *out, const char *name, const char *help, gint64 value);

/* What goes above the lines of a metric that the caller writes. */
void metrics_append_heading(GString *out, const char *name, const char *help, const char *type);

#endif
