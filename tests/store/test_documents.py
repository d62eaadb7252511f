"""Document records, editions with no number, and numbers that must not collide."""

import json

import pytest

from publish.pages import THEIRS, Editor, body, launch, page
from support.records import contact, content_id, document, edition
from support.store import dump, take_queue

LINK = "[text](/government/admin/publications/1)"


def unnumbered(slug, body="[Contact:1]", state="published", **fields):
    return edition(None, slug, body, state, **fields)


def welsh(record):
    return record | {"locale": "cy", "base_path": record["base_path"] + ".cy"}


def users(govmark):
    return sorted((row["base_path"], row["state"], row["id"])
                  for row in govmark.report("dependents", "--contact", 1))


def test_what_a_document_leaves_out_is_draft_or_live_no_longer(govmark):
    first = edition(1, "page", "[Contact:1]")
    govmark.record(edition(9, "linker", LINK), welsh(edition(9, "linker", LINK)),
                   document("page", first, welsh(first),
                            edition(2, "page", "[Contact:1]", "draft")))
    assert len(users(govmark)) == 3

    govmark.record(document("page", edition(2, "page", "[Contact:1]")))
    assert users(govmark) == [("/page", "published", 2)]
    assert take_queue(govmark) == {"/linker.cy": "edition 2 moved to /page"}
    assert 'uk/page"' in govmark.run("render", "--edition", "/linker.cy").stdout

    govmark.record(document("page"))
    assert users(govmark) == []
    assert [row["status"] for row in govmark.report("deps", "--edition", "/linker")] == ["not-live"]

    govmark.record({"type": "document", "content_id": content_id("page"), "deleted": True})
    assert [row["status"] for row in govmark.report("deps", "--edition", "/linker")] == ["missing"]


def test_a_document_counts_as_one_record(govmark):
    def effect(record):
        summary = govmark.report("import", "-", stdin=[record])
        assert summary.pop("records") == 1
        return [name for name, count in summary.items() if count]

    both = document("page", unnumbered("page"), welsh(unnumbered("page")))
    assert effect(both) == ["created"]
    assert effect(both) == ["unchanged"]
    assert effect(document("page", unnumbered("page"))) == ["changed"]
    assert effect(both | {"deleted": True}) == ["deleted"]
    assert effect(document("page")) == ["unchanged"]


def test_pages_with_no_number_are_queued_and_published(govmark, api):
    govmark.record(contact(1), edition(1, "guide", "[Contact:1]"),
                   document("annex", unnumbered("annex"), unnumbered("annex", state="draft")),
                   document("group", unnumbered("group")))
    assert users(govmark) == [("/annex", "draft", None), ("/annex", "published", None),
                              ("/group", "published", None), ("/guide", "published", 1)]
    assert govmark.run("dependents", "--contact", 1).stdout.startswith("-  ")
    govmark.run("republish", "--all")

    changed = [contact(1, "01632 960 001")]
    preview = govmark.report("contact", "put", "--dry-run", stdin=changed)
    assert [row["id"] for row in preview if "960 001" in row["diff"]] == [None, None, None, 1]
    govmark.run("contact", "put", stdin=changed)
    annex = api.content.document(content_id("annex"), "en")
    assert "960 001" in str(annex.live) and "960 001" in str(annex.draft)
    assert govmark.report("queue") == []


def test_a_draft_with_no_number_is_still_owed_its_change_once_published(govmark):
    govmark.record(contact(1), document("annex", unnumbered("annex", "Old."),
                                        unnumbered("annex", state="draft")))
    govmark.record(contact(1, "01632 960 001"))
    govmark.record(document("annex", unnumbered("annex")))
    govmark.run("republish", "--out", "site")
    assert "960 001" in (govmark.folder / "site/annex.html").read_text()


@pytest.mark.parametrize("news", ["title", "draft"])
def test_other_news_does_not_put_back_a_contact_that_an_editor_removed(govmark, api, news):
    live = unnumbered("page", THEIRS + "\n\n[Contact:1]")
    launch(govmark, api, document("page", live))
    editor = Editor(page(api))
    editor.rewrite()
    govmark.run("republish", status=1)

    if news == "draft":
        editor.save_draft()
        govmark.record(document("page", live, unnumbered("page", THEIRS, "draft")))
    else:
        govmark.record(document("page", live | {"title": "Retitled"}))
    govmark.run("republish", status=1)
    assert body(page(api).live) == THEIRS


