import pytest

from graphs import ids, link_set, lists, pages
from support.records import content_id, edition

TO_B = link_set("a", related="b")


def explain(govmark, pair, *options):
    return govmark.report("links", "explain", *ids(pair), *options)


def test_each_appearance_comes_with_its_path_and_origin(govmark):
    govmark.record(edition(1, "a", links=lists(related="top")), *pages("leaf", "top", first=2),
                   link_set("a", taxons="leaf"), link_set("leaf", parent_taxons="top"))
    direct, deep = explain(govmark, "a top")
    assert direct["shown"] and deep["shown"]
    assert [(step["origin"], step["edition"]) for step in direct["path"]] == [("edition", 1)]
    assert [(step["name"], step["content_id"], step["origin"]) for step in deep["path"]] == [
        ("taxons", content_id("leaf"), "link_set"),
        ("parent_taxons", content_id("top"), "link_set")]
    assert "Shown under taxons > parent_taxons" in govmark.run(
        "links", "explain", *ids("a top")).stdout


def test_a_reverse_link_names_the_link_that_is_stored(govmark):
    govmark.record(*pages("a", "b"), link_set("b", parent="a"))
    [[step]] = [answer["path"] for answer in explain(govmark, "a b")]
    assert (step["name"], step["link_type"], step["reverse"]) == ("children", "parent", True)
    assert [answer["path"][-1]["origin"] for answer in explain(govmark, "a a")] == [
        "back_link", "translation"]


@pytest.mark.parametrize("records, reason, words", [
    ([edition(2, "b", state="draft"), TO_B], "draft", "only a draft"),
    ([edition(2, "b", state="withdrawn"), TO_B], "withdrawn", "is withdrawn"),
    ([edition(2, "b", state="unpublished"), TO_B], "unpublished", "unpublished"),
    ([edition(2, "b", locale="cy"), TO_B], "other-locale", "no edition in this locale"),
    ([edition(2, "b", document_type="redirect"), TO_B], "document-type", "redirect"),
    ([TO_B], "no-edition", "no draft or live edition"),
    ([edition(2, "b"), TO_B, edition(1, "a", links=lists(related="c"))],
     "displaced", "displaced by a 'related' edition link on edition 1"),
    ([edition(2, "b"), edition(1, "a", state="draft", links=lists(related="b"))],
     "draft", "edition 1 (en), which is a draft"),
    ([edition(2, "b"), edition(1, "a", locale="cy", links=lists(related="b"))],
     "other-locale", "edition links have no fallback"),
    ([*pages("b", "c"), link_set("a", related="c"), link_set("c", related="b")],
     "not-on-path", "related > related is not on a recursive path"),
    ([*pages("b", "c"), edition(3, "a", links=lists(parent="c")), link_set("c", parent="b")],
     "not-on-path", "nothing is followed below an edition link"),
    ([edition(1, "b"), edition(2, "c", links=lists(parent="b")), link_set("a", parent="c")],
     "not-on-path", "edition links count only at the first level"),
    ([edition(1, "b"), edition(2, "c", state="draft"), link_set("a", parent="c"),
      link_set("c", parent="b")], "draft", f"{content_id('c')}, on the way, is only a draft"),
    (pages("a", "b"), "no-link", "no such link"),
    ([link_set("b", related="a")], "no-link", "a 'related' link runs the other way"),
])
def test_why_a_link_is_not_shown(govmark, records, reason, words):
    govmark.record(*records)
    [answer] = explain(govmark, "a b")
    assert (answer["shown"], answer["reason"]) == (False, reason)
    assert words in answer["message"]


def test_a_draft_displaces_the_links_of_the_live_edition(govmark):
    govmark.record(edition(1, "a", links=lists(related="b")), edition(2, "a", state="draft"),
                   edition(3, "b"))
    assert explain(govmark, "a b")[0]["reason"] == "shown"
    assert explain(govmark, "a b", "--with-drafts")[0]["reason"] == "displaced"


def test_a_hidden_list_is_a_reason(govmark):
    govmark.record(edition(2, "b"), TO_B)
    rules = govmark.write("rules.json", '{"hide": ["related"]}')
    assert explain(govmark, "a b", "--rules", rules)[0]["reason"] == "hidden"
