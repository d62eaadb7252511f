"""import: all or nothing, and quiet about it."""

import json
import subprocess

import pytest

from support.records import contact, edition
from support.store import dump, sql
from support.terminal import close_terminal, open_terminal


def many_editions(count, body="[Contact:1]"):
    return "".join(json.dumps(edition(n, f"page-{n}", body)) + "\n" for n in range(1, count + 1))


def test_the_summary_counts_what_became_of_each_record(govmark):
    govmark.record(contact(1), contact(2), edition(1, "page", "[Contact:1]"), edition(2, "old"))
    assert govmark.report("import", "-", stdin=[
        contact(1, "01632 960 001"), contact(2), contact(3), edition(2, "old", deleted=True),
        edition(9, "absent", deleted=True), contact(9, deleted=True),
    ]) == {"records": 6, "created": 1, "changed": 1, "deleted": 1, "unchanged": 3, "queued": 1}


def test_records_that_change_nothing_write_nothing(govmark):
    records = [contact(1), edition(1, "page", "[Contact:1]", links={"parent": []})]
    govmark.record(*records)
    before = govmark.db.read_bytes()
    govmark.record(*records, *(dict(reversed(record.items())) for record in records))
    assert govmark.db.read_bytes() == before


@pytest.mark.parametrize("bad, words", [
    (json.dumps(edition(302, "bad", state="lost")), ["state", "lost"]),
    (json.dumps(edition(302, "bad", content_id="x")), ["content_id"]),
    (json.dumps(edition(302, "bad", ">" * 5000 + " deep")), ["/details/body", "nest"]),
    ('{"type": "edition", ', []),
], ids=["state", "content id", "nesting", "cut short"])
def test_a_bad_record_is_named_and_undoes_every_file(govmark, bad, words):
    govmark.record(contact(1), edition(1, "page-1", "[Contact:1]"))
    before = dump(govmark)
    govmark.write("good.jsonl", json.dumps(contact(1, "01632 960 001")))
    govmark.write("bad.jsonl", many_editions(300) + bad + "\n")

    done = govmark.run("import", "good.jsonl", "bad.jsonl", status=2)
    assert all(word in done.stderr for word in ["bad.jsonl: line 301", *words]), done.stderr
    assert done.stdout == "" and dump(govmark) == before


def test_the_first_of_two_bad_records_is_the_one_named(govmark):
    deep = json.dumps(edition(302, "bad", ">" * 5000 + " deep"))
    assert "line 1:" in govmark.run("import", "-", stdin=deep + "\n{]\n", status=2).stderr


def test_records_take_effect_in_order_across_batches(govmark):
    versions = [edition(1 + n % 3, f"page-{n % 3}", f"[Contact:{n}]") for n in range(1, 1501)]
    govmark.record(*versions)
    assert sql(govmark, "SELECT edition, target FROM dependencies ORDER BY 1") == [
        (1, 1500), (2, 1498), (3, 1499)]


def test_notes_come_in_order_however_long_the_file(govmark):
    rows = "".join(f"{n},Desk,{'Fax' if n % 300 == 0 else ''}\n" for n in range(1, 1000))
    done = govmark.run("import", "-", stdin="id,title,phone label\n" + rows)
    assert [note.split(": ")[2] for note in done.stderr.splitlines()] == [
        "line 301", "line 601", "line 901"]


def test_a_mistyped_file_makes_no_store(govmark):
    assert "absent.jsonl" in govmark.run("import", "absent.jsonl", status=2).stderr
    assert not govmark.db.exists()


def test_an_edition_needs_only_its_key_and_state(govmark):
    bare = {key: edition(1, "bare")[key] for key in ("type", "id", "content_id", "state")}
    govmark.record(bare, edition(2, "page", "[x](/government/admin/publications/1)"))
    assert govmark.report("deps", "--edition", 2)[0]["status"] == "not-live"


@pytest.mark.parametrize("files", [["<section>Fees</section>"], [None], "none", {"id": 1}])
def test_attachments_and_images_may_have_any_shape(govmark, files):
    details = {"body": "Fees", "attachments": files, "images": files}
    govmark.record(edition(1, "page", details=details))
    assert govmark.run("render", "--edition", 1).stdout == "<p>Fees</p>\n"


def nested(levels, key="a"):
    return {key: nested(levels - 1, key)} if levels else "deep"


def test_the_deepest_record_can_be_changed_and_a_deeper_one_is_refused(govmark):
    govmark.record(contact(1), contact(1, details=nested(99)),
                   edition(1, "page", details=nested(99)), edition(2, "page"))
    govmark.run("contact", "delete", 1)
    assert len(govmark.report("history")) == 3
    for details in (nested(100), nested(2, "k" * 500)):
        done = govmark.run("import", "-", stdin=[edition(3, "page", details=details)], status=2)
        assert "line 1: this record is past the limit" in done.stderr


def test_a_killed_import_leaves_the_store_as_it_was(govmark):
    govmark.record(contact(1))
    before = dump(govmark)
    child = govmark.start("import", "-", stdin=subprocess.PIPE)
    child.stdin.write(many_editions(3000))
    child.stdin.flush()
    child.kill()
    child.wait()
    assert dump(govmark) == before
    govmark.record(contact(2))


def test_many_dependents_are_queued_together(govmark):
    govmark.run("import", "-", stdin=many_editions(2000))
    assert govmark.report("import", "-", stdin=[contact(1)])["queued"] == 2000
    assert sql(govmark, "SELECT count(*) FROM queue") == [(2000,)]


def test_progress_shows_only_on_a_terminal(govmark):
    govmark.write("site.jsonl", many_editions(600))
    assert govmark.run("import", "site.jsonl").stderr == ""

    screen, terminal = open_terminal()
    assert govmark.start("import", "site.jsonl", stderr=terminal).wait() == 0
    shown = close_terminal(screen, terminal)
    assert "256 records" in shown and shown.endswith("\r\033[K")
