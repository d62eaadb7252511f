"""The audit command. test_proof.py has what counts as the same page."""

import time

from publish.owner import contact_block, send
from publish.pages import NEW, OLD, Editor, draft_record, live_record, many, page
from support.fake_api import Reply
from support.records import contact, content_id, edition
from support.terminal import close_terminal, open_terminal


def publish(govmark, api, site):
    govmark.record(contact(1, NEW), *site)
    govmark.run("republish", "--all")
    api.take_calls()


def test_each_status_is_reported_and_nothing_is_written(govmark, api):
    names = ["same", "stale", "differs", "absent"]
    site = [live_record("published", name, number) for number, name in enumerate(names, 1)]
    publish(govmark, api, site[:3])
    govmark.record(site[3], draft_record("unborn", 9))
    send(api, site[1])
    send(api, site[2], f"<p>Write to us.</p>{contact_block(NEW)}")
    stored = govmark.db.read_bytes()

    rows = govmark.report("audit", status=1)
    assert [(row["base_path"], row["status"]) for row in rows] == [
        (f"/{name}", name) for name in sorted(names)]
    assert rows[2] == {"content_id": content_id("same"), "locale": "en", "base_path": "/same",
                       "status": "same", "diff": None}
    assert "Write to us" in rows[1]["diff"] and OLD[-3:] in rows[3]["diff"]

    lines = govmark.run("audit", status=1).stdout.splitlines()
    assert lines[:3] == ["absent   /absent", "differs  /differs", "    " + rows[1]["diff"]]
    assert lines[-1] == "4 live pages: 1 same, 1 stale, 1 differs, 1 absent"
    assert api.take_calls() == ["GET"] * 8 and govmark.db.read_bytes() == stored


def test_a_site_that_agrees_exits_with_0(govmark, api):
    publish(govmark, api, [live_record("withdrawn"), draft_record(),
                           live_record("published", locale="cy", base_path="/page.cy")])
    assert govmark.run("audit").stdout == "2 live pages: 2 same, 0 stale, 0 differ, 0 absent\n"


def test_a_page_in_another_state_differs(govmark, api):
    publish(govmark, api, [*many(2), live_record("withdrawn", "page-3", 3)])
    Editor(page(api, "page-1")).take_down()
    Editor(page(api, "page-2")).withdraw()
    Editor(page(api, "page-3")).end_withdrawal()
    rows = govmark.report("audit", status=1)
    assert {row["status"] for row in rows} == {"differs"}
    for row, words in zip(rows, ["taken down", "been withdrawn", "withdrawn here"], strict=True):
        assert words in row["diff"]


def test_rows_keep_their_order_through_faults(govmark, api):
    publish(govmark, api, many(6))
    api.on("GET", lambda call: Reply(503), times=2)
    assert [row["base_path"] for row in govmark.report("audit")] == [
        f"/page-{number}" for number in range(1, 7)]


def test_it_keeps_to_its_jobs_and_rate(govmark, api):
    publish(govmark, api, many(6))
    started = time.monotonic()
    govmark.run("audit", "--jobs", 2, "--rate", 20)
    assert len({call.connection for call in api.calls}) <= 2
    assert api.calls[-1].at - started >= 4 / 20


def test_a_wrong_address_is_an_error_and_not_a_site_of_absent_pages(govmark, api):
    govmark.record(edition(1, "page"))
    for reply in (Reply(404, {"status": 404, "error": "Not Found"}), Reply(200, {"status": "ok"})):
        api.intercept = lambda call, reply=reply: reply
        done = govmark.run("audit", "--wait", 0, status=1)
        assert done.stdout == "" and "Publishing API" in done.stderr


def test_it_needs_an_api(govmark):
    govmark.record(edition(1, "page"))
    assert "--api URL" in govmark.run("audit", status=2).stderr


def test_a_terminal_shows_progress(govmark, api):
    publish(govmark, api, many(3))
    api.intercept = lambda call: time.sleep(0.15) or api.apply(call)
    screen, device = open_terminal()
    assert govmark.start("audit", "--jobs", 1, stderr=device).wait() == 0
    assert "of 3 read" in close_terminal(screen, device)
