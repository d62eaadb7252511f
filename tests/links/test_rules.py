import json

import pytest

from graphs import dependents, expand, ids, link_set, outline, pages
from support.records import content_id, edition


@pytest.fixture
def rules(govmark):
    def write(name="rules.json", **content):
        return "--rules", govmark.write(name, json.dumps(content))
    return write


def test_a_file_adds_a_reverse_name_and_a_path(govmark, rules):
    govmark.record(*pages("a", "b", "c"), link_set("a", calls_at="b"), link_set("b", calls_at="c"))
    added = rules(reverse={"calls_at": "served_by"}, paths=["calls_at+"])
    assert outline(govmark, "a") == ["calls_at:b"]
    assert outline(govmark, "a", *added) == ["calls_at:b", "calls_at:b calls_at:c"]
    assert outline(govmark, "c", *added) == ["served_by:b", "served_by:b calls_at:c"]
    assert dependents(govmark, "c") == ids("b")
    assert dependents(govmark, "c", *added) == sorted(ids("a b"))


def test_a_renamed_list_keeps_its_paths_and_may_join_another(govmark, rules):
    govmark.record(*pages("a", "b", "c"), link_set("a", parent="b", up="c"),
                   link_set("b", parent="c"))
    assert outline(govmark, "a", *rules(rename={"parent": "up"})) == ["up:b", "up:b up:c", "up:c"]


def test_a_hidden_list_goes_at_every_level_and_from_dependents(govmark, rules):
    govmark.record(*pages("a", "b", "c"), link_set("a", taxons="b"),
                   link_set("b", parent_taxons="c"))
    hidden = rules(hide=["parent_taxons", "available_translations"])
    assert list(expand(govmark, "a", *hidden)) == ["taxons"]
    assert outline(govmark, "a", *hidden) == ["taxons:b"]
    assert outline(govmark, "c", *hidden) == ["child_taxons:b"]
    assert dependents(govmark, "c", *hidden) == []


def test_null_takes_a_reverse_name_away_and_a_later_file_wins(govmark, rules):
    govmark.record(*pages("a", "b"), link_set("b", parent="a"))
    none = rules(reverse={"parent": None})
    assert outline(govmark, "a", *none) == []
    assert outline(govmark, "a", *none, *rules("more.json", reverse={"parent": "below"})) == [
        "below:b", "below:b parent:a"]


def test_a_file_says_which_editions_and_fields_are_shown(govmark, rules):
    details = {f"key-{number}": number for number in range(40)}
    govmark.record(edition(1, "b", state="withdrawn", details=details),
                   edition(2, "c", document_type="placeholder"), link_set("a", related="b c"))
    [item] = expand(govmark, "a", *rules(
        show_withdrawn=["related"], skip_document_types=["placeholder"],
        fields=[{"under": ["related"], "add": [f"details.{key}" for key in details],
                 "remove": ["title"]}]))["related"]
    assert (item["details"], item["withdrawn"], "title" in item) == (details, True, False)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_is_read_as_an_editor_saved_it(govmark, encoding):
    govmark.record(*pages("a"))
    path = govmark.write("rules.json", '{"hide":\r\n["available_translations"]}'.encode(encoding))
    assert expand(govmark, "a", "--rules", path) == {}


@pytest.mark.parametrize("content, message", [
    ("", "invalid JSON"),
    ('{\n"hide": [,]}', "line 2, column 10: invalid JSON"),
    ('{"hide": [], "hide": []}', "duplicate"),
    ("[]", "expected an object"),
    ('{"hidden": []}', "unknown key 'hidden' (the keys are reverse, paths,"),
    ('{"hide": "parent"}', "hide: expected an array"),
    ('{"reverse": {"parent": 1}}', "reverse: parent: expected a string"),
    ('{"rename": {"parent": "Up\\""}}', "rename: parent: 'Up\"' is not a link type"),
    ('{"paths": ["a > b", "a >"]}', "paths: entry 2: '' is not a link type"),
    ('{"paths": [["a", "b"]]}', "paths: entry 1: expected a path such as"),
    ('{"fields": [{"add": ["details..logo"]}]}', "fields: entry 1: add: entry 1: 'details..logo'"),
    ('{"fields": [{"add": ["links"]}]}', "'links' is not a field"),
    pytest.param(json.dumps({"hide": ["parent"] * 10_000}), "limit of 64 KB", id="long"),
])
def test_a_bad_file_is_refused_with_the_place_and_the_cause(govmark, content, message):
    govmark.record(*pages("a"))
    govmark.write("rules.json", content)
    refused = govmark.run("links", "expand", content_id("a"), "--rules", "rules.json", status=2)
    assert refused.stderr.startswith("govmark: rules.json: ") and message in refused.stderr


def test_a_missing_file_is_named(govmark):
    refused = govmark.run("links", "expand", content_id("a"), "--rules", "absent.json", status=2)
    assert "absent.json" in refused.stderr
