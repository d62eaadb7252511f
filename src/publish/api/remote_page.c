#include "publish/api/remote_page.h"

position position_in(const json_t *view)
{
    position at = {.lock = field_number(view, "lock_version")};
    json_t *history = json_object_get(view, "state_history");
    const char *number;
    json_t *state;
    json_object_foreach (history, number, state) {
        json_int_t version = g_ascii_strtoll(number, NULL, 10);
        if (version > at.version && !field_is(history, number, "draft")) {
            at.version = version;
            at.is_unpublished = !field_is(history, number, "published");
        }
    }
    return at;
}

bool position_same_numbers(const position *one, const position *other)
{
    return one->lock == other->lock && one->version == other->version;
}

json_t *position_to_json(const position *at)
{
    return json_pack("{sI sI sb ss ss ss}", "lock", at->lock, "version", at->version, "unpublished",
                     at->is_unpublished, "live", at->live.text, "draft", at->draft.text, "notice",
                     at->notice.text);
}

position position_from_json(const json_t *json)
{
    return (position){
        .lock = field_number(json, "lock"),
        .version = field_number(json, "version"),
        .is_unpublished = json_is_true(json_object_get(json, "unpublished")),
        .live = digest_field(json, "live"),
        .draft = digest_field(json, "draft"),
        .notice = digest_field(json, "notice"),
    };
}

bool view_is_edition(const json_t *view)
{
    return field_number(view, "lock_version") > 0 && json_object_get(view, "state_history");
}

bool view_shows_draft(const json_t *view)
{
    json_t *history = json_object_get(view, "state_history");
    const char *number;
    json_t *state;
    json_object_foreach (history, number, state)
        if (field_is(history, number, "draft"))
            return true;
    return false;
}

bool remote_page_set(remote_page *page, json_t *live, json_t *latest)
{
    json_t *draft = field_is(latest, "publication_state", "draft") ? latest : NULL;
    position at = position_in(live ? live : latest);
    position later = position_in(latest);

    /* With no live edition to read, an unpublished one has lost its path to another document. */
    bool agree = live ? !view_shows_draft(live) || (draft && position_same_numbers(&at, &later))
                      : !at.version || at.is_unpublished;
    if (!agree)
        return false;

    at.live = body_content(live);
    at.draft = body_content(draft);
    at.notice = digest_of(json_object_get(live, "unpublishing"));
    remote_page_clear(page);
    *page = (remote_page){json_incref(live), json_incref(draft), at};
    return true;
}

void remote_page_clear(remote_page *page)
{
    json_decref(page->live);
    json_decref(page->draft);
    *page = (remote_page){0};
}

const json_t *remote_page_withdrawal(const remote_page *page)
{
    const json_t *unpublishing = json_object_get(page->live, "unpublishing");
    return field_is(unpublishing, "type", "withdrawal") ? unpublishing : NULL;
}

bool remote_page_is_republishing(const remote_page *page, digest content)
{
    return field_is(page->draft, "update_type", "republish") &&
           digest_equal(page->at.draft, content);
}
