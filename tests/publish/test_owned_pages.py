"""A page that its owner wrote: govmark changes its govspeak, and nothing else."""

from copy import deepcopy

import pytest

from publish.owner import adopt, put, send
from publish.pages import (LIMIT, NEW, OLD, WRITES, Editor, assert_settled, body, draft_record,
                           launch, live_record, page, records, statuses, writes)
from support.fake_api import Reply
from support.records import WITHDRAWAL, contact, content_id, edition

AS_PUBLISHED = {
    "title": "As published", "description": "As published", "document_type": "closed_guidance",
    "base_path": "/moved", "public_updated_at": "2025-05-05T09:00:00Z", "phase": "beta",
    "links": {"organisations": [content_id("harbour office")]},
}
AS_EXPORTED = {"description": "As exported", "public_updated_at": "2020-01-01T09:00:00Z",
               "links": {"organisations": [content_id("old office")]}}
NOTICE = {"withdrawal": WITHDRAWAL | {"explanation": "See [this](/government/admin/news/9)."},
          "govspeak_fields": ["/withdrawal/explanation"]}


def all_but_govspeak(sent):
    rest = deepcopy(sent)
    del rest["details"]["body"]
    of_the_update = {"update_type", "change_note"} if "access_limited" not in sent else set()
    return {key: value for key, value in rest.items() if key not in of_the_update | {"locale"}}


@pytest.mark.parametrize("case", WRITES)
def test_each_state_has_the_same_writes_as_for_a_page_of_govmarks(govmark, api, case):
    adopt(govmark, api, *records(case))
    govmark.run("republish")
    assert writes(api) == WRITES[case]
    assert_settled(page(api), case)


def test_a_published_page_costs_three_calls(govmark, api):
    adopt(govmark, api, *records("published"))
    govmark.run("republish")
    assert api.take_calls() == ["GET", "PUT", "publish"]


@pytest.mark.parametrize("was_govmarks", [False, True])
def test_everything_else_stays_as_the_api_has_it_on_later_runs_too(govmark, api, was_govmarks):
    site = [live_record("published", **AS_EXPORTED), draft_record(**AS_EXPORTED)]
    govmark.record(contact(1, OLD), *site)
    if was_govmarks:
        govmark.run("republish", "--all")
    document = send(api, site[0], **AS_PUBLISHED)
    send(api, site[1], **AS_PUBLISHED, change_note="Embargoed, reworded")
    before = [all_but_govspeak(document.live), all_but_govspeak(document.draft)]

    for phone in (NEW, "0300"):
        govmark.run("contact", "put", stdin=[contact(1, phone)])
        assert phone in body(document.live) and phone in body(document.draft)
        assert [all_but_govspeak(document.live), all_but_govspeak(document.draft)] == before
        govmark.record(site[0] | {"title": "Retitled in the store"})


def test_forcing_replaces_the_text_and_its_list_of_contents_and_no_more(govmark, api):
    record = edition(1, "page", schema_name="detailed_guide",
                     details={"body": "## Old", "headers": [{"id": "old"}]}, **AS_EXPORTED)
    document = send(api, record, details={"body": "<h2>New</h2>", "headers": [{"id": "new"}]},
                    **AS_PUBLISHED)
    govmark.record(record)
    govmark.run("republish", "--all", "--force")
    assert "Old" in body(document.live) and document.live["details"]["headers"] == [{"id": "old"}]
    assert document.live.items() >= AS_PUBLISHED.items()
    assert document.live["routes"] == [{"path": "/moved", "type": "prefix"}]


def test_a_record_that_has_to_be_forced_whole_keeps_the_owners_routes(govmark, api):
    record = edition(1, "page", "Text.")
    document = send(api, record, details={"political": True})
    govmark.record(record)
    govmark.run("republish", "--all", "--force")
    govmark.run("republish", "--all")
    assert "Text." in body(document.live) and document.live["routes"][0]["type"] == "prefix"


def test_new_text_does_not_go_under_the_title_of_another_part(govmark, api):
    def guide(*titles):
        return edition(1, "page", schema_name="guide", details={"parts": [
            {"title": title, "body": [{"content_type": "text/govspeak", "content": f"On {title}"}]}
            for title in titles]})

    send(api, guide(), details=guide("fares", "times")["details"])
    govmark.record(guide("fares", "times"))
    govmark.run("republish", "--all")
    govmark.record(guide("times", "fares"))
    assert "/details/parts/0/body" in govmark.run("republish", "--all", status=1).stdout


