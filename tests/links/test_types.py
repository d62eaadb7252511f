"""Link types: what they refuse, what `check` reports, and the graph as typed entities."""

import json
import sqlite3
from contextlib import closing

import pytest

from graphs import entities, link, link_set, lists, outline, pages, set_links
from support.command import FIXTURES, Govmark
from support.records import contact, content_id, edition
from support.store import dump

A = content_id("a")
HELPLINE = {"type": "link_type", "name": "helpline", "left": ["guidance"], "right": ["contact"],
            "max_items": 1}
SITE = [contact(1), contact(2), *pages("a", "b"), edition(3, "speech", document_type="speech")]
LINK_MARKER = "https://blockprotocol.org/@blockprotocol/types/entity-type/link/v/1"


def findings(govmark):
    found = govmark.report("check", status=None)
    assert {(row["rule"], row["severity"]) for row in found} <= {("link-breaks-type", "error")}
    return [row["message"].split("breaks its type: ")[1] for row in found]


@pytest.mark.parametrize("record, rule", [
    (link_set("a", helpline="b"), "its right end must be contact, not guidance"),
    (link_set("speech", helpline="contact/1"), "its left end must be guidance, not speech"),
    (link_set("a", helpline="contact/1 contact/2"), "max_items is 1, and its list has 2"),
    (link("x", "b", "helpline", "contact/2"), "max_items is 1, and its list has 2"),
    (link("x", "a", "helpline", "#ring"), "its right end must be contact, not link"),
    (link("ring", "b", "helpline", "a"), "its right end must be contact, not guidance"),
    (edition(9, "a", state="draft", links=lists(helpline="b")), "its right end must be contact"),
    (edition(9, "a", state="draft", document_type="speech", links=lists(helpline="contact/1")),
     "its left end must be guidance, not speech"),
])
def test_a_new_link_that_breaks_its_type_is_refused_by_name(govmark, record, rule):
    govmark.record(HELPLINE, *SITE, link("ring", "b", "helpline", "contact/1"))
    before = dump(govmark)
    for options in [], ["--dry-run"]:
        refusal = govmark.run("import", "-", *options, stdin=[contact(3), record], status=2).stderr
        assert "line 2: the 'helpline' link from " in refusal and rule in refusal
    assert dump(govmark) == before


def test_setting_a_list_is_held_to_its_type_too(govmark):
    govmark.record(HELPLINE, *SITE)
    before = dump(govmark)
    refusal = set_links(govmark, "a", "helpline", "b", status=2).stderr
    assert f"link from {A} to {content_id('b')}" in refusal and dump(govmark) == before
    set_links(govmark, "a", "helpline", "contact/1", status=None)
    assert govmark.report("links", "expand", A)["helpline"][0]["title"] == "Office 1"


def test_links_are_judged_once_the_whole_change_is_in(govmark):
    govmark.run("import", "-", stdin=[HELPLINE, link_set("a", helpline="b"), *SITE], status=2)
    govmark.record(HELPLINE, *SITE, link("1", "a", "helpline", "contact/1"))
    govmark.record(link("2", "a", "helpline", "contact/2"), {"type": "link", "id": "1",
                                                             "deleted": True})
    assert findings(govmark) == []


def test_an_end_that_is_not_stored_is_no_fault_until_it_comes(govmark):
    govmark.record(HELPLINE, *SITE, link_set("a", helpline="later"), link_set("c", helpline="d"))
    assert findings(govmark) == []
    govmark.record(edition(9, "later"))
    assert findings(govmark) == ["its right end must be contact, not guidance"]


def test_an_edition_with_no_document_type_is_still_no_contact(govmark):
    govmark.record(HELPLINE, contact(1), *pages("a", "b", document_type=None),
                   link_set("a", helpline="contact/1"))
    refusal = govmark.run("import", "-", stdin=[link_set("a", helpline="b")], status=2).stderr
    assert "must be contact, not an edition" in refusal


def test_tightening_a_type_loses_nothing_and_blocks_no_page(govmark):
    three = lists(helpline="b contact/1 contact/2")
    govmark.record(*SITE, edition(1, "a", links=three), link_set("speech", helpline="contact/1"))
    govmark.record(HELPLINE)
    broken = sorted(["its right end must be contact, not guidance",
                     "its left end must be guidance, not speech",
                     "max_items is 1, and its list has 3"])
    assert sorted(findings(govmark)) == broken
    assert len(govmark.report("links", "expand", A)["helpline"]) == 3
    assert {(row.get("edition"), row.get("field")) for row in govmark.report("check", status=1)} \
        == {(1, "/links/helpline"), (None, None)}

    govmark.record(edition(8, "a", links=three), link_set("speech", helpline="contact/1"))
    assert sorted(findings(govmark)) == broken
    govmark.record({"type": "link_type", "name": "helpline", "deleted": True})
    assert findings(govmark) == []
    govmark.record(link_set("b", helpline="a"))
    assert outline(govmark, "b") == ["helpline:a"]


def test_a_tightened_store_is_exported_whole(govmark, tmp_path_factory):
    govmark.record(*SITE, link_set("a", helpline="b"), HELPLINE)
    exported = govmark.run("export").stdout
    assert HELPLINE in map(json.loads, exported.splitlines())
    copy = Govmark(tmp_path_factory.mktemp("copy"))
    copy.run("import", "-", stdin=exported)
    assert findings(copy) == findings(govmark) != []


