import pytest

from graphs import dependents, expand, ids, link_set, lists, outline, pages
from support.records import contact, content_id, edition


def test_an_item_has_the_default_fields_and_null_for_those_it_lacks(govmark):
    govmark.record(*pages("a", "b"), link_set("a", related="b"))
    item = {"content_id": content_id("b"), "title": "B", "locale": "en", "base_path": "/b",
            "api_path": "/api/content/b", "document_type": "guidance", "withdrawn": False,
            "schema_name": "publication", "analytics_identifier": None, "public_updated_at": None}
    assert expand(govmark, "a")["related"] == [item | {"links": {}}]
    assert expand(govmark, "b") == {"available_translations": [item]}


def test_fields_go_by_document_type_and_keep_any_value(govmark):
    logo = {"a,]": ['"', "\\", "}", {"é": [0.5, True, None]}], "": "\\\"],"}
    govmark.record(
        edition(1, "org", document_type="organisation", details={"logo": logo, "body": "Long"}),
        edition(2, "topic", document_type="taxon", details=logo, title='"],\n\\'),
        link_set("a", related="org topic"))
    organisation, taxon = expand(govmark, "a")["related"]
    assert organisation["details"] == {"logo": logo} | dict.fromkeys(
        ["acronym", "brand", "default_news_image", "organisation_govuk_status"])
    assert "public_updated_at" not in organisation
    assert (taxon["details"], taxon["title"], taxon["phase"]) == (logo, '"],\n\\', "live")


def test_a_stored_contact_is_a_target_until_it_is_deleted(govmark):
    govmark.record(contact(1), contact(1, "029 2018 0000", locale="cy"),
                   link_set("org", ordered_contacts="contact/1"))
    for locale, phone in ("en", "01632 960 000"), ("cy", "029 2018 0000"), ("fr", "01632 960 000"):
        [item] = expand(govmark, "org", "--locale", locale)["ordered_contacts"]
        assert item["details"]["phone_numbers"][0]["number"] == phone
        assert (item["document_type"], item["api_path"]) == ("contact", None)
    govmark.run("contact", "delete", 1)
    assert expand(govmark, "org") == {}


def test_an_edition_link_displaces_the_link_set_even_when_it_cannot_be_shown(govmark):
    govmark.record(edition(1, "a", links=lists(parent="missing", related="")), edition(2, "b"),
                   link_set("a", parent="b", related="b"))
    assert outline(govmark, "a") == ["related:b"]


def test_only_the_current_editions_links_count(govmark):
    govmark.record(*pages("b", "c", "d"), edition(4, "a", links=lists(parent="b")))
    govmark.record(edition(5, "a", links=lists(parent="c")),
                   edition(6, "a", state="submitted", links=lists(parent="d")))
    assert outline(govmark, "a") == ["parent:c"]
    assert outline(govmark, "a", "--with-drafts") == ["parent:d"]
    assert outline(govmark, "a", "--locale", "cy") == []
    assert outline(govmark, "b") == []


def test_a_cycle_shows_the_page_once_more_and_stops(govmark):
    govmark.record(*pages("a", "b"), link_set("a", associated_taxons="b"),
                   link_set("b", associated_taxons="a"))
    assert outline(govmark, "a") == ["associated_taxons:b",
                                     "associated_taxons:b associated_taxons:a"]


def test_the_text_form_is_an_outline_that_cannot_steer_a_terminal(govmark):
    govmark.record(edition(1, "b", title="Red\x1b[31m", state="withdrawn"), edition(2, "c"),
                   link_set("a", parent="b"), link_set("b", parent="c"))
    assert govmark.run("links", "expand", content_id("a").upper()).stdout == (
        "parent:\n  Red\ufffd[31m  /b (withdrawn)\n    parent:\n      C  /c\n")


def test_a_change_in_the_middle_of_a_path_reaches_the_page_that_shows_it(govmark):
    govmark.record(link_set("org", ordered_ministers="minister"),
                   link_set("appointment", person="minister", role="post"),
                   link_set("speech", people="minister"))
    assert dependents(govmark, "appointment") == sorted(ids("org minister post"))


