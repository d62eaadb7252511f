"""Giving way to an owner's republish, and repairing a publish that took govmark's copy live."""

import json

import pytest

from publish.owner import adopt, put, send, spell
from publish.pages import (NEW, OLD, Editor, assert_draft_is_in_place, body, crash, draft_record,
                           live_record, outcomes, page, records, statuses, writes)
from support.fake_api import Reply
from support.records import document

REFUSAL = Reply(422, {"error": {"code": 422, "message": "Title is too long"}})
NEXT = {"title": "Next", "public_updated_at": "2025-09-09T09:00:00Z"}


def begin_republishing(api):
    put(api, live_record("published"), update_type="republish")


def before(api, name, action, **keywords):
    def intercept(call):
        action()
        return api.apply(call)

    api.on(name, intercept, **keywords)


def reasons(govmark):
    return " ".join(entry["reason"] or "" for entry in govmark.report("history"))


# ---- Giving way ----

@pytest.mark.parametrize("name, skip", [("GET", 0), ("PUT", 0), ("publish", 0), ("PUT", 1)])
def test_no_draft_is_put_in_the_place_of_their_republish(govmark, api, name, skip):
    adopt(govmark, api, *records("published-with-draft"))
    before(api, name, lambda: begin_republishing(api), skip=skip)
    assert "Someone else is republishing it" in govmark.run("republish", status=1).stdout
    page(api).publish({})
    assert "Embargoed" not in json.dumps(page(api).went_live)

    put(api, draft_record())
    govmark.run("republish")
    assert_draft_is_in_place(page(api), NEW)


def test_undoing_gives_way_too(govmark, api):
    adopt(govmark, api, *records("published-with-draft"))
    api.on("publish", lambda call: REFUSAL)
    before(api, "PUT", lambda: begin_republishing(api), skip=1)
    govmark.run("republish", status=1)
    assert page(api).draft["update_type"] == "republish" and OLD in body(page(api).draft)
    assert "draft kept" in outcomes(govmark)


def test_undoing_does_not_bring_a_draft_back_over_a_newer_edition(govmark, api):
    adopt(govmark, api, *records("published-with-draft"))
    before(api, "PUT", Editor(page(api)).rewrite, skip=1)
    api.on("PUT", lambda call: REFUSAL, skip=1)
    govmark.run("republish", status=1)
    assert writes(api) == ["PUT", "publish", "PUT", "PUT", "discard-draft"]
    assert page(api).draft is None


def test_force_replaces_only_a_republish_that_has_been_reported(govmark, api):
    adopt(govmark, api, *records("published"))
    for _ in range(2):
        begin_republishing(api)
        govmark.run("republish", "--force", status=1)
        assert writes(api) == []
    govmark.run("republish", "--force")
    assert NEW in body(page(api).live) and page(api).draft is None


# ---- Repair ----

def overtake(govmark, api, case="published-with-draft"):
    """The owner has put its draft, and its publish comes between govmark's PUT and its own."""
    adopt(govmark, api, *records(case))
    put(api, draft_record(), **NEXT)
    before(api, "publish" if "published" in case else "unpublish", lambda: page(api).publish({}))
    govmark.run("republish", status=1)


def assert_repaired(govmark, api):
    govmark.run("republish")
    live = page(api).live
    assert "Embargoed" in body(live) and NEW in body(live) and page(api).draft is None
    assert live.items() >= NEXT.items() and live["routes"][0]["type"] == "prefix"
    assert "repaired" in govmark.report("history")[-1]["reason"]


@pytest.mark.parametrize("case", ["published-with-draft", "withdrawn-with-draft"])
def test_the_page_is_held_until_the_store_has_their_edition(govmark, api, case):
    overtake(govmark, api, case)
    assert_draft_is_in_place(page(api), OLD)
    govmark.run("republish", status=1)
    assert statuses(govmark) == ["held"] and "took govmark's copy" in reasons(govmark)
    govmark.record(draft_record() | {"state": "published"})
    assert_repaired(govmark, api)


def test_an_owner_that_publishes_again_needs_no_repair(govmark, api):
    overtake(govmark, api)
    published = draft_record() | {"state": "published"}
    send(api, published, spell(published, NEW))
    govmark.record(published)
    govmark.run("republish")
    assert "Embargoed" in body(page(api).live) and "repaired" not in reasons(govmark)


def test_force_ends_the_hold_and_publishes_no_draft(govmark, api):
    overtake(govmark, api)
    govmark.run("republish", "--force")
    govmark.run("republish", "--all")
    assert "Embargoed" not in json.dumps(page(api).went_live)


def test_a_page_with_no_number_is_repaired_too(govmark, api):
    live, draft = live_record("published", number=None), draft_record(number=None)
    adopt(govmark, api, live_record("published", "other"))
    send(api, live)
    put(api, draft, **NEXT)
    govmark.run("republish")
    govmark.record(document("page", live, draft))
    before(api, "publish", lambda: page(api).publish({}))
    govmark.run("republish", "--contact", 1, "--jobs", 1, status=1)
    govmark.record(document("page", draft | {"state": "published"}))
    assert_repaired(govmark, api)


def test_a_crash_before_its_own_publish_leaves_no_doubt(govmark, api):
    adopt(govmark, api, *records("published-with-draft"))
    crash(govmark, api, "published-with-draft", 0)
    page(api).publish({})
    assert "took govmark's copy" in govmark.run("republish", status=1).stdout


def test_a_publish_that_had_no_reply_leaves_a_doubt_until_the_next_edition(govmark, api):
    adopt(govmark, api, *records("published-with-draft"))
    put(api, draft_record(), **NEXT)
    api.on("publish", lambda call: page(api).publish({}))
    govmark.run("republish")
    assert "may have taken govmark's copy live" in reasons(govmark)
    govmark.record(draft_record() | {"state": "published"})
    assert statuses(govmark) == ["waiting"]
    assert_repaired(govmark, api)


def test_an_old_copy_that_is_published_over_a_newer_edition_is_repaired(govmark, api):
    adopt(govmark, api, *records("published"))
    newer = draft_record(**NEXT) | {"state": "published"}
    before(api, "PUT", lambda: send(api, newer))
    before(api, "discard-draft", lambda: page(api).publish({}))
    assert "took govmark's copy" in govmark.run("republish", status=1).stdout
    govmark.record(newer)
    assert_repaired(govmark, api)


def test_a_publish_that_displaced_nothing_is_only_noted(govmark, api):
    adopt(govmark, api, *records("published"))
    before(api, "publish", lambda: page(api).publish({}))
    govmark.run("republish")
    assert len(page(api).went_live) == 2 and "someone else's publish" in reasons(govmark)
