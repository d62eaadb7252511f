"""contact put, delete, show and list."""

import json
import re

import pytest

from support.records import contact, content_id, edition
from support.store import dump, take_queue

UUID = content_id("contact/1")


def names(govmark):
    return [(row["id"], row["content_id"], row["locales"])
            for row in govmark.report("contact", "list")]


def test_put_needs_no_type_and_no_target(govmark):
    govmark.record(contact(1), edition(1, "page", "[Contact:1]"))
    done = govmark.run("contact", "put", stdin='{"id": 1, "title": "Renamed"}')
    assert done.stdout.startswith("1 record: 1 changed. 1 page queued.\n")
    assert take_queue(govmark) == {"/page": "contact 1 changed"}


def test_put_takes_contacts_and_nothing_else(govmark):
    done = govmark.run("contact", "put", stdin=[contact(1), edition(1, "page")], status=2)
    assert "line 2" in done.stderr and "expected contact" in done.stderr
    assert "no contacts" in govmark.run("contact", "put", stdin="", status=2).stderr
    assert not govmark.db.exists()


def test_a_contact_with_one_name_keeps_the_other(govmark):
    govmark.record(contact(1))
    govmark.record(contact(1, id=None, title="By UUID"), contact(1, id=None, locale="cy"))
    assert govmark.report("contact", "show", 1)[0]["title"] == "By UUID"
    govmark.record(contact(1, content_id=None, title="By number"))
    assert govmark.report("contact", "show", UUID.upper())[0]["title"] == "By number"
    assert names(govmark) == [(1, UUID, ["en", "cy"])]
    assert govmark.report("import", "-", stdin=[contact(1, id=None, locale="cy")])["unchanged"] == 1


def test_two_contacts_that_turn_out_to_be_one_are_joined(govmark):
    govmark.record(contact(1, id=None), contact(1, id=None, locale="cy"),
                   contact(1, content_id=None), contact(1, content_id=None, locale="fr"))
    assert len(names(govmark)) == 2
    govmark.record(contact(1, title="Joined"))
    assert names(govmark) == [(1, UUID, ["en", "cy", "fr"])]
    assert {(row["id"], row["content_id"]) for row in govmark.report("contact", "show", 1)} == {
        (1, UUID)}


def test_a_dry_run_shows_each_pages_diff_and_changes_nothing(govmark):
    govmark.record(contact(1), edition(1, "page", "Ring us.\n\n[Contact:1]"),
                   edition(2, "page", "[Contact:1]", "draft"), edition(3, "other", "Text."))
    before = govmark.db.read_bytes()
    change = [contact(1, "01632 960 001")]

    text = govmark.run("contact", "put", "--dry-run", stdin=change).stdout
    assert re.search(r"^-.*01632 960 000", text, re.M) and re.search(r"^\+.*960 001", text, re.M)
    assert "/page" in text and "/other" not in text and "1 page would be queued" in text
    rows = govmark.report("contact", "put", "--dry-run", stdin=change)
    assert [(row["id"], row["state"], row["cause"]) for row in rows] == [
        (1, "published", "contact 1 changed"), (2, "draft", "contact 1 changed")]
    assert "<" not in rows[0]["diff"]
    assert govmark.report("contact", "put", "--dry-run", stdin=[contact(1)]) == []
    govmark.run("contact", "delete", 1, "--force", "--dry-run")
    assert govmark.db.read_bytes() == before


def test_a_dry_run_that_nobody_reads_keeps_no_writer_waiting(govmark):
    govmark.record(contact(1), *(edition(n, f"page-{n}", "[Contact:1]") for n in range(1, 2000)))
    path = govmark.write("new.json", json.dumps(contact(1, "01632 960 001")))
    child = govmark.start("contact", "put", path, "--dry-run", "--format", "json")
    assert child.stdout.readline() == "[\n"
    govmark.record(contact(2))
    assert child.poll() is None


