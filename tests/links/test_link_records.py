"""Links as records of their own: order, identity, links to links, and their export."""

import pytest

from graphs import entities, expand, ids, link, link_set, lists, outline, own_links, pages
from support.records import contact, content_id, edition
from support.store import dump

A = content_id("a")
JOURNEY = [link("out", "a", "sails_to", "b", properties={"minutes": 20}),
           link("back", "b", "sails_to", "a"),
           link("first", "trip", "legs", "#out"), link("second", "trip", "legs", "#back")]


def children(govmark):
    return " ".join(item["base_path"][1:] for item in expand(govmark, "top")["children"])


def dangling(govmark):
    return [finding["link"] for finding in govmark.report("check", status=None)]


def test_a_list_keeps_its_order_and_is_replaced_whole(govmark):
    govmark.record(*pages("b", "c", "d"), link_set("a", related="d b d c", other="b"))
    assert outline(govmark, "a") == ["other:b", "related:d", "related:b", "related:c"]
    govmark.record(link_set("a", related="c d"))
    assert outline(govmark, "a") == ["other:b", "related:c", "related:d"]
    govmark.record({"type": "link_set", "content_id": A, "deleted": True})
    assert outline(govmark, "a") == []


def test_a_link_record_takes_the_place_it_names_or_else_the_last(govmark):
    govmark.record(*pages("b", "c", "d"), link("1", "a", "related", "b", left_to_right_order=10),
                   link("2", "a", "related", "c"),
                   link("3", "a", "related", "d", left_to_right_order=2))
    assert outline(govmark, "a") == ["related:d", "related:b", "related:c"]


def test_a_reverse_list_goes_by_given_order_then_position_then_newest(govmark):
    govmark.record(*pages("top", "a", "b", "c", "d"), link_set("a", parent="top"),
                   link_set("b", parent="top"), link_set("c", parent="elsewhere top"))
    assert children(govmark) == "b a c"
    govmark.record(link_set("a", parent="top"))
    assert children(govmark) == "a b c"
    govmark.record(link("1", "c", "parent", "top", right_to_left_order=7),
                   link("2", "d", "parent", "top", right_to_left_order=10))
    assert children(govmark) == "c d a b"


def test_links_that_stay_in_a_list_keep_their_ids_and_properties(govmark):
    govmark.record(link_set("a", related="b c d"))
    to_b, to_c, _ = own_links(govmark, A)
    govmark.record(link(to_c, "a", "related", "c", properties={"why": "Fares"},
                        right_to_left_order=3),
                   link_set("a", related="c b"))
    after = own_links(govmark, A)
    assert list(after) == [to_c, to_b]
    assert after[to_c]["properties"] == {"why": "Fares"}
    assert after[to_c]["linkData"] == {"leftEntityId": A, "rightEntityId": content_id("c"),
                                       "leftToRightOrder": 0, "rightToLeftOrder": 3}


def test_an_edition_link_takes_properties_but_moves_only_with_its_edition(govmark):
    govmark.record(edition(1, "a", links=lists(related="b")))
    [name] = own_links(govmark, A)
    govmark.record(link(name, "a", "related", "b", properties={"why": "Fares"}),
                   edition(1, "a", links=lists(related="c b")))
    entity = own_links(govmark, A)[name]
    assert (entity["properties"], entity["metadata"]["edition"]) == ({"why": "Fares"}, 1)
    for record in link(name, "a", "related", "d"), {"type": "link", "id": name, "deleted": True}:
        assert "belongs to edition 1" in govmark.run("import", "-", stdin=[record], status=2).stderr


@pytest.mark.parametrize("records", [JOURNEY, JOURNEY[2:] + JOURNEY[:2]])
def test_a_path_names_its_links_whichever_is_recorded_first(govmark, records):
    govmark.record(*pages("a", "b", "trip"), *records)
    found = entities(govmark, content_id("trip"))
    assert set(found) == {"first", "second", "out", "back", *ids("a b trip")}
    assert [(found[name]["linkData"]["rightEntityId"], found[name]["linkData"]["leftToRightOrder"])
            for name in ("first", "second")] == [("out", 0), ("back", 1)]
    assert found["out"]["properties"] == {"minutes": 20}
    assert outline(govmark, "trip") == []
    assert govmark.report("import", "-", stdin=records)["unchanged"] == 4


def test_links_that_are_ends_of_each_other_can_be_exported(govmark):
    govmark.record(link("x", "a", "about", "#y"), link("y", "#x", "about", "b"))
    assert set(entities(govmark, "x", "--depth", 1000)) == {"x", "y", *ids("a b")}


