"""Finding editions and contacts, and showing the kinds that have no number of their own."""

from urllib.parse import urlencode

import pytest

from markup import Page
from support.records import contact, content_id, document, edition


def found(server, kind, search):
    return [row["id"] for row in server.get(f"/{kind}?" + urlencode({"q": search})).embedded(kind)]


def test_editions_are_found_by_title_path_and_id(govmark, serve):
    govmark.record(edition(1, "guidance/fares", title="Ferry fares: a traveller’s guide"),
                   edition(2, "times", title="Ferry times in 2031"),
                   edition(3, "ty", title="Tŷ Môr 100%"))
    server = serve()
    for search, expected in [
        ("FERR", [1, 2]), ("  guide\u00a0ferry ", [1]), ("traveller's", [1]), ("TŶ", [3]),
        ("Mo\u0302r", [3]), ("/guidance/", [1]), ("https://www.gov.uk/times?a=b#c", [2]),
        ("3", [2, 3]), (content_id("ty").upper(), [3]), ("%", [3]), ("_", []), ("tram", []),
        (" ", [1, 2, 3]),
    ]:
        assert found(server, "editions", search) == expected, search
    assert "No edition matches" in Page(server.page("/editions?q=tram")).text
    assert "at most" in server.call("GET", "/editions?q=" + "a+" * 60).problem(400)


@pytest.mark.parametrize("search", ["01632960012", "(01632) 960-012", "+44 1632 96 00 12"])
def test_a_phone_number_is_found_however_it_is_spaced(govmark, serve, search):
    govmark.record(contact(1, "01632 960 011"), contact(2, "01632 960 012"))
    assert found(serve(), "contacts", search) == [2]


def test_a_page_with_no_number_and_its_draft_each_have_an_address(govmark, serve):
    govmark.record(contact(1), contact(2), document(
        "annex", edition(None, "annex", "Live. [Contact:1]"),
        edition(None, "annex", "Coming. [Contact:2]", "draft")))
    server = serve()
    shown = {}
    for row in server.get("/editions?q=annex").embedded("editions"):
        page = Page(server.page(row["_links"]["self"]["href"]))
        shown[row["state"]] = [href for href in page.values("a", "href") if "contacts/" in href]
        assert row["id"] is None and "dition 0" not in page.text
    assert shown == {"published": ["/contacts/1"], "draft": ["/contacts/2"]}
    assert "/annex (published)" in Page(server.page("/contacts/1")).text


def test_content_blocks_show_from_both_ends(govmark, serve):
    office = contact(1)["content_id"]
    govmark.record(
        contact(1), document("rate", edition(None, "rate", title="Day rate", content_id_alias="day",
                                             document_type="content_block_pension")),
        edition(1, "fares", "{{embed:content_block_pension:day}} {{embed:content_block_tax:lost}}"
                            f" {{{{embed:contact:{office}}}}}"))
    server = serve()
    page = Page(server.page("/editions/1"))
    assert "Day rate Content block day" in page.text and "Content block lost Missing" in page.text
    for href in (f"/editions/{content_id('rate')}", f"/contacts/{office}"):
        assert href in page.values("a", "href")
        assert "Fares" in Page(server.page(href)).text.split("Embedded as a content block")[1]


@pytest.mark.parametrize("options", [{"sanitize": False}, {"allowed_elements": ["form", "meta"]}])
def test_a_fields_options_cannot_put_raw_html_in_a_page(govmark, serve, options):
    body = '<form action="/queue/drop">Go</form>\n\n<meta http-equiv="refresh" content="0">'
    govmark.record(edition(1, "page", body, govspeak_fields={"/details/body": options}))
    server = serve()
    page = Page(server.page("/editions/1"))
    assert page.forms == [] and len(page.values("meta", "name")) == 2
    assert server.get("/editions/1").json["govspeak_fields"] == {"/details/body": options}


def test_an_edition_that_was_fetched_can_be_put_back_unchanged(govmark, serve):
    govmark.record(edition(1, "page"))
    server = serve()
    assert server.put(server.get("/editions/1").json).json["unchanged"] == 1
