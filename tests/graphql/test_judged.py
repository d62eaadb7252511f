"""graphql-js, the reference implementation, as the judge of the schema and of queries."""

import json
import os
import shutil
import subprocess
from collections import Counter
from pathlib import Path

import pytest

from client import places
from mutations import SEEDS, mutated_queries
from support.peers import require

MODULES = Path("/usr/share/nodejs")


@pytest.fixture(scope="module", autouse=True)
def graphql_js():
    is_installed = shutil.which("node") and (MODULES / "graphql").exists()
    require(None if is_installed else "needs node-graphql")


def judge(task, **request):
    done = subprocess.run(
        ["node", Path(__file__).with_name("judge.js")], input=json.dumps({"task": task, **request}),
        env={"PATH": os.environ["PATH"], "NODE_PATH": str(MODULES)}, capture_output=True,
        encoding="utf-8", timeout=300, check=False)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


@pytest.fixture(scope="module")
def introspection(ferries):
    usual, fullest = judge("introspectionQueries")
    assert ferries.data(usual)["__schema"]["queryType"] == {"name": "Query"}
    return ferries.data(fullest)


@pytest.fixture(scope="module")
def verdict(ferries, introspection):
    sdl = ferries.govmark.run("links", "schema").stdout
    return judge("schema", introspection=introspection, sdl=sdl)


def test_the_schema_is_valid_and_is_the_one_that_is_printed(verdict):
    assert verdict["faults"] == []
    assert verdict["fromSdl"] == verdict["fromIntrospection"]
    assert "helpline: [Contact!]!" in verdict["fromSdl"]


def comparable(value):
    """Without descriptions, which are each program's own words, and with lists in order."""
    if isinstance(value, list):
        return sorted(map(comparable, value), key=json.dumps)
    if isinstance(value, dict):
        return {key: comparable(value[key]) for key in sorted(value) if key != "description"}
    return value


def test_introspection_answers_as_the_reference_does(introspection, verdict):
    ours = comparable(introspection)["__schema"]
    [meta] = [entry for entry in ours["types"] if entry["name"] == "__Type"]
    theirs = comparable(verdict["introspection"])["__schema"]
    if "isOneOf" not in json.dumps(theirs):
        meta["fields"] = [field for field in meta["fields"] if field["name"] != "isOneOf"]
    assert comparable(ours) == theirs


def finds_invalid(response):
    """A valid query may still lack its variables, or the name of the operation to run."""
    messages = [error["message"] for error in response.get("errors", [])]
    return "data" not in response and not any(
        "was not given" in message or "operationName" in message for message in messages)


@pytest.mark.parametrize("seed", [1, 2])
def test_the_same_queries_are_valid_and_errors_are_in_the_same_places(ferries, introspection, seed):
    queries = [*SEEDS, *mutated_queries(seed, 400)]
    verdicts = judge("queries", introspection=introspection, queries=queries)
    assert [found["stage"] for found in verdicts[:len(SEEDS)]] == ["valid"] * len(SEEDS)
    stages = Counter(found["stage"] for found in verdicts)
    assert min(stages[stage] for stage in ("valid", "syntax", "validation")) >= 40

    for query, theirs in zip(queries, verdicts):
        ours = ferries.ask(query)
        assert finds_invalid(ours) == (theirs["stage"] != "valid"), (query, ours, theirs)
        if theirs["errors"]:
            known = {place for error in theirs["errors"] for place in places(error)}
            assert known & set(places(ours["errors"][0])), (query, ours, theirs)


def test_strings_are_decoded_alike(ferries):
    literals = [r'"a\tb\"\\\/\u00e9\u{1F600}\uD83D\uDE00"', '"é😀 #,"', '""""""', '"""\n \n"""',
                '"""  first\n    a\r\n\r      b\n  \n   c \\""" \\n\n\t\n"""', '"""\n\n  a\n b"""']
    for literal, text in zip(literals, judge("strings", literals=literals)):
        [error] = ferries.ask(f"{{ contact(id: {literal}) {{ id }} }}")["errors"]
        assert error["message"].startswith(f"'{text}' is not a contact's")
