"""`import --from-api`, against the listings of a fake Publishing API."""

import json
from urllib.parse import parse_qs, urlsplit

import pytest

from support.fake_api import FakeApi, Reply
from support.records import contact, content_id, edition
from support.store import dump, sql

GOVSPEAK = {"content_type": "text/govspeak", "content": "[Contact:1]"}
RENDERED = {"content_type": "text/html", "content": "<p>Old</p>", "rendered_by": "publishing-api"}
NOTICE = {"type": "withdrawal", "explanation": "Closed", "unpublished_at": "2031-05-03T09:00:00Z"}


def item(name, schema="answer", **fields):
    return {"content_id": content_id(name), "locale": "en", "state": "published", "title": name,
            "base_path": f"/{name}", "schema_name": schema, "document_type": schema,
            "description": None, "details": {"body": [GOVSPEAK, RENDERED]}} | fields


def office(number, **fields):
    return item(f"contact/{number}", "contact", base_path=None,
                details=contact(number, "01632 960 999")["details"]) | fields


def block(name):
    return item(name, "content_block_pension", base_path=None, details={},
                content_id_aliases=[{"name": name}])


class Listings:
    """Two results a page, and only the fields that are asked for."""

    def __init__(self, api, *items):
        self.items, self.link_root = list(items), api.url
        api.intercept = self.answer

    def answer(self, call):
        assert call.method == "GET"
        url = urlsplit(call.path)
        query = parse_qs(url.query)
        if url.path == "/v2/editions":
            found = [one for one in self.items if one["state"] in query["states[]"]]
            start = int(query.get("after", [0])[0])
            href = f"{self.link_root}/v2/editions?{url.query.split('&after')[0]}&after={start + 2}"
            rest = {"links": [{"rel": "next", "href": href}] * (start + 2 < len(found))}
        elif url.path == "/v2/content":
            found = [one for one in self.items if [one["document_type"]] == query["document_type"]]
            start, rest = 2 * int(query["page"][0]) - 2, {"pages": (len(found) + 1) // 2}
        else:
            return Reply(200, next(one for one in self.items if one["content_id"] in url.path))
        return Reply(200, rest | {"results": [{key: one.get(key) for key in query["fields[]"]}
                                              for one in found[start:start + 2]]})


def editions(govmark):
    records = [json.loads(text) for text, in sql(govmark, "SELECT record FROM editions")]
    return {record["title"]: record for record in records}


def test_it_takes_what_is_live_and_has_a_source(govmark, api):
    Listings(api, office(1), office(2, locale="cy"), office(3, state="draft"), item("guide"),
             item("whitehall", "publication", details={"body": "<p>HTML</p>"}),
             item("mixed", details={"body": "<p>[Contact:2]</p>", "more": [GOVSPEAK]}),
             item("withdrawn", state="unpublished", unpublishing=NOTICE),
             item("gone", state="unpublished", unpublishing={"type": "gone"}),
             block("a"), block("b"), block("c"))
    done = govmark.run("import", "--from-api")
    assert "8 records: 8 created" in done.stdout and "2 contacts have no number" in done.stderr

    stored = editions(govmark)
    assert set(stored) == {"guide", "mixed", "withdrawn", "a", "b", "c"}
    assert stored["guide"]["details"] == {"body": [GOVSPEAK]}
    assert stored["withdrawn"]["withdrawal"]["explanation"] == "Closed"
    assert [stored[name]["content_id_alias"] for name in "abc"] == list("abc")
    assert [row["id"] for row in govmark.report("deps", "--edition", "/mixed")] == [1]
    assert "8 unchanged" in govmark.run("import", "--from-api").stdout


def test_it_keeps_the_stores_numbers_and_govspeak(govmark, api):
    govmark.record(contact(1), edition(7, "guide", [GOVSPEAK], links={"parent": [content_id(0)]}),
                   edition(8, "mixed", "*Ours*"))
    Listings(api, office(1), office(2), item("guide"),
             item("mixed", details={"body": "<em>Ours</em>", "more": [GOVSPEAK]}))
    done = govmark.run("import", "--from-api")
    assert "1 contact has no number" in done.stderr and "1 page queued" in done.stdout
    assert "01632 960 999" in govmark.run("render", "-", stdin="[Contact:1]").stdout
    stored = editions(govmark)
    assert stored["guide"]["id"] == 7 and stored["guide"]["links"]
    assert stored["Mixed"]["details"]["body"] == "*Ours*"


def test_a_message_that_came_while_it_read_is_not_undone(govmark, api):
    govmark.record(contact(1))
    listings = Listings(api, office(1), office(2), office(3))

    def hear_message(call):
        govmark.record(contact(1, "01632 960 111"))
        sql(govmark, "INSERT INTO messages_heard VALUES (?, 'en', '', 5)", content_id("contact/1"))
        return listings.answer(call)

    api.on("GET", hear_message, skip=1)
    assert "2 records: 2 created" in govmark.run("import", "--from-api").stdout
    assert "01632 960 111" in govmark.run("render", "-", stdin="[Contact:1]").stdout


def test_a_link_to_another_host_is_not_followed_there(govmark, api):
    with FakeApi() as other:
        Listings(api, office(1), office(2), office(3)).link_root = other.url
        assert "3 created" in govmark.run("import", "--from-api").stdout
        assert not other.calls


CIRCLE = {"results": [], "links": [{"rel": "next", "href": "/v2/editions?after=1"}]}


@pytest.mark.parametrize("reply, message", [
    (Reply(503), "503"),
    (Reply(400, {"error": {"code": 400, "message": "Invalid column"}}), "Invalid column"),
    (Reply(200, {}), "no list of results"),
    (Reply(200, CIRCLE), "leads no further"),
    (Reply(200, {"results": [office(9, title="")]}), f"{content_id('contact/9')}: title"),
])
def test_a_failure_part_way_records_nothing(govmark, api, reply, message):
    govmark.record(contact(1))
    before = dump(govmark)
    Listings(api, office(1), office(2), office(3))
    api.on("GET", lambda _: reply, skip=1, times=100)
    done = govmark.run("import", "--from-api", "--wait", 0, status=None)
    assert done.returncode and message in done.stderr
    assert dump(govmark) == before


def test_a_dry_run_makes_no_store(govmark, api):
    Listings(api, office(1))
    assert "1 created" in govmark.run("import", "--from-api", "--dry-run").stdout
    assert not govmark.db.exists()


@pytest.mark.parametrize("words, message", [
    ([], "expected FILE... or --from-api"),
    (["--from-api"], "needs --api URL"),
    (["--from-api", "site.jsonl"], "takes no FILE"),
])
def test_bad_usage(govmark, words, message):
    assert message in govmark.run("import", *words, status=2).stderr
