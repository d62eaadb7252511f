"""A query that would cost too much is refused by name, and one just inside is answered."""

from itertools import product
from string import ascii_lowercase

import pytest

from client import places
from links.graphs import link_set, pages
from support.records import contact, edition


def nested(depth):
    """Introspection goes round in circles without needing records."""
    return '{ __type(name: "Int") { ' + "ofType { " * (depth - 2) + "name" + " }" * depth


def doubling(levels):
    return "{ ...F0 }" + "".join(
        f" fragment F{n} on Query {{ ...F{n + 1} ...F{n + 1} }}" for n in range(levels)
    ) + f" fragment F{levels} on Query {{ __typename }}"


def branching(levels):
    """Each field of the interface has to be merged with that of both its types."""
    level = ("... on Edition { links { __typename } } ... on Contact { links { __typename } }"
             " links { parent { ")
    leaves = " ".join(f"a{n}: id" for n in range(1000))
    closers = " }" * (2 * levels + 4)
    return "{ edition(id: 1) { links { parent { " + level * levels + leaves + closers


def test_what_is_within_the_limits_is_answered(ferries):
    assert ferries.one(nested(32)) == {"ofType": None}
    assert ferries.one(doubling(10)) == "Query"
    assert ferries.one(branching(3)) == {"links": {"parent": []}}


@pytest.mark.parametrize("query, message", [
    (nested(33), "limit on depth"),
    ("{ ...A } fragment A on Query " + nested(33), "limit on depth"),
    (nested(5000), "limit of 100 levels"),
    ("{ a(b: " + "[" * 50000, "limit of 100 levels"),
    ("query ($a: " + "[" * 50000, "limit of 100 levels"),
    ("{ __typename }" + " " * 140000, "limit of 128 KB"),
    (doubling(30), "limit of 20000 fields"),
    (doubling(1000), "limit of 32 fragments"),
    (branching(13), "limit of 200000 fields to compare"),
], ids=lambda value: value[:30])
def test_a_query_past_a_limit_is_refused_before_it_runs(ferries, query, message):
    error = ferries.refusal(query)
    assert message in error["message"] and places(error)


def test_errors_are_not_without_end(ferries):
    assert len(ferries.ask("{" + " colour" * 5000 + "}")["errors"]) == 100


def halt(client, query):
    response = client.ask(query)
    [error] = response["errors"]
    assert response["data"] is None and error["path"]
    return error["message"]


def test_a_dense_graph_is_refused_by_the_objects_visited(site):
    slugs = "a b c d e f g h i j"
    client = site(*pages(*slugs.split()),
                  *(link_set(slug, related=slugs) for slug in slugs.split()))

    def walk(hops):
        return "{ edition(id: 1) { " + "links { related { " * hops + "id" + " }" * (2 * hops + 2)
    assert str(client.data(walk(3))).count("'id'") == 1000
    assert "limit of 50000 objects" in halt(client, walk(12))


def test_links_that_show_nothing_count_too(site):
    client = site(contact(1), link_set("contact/1", related=" ".join(map(str, range(500)))))
    locales = map("".join, product(ascii_lowercase, repeat=2))
    fields = " ".join(f'{code}: contact(id: 1, locale: "{code}") {{ links {{ related {{ id }} }} }}'
                      for code in locales)
    assert "limit of 250000 links" in halt(client, f"{{ {fields} }}")


def test_a_large_record_cannot_be_multiplied(site):
    client = site(edition(1, "a", details={"table": "x" * 1_000_000}))
    aliases = " ".join(f"a{n}: details" for n in range(1000))
    assert "limit of 16 MB" in halt(client, f"{{ edition(id: 1) {{ {aliases} }} }}")


def test_a_page_of_a_list_has_a_limit(ferries):
    assert ferries.one("{ editions(first: 1000) { totalCount } }") == {"totalCount": 3}
    assert "limit of 1000" in halt(ferries, "{ editions(first: 1001) { totalCount } }")
