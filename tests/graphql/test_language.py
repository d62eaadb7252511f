"""Queries as the specification has them: what they give, and what is said when they are wrong."""

import pytest

from client import places


def test_fields_come_in_the_order_asked_and_are_merged(ferries):
    found = ferries.one("""{ page: edition(id: 2) {
        b: title ...Up a: id links { parent { id } } b: title } }
        fragment Up on Content { __typename links { parent { title } } }""")
    assert list(found.items()) == [
        ("b", "Fares"), ("__typename", "Edition"),
        ("links", {"parent": [{"title": "Travel", "id": "1"}]}), ("a", "2")]


def test_a_fragment_applies_only_to_its_type(ferries):
    assert ferries.one("""{ edition(id: 2) { links { parent {
        ... on Contact { name: title } ... on Edition { name: base_path }
        ... on Entity { __typename }
    } } } }""") == {"links": {"parent": [{"name": "/travel", "__typename": "Edition"}]}}


@pytest.mark.parametrize("skip, include, keys", [
    (False, True, ["id", "title", "locale", "state"]), (True, True, ["locale"]),
    (False, False, ["id", "state"]), (True, False, []),
])
def test_skip_and_include(ferries, skip, include, keys):
    assert list(ferries.one("""query ($skip: Boolean!, $include: Boolean!) { edition(id: 1) {
        id @skip(if: $skip) title @skip(if: $skip) @include(if: $include)
        ... @include(if: $include) { locale } ...State @skip(if: $skip) } }
        fragment State on Edition { state }""", skip=skip, include=include)) == keys


@pytest.mark.parametrize("definition, variables, count", [
    ("Int", {}, 3), ("Int", {"n": None}, 3), ("Int = 1", {}, 1), ("Int = 1", {"n": 2}, 2),
    ("Int!", {"n": 2.0, "unknown": 1}, 2), ("Int = 1", {"n": 0}, 0),
])
def test_variables_and_their_defaults(ferries, definition, variables, count):
    query = f"query ($n: {definition}) {{ editions(first: $n) {{ nodes {{ id }} }} }}"
    assert len(ferries.one(query, **variables)["nodes"]) == count


@pytest.mark.parametrize("value", ["1", 1])
def test_an_id_is_a_string_or_a_number(ferries, value):
    assert ferries.one("query ($id: ID!) { contact(id: $id) { id } }", id=value) == {"id": "1"}


@pytest.mark.parametrize("variables, message", [
    ({}, "required"), ({"n": None}, "cannot be null"), ({"n": "2"}, 'cannot be "2"'),
    ({"n": 1.5}, "cannot be 1.5"), ({"n": 2**31}, "cannot be 2147483648"), ({"n": [1]}, "[1]"),
    ({"n": True}, "cannot be true"),
])
def test_a_wrong_variable_is_refused_at_its_definition(ferries, variables, message):
    error = ferries.refusal("query ($n: Int!) { editions(first: $n) { totalCount } }", variables)
    assert message in error["message"] and '"$n"' in error["message"]
    assert places(error) == [(1, 8)]


def test_the_operation_is_chosen_by_name(ferries):
    query = "query A { a: __typename } query B { b: __typename }"
    assert ferries.ask(query, operation="B") == {"data": {"b": "Query"}}
    assert "operationName" in ferries.refusal(query)["message"]
    assert '"C"' in ferries.refusal(query, operation="C")["message"]


@pytest.mark.parametrize("query, message, where", [
    ("", "expected a query", [(1, 1)]),
    ("{\r\n  edition(id: 1) {\r  titel } }", 'on type "Edition". Did you mean "title"?', [(3, 3)]),
    ('{ a: contact(id: "😀") { colour } }', '"colour"', [(1, 26)]),
    ("{ link(id: 1) { left { title } } }", '"... on Edition"', [(1, 24)]),
    ("{ contact { id } }", '"id" of type "ID!" is required', [(1, 3)]),
    ("{ contact(id: 1) { a: id a: title } }", "different fields", [(1, 20), (1, 26)]),
    ("{ ...A } fragment A on Query { ...B } fragment B on Query { ...A }", "within itself",
     [(1, 32), (1, 61)]),
    ("query ($id: ID) { contact(id: $id) { id } }", '"ID!" is expected', [(1, 8), (1, 31)]),
    ("mutation { delete }", "read-only", [(1, 1)]),
    ("type Query { a: Int }", "expected a query", [(1, 1)]),
    ('{ contact(id: "1) { id } }', "not closed", [(1, 27)]),
])
def test_an_invalid_query_is_refused_with_its_place(ferries, query, message, where):
    error = ferries.refusal(query)
    assert message in error["message"] and places(error) == where


def test_every_fault_is_listed(ferries):
    errors = ferries.ask("query ($x: Int) { contact(id: 1.5, a: 1) @b { c } }")["errors"]
    assert sorted(places(error)[0][1] for error in errors) == [8, 31, 36, 42, 47]


def test_a_field_that_fails_is_null_and_the_rest_is_answered(ferries):
    response = ferries.ask("""{ bad: contact(id: "x") { id }
        editions { nodes { about: description } } }""")
    assert response["data"] == {"bad": None, "editions": {"nodes": [{"about": None}] * 3}}
    assert [(error["path"], places(error)) for error in response["errors"]] == [
        (["bad"], [(1, 3)]), (["editions", "nodes", 2, "about"], [(2, 28)])]


def test_a_failure_goes_up_to_the_nearest_field_that_may_be_null(ferries):
    response = ferries.ask("""{ a: __typename
        edition(id: 2) { id contacts { dependents(first: -1) { totalCount } } } b: __typename }""")
    assert response["data"] == {"a": "Query", "edition": None, "b": "Query"}
    [error] = response["errors"]
    assert error["path"] == ["edition", "contacts", 0, "dependents"]
    assert ferries.ask("{ __typename editions(first: -1) { totalCount } }")["data"] is None


@pytest.mark.parametrize("query", [
    'query ($v: ID = "1") { contact(id: $v) { id } }',
    "query ($v: Boolean = true) { contact(id: 1) { id @skip(if: $v) } }",
])
def test_a_null_variable_cannot_displace_a_default_that_was_needed(ferries, query):
    response = ferries.ask(query, {"v": None})
    assert response["data"] == {"contact": None}
    assert "cannot be null" in response["errors"][0]["message"]


def test_a_type_is_found_by_its_name_alone(ferries):
    assert ferries.data("""{
        a: __type(name: "Entity") { kind possibleTypes { name } fields { name } }
        b: __type(name: "String!") { kind } }""") == {"b": None, "a": {
        "kind": "UNION", "fields": None,
        "possibleTypes": [{"name": "Edition"}, {"name": "Contact"}, {"name": "Link"}]}}