def test_a_type_is_counted_like_any_record(govmark):
    deletion = {"type": "link_type", "name": "helpline", "deleted": True}
    for record, effect in [(HELPLINE, "created"), (HELPLINE | {"right": "contact"}, "unchanged"),
                           (HELPLINE | {"max_items": 2}, "changed"), (deletion, "deleted"),
                           (deletion, "unchanged")]:
        assert govmark.report("import", "-", stdin=[record])[effect] == 1


@pytest.mark.parametrize("fields, message", [
    ({"name": None}, "name: required"), ({"name": "Help line"}, "name: expected"),
    ({"name": "available_translations"}, "not a link type"), ({"left": [1]}, "left: expected"),
    ({"right": "guide, contact"}, "right: expected"), ({"right": {}}, "right: expected"),
    ({"max_items": -1}, "max_items: expected"),
])
def test_a_malformed_type_is_refused(govmark, fields, message):
    assert message in govmark.run("import", "-", stdin=[HELPLINE | fields], status=2).stderr


def test_a_mistyped_key_is_pointed_out(govmark):
    assert "maxItems: has no effect" in govmark.record(HELPLINE | {"maxItems": 2}).stderr


def test_the_link_types_of_a_released_store_are_in_the_schema(govmark):
    with closing(sqlite3.connect(govmark.db)) as db:
        db.executescript((FIXTURES / "stores/version-1.sql").read_text())
    assert "  via: [Content!]!" in govmark.run("links", "schema").stdout.splitlines()


# ---- Entities and their types ----

def edition_ids(govmark):
    return {name: entity["metadata"]["recordId"]["editionId"]
            for name, entity in entities(govmark, A).items()}


def test_an_edition_id_changes_with_its_entity_alone(govmark):
    govmark.record(*SITE, link("out", "a", "sails_to", "b"))
    for record, name in [(link("out", "a", "sails_to", "b", properties={"minutes": 5}), "out"),
                         (edition(1, "a", title="Renamed"), A), (edition(7, "b"), content_id("b"))]:
        before = edition_ids(govmark)
        govmark.record(record)
        assert list(dict(edition_ids(govmark).items() - before.items())) == [name]


def test_every_entity_has_a_type_and_only_links_have_the_marker(govmark):
    govmark.record(HELPLINE, *SITE, edition(1, "a", "[Contact:9]"),
                   link_set("a", helpline="contact/1", contact="unknown"))
    types = {entry["$id"]: entry for entry in govmark.report("links", "graph", A, "--types")}
    found = entities(govmark, A).values()
    assert {entity["metadata"]["entityTypeId"] for entity in found} == set(types)
    for entity in found:
        marker = types[entity["metadata"]["entityTypeId"]].get("allOf")
        assert marker == ([{"$ref": LINK_MARKER}] if "linkData" in entity else None)


def test_a_link_types_rule_is_on_the_types_of_its_left_end(govmark):
    govmark.record(HELPLINE)
    types = {entry["title"]: entry for entry in govmark.report("links", "graph", "--types")}
    assert types["guidance"]["links"] == {types["helpline"]["$id"]: {
        "type": "array", "ordered": True, "maxItems": 1,
        "items": {"oneOf": [{"$ref": types["contact"]["$id"]}]}}}
    assert types["contact"]["links"] == types["helpline"]["links"] == {}
    assert "missing ID" in govmark.run("links", "graph", status=2).stderr


def graph_text(govmark):
    return govmark.run("links", "graph", A, "--depth", 3, "--format", "json").stdout


def test_link_entities_are_read_back(govmark, tmp_path_factory):
    records = [*SITE, edition(1, "a", "[Contact:1]", links=lists(parent="b"))]
    govmark.record(*records, link("leg", "speech", "legs", "#out"),
                   link_set("a", related="speech b"),
                   link("out", "a", "sails_to", "b", properties={"n": 1}, right_to_left_order=3))
    text, before = graph_text(govmark), dump(govmark)
    assert "only link entities" in govmark.run("import", "-", stdin=text).stderr
    assert dump(govmark) == before

    copy = Govmark(tmp_path_factory.mktemp("copy"))
    copy.record(*records)
    copy.run("import", "-", stdin=text)
    assert graph_text(copy) == text


def test_an_editions_link_does_not_outlast_it_or_give_a_draft_away(govmark, tmp_path_factory):
    govmark.record(edition(1, "a", links=lists(parent="b")),
                   edition(2, "a", state="draft", links=lists(related="b")))
    for records, types in ([contact(1)], ["parent"]), ([edition(5, "a")], []):
        copy = Govmark(tmp_path_factory.mktemp("copy"))
        copy.record(*records)
        copy.run("import", "-", stdin=graph_text(govmark))
        assert [entity["metadata"]["linkType"] for entity in entities(copy, A).values()
                if "linkData" in entity] == types


def test_another_programs_entity_is_typed_by_its_url_and_held_to_that_type(govmark):
    govmark.record(*SITE, {"type": "link_type", "name": "sails_to", "right": ["guidance"]})

    def entity(right):
        return {"metadata": {"recordId": {"entityId": "x"},
                             "entityTypeId": "https://example.org/types/entity-type/sails-to/v/3"},
                "linkData": {"leftEntityId": A, "rightEntityId": right}}
    for right, message in (content_id("speech"), "breaks its type"), (None, "right: required"):
        assert message in govmark.run("import", "-", stdin=[entity(right)], status=2).stderr
    govmark.record(entity(content_id("b")))
    assert outline(govmark, "a") == ["sails_to:b"]
