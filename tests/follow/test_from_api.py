"""`import --from-api`, against the listings of a fake Publishing API."""

import json
from urllib.parse import parse_qs, urlencode, urlsplit

import pytest

from support.fake_api import FakeApi, Reply
from support.records import contact, content_id, edition
from support.store import dump, sql

GOVSPEAK = {"content_type": "text/govspeak", "content": "[Contact:1]"}
RENDERED = {"content_type": "text/html", "content": "<p>Old</p>", "rendered_by": "publishing-api"}
NOTICE = {"type": "withdrawal", "explanation": "Closed", "unpublished_at": "2031-05-03T09:00:00Z"}
SUBSTITUTED = {"type": "substitute"}


def item(name, schema="answer", **fields):
    return {"content_id": content_id(name), "locale": "en", "state": "published", "title": name,
            "base_path": f"/{name}", "schema_name": schema, "document_type": schema,
            "description": None, "details": {"body": [GOVSPEAK, RENDERED]}} | fields


def office(number, **fields):
    return item(f"contact/{number}", "contact", base_path=None,
                details=contact(number, "01632 960 999")["details"]) | fields


def block(name, **fields):
    return item(name, "content_block_pension", base_path=None, details={},
                content_id_aliases=[{"name": name}]) | fields


COLUMNS = set("""analytics_identifier auth_bypass_ids base_path content_id content_store description
    details document_type first_published_at last_edited_at links locale major_published_at phase
    public_updated_at published_at publishing_app redirects rendering_app routes schema_name title
    update_type updated_at user_facing_version""".split())


class Listings:
    """As strict as the Publishing API about fields and filters, but with two results a page."""

    def __init__(self, api, *items):
        self.items, self.link_root = list(items), api.url
        self.fields = {"/v2/editions": COLUMNS | {"state", "created_at"},
                       "/v2/content": COLUMNS | {"publication_state", "lock_version",
                                                 "unpublishing", "content_id_aliases"}}
        api.intercept = self.answer

    def answer(self, call):
        assert call.method == "GET"
        url = urlsplit(call.path)
        query = parse_qs(url.query)
        if url.path not in self.fields:
            return self.document(url.path, query)
        if unknown := set(query["fields[]"]) - self.fields[url.path]:
            return refusal(400, f"Invalid column name(s): {', '.join(unknown)}")
        return Reply(200, self.editions(query) if url.path == "/v2/editions" else
                     self.content(query))

    def editions(self, query):
        """The links repeat the query, on the host that the API believes it has."""
        assert set(query) <= {"fields[]", "states[]", "order", "after"} and query["order"] == ["id"]
        states = query.get("states[]", ["draft", "published", "unpublished"])
        found = [one for one in self.items if one["state"] in states]
        start = int(query.get("after", [0])[0])
        places = {"self": start} | ({"next": start + 2} if found[start + 2:] else {})
        root = f"{self.link_root}/v2/editions?"
        return {"links": [{"rel": rel, "href": root + urlencode(query | {"after": at}, doseq=True)}
                          for rel, at in places.items()],
                "results": [{key: one.get(key) for key in query["fields[]"]}
                            for one in found[start:start + 2]]}

    def content(self, query):
        assert set(query) <= {"fields[]", "document_type", "locale", "page"}
        found = [one for one in self.items if [one["document_type"]] == query["document_type"]
                 and query.get("locale", ["en"])[0] in ("all", one["locale"])]
        page = int(query["page"][0])
        return {"total": len(found), "pages": (len(found) + 1) // 2, "current_page": page,
                "links": [{"rel": "next", "href": "/v2/content&page=2"}],
                "results": [present(one, query["fields[]"]) for one in found[2 * page - 2:][:2]]}

    def document(self, path, query):
        """A draft hides the live edition unless that is asked for."""
        found = [one for one in self.items if path == f"/v2/content/{one['content_id']}"
                 and [one["locale"]] == query.get("locale", ["en"])]
        if query.get("content_store") == ["live"]:
            found = [one for one in found if one["state"] != "draft"
                     and one.get("unpublishing") != SUBSTITUTED]
        if not found:
            return refusal(404, "Could not find document")
        return Reply(200, present(found[-1], self.fields["/v2/content"] - {"content_id_aliases"}))


def refusal(code, message):
    return Reply(code, {"error": {"code": code, "message": message}})


def present(one, fields):
    """Outside /v2/editions the state has another name, and nulls are left out."""
    whole = one | {"publication_state": one["state"]}
    return {key: whole[key] for key in fields if whole.get(key) is not None}


def editions(govmark):
    records = [json.loads(text) for text, in sql(govmark, "SELECT record FROM editions")]
    return {record["title"]: record for record in records}


def test_it_takes_what_is_live_and_has_a_source(govmark, api):
    Listings(api, office(1), office(2, locale="cy"), office(3, state="draft"), item("guide"),
             item("whitehall", "publication", details={"body": "<p>HTML</p>"}),
             item("mixed", details={"body": "<p>[Contact:2]</p>", "more": [GOVSPEAK]}),
             item("withdrawn", state="unpublished", unpublishing=NOTICE),
             item("withdrawn", state="draft"),
             item("displaced", state="unpublished", unpublishing=SUBSTITUTED),
             item("gone", state="unpublished", unpublishing={"type": "gone"}),
             block("a"), block("b", schema_name="content_block"), block("c", locale="cy"))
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


def test_an_api_that_gives_no_aliases_costs_only_those(govmark, api):
    listings = Listings(api, block("known"))
    govmark.run("import", "--from-api")
    listings.items += [block("new"), office(1)]
    listings.fields["/v2/content"].remove("content_id_aliases")
    done = govmark.run("import", "--from-api")
    assert "2 created" in done.stdout and "no aliases for content_block_pension" in done.stderr
    assert editions(govmark)["known"]["content_id_alias"] == "known"


def test_contacts_and_locales_of_every_app_are_taken(govmark, api):
    details = {"description": None, "query_response_time": False, "more_info_webchat": None,
               "contact_groups": [{"slug": "tolls", "title": "Tolls"}], "post_addresses": [],
               "phone_numbers": [{"title": "Tolls", "number": "01632 960 200", "fax": ""}]}
    Listings(api, office(1, details=details, base_path="/contact/tolls", redirects=[]),
             *(office(1, locale=locale) for locale in ("es-419", "zh-hk", "pa-pk", "dr")))
    assert "5 created" in govmark.run("import", "--from-api").stdout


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
    (refusal(400, "Invalid column"), "Invalid column"),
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
