/* Telling the app that owns a page to republish it. With one writer there are no races. */
#include "publish/target.h"

#include <string.h>

typedef struct {
    char *key;
    json_t *receipt; /* the page's next, once the app has answered */
    char *remark;    /* for the history, or NULL */
} notice;

static void notice_free(void *pointer)
{
    notice *self = pointer;
    g_free(self->key);
    json_decref(self->receipt);
    g_free(self->remark);
    g_free(self);
}

/* ---- Replies ---- */

static bool is_success(G_GNUC_UNUSED long status, G_GNUC_UNUSED const json_t *body)
{
    return true;
}

/* A wrong route or a proxy would refuse every page alike, so neither is taken for the app. */
static bool is_refusal(long status, G_GNUC_UNUSED const json_t *body, const char *text)
{
    bool is_web_page = text[strspn(text, " \t\r\n")] == '<';
    return status != 404 && status != 405 && status != 407 && !is_web_page;
}

static const http_service service = {
    .name = "the app",
    .token_variable = "GOVMARK_NOTIFY_TOKEN",
    .is_success = is_success,
    .is_refusal = is_refusal,
};

/* ---- The message ---- */

static void add_edition(json_t *ids, json_t *receipt, const char *stage,
                        const local_edition *edition)
{
    json_t *id = json_object_get(edition->record, "id");
    if (json_integer_value(id) > 0)
        json_array_append(ids, id);
    if (edition->entry)
        json_object_set_new(
            receipt, stage,
            json_pack("{ss}", "rendering", field_text(edition->entry, "rendering")));
}

static json_t *write_message(task *self, const local_page *page, govmark_error **error)
{
    const notice *sending = self->state;
    const queued_job *job = &self->job;
    json_t *causes = queue_list_causes(self->store, job, error);
    if (!causes)
        return NULL;

    json_t *ids = json_array();
    if (job->send_live)
        add_edition(ids, sending->receipt, "live", &page->live);
    add_edition(ids, sending->receipt, "draft", &page->draft);
    const json_t *named = page->live.record ? page->live.record : page->draft.record;
    return json_pack("{ss ss ss? so so}", "content_id", job->content_id, "locale", job->locale,
                     "base_path", field_text(named, "base_path"), "editions", ids, "causes",
                     causes);
}

/* The same in every run until something more is asked of the page, and then never again. */
static char *idempotency_key(const queued_job *job, const json_t *message)
{
    g_autoptr(json_t) facts = json_pack("[I I s O]", (json_int_t)job->id,
                                        (json_int_t)job->generation, job->queued_at, message);
    g_autofree char *text = json_dumps(facts, JSON_COMPACT);
    return g_compute_checksum_for_string(G_CHECKSUM_SHA256, text, -1);
}

/* ---- Steps ---- */

static bool tell(task *self, govmark_error **error)
{
    const queued_job *job = &self->job;
    g_auto(local_page) page = {0};
    g_autoptr(govmark_error) cause = NULL;

    /* The app does its own rendering, so it is told even of a page that govmark cannot render. */
    if (!local_page_try_load(&page, self->store, job->content_id, job->locale, notify_target.name,
                             &cause, error))
        return false;

    bool has_live = job->send_live && page.live.record;
    if (!has_live && !page.draft.record)
        return task_done(self, "skipped", "it has no draft or live edition to republish");

    notice *sending = self->state = g_new0(notice, 1);
    self->free_state = notice_free;
    sending->receipt = json_copy(page.receipt);
    sending->remark = local_editions_left_out(has_live ? &page.live : NULL, &page.draft);
    json_t *message = write_message(self, &page, error);
    if (!message)
        return false;
    sending->key = idempotency_key(job, message);
    task_call(self, "POST", message, "%s", "");
    self->call.idempotency_key = sending->key;
    return true;
}

static bool step(task *self, const api_reply *reply, govmark_error **error)
{
    if (!reply)
        return tell(self, error);

    /* With an idempotency key, a conflict means that an earlier try is still being worked on. */
    if (reply->status == 409)
        return task_put_off(self, reply->message);
    if (reply->kind != REPLY_OK)
        return task_fail(self, reply->message);

    const notice *sent = self->state;
    return store_set_receipt(self->store, &self->job, notify_target.name, sent->receipt, error) &&
           task_done(self, "notified", sent->remark);
}

const publish_target notify_target = {
    .name = "notify",
    .service = &service,
    .channel = &http_channel,
    .step = step,
    .takes_holds = true,
    .has_drafts = true,
};
