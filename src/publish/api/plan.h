/*
 * The writes that bring one page up to date. With L for the lock and V for the live version:
 *
 *     write       when                        position afterwards
 *     DISCARD     a PUT would expose a draft  L+1, no draft
 *     PUT_LIVE    the live edition is due     L+1, the live body as the draft
 *     GO_LIVE     likewise                    V+1, no draft
 *     PUT_DRAFT   the store has a draft       L+1, that draft
 *
 * Every position on the way differs from the others, so one read tells how many writes were made.
 */
#ifndef GOVMARK_PUBLISH_API_PLAN_H
#define GOVMARK_PUBLISH_API_PLAN_H

#include "publish/api/remote_page.h"
#include "publish/page/local_page.h"

typedef enum {
    WRITE_NONE,
    WRITE_DISCARD,
    WRITE_PUT_LIVE,
    WRITE_GO_LIVE,
    WRITE_PUT_DRAFT
} write_kind;

/* What becomes of the job once an abandoned plan has been cleared up. Stores keep these numbers. */
typedef enum { PLAN_GOES_ON, THEN_START_AGAIN, THEN_PUT_OFF, THEN_FAIL } plan_fate;

typedef struct {
    json_int_t generation; /* the job's, when the bodies were rendered */
    position start;
    json_t *live, *draft; /* the bodies to send, or NULL */
    json_t *withdrawal;   /* the notice that the live edition goes out under, or NULL */
    json_t *saved_draft;  /* the API's draft at the start, as a body, or NULL */
    bool discards;        /* it, or a stray, is to be discarded first */
    bool can_restore;     /* its access limit is known, and the API has not refused it */
    bool overrides_draft; /* it is someone else's */
    json_t *before;       /* the page's receipt if the plan is abandoned */
    json_t *after;        /* and if it is carried out */

    char *remark; /* for the history, or NULL */

    bool is_unproven;      /* so it is given up, unless the live edition is out already */
    bool may_be_overtaken; /* the saved draft's owner may be about to publish it */
    int publishes;         /* how many GO_LIVEs have been sent and not refused */
    int stuck_at, tries;   /* how many writes were made at the last resumption, and for how long */

    plan_fate fate;
    char *reason;             /* for that fate */
    json_int_t stray_lock;    /* of a draft that was PUT onto a page that had moved on, or 0 */
    json_int_t restored_lock; /* of the saved draft once it is put back, or 0 */
} page_plan;

void plan_free(page_plan *plan);
void plan_add_remark(page_plan *plan, const char *remark);

/* For a copy that has gone live with no reply to say whose publish took it. */
void plan_note_unconfirmed_publish(page_plan *plan);

/* `*plan` is NULL if the job has none. */
bool plan_load(govmark_store *store, int64_t job, page_plan **plan,
               govmark_error **error) MUST_CHECK;
bool plan_save(govmark_store *store, int64_t job, const page_plan *plan,
               govmark_error **error) MUST_CHECK;

/* The write that follows the first `made`, and the position that those lead to. */
write_kind plan_next(const page_plan *plan, int made);
position plan_position(const page_plan *plan, int made);

enum { OFF_PLAN = -1 };

/* How many writes lead to these numbers and this content, or OFF_PLAN. */
int plan_locate(const page_plan *plan, const remote_page *remote);

/* Whether the page is also published or withdrawn as planned, which the numbers do not show. */
bool plan_state_holds(const page_plan *plan, int made, const position *at);

/* Whether so many writes include GO_LIVE. */
bool plan_has_gone_live(const page_plan *plan, int made);

/* The lock while govmark's copy of the live edition is the draft. */
json_int_t plan_lock_of_copy(const page_plan *plan);

/* The entry of the `after` receipt for the edition that a PUT sends. */
json_t *plan_entry(const page_plan *plan, write_kind put);

#endif
