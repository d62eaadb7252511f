"""The markup of the pages. test_browser.py tries them in a browser."""

import re
import socket
from urllib.parse import urlencode

import pytest

from markup import Page
from served import BROWSER, eventually
from support.records import contact, content_id, edition
from support.store import sql

MARKUP = """<marquee x='1' y="2">&amp; %s"""
OWN_LINK = re.compile(r"/(add-contact|contacts|editions|expanded-links|queue|history|render)\b")


def crawl(server):
    """Every page that the front page leads to, by its address."""
    pages, waiting = {}, ["/"]
    while waiting:
        href = waiting.pop()
        if href not in pages:
            pages[href] = Page(server.page(href))
            waiting += [link for link in pages[href].values("a", "href") if OWN_LINK.match(link)]
    return pages


@pytest.fixture
def server(govmark, serve):
    govmark.record(contact(1), contact(2), edition(10, "fares", "Ring us.\n\n[Contact:1]"),
                   edition(11, "times", "[Contact:1]\n\n[Contact:9]", "draft"))
    return serve()


def test_contacts_have_search_and_usage_counts(server):
    assert "Office 1 [Contact:1] in English 2 Office 2 [Contact:2] in English 0" in Page(
        server.page("/contacts?q=")).text
    assert "Office 1" not in Page(server.page("/contacts?q=+office+2")).text
    assert "No contact matches" in Page(server.page("/contacts?q=nowhere")).text


def test_a_contact_shows_its_block_its_pages_and_its_history(server):
    server.put(contact(1, "01632 960 111"), "?actor=Ann")
    page = Page(server.page("/contacts/1"))
    assert "contact_1" in page.values("div", "id")
    assert "Embedded in 2 pages" in page.text
    assert {"/editions/10", "/editions/11"} <= set(page.values("a", "href"))
    assert "Phone number From 01632 960 000 To 01632 960 111" in page.text
    assert page.text.index("by Ann") < page.text.index("contact 1 created")


def test_an_edition_shows_its_preview_and_its_dependencies(server):
    page = Page(server.page("/editions/11"))
    assert "Phone 01632 960 000" in page.text and "dangling-contact" in page.text
    assert "Contact 9 Missing" in page.text
    assert [href for href in page.values("a", "href") if "contacts/" in href] == ["/contacts/1"]


def test_the_queue_gives_reasons(govmark, server):
    assert "The queue is empty" in Page(server.page("/queue")).text
    server.put(contact(1, "01632 960 111"))
    sql(govmark, "UPDATE queue SET status = 'held', reason = 'someone has a draft' WHERE id = 1")
    text = Page(server.page("/queue")).text
    assert "1 Waiting 1 Held 0 Failed" in text
    assert "Someone has a draft" in text and "contact 1 changed" in text


def test_the_history_names_contacts_and_does_not_link_to_a_deletion(server):
    server.call("DELETE", "/contacts/2", status=202)
    page = Page(server.page("/history?order=newest&limit=1"))
    assert "Office 2" in page.text and "contact 2 deleted" in page.text
    assert "/contacts/2" not in page.values("a", "href")


def test_expanded_links_are_titled_and_stay_among_drafts(govmark, serve):
    govmark.record(edition(1, "parent", state="draft"),
                   edition(2, "child", title="The child", links={"parent": [content_id("parent")]}))
    page = Page(serve().page(f"/expanded-links/{content_id('child')}?with_drafts=true"))
    assert page.text.startswith("Expanded links, with drafts The child")
    assert f"/expanded-links/{content_id('parent')}?with_drafts=true" in page.values("a", "href")


def test_a_long_list_links_to_the_rest(govmark, serve):
    govmark.record(contact(1), *(edition(n, f"page-{n}", "[Contact:1]") for n in range(1, 103)))
    server = serve()
    assert "/editions?contact=1" in Page(server.page("/contacts/1")).values("a", "href")
    first = Page(server.page("/editions?contact=1"))
    [rest] = [attrs["href"] for _, attrs in first.elements if attrs.get("rel") == "next"]
    assert "/page-102" in Page(server.page(rest)).text


