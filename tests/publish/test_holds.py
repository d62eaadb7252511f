"""Other people's work is never overwritten or undone, whenever they do it."""

import itertools
import json
import re
import shlex
from copy import deepcopy

import pytest

from publish.pages import (LIMIT, NEW, THEIRS, WRITES, Editor, assert_draft_is_in_place,
                           assert_settled, body, draft_record, launch, live_record, outcomes, page,
                           records, statuses, writes)
from support.fake_content import Refused
from support.records import contact, content_id

HOLDS = [
    ("published", "save_draft", "a draft that the store lacks"),
    ("published", "rewrite", "live page reads differently"),
    ("published", "withdraw", "has been withdrawn"),
    ("published", "take_down", "taken down"),
    ("published", "displace", "taken down"),
    ("withdrawn", "take_down", "taken down"),
    ("withdrawn", "end_withdrawal", "is withdrawn here"),
    ("published-with-draft", "save_draft", "draft reads differently"),
    ("published-with-draft", "discard_draft", "published or discarded"),
    ("draft-only", "publish_draft", "published or discarded"),
]


def hold(govmark, api, case="published", action="save_draft"):
    launch(govmark, api, *records(case))
    getattr(Editor(page(api)), action)()
    return govmark.run("republish", status=1)


@pytest.mark.parametrize("case, action, words", HOLDS)
def test_a_hold_says_why_and_what_to_do(govmark, api, case, action, words):
    done = hold(govmark, api, case, action)
    (job,) = govmark.report("queue")
    assert job["status"] == "held" and writes(api) == []
    assert words in job["reason"] and "Import" in job["reason"]
    assert job["reason"].endswith("'govmark queue force /page --locale en'.")
    assert job["reason"] in done.stdout and job["reason"] in govmark.run("queue").stdout
    assert "0 waiting, 1 held, 0 failed" in done.stderr


@pytest.mark.parametrize("case, action", [row[:2] for row in HOLDS])
def test_force_makes_the_api_match_the_store(govmark, api, case, action):
    hold(govmark, api, case, action)
    govmark.run("republish", "--force")
    document = page(api)
    assert case == "draft-only" or NEW in body(document.live)
    assert bool(document.unpublishing) == (case == "withdrawn")
    if "draft" in case:
        assert_draft_is_in_place(document, NEW)
    else:
        assert document.draft is None
    govmark.run("contact", "put", stdin=[contact(1, "0300")])


def test_a_draft_that_force_discards_is_kept_in_the_history(govmark, api):
    hold(govmark, api)
    govmark.run("republish", "--force")
    (kept,) = [entry for entry in govmark.report("history") if entry["outcome"] == "draft kept"]
    assert body(kept["old"]) == THEIRS and THEIRS not in json.dumps(page(api).went_live)


def test_force_with_a_selection_leaves_other_holds(govmark, api):
    launch(govmark, api, *records("published"), *records("published", "other", 3))
    for slug in ("page", "other"):
        Editor(page(api, slug), slug).rewrite()
    govmark.run("republish", "--force", "--edition", 3, status=1)
    assert body(page(api).live) == THEIRS and NEW in body(page(api, "other").live)


def test_force_does_not_outlive_its_run(govmark, api):
    hold(govmark, api)
    api.on("GET", lambda call: None, times=2)
    govmark.run("republish", "--force", "--wait", 0, status=1)
    govmark.run("republish", status=1)
    assert statuses(govmark) == ["held"] and body(page(api).draft) == THEIRS


def follow_advice(govmark, job):
    govmark.run(*shlex.split(re.search(r"'govmark (.*)'\.$", job["reason"])[1]))


@pytest.mark.parametrize("path", ["/other", "/it's $(here)"])
def test_the_advice_forces_its_own_page_and_no_other(govmark, api, path):
    launch(govmark, api, *records("published"),
           live_record("published", "other", 3, base_path=path),
           live_record("published", "other", 3, locale="cy", base_path="/other.cy"))
    held = [page(api), page(api, "other", "cy"), page(api, "other")]
    for document in held:
        document.live["details"] = {"body": THEIRS}
    govmark.run("republish", status=1)
    follow_advice(govmark, next(job for job in govmark.report("queue") if job["base_path"] == path))
    govmark.run("republish", status=1)
    assert [NEW in body(document.live) for document in held] == [False, False, True]