def test_an_earlier_edition_that_is_imported_late_does_not_go_out(govmark, api):
    adopt(govmark, api, live_record("published", number=14))
    govmark.run("republish")
    govmark.record(edition(2, "page", "Older text.\n\n[Contact:1]"))
    done = govmark.run("contact", "put", stdin=[contact(1, "0300")], status=1)
    assert "Older text" in done.stdout and "Ring us" in body(page(api).live)


def test_an_empty_body_stays_empty(govmark, api):
    send(api, edition(1, "page"), "")
    govmark.record(edition(1, "page"))
    govmark.run("republish", "--all")
    assert len(page(api).went_live) == 2 and body(page(api).live) == ""


@pytest.mark.parametrize("store_is_new", [False, True])
def test_a_page_stays_govmarks_if_nobody_has_changed_anything(govmark, api, store_is_new):
    launch(govmark, api, *records("published"))
    govmark.run("republish")
    if store_is_new:
        govmark.db.unlink()
        govmark.record(contact(1, NEW), *records("published"))
    else:
        send(api, live_record("published"), routes=page(api).live["routes"])
    govmark.run("republish", "--all")
    govmark.record(live_record("published", title="Retitled"))
    govmark.run("republish", "--all")
    assert page(api).live["title"] == "Retitled"


@pytest.mark.parametrize("sent_since", [False, True])
def test_a_reinstated_page_is_not_withdrawn(govmark, api, sent_since):
    adopt(govmark, api, *records("published"))
    if sent_since:
        govmark.run("republish")
    govmark.record(live_record("withdrawn"), contact(1, "0300"))
    assert "is withdrawn here" in govmark.run("republish", status=1).stdout
    assert page(api).unpublishing is None


def test_a_draft_that_its_owner_has_discarded_is_not_brought_back(govmark, api):
    adopt(govmark, api, *records("published-with-draft"))
    Editor(page(api)).discard_draft()
    assert "published or discarded" in govmark.run("republish", status=1).stdout
    assert writes(api) == []


# ---- Withdrawal notices ----

def withdraw_with(govmark, api, explanation):
    record = live_record("withdrawn", **NOTICE)
    theirs = {"explanation": explanation, "unpublished_at": "2025-02-02T09:00:00Z"}
    send(api, record | {"withdrawal": theirs})
    govmark.record(contact(1, NEW), record, edition(9, "other"))


def test_a_notice_in_govspeak_is_rendered_and_follows_its_link(govmark, api):
    withdraw_with(govmark, api, '<div class="govspeak"><p>See this.</p></div>')
    for path in ("/other", "/moved"):
        govmark.record(edition(9, "other", base_path=path))
        govmark.run("republish", "--edition", 1)
        assert f'href="https://www.gov.uk{path}"' in page(api).unpublishing["explanation"]
        assert page(api).unpublishing["unpublished_at"] == "2025-02-02T09:00:00Z"


def test_a_notice_that_went_out_as_raw_govspeak_is_mended(govmark, api):
    withdraw_with(govmark, api, NOTICE["withdrawal"]["explanation"])
    govmark.run("republish", "--edition", 1)
    assert "admin" not in page(api).unpublishing["explanation"]


def test_a_notice_that_has_been_reworded_holds_its_page(govmark, api):
    withdraw_with(govmark, api, "<p>It has closed.</p>")
    done = govmark.run("republish", "--edition", 1, status=1)
    assert 'in /withdrawal/explanation, the API has "It has closed."' in done.stdout
    assert writes(api) == []


def test_an_owners_plain_notice_stays_even_when_the_record_changes(govmark, api):
    adopt(govmark, api, *records("withdrawn"))
    govmark.run("republish")
    govmark.record(live_record("withdrawn", withdrawal={"explanation": "An older reason"}))
    govmark.run("republish", "--all")
    assert page(api).unpublishing == {"type": "withdrawal"} | WITHDRAWAL


# ---- Access limits ----

