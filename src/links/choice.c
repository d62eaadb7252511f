#include "links/choice.h"

#include <string.h>

static const char FALLBACK_LOCALE[] = "en";

static link_verdict judge_state(const link_network *network, const link_candidate *target)
{
    if (target->state == CANDIDATE_UNPUBLISHED)
        return VERDICT_UNPUBLISHED;
    if (target->state == CANDIDATE_DRAFT && !network->options->with_drafts)
        return VERDICT_DRAFT;
    return VERDICT_SHOWN;
}

static link_verdict judge_candidate(const link_network *network, const link_candidate *target)
{
    if (strcmp(target->locale, network->options->locale) != 0 &&
        strcmp(target->locale, FALLBACK_LOCALE) != 0)
        return VERDICT_OTHER_LOCALE;
    if (rules_skip_document_type(network->rules, target->document_type))
        return VERDICT_SKIPPED_TYPE;
    return judge_state(network, target);
}

/* State comes before locale: an English draft beats a published translation. */
static bool outranks(const link_candidate *target, const link_candidate *best)
{
    if (!best || target->state != best->state)
        return !best || target->state < best->state;
    return strcmp(best->locale, FALLBACK_LOCALE) == 0 &&
           strcmp(target->locale, FALLBACK_LOCALE) != 0;
}

link_verdict choose_target(link_network *network, link_node *node, const char *name,
                           const link_candidate **target)
{
    const GArray *targets = network_candidates(network, node);
    const link_candidate *best = NULL;
    link_verdict nearest = VERDICT_NOT_STORED;
    for (guint i = 0; i < targets->len; i++) {
        const link_candidate *candidate = &g_array_index(targets, link_candidate, i);
        link_verdict verdict = judge_candidate(network, candidate);
        nearest = MIN(nearest, verdict);
        if (verdict == VERDICT_SHOWN && outranks(candidate, best))
            best = candidate;
    }
    bool shows_withdrawn = !name || rules_show_withdrawn(network->rules, name);
    if (best && best->state == CANDIDATE_WITHDRAWN && !shows_withdrawn)
        return VERDICT_WITHDRAWN;
    *target = best;
    return nearest;
}

static int compare_locale_then_state(const void *a, const void *b)
{
    const link_candidate *first = *(const link_candidate *const *)a;
    const link_candidate *second = *(const link_candidate *const *)b;
    int order = strcmp(first->locale, second->locale);
    return order ? order : (int)first->state - (int)second->state;
}

GPtrArray *choose_translations(link_network *network, link_node *node)
{
    const GArray *targets = network_candidates(network, node);
    g_autoptr(GPtrArray) candidates = g_ptr_array_new();
    for (guint i = 0; i < targets->len; i++)
        if (judge_state(network, &g_array_index(targets, link_candidate, i)) == VERDICT_SHOWN)
            g_ptr_array_add(candidates, &g_array_index(targets, link_candidate, i));
    g_ptr_array_sort(candidates, compare_locale_then_state);

    GPtrArray *chosen = g_ptr_array_new();
    const char *locale = "";
    for (guint i = 0; i < candidates->len; i++) {
        link_candidate *target = candidates->pdata[i];
        if (strcmp(target->locale, locale) != 0)
            g_ptr_array_add(chosen, target);
        locale = target->locale;
    }
    return chosen;
}
