"""Carrying on after a crash, a lost reply, a refusal or a signal."""

import json
import signal

import pytest

from publish.pages import (NEW, OLD, THEIRS, WRITES, Editor, assert_draft_is_in_place,
                           assert_settled, body, crash, draft_record, launch, live_record, many,
                           on_write, outcomes, page, records, statuses, writes)
from support.fake_api import Reply
from support.records import contact
from support.store import sql

EVERY_WRITE = [(case, index) for case, names in WRITES.items() for index in range(len(names))]
EVERY_WRITE_NEAR_A_DRAFT = [write for write in EVERY_WRITE if "draft" in write[0]]
REFUSAL = Reply(422, {"error": {"code": 422, "message": "Title is too long"}})


@pytest.mark.parametrize("applied", [False, True])
@pytest.mark.parametrize("case, index", EVERY_WRITE)
def test_a_crash_before_or_after_any_write(govmark, api, case, index, applied):
    launch(govmark, api, *records(case))
    crash(govmark, api, case, index, applied=applied)
    api.take_calls()
    govmark.run("republish", "--wait", 0)
    assert writes(api) == WRITES[case][index + applied:]
    assert_settled(page(api), case)
    assert len(outcomes(govmark, records(case)[0]["id"])) == 2


@pytest.mark.parametrize("case, index", EVERY_WRITE)
def test_a_write_whose_reply_is_lost_is_not_repeated(govmark, api, case, index):
    launch(govmark, api, *records(case))
    on_write(api, case, index, lambda call: api.apply(call) and None)
    govmark.run("republish")
    assert writes(api) == WRITES[case]
    assert_settled(page(api), case)


@pytest.mark.parametrize("refusals", [0, 1])
def test_a_crash_that_leaves_the_api_with_nothing_to_show(govmark, api, refusals):
    launch(govmark, api, *records("draft-only"))
    govmark.record(live_record("withdrawn"))
    crash(govmark, api, "withdrawn-with-draft", 0, "--edition", 1)
    api.on("PUT", lambda call: REFUSAL, times=refusals)
    govmark.run("republish", status=refusals)
    govmark.run("queue", "retry")
    govmark.run("republish")
    assert_draft_is_in_place(page(api), NEW)
    assert page(api).unpublishing and len(page(api).went_live) == 1


@pytest.mark.parametrize("index", [0, 1])
def test_a_change_after_a_crash_shares_the_republication_if_it_can(govmark, api, index):
    launch(govmark, api, *records("withdrawn-with-draft"))
    govmark.record(contact(1, "a wrong number"))
    crash(govmark, api, "withdrawn-with-draft", index)
    govmark.run("contact", "put", stdin=[contact(1, NEW)])
    assert_settled(page(api), "withdrawn-with-draft")


def test_a_change_after_the_page_went_out_causes_another(govmark, api):
    launch(govmark, api, *records("published"))
    crash(govmark, api, "published", 1)
    govmark.run("contact", "put", "--actor", "Huw", stdin=[contact(1, "0300")])
    assert len(page(api).went_live) == 3 and "0300" in body(page(api).live)
    _, first, second = govmark.report("history", "--edition", 1)
    assert first["actor"] != "Huw" and second["actor"] == "Huw"


def test_a_page_that_is_unpublished_after_a_crash_is_left_as_it_was(govmark, api):
    launch(govmark, api, *records("published"))
    crash(govmark, api, "published", 0)
    govmark.record(live_record("unpublished"))
    govmark.run("republish")
    assert page(api).draft is None and len(page(api).went_live) == 1


def test_a_put_that_arrives_long_after_its_time_out_holds_nothing_up(govmark, api):
    launch(govmark, api, *records("published"))
    late = []
    api.on("PUT", late.append)
    govmark.run("republish")
    api.apply(late[0])
    govmark.run("contact", "put", stdin=[contact(1, "0300")])
    assert "0300" in body(page(api).live) and page(api).draft is None


@pytest.mark.parametrize("case", ["published", "published-with-draft"])
def test_a_late_put_of_an_earlier_rendering_is_known_as_our_own(govmark, api, case):
    launch(govmark, api, *records(case))
    govmark.record(contact(1, "a wrong number"))
    crash(govmark, api, case, 0, applied=False)
    late = api.calls[-1]
    api.on("PUT", lambda call: api.apply(late) and api.apply(call))
    govmark.run("contact", "put", stdin=[contact(1, NEW)])
    assert_settled(page(api), case)


@pytest.mark.parametrize("case, index", EVERY_WRITE_NEAR_A_DRAFT)
def test_a_run_that_gives_up_on_a_write_first_puts_the_draft_back(govmark, api, case, index):
    launch(govmark, api, *records(case))
    on_write(api, case, index, lambda call: Reply(500))
    assert "answered 500" in govmark.run("republish", "--wait", 0, status=1).stderr
    assert statuses(govmark) == ["waiting"]
    assert_draft_is_in_place(page(api), OLD)
    govmark.run("republish")
    assert_settled(page(api), case)


