"""The pages in Chromium, with no scripts. GOVMARK_SCREENSHOTS names a folder for pictures."""

import os
from pathlib import Path

import pytest

import chromium
from served import eventually
from support.command import FIXTURES
from support.peers import require
from support.store import sql

PAGES = {
    "home": "/", "contacts": "/contacts", "contact": "/contacts/1", "editions": "/editions",
    "edition": "/editions/101", "queue": "/queue?paused=true",
    "history": "/history?order=newest",
    "preview": "/render?govspeak=%23%23+Help%0A%0A%5BContact:2%5D%0A%0A%5BContact:99%5D",
    "links": "/expanded-links/5b603b1e-bb82-4b5c-b462-bf873aeb9651",
    "edit": "/contacts/1/edit", "add": "/add-contact",
    "progress": "/contacts/1/progress?done=save&paused=true", "error": "/contacts/404",
}
CONTROLS = {"link", "button", "textbox", "searchbox", "checkbox"}
PHONE = "[name=phone_numbers-0-number]"


@pytest.fixture(scope="module")
def window(tmp_path_factory):
    require(chromium.why_unavailable())
    started = chromium.Chromium(tmp_path_factory.mktemp("chromium"))
    yield started
    started.close()


@pytest.fixture
def demo(window, govmark, serve):
    govmark.run("import", FIXTURES / "demo/site.jsonl", "--actor", "migration")
    govmark.run("contact", "put", FIXTURES / "demo/new-phone-number.json", "--actor", "whitehall")
    sql(govmark, "UPDATE queue SET status = 'held', reason = ? WHERE id IN (2, 3)",
        "The Publishing API has a draft that the store lacks. Import that draft, or discard it.")
    sql(govmark, "UPDATE queue SET status = 'failed', reason = ? WHERE id = 4",
        "the Publishing API answered 422: base path is already reserved")
    return serve(launcher=window.beside)


@pytest.fixture
def browser(window, demo):
    window.call("Emulation.setScriptExecutionDisabled", value=True)
    window.resize(1200, 800)
    window.visit(demo.url.replace("//", f"//ann:{demo.token}@"))
    yield window
    window.visit("about:blank")  # or a page that refreshes itself would load in the next test


def inspect(browser, name, width):
    """The page is styled, fits the window and names its controls."""
    assert all("status of 4" in text for text in browser.complaints()), name
    assert browser.evaluate("getComputedStyle(document.body).display") == "flex"
    assert browser.evaluate("document.documentElement.scrollWidth") <= width, name

    nodes = [(node["role"]["value"], node["name"]["value"])
             for node in browser.call("Accessibility.getFullAXTree")["nodes"]
             if "name" in node and not node["ignored"]]
    assert {"banner", "navigation", "main", "heading"} <= {role for role, _ in nodes}
    assert all(label for role, label in nodes if role in CONTROLS), name
    if folder := os.environ.get("GOVMARK_SCREENSHOTS"):
        Path(folder, f"{name}-{width}.png").write_bytes(browser.screenshot())


def retype(browser, selector, text):
    browser.evaluate(f"document.querySelector('{selector}').select()")
    browser.type(selector, text)


@pytest.mark.parametrize("width", [1200, 320])
def test_every_page_is_styled_fits_the_window_and_names_its_controls(browser, demo, width):
    browser.resize(width, 800)
    for name, path in PAGES.items():
        browser.visit(demo.url + path)
        inspect(browser, name, width)


@pytest.mark.parametrize("width", [1200, 320])
def test_a_contact_is_edited_through_a_mistake_and_a_conflict(govmark, browser, demo, width):
    browser.resize(width, 800)
    browser.visit(demo.url + "/contacts/1")
    browser.enter("[href$='/edit']")
    retype(browser, PHONE, "1632960321")
    browser.enter(PHONE)
    eventually(lambda: browser.evaluate("document.activeElement.getAttribute('role')") == "alert")
    assert "lost its leading zero" in browser.text(":focus")
    inspect(browser, "mistake", width)

    theirs = govmark.report("contact", "show", 1, "--locale", "en")[0] | {"title": "Ferry line"}
    govmark.run("contact", "put", "--actor", "Bob", stdin=[theirs])
    retype(browser, PHONE, "01632 960 321")
    browser.enter(PHONE)
    assert "by Bob" in browser.text("[role=alert]")
    inspect(browser, "conflict", width)

    browser.enter(PHONE)
    assert browser.text("h1") == "Check your changes"
    assert browser.evaluate("document.querySelectorAll('.app-changes dt').length") == 1
    inspect(browser, "check", width)
    browser.enter("[value=confirm]")
    assert browser.text("[role=status]") == "The contact has been saved"
    saved = str(govmark.report("contact", "show", 1, "--locale", "en"))
    assert "01632 960 321" in saved and "Ferry line" in saved

    browser.visit(demo.url + "/contacts/1")
    browser.enter(".app-action button")
    assert browser.text("ins") != browser.text("del") == "01632 960 321"
    inspect(browser, "revert", width)


