"""Choosing what to send, and looking after the queue."""

import pytest

from publish.pages import (Editor, draft_record, launch, many, outcomes, page, records, statuses)
from support.records import contact, content_id, edition
from support.store import dump


def paths(rows):
    return sorted(row["base_path"] for row in rows)


@pytest.fixture
def site(govmark, api):
    govmark.record(contact(1), contact(2), edition(1, "one", "[Contact:1]"),
                   edition(2, "two", f"[Contact:{content_id('contact/2')}]"),
                   edition(3, "three"), draft_record("three", 4),
                   edition(5, "gone", "[Contact:1]", "unpublished"))
    assert paths(govmark.report("republish", "--all")) == ["/one", "/three", "/two"]
    api.take_calls()


@pytest.mark.parametrize("words, expected", [
    ((), []),
    (("--contact", 1), ["/one", "/three"]),
    (("--contact", 2), ["/two"]),
    (("--contact", content_id("contact/1")), ["/one", "/three"]),
    (("--edition", 1, "--edition", content_id("two")), ["/one", "/two"]),
    (("--stale",), []),
])
def test_a_dry_run_lists_what_the_run_then_sends(govmark, api, site, words, expected):
    before = dump(govmark)
    assert paths(govmark.report("republish", "--dry-run", *words)) == expected
    assert dump(govmark) == before and api.calls == []
    assert paths(govmark.report("republish", *words)) == expected


def test_stale_finds_what_changed_without_being_queued(govmark, api, site):
    govmark.run("import", "-", "--no-queue", stdin=[contact(1, "0300"), edition(6, "new")])
    sent = {row["base_path"]: (row["outcome"], row["cause"])
            for row in govmark.report("republish", "--stale")}
    assert sent == {"/one": ("republished", "stale"), "/three": ("drafted", "stale"),
                    "/new": ("republished", "never sent")}
    assert govmark.report("republish", "--stale") == []


def test_a_page_that_no_longer_renders_fails_and_the_others_are_sent(govmark, api, site):
    govmark.record(edition(6, "long", "[Contact:1]\n\n" * 3000))
    govmark.run("republish", "--stale")
    govmark.run("import", "-", "--no-queue", stdin=[contact(1, title="Ferry office " * 1000)])

    for words, status in [(("--dry-run",), 0), ((), 1)]:
        rows = {row["base_path"]: row
                for row in govmark.report("republish", "--stale", *words, status=status)}
        assert rows["/long"]["outcome"] == "failed" and "limit" in rows["/long"]["reason"]
    assert rows["/one"]["outcome"] == "republished"


def test_each_target_has_its_own_idea_of_stale(govmark, api, site):
    govmark.run("republish", "--stale", "--out", "site")
    govmark.run("contact", "put", "--out", "site", stdin=[contact(2, "0300")])
    assert govmark.report("republish", "--stale", "--out", "site") == [] and api.calls == []
    assert paths(govmark.report("republish", "--stale")) == ["/two"]


@pytest.mark.parametrize("words, message", [
    (("--edition", 99), "there is no edition 99"),
    (("--all", "--contact", 99), "contact 99"),
    (("--contact", "x"), "not a contact's number"),
    (("--jobs", 0), "--jobs takes"),
    (("--rate", 0), "--rate takes a number above 0"),
    (("--wait", "soon"), "--wait takes"),
    (("--timeout", "nan"), "--timeout takes"),
    (("--ca-file", "absent.pem"), "absent.pem: No such file"),
    (("--api", "127.0.0.1"), "https://"),
    (("--api", "http://127.0.0.1", "--out", "site"), "only one of"),
    (("--out", "site.db"), "not a folder"),
])
def test_bad_usage_queues_nothing(govmark, api, site, words, message):
    assert message in govmark.run("republish", *words, status=2).stderr
    assert govmark.report("queue") == [] and api.calls == []


def test_the_hook_checks_its_target_before_it_records(govmark, site):
    govmark.run("contact", "put", "--api", "nowhere", stdin=[contact(1, "0300")], status=2)
    assert "0300" not in govmark.run("contact", "show", 1).stdout


def test_there_is_no_default_target(govmark):
    govmark.record(contact(1), *records("published"))
    assert "nowhere to send" in govmark.run("republish", "--all", status=2).stderr
    govmark.run("contact", "put", stdin=[contact(1, "0300")])
    assert govmark.run("republish", "--dry-run").stdout == "would send  /page: contact 1 changed\n"


@pytest.mark.parametrize("words", [("republish", "--out", "site"), ("queue",), ("queue", "drop")])
def test_no_store_is_made(govmark, words):
    assert "there is no store" in govmark.run(*words, status=2).stderr
    assert list(govmark.folder.iterdir()) == []


@pytest.fixture
def mixed_queue(govmark, api):
    """Page 1 is held, page 2 has failed and page 3 is waiting."""
    launch(govmark, api, *many(3), contact(2))
    Editor(page(api, "page-1"), "page-1").save_draft()
    govmark.record(many(2)[1] | {"routes": []}, edition(3, "page-3", "[Contact:2]"))
    govmark.run("republish", status=1)
    govmark.record(contact(2, "0300"))


def test_the_queue_is_listed_whole_or_by_status(govmark, mixed_queue):
    jobs = {job["status"]: job for job in govmark.report("queue")}
    assert jobs["waiting"].items() >= {
        "content_id": content_id("page-3"), "locale": "en", "reason": None,
        "base_path": "/page-3", "cause": "contact 2 changed"}.items()
    assert "routes must include" in jobs["failed"]["reason"]
    assert govmark.report("queue", "--status", "held") == [jobs["held"]]


@pytest.mark.parametrize("name", [1, "/page-1", content_id("page-1")])
def test_a_page_is_named_by_edition_path_or_content_id(govmark, mixed_queue, name):
    govmark.run("queue", "retry", name, "--locale", "cy", status=2)
    assert paths(govmark.report("queue", "retry", name)) == ["/page-1"]
    assert sorted(statuses(govmark)) == ["failed", "waiting", "waiting"]


def test_dropping_spares_waiting_work_and_is_recorded(govmark, mixed_queue):
    assert paths(govmark.report("queue", "drop", "--actor", "Huw")) == ["/page-1", "/page-2"]
    assert statuses(govmark) == ["waiting"]
    assert outcomes(govmark) == ["republished", "held", "dropped"]
    assert govmark.report("history", "--edition", 1)[-1]["reason"] == "dropped by Huw"
    assert "nothing is queued for 1" in govmark.run("queue", "drop", 1, status=2).stderr
    assert len(govmark.report("republish", "--stale", "--dry-run")) == 3
