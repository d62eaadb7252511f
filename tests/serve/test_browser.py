"""The pages in Chromium, with no scripts. GOVMARK_SCREENSHOTS names a folder for pictures."""

import os
from pathlib import Path

import pytest

import chromium
from support.command import FIXTURES
from support.store import sql

PAGES = {
    "home": "/", "contacts": "/contacts", "contact": "/contacts/1", "editions": "/editions",
    "edition": "/editions/101", "queue": "/queue", "history": "/history?order=newest",
    "preview": "/render?govspeak=%23%23+Help%0A%0A%5BContact:2%5D%0A%0A%5BContact:99%5D",
    "links": "/expanded-links/5b603b1e-bb82-4b5c-b462-bf873aeb9651",
    "error": "/contacts/404",
}
CONTROLS = {"link", "button", "textbox", "searchbox"}


@pytest.fixture(scope="module")
def window(tmp_path_factory):
    if reason := chromium.why_unavailable():
        pytest.skip(reason)
    started = chromium.Chromium(tmp_path_factory.mktemp("chromium"))
    yield started
    started.close()


@pytest.fixture
def demo(window, govmark, serve):
    govmark.run("import", FIXTURES / "demo/site.jsonl", "--actor", "migration")
    govmark.run("contact", "put", FIXTURES / "demo/new-phone-number.json", "--actor", "whitehall")
    sql(govmark, "UPDATE queue SET status = 'held', reason = ? WHERE id = 2",
        "the Publishing API has a draft that the store lacks")
    return serve(launcher=window.beside)


@pytest.fixture
def browser(window, demo):
    window.call("Emulation.setScriptExecutionDisabled", value=True)
    window.resize(1200, 800)
    window.visit(demo.url.replace("//", f"//ann:{demo.token}@"))
    return window


@pytest.mark.parametrize("width", [1200, 320])
def test_every_page_is_styled_fits_the_window_and_names_its_controls(browser, demo, width):
    browser.resize(width, 800)
    for name, path in PAGES.items():
        browser.visit(demo.url + path)
        assert all("status of 404" in text for text in browser.complaints()), path
        assert browser.evaluate("getComputedStyle(document.body).display") == "flex"
        assert browser.evaluate("document.documentElement.scrollWidth") <= width, path

        nodes = [(node["role"]["value"], node["name"]["value"])
                 for node in browser.call("Accessibility.getFullAXTree")["nodes"] if "name" in node]
        assert {"banner", "navigation", "main", "heading"} <= {role for role, _ in nodes}
        assert all(label for role, label in nodes if role in CONTROLS), path
        if folder := os.environ.get("GOVMARK_SCREENSHOTS"):
            Path(folder, f"{name}-{width}.png").write_bytes(browser.screenshot())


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
