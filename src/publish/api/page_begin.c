/* From a page's first read to its plan: the verdict, and the further reads that some pages need. */
#include <string.h>

#include "publish/api/page_task.h"

static bool is_this_page(const task *self, const json_t *page)
{
    return field_is(page, "content_id", self->job.content_id) &&
           field_is(page, "locale", self->job.locale);
}

/* ---- Holding ---- */

/* The path if it is safe to paste and no other page has had it, and else the content id. */
static char *name_page(const task *self, govmark_error **error)
{
    const local_page *local = &((page_state *)self->state)->facts.local;
    const char *path =
        field_text(local->live.record ? local->live.record : local->draft.record, "base_path");
    bool is_plain = path && !path[strspn(path, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "/._-")];
    g_autoptr(json_t) pages = store_list_pages_at(self->store, path, error);
    if (!pages)
        return NULL;
    return g_strdup_printf("%s --locale %s",
                           is_plain && json_array_size(pages) == 1 ? path : self->job.content_id,
                           self->job.locale);
}

static bool hold(task *self, hold_kind kind, const char *detail, govmark_error **error)
{
    g_autofree char *page = name_page(self, error);
    if (!page)
        return false;
    g_autofree char *reason = hold_reason(kind, detail, page);
    return task_hold(self, reason);
}

/* Forcing replaces only a draft that has been reported, and never one that has just appeared. */
static bool has_given_way_before(const page_facts *facts)
{
    return field_number(facts->local.receipt, "gave_way") == facts->remote->at.lock;
}

static bool give_way(task *self, govmark_error **error)
{
    const page_facts *facts = &((page_state *)self->state)->facts;
    if (!has_given_way_before(facts)) {
        json_object_set_new(facts->local.receipt, "gave_way", json_integer(facts->remote->at.lock));
        if (!store_set_receipt(self->store, &self->job, API_TARGET, facts->local.receipt, error))
            return false;
    }
    return hold(self, HOLD_GIVING_WAY, NULL, error);
}

/* ---- Other pages' drafts, which a PUT at the same path discards without a word ---- */

static bool read_next_rival(task *self, govmark_error **error)
{
    const page_state *state = self->state;
    const json_t *rival = json_array_get(state->rivals, 0);
    if (rival)
        return page_read_rival(self, rival);
    return plan_save(self->store, self->job.id, state->plan, error) && page_write_next(self, error);
}

/* A path at which the page has its own draft has no other. */
static bool add_rivals(task *self, const json_t *body, govmark_error **error)
{
    page_state *state = self->state;
    const char *path = field_text(body, "base_path");
    if (self->job.forced || !path || field_is(state->remote.draft, "base_path", path))
        return true;
    g_autoptr(json_t) pages = store_list_pages_at(self->store, path, error);
    size_t i;
    json_t *page;
    json_array_foreach (pages, i, page) {
        if (is_this_page(self, page))
            continue;
        json_object_set_new(page, "base_path", json_string(path));
        json_array_append(state->rivals, page);
    }
    return pages != NULL;
}

bool page_take_rival(task *self, const api_reply *reply, govmark_error **error)
{
    json_t *rivals = ((page_state *)self->state)->rivals;
    const json_t *rival = json_array_get(rivals, 0);
    const char *path = field_text(rival, "base_path");
    if (reply->kind == REPLY_OK && field_is(reply->body, "base_path", path)) {
        g_autofree char *detail = g_strdup_printf("%s (%s), at %s", field_text(rival, "content_id"),
                                                  field_text(rival, "locale"), path);
        return hold(self, HOLD_PATH_IN_USE, detail, error);
    }
    json_array_remove(rivals, 0);
    return read_next_rival(self, error);
}

/* ---- Planning ---- */

static bool make_plan(task *self, govmark_error **error)
{
    page_state *state = self->state;
    govmark_error *cause = NULL;
    page_plan *plan = state->plan = plan_new(&state->facts);
    plan->generation = self->job.generation;
    state->is_resumed = false;
    state->made = 0;
    if (!plan_check(self->store, &self->job, plan, &state->remote, &cause))
        return task_fail_unless_store(self, cause, error);

    json_decref(state->rivals);
    state->rivals = json_array();
    return add_rivals(self, plan->live, error) && add_rivals(self, plan->draft, error) &&
           read_next_rival(self, error);
}

