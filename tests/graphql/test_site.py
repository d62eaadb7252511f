"""The schema of a site: editions, contacts and links, beside what the REST routes say of them."""

import json
import random

import pytest

from client import paths
from links.graphs import link, link_set, lists, pages
from support.records import WITHDRAWAL, contact, content_id, document, edition


def links(client, slug, name, arguments=""):
    found = client.one(f'{{ edition(base_path: "/{slug}" {arguments})'
                       f" {{ links {{ {name} {{ base_path }} }} }} }}")
    return paths(found["links"][name])


def link_fields(client):
    """The type of the items of each field of Links."""
    fields = client.one("""{ __type(name: "Links") {
        fields { name type { ofType { ofType { ofType { name } } } } } } }""")["fields"]
    return {field["name"]: field["type"]["ofType"]["ofType"]["ofType"]["name"] for field in fields}


# ---- Editions and contacts ----

def test_an_edition_is_found_by_any_of_its_names(site):
    client = site(edition(1, "a"), edition(1, "a", locale="cy", base_path="/a.cy"),
                  edition(2, "old", state="withdrawn"), edition(3, "gone", state="unpublished"))
    for name, path in [
        ("id: 1", "/a"), (f'id: "{content_id("a")}"', "/a"), ('base_path: "/a.cy"', "/a.cy"),
        (f'content_id: "{content_id("a").upper()}", locale: "CY"', "/a.cy"), ("id: 2", "/old"),
        ('id: 1, locale: "fr"', None), ("id: 3", None), ("id: 99", None),
    ]:
        found = client.one(f"{{ edition({name}) {{ base_path }} }}")
        assert found == (path and {"base_path": path})
    assert client.one("{ edition(id: 2) { state withdrawn api_path details withdrawal {"
                      " explanation unpublished_at } } }") == {
        "state": "withdrawn", "withdrawn": True, "api_path": "/api/content/old",
        "details": {"body": "", "political": False}, "withdrawal": WITHDRAWAL}


@pytest.mark.parametrize("arguments, message", [
    ("", "exactly one"), ('(id: 1, base_path: "/fares")', "exactly one"),
    ("(content_id: 1)", "not a content id"), ('(id: 1, locale: "Welsh!")', "not a locale"),
])
def test_a_name_that_could_find_nothing_is_an_error(ferries, arguments, message):
    response = ferries.ask(f"{{ edition{arguments} {{ id }} }}")
    assert response["data"] == {"edition": None} and message in response["errors"][0]["message"]


def test_what_text_names_is_given_as_its_target_in_the_pages_language(site):
    body = (f"[Contact:1] [Contact:{content_id('contact/1')}] [Contact:2] [Contact:9]"
            f" [B](/government/admin/publications/2) [embed:link:{content_id('b')}]")
    client = site(contact(1), contact(1, locale="cy", title="Swyddfa"), contact(2),
                  edition(2, "b"), edition(3, "b"), edition(1, "a", body, locale="cy"))
    assert client.one("{ edition(id: 1) { contacts { title } editions { id } } }") == {
        "contacts": [{"title": "Swyddfa"}, {"title": "Office 2"}], "editions": [{"id": "3"}]}
    assert client.one("""{ contact(id: 1, locale: "fr") { locale phone_numbers { number }
        email_addresses { email } translations { locale } dependents { nodes { id } } } }""") == {
        "locale": "en", "phone_numbers": [{"number": "01632 960 000"}], "email_addresses": [],
        "translations": [{"locale": "en"}, {"locale": "cy"}],
        "dependents": {"nodes": [{"id": "1"}]}}
    assert paths(client.one("{ edition(id: 3) { dependents { nodes { base_path } } } }")
                 ["dependents"]["nodes"]) == "a"


def test_an_embedded_content_block_is_related_both_ways(site):
    block = edition(2, "rates", document_type="content_block_pension", content_id_alias="pension")
    client = site(block, edition(1, "a", "{{embed:content_block_pension:pension}}"),
                  contact(1, content_id=None))
    assert client.data("""{ edition(id: 1) { editions { id hosts { nodes { id } } } }
        contact(id: 1) { hosts { totalCount } } }""") == {
        "edition": {"editions": [{"id": "2", "hosts": {"nodes": [{"id": "1"}]}}]},
        "contact": {"hosts": {"totalCount": 0}}}