def test_a_finding_quotes_a_mistyped_token_as_it_was_typed(server):
    page = Page(server.page("/render?" + urlencode({"govspeak": "[contact:9]"})))
    assert "[contact:9] is not a token" in page.text
    assert "first-letter" not in server.page("/render")


def test_a_long_list_of_findings_is_cut_short(server):
    text = "".join(f"[Contact:{number}]\n\n" for number in range(100, 205))
    page = Page(server.page("/render?" + urlencode({"govspeak": text})))
    assert page.text.count("dangling-contact") == 100 and "And 5 more." in page.text


def test_the_front_page_says_when_the_message_queue_is_down(govmark, server, serve):
    assert "Message queue" not in Page(server.page("/")).text
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        govmark.env["RABBITMQ_URL"] = f"amqp://me:hidden-word@127.0.0.1:{closed.getsockname()[1]}"
        follower = serve("--message-queue", "changes")
        eventually(lambda: follower.get("/").json["message_queue"]["error"])
        text = Page(follower.page("/")).text
    assert "Not connected" in text and "cannot connect" in text and "hidden-word" not in text
    assert "None since the server started" in text and "0 rejected" in text


def test_an_error_is_a_page_too(server):
    assert "There is no contact 404." in Page(server.page("/contacts/404", status=404)).text
    assert "https://www.gov.uk/vat" in Page(server.page("/vat", 404)).values("a", "href")
    refusal = server.get("/editions/11", BROWSER | {"Authorization": None}, status=401)
    assert "token" in Page(refusal.text).text


def test_every_page_of_the_demo_has_one_heading_and_links_that_work(demo):
    pages = crawl(demo)
    assert len(pages) > 30
    for href, page in pages.items():
        assert len(page.values("h1", "class")) == len(page.values("main", "id")) == 1, href
        assert page.values("script", "src") == []


def test_users_text_stays_text(govmark, serve):
    details = {"phone_numbers": [{"title": MARKUP, "number": MARKUP}]}
    govmark.record(
        contact(1), edition(2, "parent", title=MARKUP, base_path=f"/{MARKUP}"),
        edition(1, "page", f"[Contact:1]\n\n[embed:link:{content_id('parent')}]", title=MARKUP,
                base_path=f"/{MARKUP}1", links={"parent": [content_id("parent")]}))
    server = serve()
    server.put(contact(1, title=MARKUP, description=MARKUP, details=details),
               "?" + urlencode({"actor": MARKUP}))
    sql(govmark, "UPDATE queue SET status = 'failed', reason = ?", MARKUP)

    pages = crawl(server)
    for path in ("/contacts?" + urlencode({"q": MARKUP}),
                 "/render?" + urlencode({"govspeak": f"`</textarea>{MARKUP}`"})):
        pages[path] = Page(server.page(path))
    pages["error"] = Page(server.page("/editions?" + urlencode({"contact": MARKUP}), status=400))
    for href, page in pages.items():
        assert not [tag for tag, attrs in page.elements
                    if tag == "marquee" or {"x", "y"} & attrs.keys()], href
    for href in ("/contacts", "/contacts/1", "/contacts/1/edit", "/editions/1", "/queue", "error"):
        assert MARKUP in pages[href].text


def test_replies_carry_a_strict_policy_and_are_not_cached(server):
    for reply in (server.get("/editions/11", BROWSER), server.get("/nowhere", status=404)):
        policy = reply.headers["Content-Security-Policy"]
        assert "default-src 'none'" in policy and "frame-ancestors 'none'" in policy
        assert "unsafe" not in policy and "script-src" not in policy
        assert reply.headers["Cache-Control"] == "no-store"
        assert reply.headers["X-Content-Type-Options"] == "nosniff"