/* ---- The draft's access limit, which no view shows ---- */

/* Events are oldest first, and are of every locale. */
static const json_t *last_body_put(const json_t *events, const char *locale)
{
    for (size_t i = json_array_size(events); i-- > 0;) {
        const json_t *event = json_array_get(events, i);
        const json_t *body = json_object_get(event, "payload");
        const char *its_locale = field_text(body, "locale");
        if (field_is(event, "action", "PutContent") && json_is_object(body) &&
            strcmp(its_locale ? its_locale : "en", locale) == 0)
            return body;
    }
    return NULL;
}

static void set_limit(page_facts *facts, const json_t *source)
{
    json_t *limit = json_object_get(source, "access_limited");
    facts->knows_limit = true;
    facts->limit = json_object_size(limit) > 0 ? json_incref(limit) : NULL;
}

/* The record may be behind, so it is believed only where the events have no limit. */
bool page_take_events(task *self, const api_reply *reply, govmark_error **error)
{
    page_facts *facts = &((page_state *)self->state)->facts;
    const json_t *recorded = facts->local.draft.body;
    const json_t *put =
        last_body_put(reply->kind == REPLY_OK ? reply->body : NULL, self->job.locale);
    if (!put && !json_object_get(recorded, "access_limited"))
        return hold(self, HOLD_UNKNOWN_LIMIT, NULL, error);
    set_limit(facts, json_object_size(json_object_get(put, "access_limited")) ? put : recorded);
    return make_plan(self, error);
}

/* A draft that is only going to be discarded needs no limit. */
static bool find_limit(task *self, govmark_error **error)
{
    page_facts *facts = &((page_state *)self->state)->facts;
    if (facts->verdict.draft.is_as_left || facts->verdict.has_stray)
        set_limit(facts, facts->local.draft.last);
    else if (facts->remote->draft && facts->local.draft.record)
        return page_read_events(self);
    return make_plan(self, error);
}

/* ---- Judging ---- */

static const char *nothing_to_send(const page_facts *facts)
{
    const local_page *local = &facts->local;
    if (local->draft.record || (local->live.record && facts->send_live))
        return NULL;
    return local->live.record ? "it no longer has a draft" : "it has no draft or live edition";
}

static bool gather_facts(task *self, govmark_error **error)
{
    page_state *state = self->state;
    page_facts *facts = &state->facts;
    queued_job *job = &self->job;
    page_facts_clear(facts);
    facts->remote = &state->remote;
    if (!queue_refresh(self->store, job, error) ||
        !local_page_load(&facts->local, self->store, job->content_id, job->locale, API_TARGET,
                         error) ||
        !verdict_reach(&facts->verdict, self->store, &facts->local, facts->remote, error))
        return false;

    bool is_new_to_api = state->remote.at.lock == 0;
    facts->send_live = job->send_live || is_new_to_api || facts->verdict.is_repair;
    return true;
}

bool page_begin(task *self, govmark_error **error)
{
    page_facts *facts = &((page_state *)self->state)->facts;
    const page_verdict *verdict = &facts->verdict;
    govmark_error *cause = NULL;
    if (!gather_facts(self, &cause))
        return task_fail_unless_store(self, cause, error);
    if (nothing_to_send(facts))
        return task_done(self, "skipped", nothing_to_send(facts));

    bool is_forced = self->job.forced;
    if (verdict->draft.hold == HOLD_GIVING_WAY && !(is_forced && has_given_way_before(facts)))
        return give_way(self, error);
    const edition_verdict *held = verdict->live.hold ? &verdict->live : &verdict->draft;
    if (held->hold && !is_forced)
        return hold(self, held->hold, held->difference, error);

    facts->send_live = facts->send_live || verdict->live.hold;
    return find_limit(self, error);
}