def test_editions_with_no_number_and_contacts_that_share_a_content_id(site):
    shared = content_id("contact/1")
    client = site(contact(1), contact(2, content_id=shared), contact(3, content_id=None),
                  edition(1, "top", links=lists(office="contact/1")),
                  document("annex", edition(None, "annex", "[Contact:1]",
                                            links=lists(parent="top"))))
    assert client.one("{ contact(id: 1) { content_id dependents { nodes { id base_path contacts"
                      " { id } links { parent { id } } } } } }") == {
        "content_id": shared, "dependents": {"nodes": [{
            "id": None, "base_path": "/annex", "contacts": [{"id": "1"}],
            "links": {"parent": [{"id": "1"}]}}]}}
    assert client.one(f'{{ contact(id: "{shared}") {{ id }} }}') == {"id": "2"}
    assert client.one("{ edition(id: 1) { links { office { id } children { id } } } }") == {
        "links": {"office": [{"id": "2"}], "children": [{"id": None}]}}
    assert client.one("{ contacts { nodes { id incoming_links { totalCount } links"
                      " { parent { id } } } } }")["nodes"] == [
        {"id": number, "incoming_links": {"totalCount": count}, "links": {"parent": []}}
        for number, count in [("1", 1), ("2", 1), ("3", 0)]]


EVERYTHING = """query ($drafts: Boolean) {
    byNumber: edition(id: 9, with_drafts: $drafts) { title }
    byPath: edition(base_path: "/secret", with_drafts: $drafts) { title }
    behind: edition(base_path: "/a", with_drafts: $drafts) { title }
    versions: edition(id: 1, with_drafts: $drafts) { versions { nodes { title } } }
    named: edition(id: 2, with_drafts: $drafts) { editions { title } }
    linked: edition(id: 2, with_drafts: $drafts) { links { related { title } } }
    reversed: edition(id: 2, with_drafts: $drafts) { links { children { title } } }
    translated: edition(id: 1, with_drafts: $drafts) { links { available_translations { title } } }
    ends: edition(id: 2, with_drafts: $drafts) { outgoing_links { nodes { right { ...Title } } } }
    incoming: edition(id: 2, with_drafts: $drafts) { incoming_links { nodes { link_type } } }
    embedding: contact(id: 1, with_drafts: $drafts) { dependents { nodes { title } } }
    all: editions(with_drafts: $drafts) { nodes { title } }
} fragment Title on Edition { title }"""


def test_drafts_show_only_when_asked_for(site):
    client = site(
        contact(1), edition(1, "a"), edition(2, "b", f"[embed:link:{content_id('secret')}]"),
        edition(7, "a", state="draft", title="Abandoned"),
        edition(8, "a", "[Contact:1]", "draft", title="Secret",
                links=lists(parent="b", secret="b")),
        edition(9, "secret", state="submitted"), link_set("b", related="secret"))
    assert "secret" not in json.dumps(client.data(EVERYTHING)).lower()
    shown = client.data(EVERYTHING, drafts=True)
    assert [key for key, value in shown.items() if "secret" not in json.dumps(value).lower()] == []
    assert "Abandoned" not in json.dumps(shown)

    [of_draft] = client.one("""{ edition(id: 8, with_drafts: true) {
        outgoing_links(link_type: "parent") { nodes { id } } } }""")["outgoing_links"]["nodes"]
    assert client.data("query ($id: ID!) { a: link(id: $id) { id }"
                       " b: link(id: $id, with_drafts: true) { id } }", **of_draft) == {
        "a": None, "b": of_draft}


