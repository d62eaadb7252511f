/* Making a page's plan: the bodies to send, and the receipts that it may leave. */
#ifndef GOVMARK_PUBLISH_API_PLANNING_H
#define GOVMARK_PUBLISH_API_PLANNING_H

#include "publish/api/plan.h"
#include "publish/api/verdict.h"

typedef struct {
    local_page local;
    const remote_page *remote;
    page_verdict verdict;
    bool send_live;
    bool knows_limit; /* of the API's draft */
    json_t *limit;    /* NULL if it has none */
} page_facts;

void page_facts_clear(page_facts *self);

/* Plans to send the draft, and the live edition if it is due. Any holds are overridden. */
page_plan *plan_new(const page_facts *facts);

/* Refuses a plan that cannot be finished, or that would harm another translation. */
bool plan_check(govmark_store *store, const queued_job *job, const page_plan *plan,
                const remote_page *remote, govmark_error **error) MUST_CHECK;

#endif
