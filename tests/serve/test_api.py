"""Reading: HAL, paging, rendering, and the documents that describe the API."""

import json
import re
from urllib.parse import quote

import jsonschema
import pytest

from served import BROWSER, eventually, receive
from support.records import contact, content_id, edition
from support.store import sql


def links_in(value):
    """Every link in a resource and in those that it embeds."""
    for link in value.get("_links", {}).values():
        yield from link if isinstance(link, list) else [link]
    for items in value.get("_embedded", {}).values():
        for item in items:
            yield from links_in(item)


def expand(template, **values):
    """The two forms of RFC 6570 that the API uses."""
    def query(match):
        pairs = [f"{name}={quote(values[name])}" for name in match[1].split(",") if name in values]
        return "?" + "&".join(pairs) if pairs else ""
    return re.sub(r"\{\?(.*?)\}", query, template).format(**values)


def assert_fits(document, path, method, reply):
    responses = document["paths"][path][method]["responses"]
    content = responses.get(str(reply.status), responses["default"])["content"]
    schema = content[reply.headers["Content-Type"]]["schema"]
    value = reply.json if "json" in reply.headers["Content-Type"] else reply.text
    jsonschema.Draft202012Validator(schema | {"components": document["components"]}).validate(value)


def test_every_link_from_the_root_leads_to_what_openapi_describes(demo):
    demo.put(contact(1, content_id=None))
    document = demo.get(demo.get("/").href("service-desc")).json
    seen, reached, waiting = set(), set(), ["/", "/graphql?query=%7B__typename%7D"]
    while waiting:
        href = waiting.pop()
        if href in seen:
            continue
        seen.add(href)
        reply = demo.get(href)
        [path] = [path for path in document["paths"]
                  if re.fullmatch(re.sub(r"\{\w+\}", "[^/]+", path), href.split("?")[0])]
        reached.add(path)
        assert_fits(document, path, "get", reply)
        if reply.headers["Content-Type"] == "application/hal+json":
            assert reply.href("self")
            waiting += [link["href"] for link in links_in(reply.json)
                        if not link.get("templated") and "method" not in link]
    assert reached == {path for path, methods in document["paths"].items() if "get" in methods}


def test_a_client_can_write_with_only_the_root(demo):
    links = demo.get("/").json["_links"]
    document = demo.get("/openapi.json").json
    assert links["contact"].items() >= {"href": "/contacts/{id}", "templated": True}.items()

    for relation, body, values, status in [
        ("put-contact", contact(90), {"id": "90", "dry_run": "true"}, 200),
        ("put-contact", contact(90), {"id": "90"}, 202),
        ("put-edition", edition(900, "new", "[Contact:90]"), {"id": "900"}, 202),
        ("delete-contact", None, {"id": "90"}, 409),
        ("delete-contact", None, {"id": "90", "force": "true"}, 202),
        ("render", {"govspeak": "Hello"}, {}, 200),
        ("check", {"govspeak": "[Contact:90]"}, {}, 200),
    ]:
        link = links[relation]
        reply = demo.call(link["method"], expand(link["href"], **values), body, status=status)
        assert_fits(document, link["href"].split("{?")[0], link["method"].lower(), reply)


