/* The Publishing API as a target: its kinds of job, and the forms of its replies. */
#include "publish/target.h"

#include "publish/api/link_patch.h"
#include "publish/api/page_task.h"

static bool is_success(long status, const json_t *body)
{
    return status == 200 && (json_is_object(body) || json_is_array(body));
}

/*
 * The API has three forms of refusal. Rails' own, {"status", "error"}, is about the call only when
 * it could not read the body. Taken at its word, its 404 would say that every page had gone.
 */
static bool is_refusal(long status, const json_t *body, G_GNUC_UNUSED const char *text)
{
    const json_t *error = json_object_get(body, "error");
    bool is_from_a_command = field_number(error, "code") == status;
    bool is_from_a_schema = status == 422 && json_is_array(body);
    bool is_from_rails = field_number(body, "status") == status && json_is_string(error);
    return is_from_a_command || is_from_a_schema ||
           (is_from_rails && (status == 400 || status == 422));
}

static const http_service service = {
    .name = "the Publishing API",
    .token_variable = "PUBLISHING_API_BEARER_TOKEN",
    .has_paths = true,
    .is_success = is_success,
    .is_refusal = is_refusal,
};

static bool step(task *self, const api_reply *reply, govmark_error **error)
{
    /* Only a page's events come as a list, so no write is confirmed by one. */
    if (reply && reply->kind == REPLY_OK && self->call.body && json_is_array(reply->body))
        return task_put_off(self, "the Publishing API answered a write with a list");
    return self->job.kind == JOB_PAGE ? page_step(self, reply, error)
                                      : link_patch_step(self, reply, error);
}

const publish_target api_target = {
    .name = API_TARGET,
    .service = &service,
    .channel = &http_channel,
    .step = step,
    .is_the_api = true,
    .takes_holds = true,
    .has_drafts = true,
};