@pytest.mark.parametrize("case, index", EVERY_WRITE_NEAR_A_DRAFT)
def test_a_write_that_was_given_up_on_may_arrive_before_the_next(govmark, api, case, index):
    launch(govmark, api, *records(case))
    late = []

    def deliver(call):
        if late and call.name != "GET":
            api.apply(late.pop())
        return api.apply(call)

    api.intercept = deliver
    on_write(api, case, index, late.append)
    govmark.run("republish", "--wait", 0, status=1)
    govmark.run("republish")
    assert late == []
    assert_settled(page(api), case)


def test_content_that_the_api_tidies_is_still_known_as_our_own(govmark, api):
    launch(govmark, api, *records("published"))

    def tidy(call):
        call.body["title"] = call.body["title"].upper()
        return api.apply(call)

    api.on("PUT", tidy)
    crash(govmark, api, "published", 1)
    govmark.run("republish")
    assert_settled(page(api), "published")
    govmark.run("contact", "put", stdin=[contact(1, "0300")])


@pytest.mark.parametrize("case, index", EVERY_WRITE)
def test_a_refusal_of_any_write_leaves_the_old_draft_and_no_other(govmark, api, case, index):
    launch(govmark, api, *records(case))
    on_write(api, case, index, lambda call: REFUSAL)
    assert "422: Title is too long" in govmark.run("republish", status=1).stdout
    assert statuses(govmark) == ["failed"]
    if "draft" in case:
        assert_draft_is_in_place(page(api), OLD)
    else:
        assert page(api).draft is None

    govmark.run("queue", "retry")
    govmark.run("republish")
    assert_settled(page(api), case)


def test_a_draft_that_cannot_be_put_back_is_kept_and_sent_on_a_retry(govmark, api):
    launch(govmark, api, *records("published-with-draft"))
    api.on("PUT", lambda call: REFUSAL, skip=1, times=2)
    govmark.run("republish", status=1)
    assert outcomes(govmark)[1:] == ["draft kept", "republished", "failed"]
    govmark.run("queue", "retry")
    govmark.run("republish")
    assert_settled(page(api), "published-with-draft")


def test_a_draft_that_an_editor_saves_after_ours_was_refused_is_theirs(govmark, api):
    launch(govmark, api, *records("published-with-draft"))
    api.on("PUT", lambda call: REFUSAL, skip=1, times=2)
    govmark.run("republish", status=1)
    Editor(page(api)).save_draft()
    govmark.run("queue", "retry")
    govmark.run("republish", status=1)
    assert statuses(govmark) == ["held"] and body(page(api).draft) == THEIRS


def test_a_draft_that_an_editor_discards_once_it_is_put_back_stays_away(govmark, api):
    launch(govmark, api, *records("published-with-draft"))
    api.on("publish", lambda call: REFUSAL)
    api.on("PUT", lambda call: (api.apply(call), Editor(page(api)).discard_draft())[0], skip=1)
    govmark.run("republish", status=1)
    govmark.run("queue", "retry")
    govmark.run("republish", status=1)
    assert statuses(govmark) == ["held"] and page(api).draft is None


def test_correcting_a_refused_record_is_enough(govmark, api):
    launch(govmark, api, *records("published-with-draft"))
    govmark.record(draft_record(routes=[]))
    govmark.run("republish", status=1)
    govmark.record(draft_record())
    govmark.run("republish")
    assert_settled(page(api), "published-with-draft")


def test_a_lasting_500_does_not_keep_a_draft_out_of_the_api(govmark, api):
    launch(govmark, api, *records("published-with-draft"))
    api.on("publish", lambda call: Reply(500, {"error": "Internal Server Error"}), times=5)
    govmark.run("republish")
    drafts = [body(call.body) for call in api.calls if call.name == "PUT"]
    assert ["Embargoed" in text for text in drafts] == [False, True, False, True]
    assert OLD in drafts[1]
    assert_settled(page(api), "published-with-draft")


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_finishes_the_page_in_hand_and_begins_no_other(govmark, api, number):
    launch(govmark, api, *records("withdrawn-with-draft"))
    govmark.record(*many(6)[2:])
    api.on("discard-draft",
           lambda call: govmark.children[0].send_signal(number) or api.apply(call))
    with api.lock:
        process = govmark.start("republish", "--all", "--jobs", 1)
    _, messages = process.communicate()
    assert process.returncode == 1 and "4 waiting" in messages
    assert_settled(page(api), "withdrawn-with-draft")


def test_a_page_left_part_way_is_neither_dropped_nor_written_to_a_folder(govmark, api):
    launch(govmark, api, *records("published-with-draft"))
    crash(govmark, api, "published-with-draft", 0)
    assert "part-way" in govmark.run("queue", "drop", 1, status=1).stderr
    govmark.run("republish", "--out", "site", status=1)
    govmark.run("queue", "drop", 1, "--force")
    assert outcomes(govmark)[1:] == ["draft kept", "dropped"]


def test_a_backup_taken_in_mid_run_can_be_restored(govmark, api):
    launch(govmark, api, *records("published-with-draft"))
    backup = govmark.folder / "backup.db"

    def back_up(call):
        sql(govmark, f"VACUUM INTO '{backup}'")
        return api.apply(call)

    api.on("publish", back_up)
    govmark.run("republish")
    backup.replace(govmark.db)
    assert statuses(govmark) == ["waiting"]
    govmark.run("republish", "--stale")
    assert_draft_is_in_place(page(api), NEW)
    assert "Embargoed" not in json.dumps(page(api).went_live)
