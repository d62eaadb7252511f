"""Stores that earlier releases wrote, frozen in fixtures/stores, keep working."""

import re
import sqlite3
from contextlib import closing

import pytest

from support.command import FIXTURES
from support.records import contact, content_id
from support.store import sql, take_queue


def frozen(version):
    return FIXTURES / f"stores/version-{version}.sql"


def thaw(govmark, script):
    with closing(sqlite3.connect(govmark.db)) as db:
        db.executescript(script.read_text())


def schema(govmark):
    rows = sql(govmark, "SELECT sql FROM sqlite_master WHERE sql IS NOT NULL ORDER BY name")
    return [re.sub(r"--.*", "", text).split() for text, in rows]


@pytest.fixture(params=sorted(frozen("*").parent.glob("*.sql")), ids=lambda path: path.stem)
def released(request, govmark):
    thaw(govmark, request.param)
    return govmark


def test_the_present_version_is_frozen(govmark):
    govmark.record(contact(1))
    [(version,)] = sql(govmark, "PRAGMA user_version")
    assert frozen(version).exists()


def test_it_ends_up_with_the_schema_of_a_new_store(released):
    released.run("contact", "list")
    upgraded = schema(released)
    released.db.unlink()
    released.record(contact(1))
    assert upgraded == schema(released), "a change to the schema needs a migration"


def test_its_records_can_be_read(released):
    assert [(row["id"], row["locales"], row["pages"])
            for row in released.report("contact", "list")] == [(1, ["en", "cy"], 3), (3, ["en"], 1)]
    html = released.run("render", "--edition", 2).stdout
    assert "01632 960 222" in html and 'href="https://www.gov.uk/times"' in html
    assert [row["id"] for row in released.report("dependents", "--edition", 4)] == [2, 3]
    assert "/times" in released.run("links", "expand", content_id("fares")).stdout


def test_it_remembers_what_happened(released):
    assert [(row["cause"], row["actor"]) for row in released.report("history", "--contact", 2)] == [
        ("contact 2 created", "Pier office"), ("contact 2 deleted", "Pier office")]
    assert [row["rule"] for row in released.report("check", status=1)] == [
        "dangling-contact", "dangling-link"]


def test_its_queue_can_be_worked(released, api):
    assert [(job["kind"], job["status"]) for job in released.report("queue")] == [
        ("page", "held"), ("page", "waiting"), ("link_set", "waiting"), ("page", "waiting")]
    released.run("republish", "--force")
    assert released.report("queue") == []
    assert "01632 960 333" in str(api.content.document(content_id("grants"), "en").live)


def test_a_change_queues_its_pages(released):
    take_queue(released)
    released.record(contact(1, "01632 960 444"))
    assert set(take_queue(released)) == {"/fares", "/times"}