def test_a_dry_run_lists_linking_pages_apart_from_embedding_ones(govmark):
    govmark.record(contact(1), edition(1, "embeds", "[Contact:1]"),
                   edition(2, "drafted", state="draft", locale="cy",
                           links=lists(ordered_contacts="contact/1")),
                   *pages("office", "embassy", first=3),
                   link_set("office", contact="contact/1"),
                   link_set("embassy", main_office="office"))
    change = [contact(1, "01632 960 001")]
    rows = govmark.report("contact", "put", "--dry-run", stdin=change)
    assert sorted((row["relation"], row["base_path"]) for row in rows) == [
        ("embedding", "/embeds"), ("linking", "/drafted"), ("linking", "/embassy"),
        ("linking", "/office")]

    text = govmark.run("contact", "put", "--dry-run", stdin=change).stdout
    embedding, linking = text.split("Linking pages")
    assert "/embeds" in embedding and "/office" not in embedding
    assert "/office" in linking and "/embeds" not in linking

    assert govmark.report("contact", "put", "--dry-run", stdin=[contact(1)]) == []
    assert govmark.report("contact", "put", stdin=change)["queued"] == 1


def test_a_dense_cyclic_graph_meets_a_limit_but_still_has_dependents(govmark):
    slugs = [f"p{number}" for number in range(14)]
    govmark.record(*pages(*slugs), *(link_set(slug, parent=" ".join(slugs)) for slug in slugs))
    for words in ("expand", *ids("p0")), ("explain", *ids("p0 p1")):
        refused = govmark.run("links", *words, status=2)
        assert "limit of 250000 links" in refused.stderr and refused.stdout == ""
    assert dependents(govmark, "p0") == sorted(ids(" ".join(slugs)))


def test_a_chain_may_be_100_levels_deep(govmark):
    govmark.record(*pages(*(f"p{number}" for number in range(102))),
                   *(link_set(f"p{n}", associated_taxons=f"p{n + 1}") for n in range(101)))
    assert len(outline(govmark, "p1")) == 100
    assert "limit of 100 levels" in govmark.run("links", "expand", *ids("p0"), status=2).stderr


def test_an_answer_that_repeats_large_records_meets_a_limit(govmark):
    slugs = [f"p{number}" for number in range(4)]
    govmark.record(*pages(*slugs, document_type="taxon", details={"notes": "x" * 200_000}),
                   *(link_set(slug, associated_taxons=" ".join(slugs)) for slug in slugs))
    assert "limit of 64 MB" in govmark.run("links", "expand", *ids("p0"), status=2).stderr


@pytest.mark.parametrize("words, message", [
    (["expand", "a"], "'a' is not a content id"),
    (["dependents", "12"], "'12' is not a content id"),
    (["explain", content_id("a"), ""], "'' is not a content id"),
    (["graph", "nowhere"], "'nowhere' is not a content id (a UUID) or the id of a link"),
    (["graph", content_id("a"), "--depth", "-1"], "--depth"),
    (["expand", content_id("a"), "--locale", "Welsh"], "'Welsh' is not a locale"),
])
def test_bad_arguments_are_named(govmark, words, message):
    govmark.record(*pages("a"))
    refused = govmark.run("links", *words, "--format", "json", status=2)
    assert message in refused.stderr and refused.stdout == ""


@pytest.mark.parametrize("verb", ["expand", "dependents", "graph"])
def test_asking_creates_no_store(govmark, verb):
    govmark.run("links", verb, content_id("a"), status=2)
    assert not govmark.db.exists()


def test_a_translations_path_is_read_in_its_own_language(govmark):
    govmark.record(*pages("a", "b"),
                   edition(1, "a", locale="cy", base_path="/a.cy", links=lists(related="b")))
    assert "related" in govmark.report("links", "expand", "/a.cy")
    assert "related" not in govmark.report("links", "expand", "/a.cy", "--locale", "en")


def test_a_page_may_be_named_by_its_base_path(govmark):
    govmark.record(*pages("a", "b"))
    govmark.run("links", "set", "/a", "related", "https://www.gov.uk/b", status=None)
    assert outline(govmark, "a") == ["related:b"]
    for command, *slugs in map(str.split, ["expand a", "dependents b", "explain a b", "graph a"]):
        assert govmark.report("links", command, *(f"/{slug}" for slug in slugs)) == \
            govmark.report("links", command, *map(content_id, slugs))
    assert "no edition at /c" in govmark.run("links", "expand", "/c", status=None).stderr
