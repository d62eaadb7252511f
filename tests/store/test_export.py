"""export: what goes out comes back the same."""

import csv
import io
import json
import random

import pytest

from support.command import FIXTURES
from support.records import contact, content_id, document, edition
from support.store import sql

A, B, C = map(content_id, "abc")
LINKS = "SELECT id, left_id, link_type, right_id, left_to_right_order, right_to_left_order," \
        " properties, edition, locale FROM links ORDER BY id"


def link(name, left, right, **fields):
    return {"type": "link", "id": name, "left": left, "link_type": "via", "right": right} | fields


def export(govmark, *options):
    return govmark.run("export", *options).stdout


def assert_round_trip(govmark, *options):
    text, everything, links = export(govmark, *options), export(govmark), sql(govmark, LINKS)
    govmark.db.unlink()
    assert govmark.run("import", "-", stdin=text).stderr == ""
    assert export(govmark) == everything and sql(govmark, LINKS) == links
    again = govmark.report("import", "-", stdin=text)
    assert export(govmark) == everything and again["queued"] == 0


@pytest.mark.parametrize("site", ["demo/site.jsonl", "links/ferries.jsonl", "links/day-trip.jsonl"])
def test_the_sample_sites_come_back(govmark, site):
    govmark.run("import", FIXTURES / site)
    assert_round_trip(govmark)


PAGES = [
    edition(1, "a", state="superseded"), edition(2, "a", links={"parent": [B]}),
    edition(2, "a", locale="cy"), edition(3, "a", "Embargoed.", "draft", weight=0.1),
    document("b", edition(None, "b", links={"parent": [A]}), edition(4, "b", state="draft"),
             edition(None, "b", state="unpublished", locale="cy")),
]


@pytest.mark.parametrize("kind", ["edition", "document"])
def test_editions_come_back_with_or_without_numbers(govmark, kind):
    govmark.record(*PAGES)
    assert_round_trip(govmark, "--type", kind)


def test_links_come_back_with_their_ids_and_what_was_said_of_them(govmark):
    govmark.record(*PAGES, {"type": "link_set", "content_id": A,
                            "links": {"via": [C, B], "plain": [B, C], "gapped": [A, B, C]}})
    for name, left, kind, right in sql(govmark, "SELECT id, left_id, link_type, right_id FROM links"
                                                " WHERE edition IS NOT NULL OR link_type = 'via'"):
        govmark.record(link(name, left, right, link_type=kind, properties={"fare": 2}))
    [(gap,)] = sql(govmark, "SELECT id FROM links WHERE link_type = 'gapped' AND right_id = ?", B)
    govmark.record(link("leg", A, B, right_to_left_order=3), link("trip", "leg", "lost"),
                   link("lost", B, C))
    govmark.record(*({"type": "link", "id": name, "deleted": True} for name in ("lost", gap)))
    assert_round_trip(govmark)


def test_the_order_depends_only_on_the_records(govmark):
    records = [contact(n, locale=locale) for n in (2, 10) for locale in ("cy", "en")]
    records += [{"type": "contact", "content_id": C, "title": "No number"}, *PAGES[1:],
                *({"type": "link_set", "content_id": end, "links": {"via": [C]}} for end in (A, B))]
    exports = set()
    for seed in range(3):
        govmark.record(*random.Random(seed).sample(records, len(records)))
        exports.add(export(govmark))
        govmark.db.unlink()
    assert len(exports) == 1


def test_a_long_export_is_whole_and_leaves_no_file(govmark):
    govmark.record(*map(contact, range(1, 601)), contact(7, deleted=True))
    assert [json.loads(line)["id"] for line in export(govmark).splitlines()] == [
        n for n in range(1, 601) if n != 7]
    assert [path.name for path in govmark.folder.iterdir()] == ["site.db"]


@pytest.mark.parametrize("options, words", [
    (["--type", "page"], "contact, edition"),
    (["--type", "link", "--format", "csv"], "only contacts"),
])
def test_what_cannot_be_exported_is_refused(govmark, options, words):
    govmark.record(contact(1))
    assert words in govmark.run("export", *options, status=2).stderr


# ---- CSV ----

AWKWARD = ["=1+1", "+44 1632 960100", "-2", "@home", "01632960100", "1/2", "1E5", "#N/A", "'=1",
           "\t=1", 'Say "when", or; then', "Two\nlines", "Tŷ'r Llithrfa", '="0123"', " padded ",
           "3 May", "'3 May", "9am", "£5", "1 1/2"]


def awkward_contact(number, text):
    return contact(number, title=text, description=text, details={
        "phone_numbers": [{"title": "Fax", "number": text}, {"number": "116123"}],
        "email_addresses": [{"email": text}],
        "post_addresses": [{"street_address": text, "postal_code": text}]})


def sheet_of(govmark):
    return export(govmark, "--type", "contact", "--format", "csv")


def test_no_cell_is_a_formula_or_a_number(govmark):
    govmark.record(*(awkward_contact(n, text) for n, text in enumerate(AWKWARD, 1)))
    sheet = sheet_of(govmark)
    assert sheet.startswith("\ufeffid,")
    rows = list(csv.DictReader(io.StringIO(sheet[1:], newline="")))
    assert [row.pop("id") for row in rows] == [str(n) for n in range(1, len(AWKWARD) + 1)]
    assert not [cell for row in rows for cell in row.values()
                if cell.isdigit() or cell.lstrip().startswith(tuple("=+-@#"))]
    assert [row["title"] for row in rows[-5:]] == ["'3 May", "''3 May", "'9am", "'£5", "'1 1/2"]


def test_a_sheet_that_is_merged_back_changes_nothing(govmark):
    two_addresses = {"post_addresses": [{"locality": "Aldermouth"}, {"locality": "Abergwern"}]}
    govmark.record(*(awkward_contact(n, text) for n, text in enumerate(AWKWARD, 1)),
                   contact(99, details=two_addresses), contact(99, locale="cy"),
                   {"type": "contact", "content_id": C, "title": "No number"})
    done = govmark.run("export", "--type", "contact", "--format", "csv")
    assert "1 of these contacts has more than the columns hold" in done.stderr
    summary = govmark.report("contact", "put", "--merge", stdin=done.stdout)
    assert summary["unchanged"] == summary["records"] == len(AWKWARD) + 3


def test_a_sheet_fills_an_empty_store(govmark):
    govmark.run("import", FIXTURES / "demo/site.jsonl")
    sheet, contacts = sheet_of(govmark), export(govmark, "--type", "contact")
    govmark.db.unlink()
    assert govmark.run("import", "-", stdin=sheet).stderr == ""
    assert [*map(json.loads, export(govmark).splitlines())] == [
        *map(json.loads, contacts.splitlines())]
