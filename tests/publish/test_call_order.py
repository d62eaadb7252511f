"""What is sent for a page in each state, when nothing goes wrong."""

import pytest

from publish.pages import (NEW, OLD, WRITES, Editor, assert_settled, body, draft_record, launch,
                           live_record, outcomes, page, records, writes)
from support.records import WITHDRAWAL, contact, content_id, edition


@pytest.mark.parametrize("case", WRITES)
def test_each_state_has_its_order_of_writes(govmark, api, case):
    launch(govmark, api, *records(case))
    govmark.run("republish")
    assert writes(api) == WRITES[case]
    assert_settled(page(api), case)
    assert govmark.report("queue") == []


def test_a_published_page_costs_three_calls(govmark, api):
    launch(govmark, api, *records("published"))
    govmark.run("republish")
    read, put, publish = api.calls
    assert read.path == f"/v2/content/{content_id('page')}?content_store=live&locale=en"
    assert put.body.items() >= {
        "update_type": "republish", "bulk_publishing": True, "previous_version": "1",
        "routes": [{"path": "/page", "type": "exact"}]}.items()
    assert body(put.body).startswith('<div class="govspeak">')
    assert publish.body == {"locale": "en", "previous_version": 2}


def test_calls_say_who_they_are_from_and_which_page_they_belong_to(govmark, api):
    launch(govmark, api, *records("published"), *records("published", "other", 3))
    govmark.run("republish")
    assert all(call.headers["User-Agent"].startswith("govmark/") for call in api.calls)
    assert all(call.headers["Content-Type"] == "application/json"
               for call in api.calls if call.body)
    pairs = {(call.path[:48], call.headers["Govuk-Request-Id"]) for call in api.calls}
    assert len(pairs) == len({request for _, request in pairs}) == 2


def test_the_hook_sends_exactly_the_pages_that_embed_the_contact(govmark, api):
    govmark.record(contact(1, OLD), *records("published"), edition(3, "other", "No contact."))
    govmark.run("republish", "--all")
    done = govmark.run("contact", "put", "--actor", "Mair", stdin=[contact(1, NEW)])
    assert done.stdout.splitlines()[1:] == ["republished /page: contact 1 changed"]
    assert done.stderr == ""
    assert_settled(page(api), "published")
    assert len(page(api, "other").went_live) == 1
    last = govmark.report("history", "--edition", 1)[-1]
    assert (last["cause"], last["actor"]) == ("contact 1 changed", "Mair")


def test_the_hook_prints_only_its_summary_as_json(govmark, api):
    launch(govmark, api, *records("published"))
    assert govmark.report("contact", "put", stdin=[contact(1, "0300")])["queued"] == 1
    assert "0300" in body(page(api).live)


def test_a_forced_deletion_is_sent(govmark, api):
    launch(govmark, api, *records("published"))
    govmark.run("contact", "delete", 1, "--force")
    assert "01632" not in body(page(api).live)


def test_changes_before_a_run_share_one_republication(govmark, api):
    launch(govmark, api, edition(1, "page", "[Contact:1]\n\n[Contact:2]"), contact(2))
    govmark.run("import", "-", "--actor", "Huw", stdin=[contact(2, "0200")])
    govmark.run("republish")
    assert writes(api) == WRITES["published"]
    last = govmark.report("history", "--edition", 1)[-1]
    assert [cause["cause"] for cause in last["causes"]] == ["contact 1 changed",
                                                            "contact 2 changed"]


def test_a_change_to_a_draft_alone_leaves_the_live_page(govmark, api):
    launch(govmark, api, edition(1, "page", "No contact."), draft_record())
    govmark.run("republish")
    assert writes(api) == ["PUT"] and NEW in body(page(api).draft)
    assert outcomes(govmark) == ["republished", "drafted"]


def test_each_translation_has_its_own_calls(govmark, api):
    launch(govmark, api, edition(1, "page", "No contact."),
           live_record("published", locale="cy", base_path="/page.cy"))
    govmark.run("republish")
    assert [len(page(api, locale=code).went_live) for code in ("en", "cy")] == [1, 2]


def test_a_translation_is_not_sent_to_the_path_of_another(govmark, api):
    launch(govmark, api, *records("published"))
    govmark.record(live_record("published", locale="cy"))
    done = govmark.run("republish", "--all", status=1)
    assert "would remove edition 1 (en), which is also at /page" in done.stdout
    assert page(api, locale="cy").lock == 0
    assert_settled(page(api), "published")


def test_a_page_is_not_sent_over_the_draft_of_a_translation(govmark, api):
    launch(govmark, api, *records("published"))
    govmark.record(draft_record(locale="cy"))
    assert "would remove edition 2 (cy)" in govmark.run("republish", status=1).stdout
    assert writes(api) == []


def test_asking_for_a_draft_leaves_the_live_page_unless_there_is_none(govmark, api):
    govmark.record(contact(1), *records("published-with-draft"))
    govmark.run("republish", "--edition", 2)
    assert writes(api) == WRITES["published-with-draft"]
    govmark.run("republish", "--edition", 2)
    assert writes(api) == WRITES["draft-only"]


def test_a_page_that_has_left_the_site_is_not_sent(govmark, api):
    launch(govmark, api, *records("published"))
    govmark.record(live_record("unpublished"))
    govmark.run("republish")
    assert writes(api) == [] and outcomes(govmark)[-1] == "skipped"


def test_a_draft_that_is_published_in_the_store_goes_out_in_public(govmark, api):
    launch(govmark, api, *records("published-with-draft"))
    govmark.record(draft_record() | {"state": "published"})
    govmark.run("republish")
    put = next(call.body for call in api.calls if call.name == "PUT")
    assert "change_note" not in put
    assert put["access_limited"] == draft_record()["access_limited"], "until it is published"
    assert not page(api).live.keys() & {"access_limited", "change_note"}
    assert "Embargoed" in body(page(api).live) and page(api).draft is None


def test_fields_that_the_record_never_had_keep_their_values(govmark, api):
    theirs = {"links": {"organisations": [content_id("org")]}, "description": "About ferries",
              "last_edited_at": "2020-01-01T00:00:00Z"}
    launch(govmark, api, live_record("published"))
    Editor(page(api)).rewrite(**theirs, details=page(api).live["details"])
    govmark.run("republish")
    assert page(api).live.items() >= theirs.items() and NEW in body(page(api).live)


def test_a_field_that_the_record_has_dropped_goes(govmark, api):
    launch(govmark, api, live_record("published", description="About ferries"))
    govmark.record(live_record("published"))
    govmark.run("republish")
    assert "description" not in page(api).live


def test_a_notice_that_an_editor_has_reworded_is_kept_until_the_store_changes(govmark, api):
    launch(govmark, api, *records("withdrawn"))
    Editor(page(api)).withdraw()
    govmark.run("republish")
    assert page(api).unpublishing == {
        "type": "withdrawal", "explanation": "Their reason",
        "unpublished_at": WITHDRAWAL["unpublished_at"]}

    govmark.record(live_record("withdrawn", withdrawal={"explanation": "Our reason"}))
    govmark.run("republish", "--edition", 1)
    assert page(api).unpublishing["explanation"] == "Our reason"


def test_a_withdrawal_with_no_explanation_fails_before_any_write(govmark, api):
    govmark.record(live_record("withdrawn", withdrawal={}))
    assert "withdrawal.explanation" in govmark.run("republish", "--all", status=1).stdout
    assert writes(api) == []
