"""How queries travel."""

import json
from urllib.parse import urlencode

import pytest

QUERY = "query Title($id: ID!) { contact(id: $id) { title } } query Other { __typename }"
ANSWER = {"data": {"contact": {"title": "Office 1"}}}
MODERN = "application/graphql-response+json"


def test_get_takes_the_same_three_things_as_post(ferries):
    address = urlencode({"query": QUERY, "variables": json.dumps({"id": 1}),
                         "operationName": "Title"})
    reply = ferries.server.get(f"/graphql?{address}")
    assert reply.json == ferries.ask(QUERY, {"id": 1}, "Title") == ANSWER
    assert reply.headers["Content-Type"].startswith("application/json")


@pytest.mark.parametrize("media_type, body", [
    ("application/graphql", "{ contact(id: 1) { title } }"),
    ("application/json; charset=utf-8",
     '{"query": "{ contact(id: 1) { title } }", "operationName": "", "extensions": {"a": 1}}'),
    ("application/x-www-form-urlencoded", '{"query": "{ contact(id: 1) { title } }"}'),
])
def test_the_bodies_that_clients_send(ferries, media_type, body):
    reply = ferries.server.call("POST", "/graphql", body, {"Content-Type": media_type})
    assert reply.json == ANSWER


def test_a_query_must_be_utf_8(ferries):
    reply = ferries.server.call("POST", "/graphql", b"{ \xff }",
                                {"Content-Type": "application/graphql"})
    assert "UTF-8" in reply.json["errors"][0]["message"]


@pytest.mark.parametrize("method", ["GET", "POST"])
def test_it_needs_the_token(ferries, method):
    ferries.server.call(method, "/graphql?query=%7B__typename%7D", {"query": "{__typename}"},
                        {"Authorization": None}).problem(401)


@pytest.mark.parametrize("query, status", [
    ("{ __typename }", 200), ('{ contact(id: "x") { id } }', 200), ("{ colour }", 400), ("{", 400),
])
def test_a_client_that_accepts_the_graphql_media_type_gets_its_statuses(ferries, query, status):
    reply = ferries.server.call("POST", "/graphql", {"query": query},
                                {"Accept": f"{MODERN}, application/json;q=0.9"}, status)
    assert reply.headers["Content-Type"].startswith(MODERN)
    assert ("data" in reply.json) == (status == 200)


@pytest.mark.parametrize("body, message", [
    ("{", "invalid JSON"), ("", "invalid JSON"), ('[{"query": "{a}"}]', "one JSON object"),
    ("{}", "query"), ('{"query": 1}', "query"), ('{"query": "{a}", "variables": []}', "variables"),
    ('{"query": "{a}", "operationName": 1}', "operationName"),
])
def test_a_malformed_request_is_a_problem_with_errors(ferries, body, message):
    reply = ferries.server.call("POST", "/graphql", body)
    assert message in reply.problem(400)
    assert reply.json["errors"] == [{"message": reply.json["detail"]}]


@pytest.mark.parametrize("address, message", [("", "query"), ("?query=a&variables=%7B", "JSON")])
def test_so_is_a_malformed_address(ferries, address, message):
    assert message in ferries.server.get(f"/graphql{address}", status=400).problem(400)
