"""Writing records."""

import json
from concurrent.futures import ThreadPoolExecutor

import pytest

from served import TOKEN, basic
from support.records import contact, content_id, edition
from support.store import dump, take_queue


@pytest.fixture
def server(govmark, serve):
    govmark.record(contact(1), contact(2), edition(10, "fares", "[Contact:1]"),
                   edition(11, "times", "[Contact:1]", "draft"),
                   edition(12, "index", "[Fares](/government/admin/publications/10)"))
    return serve()


def test_a_change_and_its_pages_are_stored_before_the_reply(govmark, server):
    reply = server.put(contact(1, "01632 960 111"))
    server.process.kill()
    server.process.wait()

    assert (reply.json["changed"], reply.json["queued"], reply.json["dry_run"]) == (1, 2, False)
    assert reply.href("self") == "/contacts/1"
    assert "01632 960 111" in govmark.run("contact", "show", 1).stdout
    assert take_queue(govmark) == {"/fares": "contact 1 changed", "/times": "contact 1 changed"}


def test_putting_the_same_again_queues_nothing(server):
    assert server.put(contact(1)).json.items() >= {"unchanged": 1, "queued": 0}.items()


def test_the_address_supplies_the_id_and_the_locale(server):
    server.call("PUT", "/contacts/7?locale=CY", {"id": None, "title": "Swyddfa"}, status=202)
    assert server.get("/contacts/7?locale=cy").json["title"] == "Swyddfa"

    server.call("PUT", f"/contacts/{content_id('contact/2').upper()}", {"title": "New"}, status=202)
    assert server.get("/contacts/2").json["title"] == "New"


@pytest.mark.parametrize("path", ["/contacts/1", "/editions/10"])
def test_what_a_get_gave_can_be_put_back(server, path):
    reply = server.call("PUT", path, server.get(path).json, status=202)
    assert (reply.json["unchanged"], reply.json["notes"]) == (1, [])


def test_remarks_on_the_record_come_back(server):
    assert "'phone'" in server.put(contact(2) | {"phone": "1"}).json["notes"][0]


@pytest.mark.parametrize("path, body, cause", [
    ("/contacts/1", contact(2), "id: the body and the address disagree"),
    ("/contacts/1?locale=cy", contact(1, locale="en"), "locale: the body and the address"),
    ("/contacts/1", edition(1, "page"), "type: the body and the address"),
    ("/contacts/1", {"deleted": True}, "use DELETE"),
    ("/contacts/1", {"details": {}}, "title: required"),
    ("/contacts/1", '{"title": "A"} {"title": "B"}', "one contact"),
    ("/contacts/1", '{"title": "A"', "invalid JSON"),
    ("/contacts/1", '{"title": "A", "details": ' + "[" * 100000, "invalid JSON"),
    ("/contacts/1", "title\nA\n", "JSON object"),
    ("/contacts/1", "", "JSON object"),
    ("/contacts/one", {"title": "A"}, "'one' is not a contact's number"),
    ("/contacts/1%00", {"title": "A"}, "is not a contact's number"),
    ("/contacts/1?dryrun=true", {"title": "A"}, "no parameter 'dryrun'"),
    ("/contacts/1?dry_run", {"title": "A"}, "dry_run: expected true or false"),
    ("/contacts/1?dry_run=true&dry_run=false", {"title": "A"}, "more than once"),
    ("/contacts/1?actor=%FF", {"title": "A"}, "UTF-8"),
    ("/editions/10", {"state": "published"}, "content_id: required"),
], ids=lambda value: str(value)[:40])
def test_bad_input_is_explained_and_changes_nothing(govmark, server, path, body, cause):
    before = dump(govmark)
    assert cause in server.call("PUT", path, body).problem(400)
    assert dump(govmark) == before


def test_a_dry_run_shows_each_page_and_changes_nothing(govmark, server):
    before = dump(govmark)
    reply = server.put(contact(1, "01632 960 111"), "?dry_run=true", status=200)

    assert (reply.json["dry_run"], reply.json["queued"]) == (True, 2)
    assert [page["id"] for page in reply.embedded("editions")] == [10, 11]
    assert "+Phone 01632 960 111" in reply.embedded("editions")[0]["diff"]
    assert not reply.json["truncated"]
    server.call("DELETE", "/contacts/1?force=true&dry_run=true", status=200)
    server.put(edition(10, "fares", base_path="/prices"), "?dry_run=1", status=200)
    assert dump(govmark) == before