def test_references_are_links(govmark, serve):
    body = "[Contact:1] [Contact:9] [Fares](/government/admin/publications/10)"
    govmark.record(contact(1), contact(1, locale="cy"), edition(10, "fares"),
                   edition(11, "index", body), edition(11, "index", "[Contact:1]", locale="cy"))
    server = serve()

    page = server.get("/editions/11")
    assert page.json["_links"]["contacts"] == [{"href": "/contacts/1"}, {"href": "/contacts/9"}]
    assert page.json["_links"]["editions"] == [{"href": "/editions/10"}]
    assert [row["status"] for row in page.embedded("dependencies")] == ["found", "missing", "found"]
    assert 'href="https://www.gov.uk/fares"' in page.embedded("fields")[0]["html"]

    def selves(href):
        return [row["_links"]["self"]["href"] for row in server.get(href).embedded("editions")]

    office = server.get(f"/contacts/{content_id('contact/1')}")
    assert (office.href("self"), office.json["pages"]) == ("/contacts/1", 2)
    assert [link["hreflang"] for link in office.json["_links"]["translations"]] == ["en", "cy"]
    assert selves(office.href("dependents")) == ["/editions/11?locale=cy", "/editions/11"]
    assert selves(page.href("versions")) == ["/editions/11?locale=cy", "/editions/11"]
    assert selves(server.get("/editions/10").href("dependents")) == ["/editions/11"]


@pytest.mark.parametrize("path, name", [
    ("/contacts?q=ferr", "contacts"), ("/editions?", "editions"),
    ("/editions?contact=1", "editions"), ("/queue?", "queue"), ("/history?", "history"),
    ("/history?order=newest", "history"),
])
def test_next_links_lead_through_the_whole_list(demo, path, name):
    demo.put(contact(1, content_id=None, title="Ferry desk"))
    whole = demo.get(path).embedded(name)
    assert len(whole) > 2

    joined, link = [], {"href": f"{path}&limit=2"}
    while link:
        reply = demo.get(link["href"])
        assert 1 <= len(reply.embedded(name)) <= 2
        joined += reply.embedded(name)
        link = reply.json["_links"].get("next")
    assert joined == whole
    assert demo.get(reply.href("first")).embedded(name) == whole[:2]


@pytest.mark.parametrize("name", ["contacts", "editions", "queue", "history"])
def test_each_item_of_a_list_has_an_address_of_its_own(demo, name):
    demo.put(contact(1, content_id=None))
    items = demo.get(f"/{name}").embedded(name)
    assert len({item["_links"]["self"]["href"] for item in items}) == len(items) > 2
    for item in items:
        alone = demo.get(item["_links"]["self"]["href"])
        assert alone.href("self") == item["_links"]["self"]["href"]
        assert alone.json["content_id"] == item["content_id"]
        assert "<h1" in demo.page(alone.href("self"))


def test_a_finished_job_is_gone_and_the_next_does_not_stand_in(govmark, demo):
    demo.put(contact(1, content_id=None))
    first = demo.get("/queue").embedded("queue")[0]
    govmark.run("queue", "drop", first["base_path"])
    assert "no job" in demo.call("GET", first["_links"]["self"]["href"]).problem(404)


def test_history_reads_in_either_direction(demo):
    assert demo.get("/history?order=newest").embedded("history") \
        == demo.get("/history").embedded("history")[::-1]


def test_a_list_is_never_unbounded(govmark, serve):
    govmark.record(*map(contact, range(1, 1003)))
    server = serve()
    assert len(server.get("/contacts").embedded("contacts")) == 100
    assert len(server.get("/contacts?limit=5000").embedded("contacts")) == 1000


@pytest.mark.parametrize("path, status, cause", [
    ("/contacts/404", 404, "no contact 404"),
    ("/editions/101?locale=fr", 404, "in locale fr"),
    ("/contacts/1/more", 404, "nothing at this address"),
    ("/contacts/%FF", 400, "not a contact's number"),
    ("/contacts?limit=0", 400, "limit: expected"),
    ("/contacts?cursor=elsewhere", 400, "cursor"),
    ("/contacts?q=%zz", 400, "percent-encoded"),
    ("/editions?contact=1&edition=101", 400, "only one of"),
    ("/queue?status=lost", 400, "waiting or held or failed"),
    ("/queue/0", 400, "not a number from 1"),
    ("/history/9999", 404, "no entry 9999"),
    ("/expanded-links/101", 400, "not a content id"),
])
def test_errors_are_problems(demo, path, status, cause):
    assert cause in demo.call("GET", path).problem(status)


