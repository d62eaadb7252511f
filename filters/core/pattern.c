#include "filters/core/pattern.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

/* The patterns hardly backtrack. The limit is there in case one is ever changed so that it does. */
enum { MATCH_LIMIT = 100 * 1000 };

typedef struct {
    pcre2_code *code;
    pcre2_match_context *limits;
} compiled_pattern;

static compiled_pattern *compile(const char *source)
{
    int problem;
    PCRE2_SIZE offset;
    compiled_pattern *compiled = g_new(compiled_pattern, 1);
    compiled->code =
        pcre2_compile((PCRE2_SPTR)source, PCRE2_ZERO_TERMINATED, 0, &problem, &offset, NULL);
    compiled->limits = pcre2_match_context_create(NULL);
    g_assert(compiled->code && compiled->limits);
    pcre2_jit_compile(compiled->code, PCRE2_JIT_COMPLETE); /* without JIT it is only slower */
    pcre2_set_match_limit(compiled->limits, MATCH_LIMIT);
    return compiled;
}

bool pattern_match(pattern *wanted, slice text, match *found)
{
    if (g_once_init_enter(&wanted->compiled))
        g_once_init_leave(&wanted->compiled, compile(wanted->source));
    const compiled_pattern *compiled = wanted->compiled;

    pcre2_match_data *data = pcre2_match_data_create(MAX_GROUPS, NULL);
    g_assert(data);
    int groups = pcre2_match(compiled->code, (PCRE2_SPTR)text.start, slice_length(text), 0, 0, data,
                             compiled->limits);
    const PCRE2_SIZE *offsets = pcre2_get_ovector_pointer(data);
    for (int i = 0; found && groups > 0 && i < MAX_GROUPS; i++, offsets += 2) {
        bool took_part = i < groups && offsets[0] != PCRE2_UNSET;
        found->group[i] =
            took_part ? (slice){text.start + offsets[0], text.start + offsets[1]} : (slice){0};
    }
    pcre2_match_data_free(data);
    return groups > 0;
}