def test_a_long_dry_run_says_that_it_is_cut_short(server):
    reply = server.put(contact(1, "01632 960 111"), "?dry_run=true&limit=1", status=200)
    assert len(reply.embedded("editions")) == 1
    assert (reply.json["queued"], reply.json["truncated"]) == (2, True)


def test_deleting_a_contact_in_use_needs_force(govmark, server):
    before = dump(govmark)
    refusal = server.call("DELETE", "/contacts/1")
    assert "embedded in 2 pages" in refusal.problem(409)
    assert refusal.embedded("editions") == server.get(refusal.href("dependents")).embedded(
        "editions")
    server.call("DELETE", "/contacts/1?force=false").problem(409)
    server.call("DELETE", "/contacts/1?force=true&locale=").problem(400)
    assert dump(govmark) == before

    assert server.call("DELETE", "/contacts/1?force=true", status=202).json["queued"] == 2
    assert "was deleted" in server.call("GET", "/contacts/1").problem(404)
    server.call("DELETE", "/contacts/1").problem(404)


def test_an_unused_contact_or_translation_is_simply_deleted(server):
    server.put(contact(1, locale="cy"))
    server.call("DELETE", "/contacts/1?locale=cy", status=202)
    server.call("DELETE", "/contacts/2", status=202)
    assert [(row["id"], row["locales"]) for row in server.get("/contacts").embedded("contacts")] \
        == [(1, ["en"])]


def test_moving_an_edition_queues_the_pages_that_link_to_it(govmark, server):
    server.put(edition(13, "fares", "Free.", base_path="/prices"))
    assert list(take_queue(govmark)) == ["/index"]
    assert server.get("/editions/10").json["state"] == "superseded"


@pytest.mark.parametrize("query, headers, actor", [
    ("?actor=Si%C3%A2n+Rees", basic("other", TOKEN), "Siân Rees"),
    ("", basic("whitehall", TOKEN), "whitehall"),
    ("", basic(TOKEN, TOKEN), "http"),
    ("", {}, "http"),
])
def test_the_history_says_who(server, query, headers, actor):
    server.call("PUT", f"/contacts/2{query}", contact(2, "01632 960 222"), headers, status=202)
    assert server.get("/history?contact=2").embedded("history")[-1]["actor"] == actor


def test_many_hooks_at_once_are_all_recorded(server):
    with ThreadPoolExecutor(16) as pool:
        list(pool.map(lambda number: server.put(contact(number)), range(100, 164)))
    assert len(server.get("/contacts").embedded("contacts")) == 66


def test_a_body_may_come_in_chunks(server):
    text = json.dumps(contact(2, "01632 960 222")).encode()
    assert server.call("PUT", "/contacts/2", iter([text[:9], text[9:]])).json["changed"] == 1


# ---- Many records ----

def post_records(server, *records, query="", media_type="application/x-ndjson"):
    body = "".join(json.dumps(record) + "\n" for record in records)
    return server.call("POST", f"/records{query}", body, {"Content-Type": media_type})


@pytest.mark.parametrize("media_type", ["application/x-ndjson", "application/jsonl", None])
def test_records_of_any_type_arrive_together(govmark, server, media_type):
    links = {"type": "link_set", "content_id": content_id("new"), "links": {}}
    reply = post_records(server, contact(1, "01632 960 111") | {"phone": "1"}, edition(13, "new"),
                         links, media_type=media_type)
    assert (reply.status, reply.json["records"], reply.json["changed"]) == (202, 3, 1)
    assert "'phone'" in reply.json["notes"][0]
    assert server.get("/editions/13").json["title"] == "New"
    assert set(take_queue(govmark)) == {"/fares", "/times"}


def test_one_bad_record_undoes_the_rest(govmark, server):
    before, good = dump(govmark), [contact(number, "01632 960 111") for number in range(1, 600)]
    assert "line 600: state" in post_records(server, *good, edition(13, "x", "", "y")).problem(400)
    post_records(server).problem(400)
    post_records(server, *good, media_type="text/plain").problem(415)
    assert post_records(server, *good, query="?dry_run=true").json["queued"] == 2
    assert dump(govmark) == before
