/* Sending one page to the Publishing API. */
#ifndef GOVMARK_PUBLISH_API_PAGE_TASK_H
#define GOVMARK_PUBLISH_API_PAGE_TASK_H

#include "publish/api/planning.h"
#include "publish/task.h"

bool page_step(task *self, const api_reply *reply, govmark_error **error) MUST_CHECK;

/* ---- Shared by the files that begin with page_ ---- */

typedef struct {
    enum { AWAIT_LIVE, AWAIT_LATEST, AWAIT_EVENTS, AWAIT_RIVAL, AWAIT_WRITE, AWAIT_UNDO } awaiting;
    json_t *live_view;  /* between the two reads */
    json_t *put_view;   /* the reply to a PUT, which saves reading that draft back */
    remote_page remote; /* the views as last read, and the position as last known */
    page_facts facts;   /* while it is being judged */
    json_t *rivals;     /* the other pages that may have a draft at its paths, yet to be read */
    page_plan *plan;    /* or NULL */
    bool is_resumed;    /* an earlier task may have made writes that this one knows nothing of */
    int made;           /* how many of the plan's writes are known to have been made */
    bool was_restoring; /* the last write was of the saved draft */
    long refused;       /* the status of a refusal of the last write, or 0 */
    bool has_faulted;   /* the last write met a fault instead, so it may have been made */
    char *complaint;    /* the message of either */
} page_state;

bool page_read_live(task *self);
bool page_read_latest(task *self);
bool page_read_events(task *self);

/* Reads the draft of another page, which is {content_id, locale}. */
bool page_read_rival(task *self, const json_t *rival);

/* Each write quotes the lock of the last known position. */
bool page_put(task *self, const json_t *body);
bool page_discard(task *self);
bool page_go_live(task *self, const json_t *withdrawal);

/* Gives the plan up, and takes the first step in clearing up after it. */
bool page_abandon(task *self, plan_fate fate, const char *reason, govmark_error **error) MUST_CHECK;

/* Takes the next, from a fresh read. */
bool page_undo(task *self, govmark_error **error) MUST_CHECK;

/* Takes the reply to such a step's write. */
bool page_take_undo(task *self, const json_t *reply, govmark_error **error) MUST_CHECK;

/* Forgets the plan, and leaves this receipt in its place. */
bool page_close_plan(task *self, const json_t *receipt, govmark_error **error) MUST_CHECK;

/* Judges the page from the last read, and reads anything more that its plan needs. */
bool page_begin(task *self, govmark_error **error) MUST_CHECK;
bool page_take_events(task *self, const api_reply *reply, govmark_error **error) MUST_CHECK;
bool page_take_rival(task *self, const api_reply *reply, govmark_error **error) MUST_CHECK;

/* Makes the plan's next write, or finishes. */
bool page_write_next(task *self, govmark_error **error) MUST_CHECK;

#endif
