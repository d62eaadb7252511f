#include "ruby/ext/request.h"

#include <inttypes.h>

#include "base/error.h"
#include "filters/options.h"
#include "render/write_gem.h"

static json_t *record_for(const json_t *records, const reference *wanted)
{
    g_autofree char *number = g_strdup_printf("%" PRId64, wanted->id);
    json_t *record = json_object_get(records, *wanted->content_id ? wanted->content_id : number);
    return json_is_object(record) ? json_incref(record) : NULL;
}

static target find_contact(const json_t *contacts, const reference *wanted)
{
    json_t *record = record_for(contacts, wanted);
    return (target){record ? TARGET_FOUND : TARGET_MISSING, record};
}

static target find_edition(const json_t *editions, const reference *wanted)
{
    json_t *record = record_for(editions, wanted);
    if (!record)
        return (target){editions ? TARGET_MISSING : TARGET_UNCHECKED};
    return (target){field_present(record, "base_path") ? TARGET_FOUND : TARGET_NOT_LIVE, record};
}

static bool resolve(void *records, const reference *wanted, G_GNUC_UNUSED const char *locale,
                    target *found, G_GNUC_UNUSED govmark_error **error)
{
    if (wanted->kind == REFERENCE_CONTACT_ID || wanted->kind == REFERENCE_CONTACT_UUID)
        *found = find_contact(json_object_get(records, "contacts"), wanted);
    else
        *found = find_edition(json_object_get(records, "editions"), wanted);
    return true;
}

static json_t *parse(bytes json, govmark_error **error)
{
    json_error_t problem;
    json_t *parsed = json_loadb(json.start, json.length, 0, &problem);
    if (!parsed)
        fail(error, GOVMARK_ERROR_INPUT, "%s", problem.text);
    return parsed;
}

void request_read_options(request *call)
{
    bool has_any = call->options_json.length > strlen("{}");
    g_autoptr(json_t) json = has_any ? parse(call->options_json, &call->error) : NULL;
    call->options = call->error ? NULL : options_from_json(json, &call->error);
    if (call->options)
        call->options->without_whitehall = !call->records.start;
    else
        error_prefix(&call->error, "options");
}

static govmark_document *render(request *call)
{
    g_autoptr(json_t) records = call->records.start ? parse(call->records, &call->error) : NULL;
    if (call->error)
        return NULL;
    govmark_resolver resolver = {resolve, records};
    return govmark_render(call->source.start, call->source.length, call->options, &resolver,
                          &call->error);
}

static void answer_with(request *call, json_t *json)
{
    call->answer = json_dumps(json, JSON_COMPACT);
    call->answer_length = strlen(call->answer);
    json_decref(json);
}

void request_answer(request *call)
{
    g_autoptr(govmark_document) doc = render(call);
    if (doc && call->kind == REQUEST_HTML)
        call->answer = govmark_document_format(doc, GOVMARK_FORMAT_HTML, &call->answer_length);
    else if (doc)
        answer_with(call, gem_description(doc));
}

void request_clear(request *call)
{
    govmark_options_free(call->options);
    free(call->answer);
    govmark_error_free(call->error);
}