@pytest.mark.parametrize("start, name, count", [
    ("contact(id: 1)", "dependents", 5), ("", "editions", 5), ("", "contacts", 3),
    ("edition(id: 1)", "outgoing_links", 4), ("edition(id: 1)", "incoming_links", 3),
])
def test_cursors_lead_through_a_whole_list(site, start, name, count):
    client = site(*map(contact, (1, 2, 3)), *pages("a", "b", "c", "d", body="[Contact:1]"),
                  edition(5, "b", "[Contact:1]", "draft"),
                  document("e", edition(None, "e", "[Contact:1]")),
                  link_set("a", related="c b d", other="b"),
                  *(link_set(slug, parent="a") for slug in "bcd"))
    query = (f"{name}(first: $first, after: $after) {{ totalCount nodes {{ id }}"
             " edges { cursor node { id } } pageInfo { hasNextPage endCursor } }")
    query = "query ($first: Int, $after: String) { %s }" % (
        f"{start} {{ {query} }}" if start else query)

    def page(**variables):
        return client.one(query, **variables)[name] if start else client.one(query, **variables)

    whole, joined, info = page(), [], {"hasNextPage": True, "endCursor": None}
    while info["hasNextPage"]:
        part = page(first=2, after=info["endCursor"])
        info = part["pageInfo"]
        assert part["totalCount"] == count and info["endCursor"] == part["edges"][-1]["cursor"]
        joined += part["edges"]
    assert joined == whole["edges"] and [edge["node"] for edge in joined] == whole["nodes"]
    assert len(joined) == count


# ---- Links ----

def random_site(chance):
    slugs = [f"p{n}" for n in range(8)]

    def some_links():
        names = chance.sample(["parent", "children", "related", "person", "role", "taxons"], 2)
        return {name: " ".join(chance.sample(slugs, chance.randint(1, 3))) for name in names}

    for number, slug in enumerate(slugs, 1):
        yield link_set(slug, **some_links())
        for offset, state in (0, chance.choice(["published"] * 3 + ["withdrawn"])), (50, "draft"):
            for locale in [locale for locale in ("en", "cy") if chance.random() < 0.7]:
                yield edition(number + offset, slug, state=state, locale=locale,
                              title=f"{slug} {state} {locale}",
                              links=lists(**some_links()) if chance.random() < 0.4 else {})


@pytest.mark.parametrize("seed", range(3))
def test_links_are_the_first_level_of_the_expansion(site, seed):
    client = site(*random_site(random.Random(seed)))
    selection = " ".join(f"{name} {{ title }}" for name in link_fields(client))
    compared = 0
    for page in [content_id(f"p{n}") for n in range(8)]:
        for locale, drafts in ("en", "false"), ("en", "true"), ("cy", "false"), ("cy", "true"):
            found = client.one(f'{{ edition(content_id: "{page}", locale: "{locale}",'
                               f" with_drafts: {drafts}) {{ links {{ {selection} }} }} }}")
            if found:
                rest = client.server.get(
                    f"/expanded-links/{page}?locale={locale}&with_drafts={drafts}").json
                assert {name: items for name, items in found["links"].items() if items} == {
                    name: [{"title": item["title"]} for item in items]
                    for name, items in rest["expanded_links"].items()}
                compared += 1
    assert compared >= 16


def test_each_relationship_of_a_rest_resource_is_a_field(ferries):
    not_in_graph = {"self", "history", "preview", "progress", "edit-form",
                    "translation-form"}
    for path, name in ("/contacts/1", "Contact"), ("/editions/2", "Edition"):
        fields = ferries.one(f'{{ __type(name: "{name}") {{ fields {{ name }} }} }}')["fields"]
        relations = {relation.removeprefix("expanded-")
                     for relation, target in ferries.server.get(path).json["_links"].items()
                     if "method" not in target}
        assert relations - {field["name"] for field in fields} <= not_in_graph
        assert len(relations - not_in_graph) >= 2


def test_any_path_can_be_followed_and_each_page_has_its_own_editions_links(site):
    client = site(edition(1, "a", locale="cy", links=lists(related="b")),
                  edition(2, "b", links=lists(other="c")), edition(3, "c"),
                  edition(3, "c", locale="cy", base_path="/c.cy"))
    query = "{ edition(id: 1) { links { related { links { other { base_path } } } } } }"
    assert client.one(query) == {
        "links": {"related": [{"links": {"other": [{"base_path": "/c.cy"}]}}]}}