def test_methods(demo):
    reply = demo.call("POST", "/contacts/1", {})
    reply.problem(405)
    assert reply.headers["Allow"] == "GET, HEAD, PUT, DELETE"
    assert demo.call("HEAD", "/contacts/1", status=200).text == ""


@pytest.mark.parametrize("accept, media_type", [
    (None, "application/hal+json"), ("*/*", "application/hal+json"),
    ("application/json, text/html", "application/hal+json"),
    ("text/html;q=0.5, application/hal+json", "application/hal+json"),
    ("application/json;q=0.1, TEXT/HTML", "text/html"), (BROWSER["Accept"], "text/html"),
])
def test_one_address_serves_programs_and_people(demo, accept, media_type):
    assert demo.get("/contacts/1", {"Accept": accept}).headers.get_content_type() == media_type


def test_expanded_links_are_those_of_the_command(govmark, serve):
    govmark.record(edition(1, "child", links={"parent": [content_id("home")]}),
                   edition(2, "home", state="draft"))
    server = serve()
    answers = []
    for query, flags in [("", []), ("?with_drafts=true", ["--with-drafts"])]:
        answers.append(server.get(f"/expanded-links/{content_id('child')}{query}").json)
        assert answers[-1]["expanded_links"] == govmark.report(
            "links", "expand", content_id("child"), *flags)
    assert ["parent" in answer["expanded_links"] for answer in answers] == [False, True]


def test_expanded_links_follow_the_rules_that_the_server_was_given(govmark, serve):
    govmark.record(edition(1, "child", links={"parent": [content_id("home")]}), edition(2, "home"))
    server = serve("--rules", govmark.write("rules.json", '{"rename": {"parent": "up"}}'))
    links = server.get(f"/expanded-links/{content_id('child')}").json["expanded_links"]
    assert "parent" not in links and links["up"][0]["base_path"] == "/home"


@pytest.mark.parametrize("name, cause", [("bad.json", "hide: expected an array"),
                                         ("absent.json", "No such file")])
def test_bad_rules_stop_the_server_from_starting(govmark, name, cause):
    govmark.write("bad.json", '{"hide": "parent"}')
    done = govmark.run("serve", "--listen", "0", "--rules", name, status=2)
    assert name in done.stderr and cause in done.stderr and not done.stdout


# ---- Rendering ----

def test_a_page_of_megabytes_comes_back_whole(demo):
    request = {"govspeak": "Book before you sail.\n\n" * 60_000}
    assert demo.call("POST", "/render", request, status=200).json["html"].count("<p>") == 60_000


def test_render_answers_as_the_command_does(govmark, demo):
    request = {"govspeak": "## Cymorth\n\n[Contact:1]\n\n[Contact:99]", "options": {"locale": "cy"}}
    answer = demo.call("POST", "/render", request, status=200).json
    assert "Llinell Gymorth" in answer["html"]
    assert answer.pop("_links") == {"self": {"href": "/render"}}
    assert answer == json.loads(govmark.run("render", "--jsonl", stdin=[request]).stdout)


@pytest.mark.parametrize("options", [
    {"sanitize": False}, {"sanitize": None}, {"allowed_elements": ["script"]},
])
def test_sanitising_cannot_be_turned_off(demo, options):
    request = {"govspeak": 'A <b onclick="go()">b</b>\n\n<script>go()</script>', "options": options}
    html = demo.call("POST", "/render", request, status=200).json["html"]
    assert "<b>b</b>" in html and "<script" not in html
    findings = demo.call("POST", "/check", request, status=200).embedded("findings")
    assert {finding["rule"] for finding in findings} == {"unsafe-html"}


def test_json_is_read_even_if_curl_calls_it_a_form(demo):
    form = {"Content-Type": "application/x-www-form-urlencoded"}
    for body in ('{"govspeak": "1 + *1*"}', "govspeak=1+%2B+*1*"):
        assert "1 + <em>1</em>" in demo.call("POST", "/render", body, form).json["html"]