def test_the_advice_for_a_link_list_does_not_force_its_page(govmark, api):
    launch(govmark, api, *records("published"))
    links = ["links", "set", content_id("page"), "organisations"]
    govmark.run(*links, content_id("first"))
    theirs = {"links": {"organisations": [content_id("theirs")]}}
    api.content.link_set(content_id("page"), theirs)
    Editor(page(api)).rewrite()
    govmark.record(contact(1, "0300"))
    govmark.run(*links, content_id("second"), status=1)

    follow_advice(govmark, next(job for job in govmark.report("queue") if job["kind"] != "page"))
    govmark.run("republish", status=1)
    assert api.content.link_sets[content_id("page")]["links"] == {
        "organisations": [content_id("second")]}
    assert body(page(api).live) == THEIRS


def test_a_hold_lifts_itself_and_costs_only_reads_until_then(govmark, api):
    hold(govmark, api)
    api.take_calls()
    govmark.run("contact", "put", stdin=[contact(1, "0300")], status=1)
    assert api.take_calls() == ["GET", "GET"]

    Editor(page(api)).discard_draft()
    govmark.run("republish")
    assert "0300" in body(page(api).live)
    assert outcomes(govmark) == ["republished", "held", "republished"]


def test_importing_their_draft_lifts_the_hold_and_importing_another_does_not(govmark, api):
    hold(govmark, api)
    govmark.record(draft_record())
    assert "Written by an editor" in govmark.run("republish", status=1).stdout
    govmark.record(draft_record(details={"body": "Written by an editor"}))
    govmark.run("republish")
    assert NEW in body(page(api).live) and "Written by an editor" in body(page(api).draft)


def test_a_draft_that_only_the_store_has_deleted_stays(govmark, api):
    launch(govmark, api, *records("published-with-draft"))
    govmark.record(draft_record() | {"state": "deleted"})
    assert "a draft that the store lacks" in govmark.run("republish", status=1).stdout
    assert writes(api) == []
    govmark.run("republish", "--force")
    assert page(api).draft is None and "draft kept" in outcomes(govmark)


def test_importing_a_draft_does_not_excuse_their_live_edition(govmark, api):
    hold(govmark, api, action="rewrite")
    govmark.record(draft_record())
    govmark.run("republish", status=1)
    assert body(page(api).live) == THEIRS


def test_an_access_limit_that_no_read_shows_is_not_lost(govmark, api):
    launch(govmark, api, live_record("published"), draft_record(access_limited=None))
    page(api).put(page(api).draft | {"access_limited": LIMIT})
    for phone in (NEW, "0300"):
        govmark.run("contact", "put", stdin=[contact(1, phone)])
        assert page(api).draft["access_limited"] == LIMIT and phone in body(page(api).draft)


def test_a_republication_of_the_same_content_is_no_hold(govmark, api):
    launch(govmark, api, *records("published"))
    page(api).put(page(api).live)
    page(api).publish({})
    govmark.run("republish")
    assert NEW in body(page(api).live)


def test_a_page_that_was_never_sent_is_protected_from_its_first_read(govmark, api):
    Editor(page(api)).rewrite(details={"body": "<p>Ring us.</p>"})
    govmark.record(live_record("published"))
    api.on("PUT", lambda call: Editor(page(api)).rewrite() or api.apply(call))
    govmark.run("republish", "--all", status=1)
    assert writes(api) == ["PUT", "discard-draft"]
    assert (body(page(api).live), page(api).draft) == (THEIRS, None)


def test_a_new_draft_that_is_only_a_copy_of_the_page_is_not_taken_for_ours(govmark, api):
    launch(govmark, api, *records("published"))
    govmark.run("republish")
    theirs = page(api).live | {"update_type": "major", "access_limited": LIMIT}
    api.on("PUT", lambda call: page(api).put(theirs) and api.apply(call))
    govmark.run("republish", "--all", status=1)
    assert statuses(govmark) == ["held"]
    assert page(api).draft == theirs and len(page(api).went_live) == 2