def test_a_named_list_that_holds_no_govspeak_is_remarked_on(govmark):
    def remarks(*pointers):
        record = edition(1, "page", details={"groups": [{"body": "[Contact:1]"}], "none": []},
                         govspeak_fields=dict.fromkeys(pointers, {}))
        return govmark.run("import", "-", stdin=[record]).stderr

    assert "nothing in '/details/groups' is govspeak" in remarks("/details/groups")
    assert remarks("/details/groups", "/details/groups/0/body", "/details/none") == ""


def test_links_to_a_page_with_no_number_follow_it(govmark):
    govmark.record(edition(1, "linker", f"[embed:link:{content_id('group')}]"),
                   document("group", unnumbered("group", links={"parent": [content_id("linker")]})))
    assert [(row["id"], row["status"]) for row in govmark.report("deps", "--edition", 1)] == [
        (None, "found")]
    assert "/linker" in govmark.run("links", "expand", content_id("group")).stdout

    govmark.record(document("group", unnumbered("group", base_path="/panel")))
    assert take_queue(govmark) == {"/linker": "page /group moved to /panel"}


def test_a_numbered_edition_takes_the_place_of_one_without(govmark):
    govmark.record(document("page", unnumbered("page")))
    govmark.record(edition(1, "page", "[Contact:1]"))
    assert users(govmark) == [("/page", "published", 1)]
    govmark.record(document("page", unnumbered("page")))
    assert users(govmark) == [("/page", "published", None)]


@pytest.mark.parametrize("intruder", [
    edition(500, "annex"), welsh(edition(500, "annex")), edition(500, "annex", deleted=True),
    document("annex", edition(500, "annex")),
], ids=["same locale", "other locale", "deletion", "in a document"])
def test_a_number_with_another_content_id_is_refused(govmark, intruder):
    govmark.record(edition(500, "guide"))
    before = dump(govmark)
    message = govmark.run("import", "-", stdin=[intruder], status=2).stderr
    assert "line 1" in message and f"edition 500 belongs to {content_id('guide')}" in message
    assert "deleting edition 500 frees the number" in message
    assert dump(govmark) == before


@pytest.mark.parametrize("record, words", [
    ({"type": "document", "content_id": content_id("a")}, "editions: required"),
    ({"type": "document", "editions": []}, "content_id: required"),
    (document("a") | {"editions": {}}, "editions: expected an array"),
    (document("a") | {"access_limited": {}}, "'access_limited' is not a field of a document"),
    (document("a", 7), "editions[0]: edition: expected a JSON object"),
    (document("a", edition(1, "b")), "editions[0]: content_id: expected"),
    (document("a", edition(1, "a"), {"id": 2}), "editions[1]: state: required"),
    (document("a", edition(1, "a"), edition(2, "a")), "only one live edition in locale en"),
    (document("a", unnumbered("a"), unnumbered("a")), "only one live edition in locale en"),
    (document("a", edition(1, "a"), edition(1, "a", state="draft")), "is there twice"),
    (document("a", unnumbered("a", deleted=True)), "editions[0]: id: required"),
    (document("a", unnumbered("a", govspeak_fields={"/details/body": {"images": 3}})),
     "editions[0]: /details/body: images"),
    (unnumbered("a"), "goes in a document"),
    (edition(1, "a", govspeak_fields={"details/body": {}}), "JSON pointers"),
    (edition(1, "a", govspeak_fields={"/details/body": "yes"}), "true or false"),
], ids=lambda value: value if isinstance(value, str) else "")
def test_a_bad_document_says_where_it_is_wrong(govmark, record, words):
    assert words in govmark.run("import", "-", stdin=json.dumps(record), status=2).stderr


def test_a_base_path_names_an_edition(govmark):
    live = edition(2, "page", "Live. [Contact:1]")
    govmark.record(contact(1), edition(1, "page", "Old.", base_path="/was"), live,
                   welsh(edition(2, "page", "Welsh. [Contact:2]")), edition(9, "linker", LINK),
                   edition(3, "page", "Draft.", "draft", base_path="/will-be"))
    for name, text in [("/page", "Live"), ("/page.cy", "Welsh"), ("/will-be", "Draft"),
                       ("/was", "Live"), ("https://www.gov.uk/page/?from=email#fees", "Live")]:
        assert text in govmark.run("render", "--edition", name).stdout, name

    assert [row["id"] for row in govmark.report("deps", "--edition", "/page.cy")] == [2]
    assert [row["id"] for row in govmark.report("dependents", "--edition", "/page")] == [9]
    govmark.run("republish", "--edition", "/linker", "--out", "site")
    assert len(govmark.report("history", "--edition", "/linker")) == 1
    for command in ["render", "deps", "dependents", "history"]:
        assert "no edition at /gone" in govmark.run(command, "--edition", "/gone", status=2).stderr