def test_delete_refuses_while_pages_embed_the_contact(govmark):
    govmark.record(contact(1), edition(1, "number", "[Contact:1]"),
                   edition(2, "uuid", f"[Contact:{UUID}]", "draft"))
    before = dump(govmark)
    done = govmark.run("contact", "delete", 1, status=1)
    assert "/number" in done.stdout and "/uuid" in done.stdout
    assert "2 pages" in done.stderr and "--force" in done.stderr
    assert [row["id"] for row in govmark.report("contact", "delete", UUID, status=1)] == [1, 2]
    assert dump(govmark) == before

    govmark.run("contact", "delete", 1, "--force")
    assert take_queue(govmark) == dict.fromkeys(["/number", "/uuid"], "contact 1 deleted")


def test_a_deleted_contact_says_when_it_went(govmark):
    govmark.record(contact(1), contact(1, locale="cy"))
    govmark.run("contact", "delete", 1)
    assert names(govmark) == []
    for verb in ("show", "delete"):
        assert re.search(r"contact 1 was deleted at \d{4}-\d\d-\d\dT",
                         govmark.run("contact", verb, UUID, status=2).stderr)
        assert "there is no contact 2" in govmark.run("contact", verb, 2, status=2).stderr
        assert "number or content id" in govmark.run("contact", verb, "x", status=2).stderr


def test_a_translation_can_go_while_english_remains(govmark):
    govmark.record(contact(1), contact(1, "01632 960 001", locale="cy"),
                   edition(1, "en", "[Contact:1]"), edition(2, "cy", "[Contact:1]", locale="cy"))
    govmark.run("contact", "delete", 1, "--locale", "en", status=1)
    govmark.run("contact", "delete", 1, "--locale", "cy")
    assert set(take_queue(govmark)) == {"/cy"}


def test_show_and_list_count_pages_not_editions(govmark):
    govmark.record(contact(1), contact(2), contact(1, title="Swyddfa", locale="cy"),
                   edition(1, "page", f"[Contact:1] [Contact:{UUID}]"),
                   edition(2, "page", "[Contact:1]", "draft"),
                   edition(1, "page", "[Contact:1]", locale="cy"))
    assert [(row["title"], row["pages"]) for row in govmark.report("contact", "list")] == [
        ("Office 1", 2), ("Office 2", 0)]
    text = govmark.run("contact", "show", 1).stdout
    assert all(part in text for part in ("used by 2 pages", "01632 960 000", "Swyddfa", UUID))
    assert "Swyddfa" not in govmark.run("contact", "show", 1, "--locale", "EN").stdout


def test_what_show_prints_can_be_put_back(govmark):
    govmark.record(contact(1), contact(1, locale="cy"))
    shown = json.dumps(govmark.report("contact", "show", 1))
    assert "2 unchanged" in govmark.run("contact", "put", stdin=shown).stdout


def test_search_looks_at_values_in_every_language(govmark):
    govmark.record(contact(1), contact(1, title="Tŷ Mawr", locale="cy"),
                   contact(2, "01632 960 777", title="100% O'Brien"))
    for text, found in [("TŶ", [1]), ("960 777", [2]), ("%", [2]), ("o'b", [2]), (UUID, [1]),
                        ("phone_numbers", []), ("contact", []), ("", [1, 2])]:
        assert [row["id"] for row in govmark.report("contact", "list", "--search", text)] == found


@pytest.mark.parametrize("typed, found", [
    ("01632960100", [1, 2, 3]), ("01632 960 100", [1, 2, 3]), ("(01632) 96-01-00", [1, 2, 3]),
    ("+44 1632 960100", [1, 2, 3]), ("0044 (0)1632\u00a0960100", [1, 2, 3]), ("9601 00", [1, 2, 3]),
    ("+33 1 99 00", [4]), ("01632 960 101", []), ("desk 960100", []),
])
def test_a_phone_number_is_found_however_it_is_written(govmark, typed, found):
    govmark.record(contact(1, "01632 960 100"), contact(2, "+44 (0)1632 960100"),
                   contact(3, description="At night, ring 01632-960-100."),
                   contact(4, "0033 199 001 234"))
    assert [row["id"] for row in govmark.report("contact", "list", "--search", typed)] == found