def test_a_change_note_is_never_without_its_limit(govmark, api):
    adopt(govmark, api, *records("published-with-draft"))
    seen = []
    api.on("publish", lambda call: seen.append(deepcopy(page(api).draft)) or api.apply(call))
    govmark.run("republish")
    assert (seen[0]["change_note"], seen[0]["access_limited"]) == ("Embargoed note", LIMIT)
    assert "access_limited" not in page(api).live


@pytest.mark.parametrize("recorded", [None, {"users": [content_id("someone who has left")]}])
def test_the_limit_comes_from_the_last_event_of_the_pages_own_locale(govmark, api, recorded):
    adopt(govmark, api, live_record("published"), draft_record(access_limited={}))
    put(api, draft_record())
    put(api, draft_record(locale="cy", base_path="/page.cy", access_limited={}))
    govmark.record(draft_record(access_limited=recorded))
    for phone in (NEW, "0300"):
        govmark.run("contact", "put", stdin=[contact(1, phone)])
        assert page(api).draft["access_limited"] == LIMIT and phone in body(page(api).draft)


@pytest.mark.parametrize("limit", [LIMIT, {}])
def test_with_no_events_only_the_record_can_say_and_force_cannot(govmark, api, limit):
    adopt(govmark, api, *records("published-with-draft"))
    page(api).puts.clear()
    govmark.record(draft_record(access_limited=None))
    done = govmark.run("republish", "--force", status=1)
    assert "who may see its draft" in done.stdout and "force" not in done.stdout
    assert writes(api) == []
    govmark.record(draft_record(access_limited=limit))
    govmark.run("republish")
    assert page(api).draft.get("access_limited", {}) == limit and NEW in body(page(api).draft)


def test_a_draft_that_is_forced_out_goes_before_its_note_can_show(govmark, api):
    adopt(govmark, api, *records("published"))
    put(api, draft_record())
    govmark.run("republish", "--force")
    assert writes(api) == ["discard-draft", "PUT", "publish"]


# ---- Other documents ----

def redirect(number, state="published"):
    return {"type": "edition", "id": number, "content_id": content_id("redirect"), "state": state,
            "base_path": "/page", "schema_name": "redirect", "document_type": "redirect",
            "publishing_app": "whitehall",
            "redirects": [{"path": "/page", "type": "exact", "destination": "/elsewhere"}]}


def test_a_redirect_gets_no_route_from_its_record_or_from_the_api(govmark, api):
    govmark.record(redirect(1))
    govmark.run("republish", "--all")
    page(api, "redirect").live["publishing_app"] = "another"
    govmark.run("republish", "--all")
    assert ["routes" in sent for sent in page(api, "redirect").went_live] == [False, False]


def test_another_documents_draft_at_the_same_path_holds_the_page_while_it_is_there(govmark, api):
    adopt(govmark, api, *records("published"))
    govmark.record(redirect(5, "superseded"))
    page(api, "redirect").put(redirect(5))
    assert content_id("redirect") in govmark.run("republish", status=1).stdout
    assert writes(api) == [] and statuses(govmark) == ["held"]
    page(api, "redirect").discard_draft({})
    govmark.run("republish")
    assert_settled(page(api), "published")


def test_the_fake_api_refuses_what_a_schema_would(govmark, api):
    details = {"body": "!!1", "images": [{"id": "map.png", "url": "https://assets.test/map.png"}]}
    govmark.record(edition(1, "page", details=details))
    assert "may not have images" in govmark.run("republish", "--all", status=1).stdout


# ---- What is left out ----

@pytest.mark.parametrize("target", ["api", "out", "notify"])
def test_what_a_page_goes_out_without_is_in_the_output_and_the_history(govmark, api, target):
    source = "[Contact:77]\n\n[Contact:77]\n\n[Image:map.png]\n\n[Attachment:form.pdf]"
    govmark.record(edition(1, "page", source), edition(2, "whole", "Text."))
    if target == "notify":
        api.receive = lambda call: Reply(202, {})
    done = govmark.run("republish", "--all", f"--{target}", "site" if target == "out" else api.url)
    remark = govmark.report("history", "--edition", 1)[-1]["reason"]
    assert remark.startswith("left out: contact 77 does not exist; ") and remark in done.stdout
    assert [remark.count(name) for name in ("77", "map.png", "form.pdf")] == [1, 1, 1]
    assert govmark.report("history", "--edition", 2)[-1]["reason"] is None
