"""Stores that earlier releases wrote, frozen in fixtures/stores, keep working."""

import json
import re
import sqlite3
from contextlib import closing

import pytest

from support.command import FIXTURES
from support.records import contact, content_id, edition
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
    assert upgraded == schema(released), "a new schema needs a migration, and freeze.py"


def test_it_passes_sqlites_own_check(released):
    released.run("contact", "list")
    assert sql(released, "PRAGMA integrity_check") == [("ok",)]


def test_its_records_can_be_read(released):
    assert [(row["id"], row["locales"], row["pages"])
            for row in released.report("contact", "list")][:2] == [
        (1, ["en", "cy"], 3), (3, ["en"], 1)]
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


def test_a_change_from_before_the_upgrade_can_be_reverted(released):
    released.run("contact", "revert", 2)
    released.run("contact", "revert", 3)
    assert [(row["id"], row["details"]["phone_numbers"][0]["number"]) for number in (2, 3)
            for row in released.report("contact", "show", number)] == [
        (2, "01632 960 000"), (3, "01632 960 000")]


def test_it_exports_and_imports(released):
    records = released.run("export").stdout
    released.db.unlink()
    released.run("import", "-", stdin=records)
    assert released.run("export").stdout == records


def test_an_upgrade_keeps_the_queue_plans_and_receipts(govmark):
    thaw(govmark, frozen(1))
    kept = ["SELECT id, content_id, locale, status, generation, send_live FROM queue",
            "SELECT job, cause FROM queue_causes", "SELECT job, plan FROM plans",
            "SELECT content_id, locale, target, receipt FROM pages_sent",
            "SELECT kind, target, edition, locale, stage FROM dependencies"]
    before = [set(sql(govmark, rows)) for rows in kept]
    govmark.run("contact", "list")
    assert all(before) and [set(sql(govmark, rows)) for rows in kept] == before


def test_an_upgrade_leaves_no_advice_to_force_every_page(govmark):
    thaw(govmark, frozen(1))
    (held,) = govmark.report("queue", "--status", "held")
    command = re.search(r"'govmark (queue force .*)'", held["reason"])
    assert "--force" not in held["reason"] and held["content_id"] in command[1]
    govmark.run(*command[1].split())


def test_an_upgrade_finds_what_version_1_did_not_look_for(govmark):
    thaw(govmark, frozen(1))
    body = ("{{embed:content_block_pension:rates}} [a](/government/admin/news/4%20)"
            " [b](/government/admin/statistics_announcements/5)")
    for record in [edition(20, "host", body), edition(21, "rates", content_id_alias="Rates")]:
        sql(govmark, "INSERT INTO editions (id, locale, content_id, stage, state, record)"
                     " VALUES (?, 'en', ?, 'live', 'published', ?)",
            record["id"], record["content_id"], json.dumps(record | {"locale": "en"}))
    sql(govmark, "INSERT INTO dependencies VALUES (3, 5, 20, 'en', ?, 'live')", content_id("host"))

    assert [(row["type"], row["id"], row["status"])
            for row in govmark.report("deps", "--edition", 20)] == [
        ("edition", 4, "found"), ("content_block", 21, "found")]