def test_spare_entries_are_offered_one_at_a_time(browser, demo):
    def offered():
        return browser.evaluate("""[...document.querySelectorAll('summary')]
            .filter(each => each.offsetHeight && /phone/.test(each.textContent)).length""")

    browser.visit(demo.url + "/add-contact")
    assert offered() == 1
    browser.focus("summary")
    browser.press("Enter")
    assert offered() == 2


@pytest.mark.parametrize("width", [1200, 320])
def test_held_pages_are_forced_after_a_question(govmark, browser, demo, width):
    browser.resize(width, 800)
    browser.visit(demo.url + "/queue?paused=true")
    browser.enter("[action^='/queue/force?status'] button")
    assert browser.text("h1") == "Force 2 pages?"
    inspect(browser, "force", width)
    browser.enter(".app-danger")
    assert govmark.report("queue", "--status", "held") == []


def test_the_queue_refreshes_itself(govmark, browser, demo):
    browser.visit(demo.url + "/queue")
    govmark.run("queue", "drop")
    while "lacks" in browser.text("main"):
        browser.load(lambda: None)


@pytest.mark.parametrize("width", [1200, 320])
def test_the_front_page_shows_the_message_queue(govmark, browser, serve, width):
    govmark.env["RABBITMQ_URL"] = "amqp://127.0.0.1"  # in the browser's network, where none listens
    server = serve("--message-queue", "govmark", launcher=browser.beside)
    eventually(lambda: server.log("message_queue"))
    browser.resize(width, 800)
    browser.visit(server.url.replace("//", f"//ann:{server.token}@"))
    assert "Not connected" in browser.text("main")
    inspect(browser, "message-queue", width)


def test_large_counts_stay_on_one_line_on_a_phone(browser, demo):
    browser.resize(320, 800)
    browser.visit(demo.url + PAGES["progress"])
    assert browser.evaluate("""[...document.querySelectorAll('.app-counts strong')].map(figure => {
        const height = figure.offsetHeight;
        figure.textContent = '1,234,567';
        return figure.offsetHeight == height && figure.scrollWidth <= figure.offsetWidth;
    })""") == [True] * 4
    inspect(browser, "large-counts", 320)


def test_a_keyboard_gets_from_a_search_to_a_page_that_uses_the_contact(browser, demo):
    browser.visit(demo.url)
    browser.press("Tab")
    assert browser.text(":focus") == "Skip to main content"

    browser.type("[name=q]", "incident")
    browser.enter("[name=q]")
    assert browser.evaluate("document.querySelectorAll('tbody tr').length") == 1
    browser.enter("tbody a")
    assert browser.text("h1") == "Incident Reporting Line"
    browser.enter(".app-list a")
    assert "01632 960 200" in browser.text(".govspeak")


def test_the_preview_box_shows_the_text_beside_its_findings(browser, demo):
    source = "\n## Tŷ & co\n\n[Contact:2]\n\n[Contact:99] </textarea>"
    browser.visit(demo.url + "/render")
    browser.type("textarea", source)
    browser.enter("main button")

    assert browser.text(".govspeak h2") == "Tŷ & co"
    assert "Incident Reporting Line" in browser.text(".govspeak")
    assert "Line 6, column 1: dangling-contact" in browser.text("[aria-label=Findings]")
    assert browser.evaluate("document.querySelector('textarea').value") == source


def test_the_policy_stops_a_script_that_got_into_a_page(browser, demo):
    browser.call("Emulation.setScriptExecutionDisabled", value=False)
    browser.visit(demo.url)
    browser.evaluate("""document.body.insertAdjacentHTML(
        'beforeend', '<b id="b" onclick="document.title = 1">'); b.click()""")
    assert browser.evaluate("document.title").endswith("govmark")
    assert "Content Security Policy" in browser.complaints()[0]
