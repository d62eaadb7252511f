/* The calls that a page is sent with. */
#include "publish/api/page_task.h"

bool page_read_live(task *self)
{
    ((page_state *)self->state)->awaiting = AWAIT_LIVE;
    return task_call(self, "GET", NULL, "/v2/content/%s?content_store=live&locale=%s",
                     self->job.content_id, self->job.locale);
}

/* With no live edition, asking for no store in particular also finds one that was displaced. */
bool page_read_latest(task *self)
{
    page_state *state = self->state;
    state->awaiting = AWAIT_LATEST;
    return task_call(self, "GET", NULL, "/v2/content/%s?%slocale=%s", self->job.content_id,
                     state->live_view ? "content_store=draft&" : "", self->job.locale);
}

bool page_read_events(task *self)
{
    ((page_state *)self->state)->awaiting = AWAIT_EVENTS;
    return task_call(self, "GET", NULL, "/v2/content/%s/events?action=PutContent",
                     self->job.content_id);
}

bool page_read_rival(task *self, const json_t *rival)
{
    ((page_state *)self->state)->awaiting = AWAIT_RIVAL;
    return task_call(self, "GET", NULL, "/v2/content/%s?content_store=draft&locale=%s",
                     field_text(rival, "content_id"), field_text(rival, "locale"));
}

/* A PUT takes `previous_version` only as a string, and the other calls take either form. */
static bool write_page(task *self, const char *method, const char *verb, json_t *body)
{
    page_state *state = self->state;
    json_int_t lock = state->remote.at.lock;
    json_object_set_new(body, "locale", json_string(self->job.locale));
    json_object_set_new(body, "previous_version",
                        *verb ? json_integer(lock) : json_sprintf("%jd", (intmax_t)lock));
    state->awaiting = state->plan->fate == PLAN_GOES_ON ? AWAIT_WRITE : AWAIT_UNDO;
    task_call(self, method, body, "/v2/content/%s%s", self->job.content_id, verb);

    /* Editors must not be left without their draft until some later run. */
    self->must_tidy_up = state->awaiting == AWAIT_WRITE && state->plan->saved_draft;
    return true;
}

bool page_put(task *self, const json_t *body)
{
    json_t *copy = json_copy((json_t *)body);
    json_object_set_new(copy, "bulk_publishing", json_true());
    return write_page(self, "PUT", "", copy);
}

bool page_discard(task *self)
{
    return write_page(self, "POST", "/discard-draft", json_object());
}

/* Publishing ends a withdrawal, so a withdrawn page goes live and is withdrawn in one call. */
bool page_go_live(task *self, const json_t *withdrawal)
{
    if (!withdrawal)
        return write_page(self, "POST", "/publish", json_object());
    json_t *body = json_pack("{ss sb}", "type", "withdrawal", "allow_draft", true);
    json_object_update(body, (json_t *)withdrawal);
    return write_page(self, "POST", "/unpublish", body);
}