@pytest.mark.parametrize("record, message", [
    (link("x", "a", "legs", "#typo"), "right: 'typo' is not a content id (a UUID) or the id of"),
    (link("x", "#x", "legs", "a"), "left: a link cannot be its own end"),
    (link(A, "b", "legs", "c"), "is a content id; a link needs its own"),
    (link("x", "a", "Legs", "b"), "link_type"),
    (link("x", "a", "available_translations", "b"), "not a link type"),
    (link("x", "a", "legs", "b", left_to_right_order=-1), "left_to_right_order"),
    (link("x", "a", "legs", "b", properties=[]), "properties"),
])
def test_a_bad_link_is_refused_with_its_line_and_nothing_is_recorded(govmark, record, message):
    govmark.record(*pages("a"))
    before = dump(govmark)
    refused = govmark.run("import", "-", stdin=[JOURNEY[0], record, JOURNEY[1]], status=2)
    assert message in refused.stderr and "line 2: " in refused.stderr
    assert dump(govmark) == before


def test_a_link_dangles_from_when_its_end_is_deleted_until_it_is_back(govmark):
    govmark.record(*JOURNEY)
    assert dangling(govmark) == []
    govmark.record(link_set("a", sails_to=""))
    assert dangling(govmark) == ["first"]
    govmark.record(JOURNEY[0])
    assert dangling(govmark) == []


@pytest.mark.parametrize("deletion", [
    {"type": "edition", "id": 2, "deleted": True},
    edition(2, "b", state="deleted"),
])
def test_a_document_is_deleted_with_its_last_current_edition(govmark, deletion):
    govmark.record(edition(1, "b"), edition(2, "b"), edition(3, "b", state="draft"), JOURNEY[0])
    govmark.record({"type": "edition", "id": 3, "deleted": True})
    assert dangling(govmark) == []
    govmark.record(deletion)
    assert dangling(govmark) == ["out"]


def test_a_deleted_contact_leaves_an_edition_link_dangling(govmark):
    govmark.record(contact(1), edition(1, "a", links=lists(contacts="contact/1")))
    govmark.run("contact", "delete", 1)
    [finding] = govmark.report("check", status=1)
    assert (finding["rule"], finding["edition"], finding["field"]) == (
        "dangling-link", 1, "/links/contacts")


def test_depth_counts_links_in_either_direction(govmark):
    govmark.record(*pages("a", "b", "c", "d"), link_set("a", related="b"),
                   link_set("c", related="b d"))
    for depth, titles in enumerate(["A", "AB", "ABC", "ABCD"]):
        found = entities(govmark, A, "--depth", depth).values()
        assert [e["properties"]["title"] for e in found if "linkData" not in e] == list(titles)
        assert len(found) == 2 * depth + 1


def test_the_graph_has_what_the_text_names(govmark):
    govmark.record(contact(1), edition(2, "b"), edition(
        1, "a", "[Contact:1]\n\n[Contact:9]\n\n[B](/government/admin/publications/2)"))
    assert {(entity["metadata"]["linkType"], entity["linkData"]["rightEntityId"])
            for entity in own_links(govmark, A).values()} == {
        ("embeds_contact", content_id("contact/1")), ("embeds_contact", "contact:9"),
        ("links_in_text", content_id("b"))}
    for end in content_id("contact/1"), "contact:9", content_id("b"):
        assert A in entities(govmark, end)


def test_dot_quotes_titles_and_draws_a_link_that_is_an_end_as_a_node(govmark):
    govmark.record(edition(1, "a", title='Say "hi" \\'), *JOURNEY[:3])
    lines = govmark.run("links", "graph", A, "--depth", 2, "--format", "dot").stdout.splitlines()
    assert (lines[0], lines[-1]) == ("digraph links {", "}")
    assert {f'  "{A}" [label="Say \\"hi\\" \\\\"];',
            '  "out" [label="sails_to", shape=diamond];',
            f'  "{content_id("trip")}" -> "out" [label="legs"];',
            f'  "{content_id("b")}" -> "{A}" [label="sails_to"];'} <= set(lines)


def test_the_graph_as_text_has_a_line_for_each_page_and_link(govmark):
    govmark.record(edition(1, "a", title="North quay"), JOURNEY[0])
    assert sorted(govmark.run("links", "graph", A).stdout.splitlines()) == sorted([
        f"{A}  North quay", f"{content_id('b')}  (no title)",
        f"out  sails_to: {A} -> {content_id('b')}"])