def test_check_gives_findings_with_their_places(demo):
    reply = demo.call("POST", "/check", {"govspeak": "Hello\n\nRing [Contact:99]"}, status=200)
    [finding] = reply.embedded("findings")
    assert (finding["rule"], finding["line"], finding["column"]) == ("dangling-contact", 3, 6)
    assert not reply.json["passed"]
    assert demo.call("POST", "/check", {"govspeak": "## A\n\n#### B"}).json["passed"]


@pytest.mark.parametrize("path", ["/render", "/check"])
def test_bad_render_requests_are_explained(demo, path):
    for body, cause in [
        ("", "invalid JSON"), (b'{"govspeak": "\xff"}', "invalid JSON"), ("[]", "govspeak"),
        ({"govspeak": 1}, "govspeak"), ({"govspeak": "", "options": 1}, "options"),
        ({"govspeak": "", "options": {"locale": "../en"}}, "locale"),
    ]:
        assert cause in demo.call("POST", path, body).problem(400)


# ---- Health, metrics and the log ----

def test_readiness_follows_the_store(govmark, demo):
    demo.get("/healthcheck/ready")
    govmark.db.rename(govmark.folder / "elsewhere.db")
    assert "site.db" not in demo.call("GET", "/healthcheck/ready").problem(503)
    assert "site.db" in demo.log("unready")[0]["error"]
    demo.get("/healthcheck/live")


def test_a_replaced_store_is_neither_read_nor_written(govmark, demo):
    govmark.run("import", "-", "--db", "backup.db", stdin=[contact(1)])
    (govmark.folder / "backup.db").replace(govmark.db)
    demo.call("GET", "/healthcheck/ready").problem(503)
    for method, body in [("GET", None), ("PUT", contact(1)), ("DELETE", None)]:
        assert "replaced" in demo.call(method, "/contacts/1", body).problem(503)


def test_metrics_describe_the_queue(govmark, serve):
    govmark.record(contact(1), *(edition(n, f"page-{n}", "[Contact:1]") for n in range(1, 7)))
    server = serve()
    server.put(contact(1, "01632 960 111"))
    sql(govmark, "UPDATE queue SET status = iif(id = 1, 'failed', 'held') WHERE id <= 3")
    sql(govmark, "UPDATE queue SET queued_at = strftime('%Y-%m-%dT%H:%M:%SZ', 'now', '-1 hour')")

    def figures():
        lines = server.get("/metrics").text.splitlines()
        return {name: float(value) for name, value in
                (line.split(" ") for line in lines if not line.startswith("#"))}

    assert [figures()[f"govmark_queue_{name}"] for name in ("depth", "waiting", "held", "failed")] \
        == [6, 3, 2, 1]
    assert figures()["govmark_queue_oldest_waiting_seconds"] >= 3600
    eventually(lambda: figures().get(
        'govmark_http_requests_total{operation="put-contact",status="202"}') == 1)
    assert len(server.get("/queue?status=held").embedded("queue")) == 2


def test_each_request_is_one_line_of_the_log(demo):
    demo.get("/contacts?q=confidential", {"GOVUK-Request-Id": "abc-1"})
    demo.get(f"/contacts?token={demo.token}", {"Authorization": None}, status=401)
    with demo.connect(demo.head('GET /\x1b[2J"')) as connection:
        receive(connection)
    demo.stop()

    lines = sorted(demo.log("request"), key=lambda line: line["status"])
    assert [(line["method"], line["path"], line["status"]) for line in lines] == [
        ("GET", "/contacts", 200), ("GET", "/contacts", 401), ("GET", "/%1B%5B2J%22", 404)]
    assert lines[0]["govuk_request_id"] == "abc-1"
    assert not re.search(f"{demo.token}|confidential", demo.log_path.read_text())
