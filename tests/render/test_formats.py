"""What `render --format` gives besides HTML."""

import re

import pytest

from render.examples import open_site

PERMITS = "aaaaaaaa-2222-4333-8444-555555555540"


def test_headers_nest_from_level_two_with_the_ids_of_the_html(govmark):
    page = govmark.report("render", stdin="# Guide\n\n## *Fees*\n\n#### Lost\n\n$E\n### Day {#d}\n"
                                          "$E\n\n## Fees\n\n<h2>Raw</h2>")

    assert page["headers"] == [
        {"text": "Fees", "level": 2, "id": "fees", "headers": [
            {"text": "Day", "level": 3, "id": "d", "headers": []}]},
        {"text": "Fees", "level": 2, "id": "fees-1", "headers": []},
    ]
    assert re.findall(r'id="(.*?)"', page["html"]) == ["guide", "fees", "lost", "d", "fees-1"]


def test_links_are_those_that_can_be_followed(govmark):
    page = open_site(govmark).report("render", stdin=(
        "[a](/a) [b](#top) <c@example.org> [d](/government/admin/news/41) "
        '[e](/government/admin/news/43) <a href="https://example.org">f</a>'))

    assert page["links"] == ["/a", "https://www.gov.uk/mooring-permits", "https://example.org"]


def test_dependencies_are_listed_once_whether_or_not_they_exist(govmark):
    page = govmark.report("render", stdin=(
        f"[Contact:9] [a](/government/admin/news/5) [Contact:9] [embed:link:{PERMITS.upper()}]\n"
        f"$CTA\n[Contact:{PERMITS}] `[Contact:1]`\n$CTA"))

    assert sorted(page["dependencies"], key=str) == [
        {"type": "contact", "content_id": PERMITS},
        {"type": "contact", "id": 9},
        {"type": "document", "content_id": PERMITS},
        {"type": "edition", "id": 5},
    ]


@pytest.mark.parametrize("written, advice", [
    ("[contact:12]", "did you mean [Contact:12]?"),
    ("[Contacts: 12]", "did you mean [Contact:12]?"),
    ("[Contact 12]", "did you mean [Contact:12]?"),
    ("[Contact：12]", "did you mean [Contact:12]?"),
    ("[Contact:12a and more", "has no closing bracket, so it shows as text: did you mean"),
    ("[Contact:1,858]", "did you mean [Contact:1858]?"),
    ("[Contact:5f2b1c3e]", "give its number or its content id"),
    ("[Contact:", "give its number or its content id"),
    (f"[embed:contact:{PERMITS}]", f"did you mean [Contact:{PERMITS}]?"),
    (f"[embed:links:{PERMITS}]", f"did you mean [embed:link:{PERMITS}]?"),
    ("[embed:link:12]", "give its content id"),
])
def test_a_near_miss_of_a_token_gets_advice(govmark, written, advice):
    [warning] = govmark.report("render", stdin=f"See {written}")["warnings"]

    assert (warning["rule"], warning["line"], warning["column"]) == ("malformed-token", 1, 5)
    assert advice in warning["message"]


def test_prose_in_brackets_is_no_near_miss(govmark):
    prose = "[Contact us] [contact: 01632 960 007] [contact: us] [contact:12](/a) `[contact:12]`"
    assert govmark.report("render", stdin=prose)["warnings"] == []


@pytest.mark.parametrize("govspeak, found", [
    ("## a\n\n<h3>b</h3>\n\n#### c", []),
    ("## a\n\n<h4>b</h4>", [("skipped-heading-level", 3)]),
    ("a\n\n{button}[b](/c)", [("unclosed-box", 3)]),
    ("a\n$E\nb\n$C\nc\n$E d", [("unclosed-box", 2), ("unclosed-box", 4), ("unclosed-box", 6)]),
])
def test_warnings_on_structure(govmark, govspeak, found):
    warnings = govmark.report("render", stdin=govspeak)["warnings"]
    assert [(each["rule"], each["line"]) for each in warnings] == found


def test_text_keeps_the_shape_and_drops_the_markup(govmark):
    text = open_site(govmark).run("render", "--format", "text", stdin=(
        "## *Fees* & <b>tolls</b>\n\nPay\nby [post](/post).[^1]\n\n1. rope\n   * thick\n1. pole\n\n"
        "a | b\nc |\n\n    x  y\n\n    z\n\n[Contact:7]\n\n[^1]: Slowly.")).stdout

    assert text == ("Fees & tolls\n\nPay by post.[footnote 1]\n\n1. rope\n  - thick\n2. pole\n\n"
                    "a | b\nc |\n\nx  y\n\nz\n\nLock keeper\n\nTelephone 01632 960 007\n\n"
                    "1. Slowly.\n")


def test_a_page_is_complete_and_needs_nothing_else(govmark):
    page = govmark.run("render", "--format", "page", "--locale", "ar", stdin="## a &lt;b").stdout

    assert page.startswith('<!DOCTYPE html>\n<html lang="ar" dir="rtl">')
    assert "<title>a &lt;b</title>" in page
    assert '<div class="govspeak">\n<h2 id="a-ltb">a &lt;b</h2>\n</div>' in page
    assert ".govspeak .call-to-action" in page and "url(" not in page and "<link" not in page
