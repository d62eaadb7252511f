"""Which files govmark takes for a store, and what it does to the others."""

import json
import resource
import signal
import sqlite3
from contextlib import closing

import pytest

from support.records import contact, edition
from support.store import dump, sql

READS = [("contact", "list"), ("contact", "show", 1), ("deps", "--edition", 1),
         ("dependents", "--contact", 1), ("history",), ("export",), ("contact", "delete", 1),
         ("contact", "revert", 1), ("history", "prune", "--before", "2026-01-01")]
DRY_RUNS = [("contact", "put", "--dry-run"), ("import", "--dry-run", "-")]


def files(govmark):
    return {path.name: path.read_bytes() for path in govmark.folder.iterdir()}


def text_file(govmark):
    govmark.db.write_text("Dear diary,\n" * 50)


def short_file(govmark):
    govmark.db.write_text("x")


def other_database(govmark):
    sql(govmark, "CREATE TABLE contacts (name)")


def other_database_with_a_log(govmark):
    with closing(sqlite3.connect(govmark.db)) as db:
        db.executescript("PRAGMA journal_mode = WAL; CREATE TABLE contacts (name)")
        crashed = files(govmark)
    for name, content in crashed.items():
        govmark.write(name, content)


def newer_store(govmark):
    govmark.record(contact(1))
    sql(govmark, "PRAGMA user_version = 999")


def cut_short(govmark):
    govmark.record(contact(1))
    govmark.db.write_bytes(govmark.db.read_bytes()[:40000])


def overwritten(govmark):
    govmark.record(contact(1))
    content = govmark.db.read_bytes()
    govmark.db.write_bytes(content[:100] + b"\xff" * (len(content) - 100))


@pytest.mark.parametrize("make, words", [
    (text_file, "not a govmark store"), (short_file, "not a govmark store"),
    (other_database, "other program's"), (other_database_with_a_log, "other program's"),
    (newer_store, "newer govmark"), (cut_short, "damaged"), (overwritten, "damaged"),
])
def test_a_file_that_cannot_be_used_is_left_untouched(govmark, make, words):
    make(govmark)
    before = files(govmark)
    for command in [("import", "-"), ("contact", "put"), *READS, *DRY_RUNS]:
        done = govmark.run(*command, stdin=[contact(2)], status=2)
        assert words in done.stderr and str(govmark.db) in done.stderr
        assert files(govmark) == before


@pytest.mark.parametrize("command", READS)
def test_only_recording_makes_a_store(govmark, command):
    assert "no store" in govmark.run(*command, stdin=[contact(1)], status=2).stderr
    assert files(govmark) == {}


@pytest.mark.parametrize("command", DRY_RUNS)
def test_a_first_dry_run_needs_no_store_and_leaves_none(govmark, command):
    assert "1 created" in govmark.run(*command, stdin=[contact(1)]).stdout
    assert files(govmark) == {}


def test_a_failed_first_import_leaves_no_store(govmark):
    govmark.run("import", "-", stdin=[contact(1), edition(1, "page", state="lost")], status=2)
    assert files(govmark) == {}


def test_an_empty_file_becomes_a_store_only_when_recording(govmark):
    govmark.db.touch()
    govmark.run("contact", "list", status=2)
    assert files(govmark) == {"site.db": b""}
    govmark.record(contact(1))
    assert len(govmark.report("contact", "list")) == 1


@pytest.mark.parametrize("path, words", [
    (".", "nor a file"), ("absent/site.db", "No such file"), ("", "empty"),
])
def test_a_path_that_cannot_hold_a_store_is_refused(govmark, path, words):
    assert words in govmark.run("import", "--db", path, "-", stdin=[contact(1)], status=2).stderr


@pytest.mark.parametrize("name", [":memory:", "file:a.db?mode=memory", "tŷ 100%.db"])
def test_any_name_is_a_file(govmark, name):
    govmark.run("import", "--db", name, "-", stdin=[contact(1)])
    assert list(files(govmark)) == [name]
    assert len(govmark.report("contact", "list", "--db", name)) == 1


def test_several_processes_can_make_one_store(govmark):
    paths = [govmark.write(f"{n}.json", json.dumps(contact(n))) for n in range(1, 9)]
    for child in [govmark.start("import", path) for path in paths]:
        assert child.wait() == 0, child.stderr.read()
    assert len(govmark.report("contact", "list")) == 8


def test_a_write_that_the_system_refuses_leaves_the_store_whole(govmark):
    def limit_file_size():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (2**20, 2**20))

    govmark.record(contact(1))
    before = dump(govmark)
    path = govmark.write("big.json", json.dumps(edition(1, "page", "Words. " * 300_000)))
    child = govmark.start("import", path, preexec_fn=limit_file_size)
    assert child.wait() == 2 and "File too large" in child.stderr.read()
    assert dump(govmark) == before