def test_rules_rename_and_add_names_but_do_not_hide_them(site, govmark):
    rules = {"reverse": {"sails_to": "sails_from"}, "hide": ["parent"],
             "rename": {"taxons": "topics", "subjects": "topics", "children": "below"}}
    client = site(*pages("a", "b", "c"),
                  link_set("a", taxons="b", subjects="c", parent="b", sails_to="c"),
                  rules=json.dumps(rules))
    assert [links(client, *asked) for asked in [
        ("a", "topics"), ("a", "parent"), ("b", "below"), ("c", "sails_from")
    ]] == ["c b", "b", "a", "a"]
    assert not {"taxons", "subjects", "children"} & set(link_fields(client))
    printed = govmark.run("links", "schema", "--rules", "rules.json").stdout
    assert "  topics: " in printed and "  taxons: " not in printed


def test_a_link_type_is_a_field_from_its_first_link_on(site, govmark):
    client = site(*pages("a", "b"))
    assert "related" not in link_fields(client) and links(client, "a", "taxons") == ""
    govmark.record(link_set("a", **{"related": "b", "2nd": "b", "__x": "b"}))
    assert [links(client, "a", name) for name in ("related", "L2nd", "L__x")] == ["b"] * 3
    govmark.record(link_set("a", related=""))
    assert links(client, "a", "related") == ""


def test_a_link_is_an_object_with_its_ends_orders_and_properties(site):
    client = site(*pages("a", "b"), link("out", "a", "sails_to", "b", properties={"minutes": 20},
                                         left_to_right_order=4, right_to_left_order=2),
                  link("fare", "#out", "costs", "a"), link("lost", "a", "sails_to", "nowhere"))
    assert client.one("""{ link(id: "out") {
        link_type origin properties left_to_right_order right_to_left_order left_id
        left { ...Path } right { ...Path } links { costs { base_path } }
        outgoing_links { nodes { id left { ... on Link { id } } } } } }
        fragment Path on Content { base_path }""") == {
        "link_type": "sails_to", "origin": "link_set", "properties": {"minutes": 20},
        "left_to_right_order": 4, "right_to_left_order": 2, "left_id": content_id("a"),
        "left": {"base_path": "/a"}, "right": {"base_path": "/b"},
        "links": {"costs": [{"base_path": "/a"}]},
        "outgoing_links": {"nodes": [{"id": "fare", "left": {"id": "out"}}]}}
    query = "{ edition(id: 1) { outgoing_links { nodes { id right { __typename } } } } }"
    assert client.one(query)["outgoing_links"]["nodes"] == [
        {"id": "out", "right": {"__typename": "Edition"}}, {"id": "lost", "right": None}]


def test_typed_links_are_typed_fields(site):
    def typed(name, **ends):
        return {"type": "link_type", "name": name, **ends}
    client = site(
        contact(1), *pages("a", "b"), link_set("a", helpline="b contact/1"),
        link("out", "a", "sails_to", "b"), link("1", "a", "legs", "#out"),
        link("2", "a", "about", "#out"), link("3", "a", "about", "b"),
        typed("helpline", right=["contact"]), typed("legs", right=["link"]),
        typed("about", right=["link", "guidance"]), typed("parent", left=["guidance"]))
    assert link_fields(client).items() >= {
        "helpline": "Contact", "legs": "Link", "about": "Entity", "parent": "Content",
        "children": "Edition", "sails_to": "Content"}.items()
    assert client.one("""{ edition(id: 1) { outgoing_links(link_type: "helpline") { totalCount }
        links { helpline { phone_numbers { title } } legs { id } about { __typename } } } }""") == {
        "outgoing_links": {"totalCount": 2},
        "links": {"helpline": [{"phone_numbers": [{"title": "Phone"}]}], "legs": [{"id": "out"}],
                  "about": [{"__typename": "Link"}, {"__typename": "Edition"}]}}
