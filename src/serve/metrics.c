#include "serve/metrics.h"

#include <stdint.h>

#include "base/json.h"

typedef enum { REQUESTS, REQUEST_TIME, OUTCOMES, COUNTER_COUNT } counter;

static const struct {
    const char *name, *help;
    double unit;
} COUNTERS[] = {
    [REQUESTS] = {"govmark_http_requests_total", "Requests answered.", 1},
    [REQUEST_TIME] = {"govmark_http_request_seconds_total", "Time spent on them.", G_USEC_PER_SEC},
    [OUTCOMES] = {"govmark_republish_outcomes_total", "Work taken from the queue.", 1},
};

struct counter_set {
    GMutex lock;
    json_t *series[COUNTER_COUNT]; /* labels to a whole number */
};

counter_set *counter_set_new(void)
{
    counter_set *set = g_new(counter_set, 1);
    g_mutex_init(&set->lock);
    for (counter which = 0; which < COUNTER_COUNT; which++)
        set->series[which] = json_object();
    return set;
}

void counter_set_free(counter_set *set)
{
    for (counter which = 0; which < COUNTER_COUNT; which++)
        json_decref(set->series[which]);
    g_mutex_clear(&set->lock);
    g_free(set);
}

static void add(counter_set *set, counter which, const char *labels, gint64 amount)
{
    json_t *series = set->series[which];
    g_mutex_lock(&set->lock);
    json_object_set_new(series, labels, json_integer(field_number(series, labels) + amount));
    g_mutex_unlock(&set->lock);
}

void counter_count_request(counter_set *set, const char *operation, unsigned status,
                           gint64 microseconds)
{
    g_autofree char *labels =
        g_strdup_printf("operation=\"%s\",status=\"%u\"", operation ? operation : "none", status);
    add(set, REQUESTS, labels, 1);
    add(set, REQUEST_TIME, labels, microseconds);
}

void counter_count_outcome(counter_set *set, const char *outcome)
{
    g_autofree char *labels = g_strdup_printf("outcome=\"%s\"", outcome);
    add(set, OUTCOMES, labels, 1);
}

void metrics_append_heading(GString *out, const char *name, const char *help, const char *type)
{
    g_string_append_printf(out, "# HELP %s %s\n# TYPE %s %s\n", name, help, name, type);
}

void metrics_append_gauge(GString *out, const char *name, const char *help, gint64 value)
{
    metrics_append_heading(out, name, help, "gauge");
    g_string_append_printf(out, "%s %jd\n", name, (intmax_t)value);
}

void metrics_append_counters(GString *out, counter_set *set)
{
    g_mutex_lock(&set->lock);
    for (counter which = 0; which < COUNTER_COUNT; which++) {
        metrics_append_heading(out, COUNTERS[which].name, COUNTERS[which].help, "counter");
        const char *labels;
        json_t *total;
        json_object_foreach (set->series[which], labels, total) {
            char value[G_ASCII_DTOSTR_BUF_SIZE];
            g_ascii_formatd(value, sizeof value, "%.15g",
                            json_number_value(total) / COUNTERS[which].unit);
            g_string_append_printf(out, "%s{%s} %s\n", COUNTERS[which].name, labels, value);
        }
    }
    g_mutex_unlock(&set->lock);
}