def test_an_api_that_has_never_heard_of_a_page_that_was_sent_is_a_hold(govmark, api):
    launch(govmark, api, *records("published-with-draft"))
    api.content.documents.clear()
    assert "Check the API's address" in govmark.run("republish", status=1).stdout
    assert writes(api) == []
    govmark.run("republish", "--force")
    assert NEW in body(page(api).live)
    assert_draft_is_in_place(page(api), NEW)


@pytest.mark.parametrize("action", ["publish_draft", "discard_draft"])
@pytest.mark.parametrize("case", [case for case in WRITES if "draft" in case])
def test_a_draft_that_goes_just_before_the_first_write_is_not_brought_back(
        govmark, api, case, action):
    launch(govmark, api, *records(case))
    api.on(WRITES[case][0], lambda call: getattr(Editor(page(api)), action)() or api.apply(call))
    govmark.run("republish", status=1)
    assert page(api).draft is None and statuses(govmark) == ["held"]
    assert NEW not in json.dumps(page(api).went_live)


class Race:
    """One page, on which an editor acts just before or just after one of govmark's calls."""

    def __init__(self, case, action, moment, reply_is_lost):
        self.case, self.action, self.moment, self.reply_is_lost = (
            case, action, moment, reply_is_lost)
        self.slug = f"{case}-{action}-{moment}-{reply_is_lost}".lower()
        self.calls = 0
        self.left = None  # the document as the editor left it

    def act(self, api):
        try:
            getattr(Editor(page(api, self.slug), self.slug), self.action)()
            self.left = deepcopy(page(api, self.slug))
        except Refused:
            pass

    def intercept(self, api, call):
        self.calls += 1
        if self.calls != self.moment:
            return api.apply(call)
        if not self.reply_is_lost:
            self.act(api)
            return api.apply(call)
        api.apply(call)
        self.act(api)
        return None

    def check(self, document):
        left = self.left
        assert "Embargoed" not in json.dumps(document.went_live), self.slug
        if self.action == "save_draft":
            assert document.draft == left.draft and document.live == left.live, self.slug
        elif self.action == "rewrite":
            assert document.live == left.live and document.draft is None, self.slug
        else:
            assert document.unpublishing["type"] == left.unpublishing["type"], self.slug
            assert document.unpublishing["explanation"] == left.unpublishing["explanation"]
            assert not document.draft or document.draft["access_limited"] == LIMIT, self.slug
        assert document.ever_unwithdrawn == left.ever_unwithdrawn, self.slug


def test_an_editor_may_write_between_any_two_calls(govmark, api):
    actions = ["save_draft", "rewrite", "withdraw", "take_down"]
    races = [Race(*choice) for choice in
             itertools.product(WRITES, actions, range(1, 8), (False, True))]
    launch(govmark, api, *(record for index, race in enumerate(races)
                           for record in records(race.case, race.slug, 2 * index + 1)))
    by_id = {content_id(race.slug): race for race in races}

    def intercept(call):
        with api.lock:
            return by_id[call.path[12:48]].intercept(api, call)

    api.intercept = intercept
    govmark.run("republish", "--jobs", 32, status=1)
    assert set(statuses(govmark)) == {"held"}
    assert sum(bool(race.left) for race in races) > 150
    for race in races:
        if race.left:
            race.check(page(api, race.slug))
        else:
            assert_settled(page(api, race.slug), race.case)


def test_a_draft_is_put_back_when_the_withdrawal_ends_half_way(govmark, api):
    launch(govmark, api, *records("withdrawn-with-draft"))
    before = deepcopy(page(api).draft)
    api.on("PUT", lambda call: Editor(page(api)).end_withdrawal() or api.apply(call))
    govmark.run("republish", status=1)
    assert page(api).unpublishing is None and len(page(api).went_live) == 1
    assert page(api).draft.items() >= before.items()
    assert "is withdrawn here" in govmark.report("queue")[0]["reason"]
