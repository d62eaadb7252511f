"""Each rule, with records from files and from a store, and the positions that findings give."""

import json

import pytest

from support.records import contact, content_id, document, edition

SITE = [contact(1), edition(10, "fees"), edition(11, "plans", state="draft")]


@pytest.fixture(params=["files", "store"])
def check(request, govmark):
    def run(page, *words, records=SITE, status=None):
        sources = []
        if request.param == "store":
            govmark.record(*records)
        else:
            govmark.write("site.json", json.dumps(records))
            sources = ["--contacts", "site.json", "--editions", "site.json"]
        return govmark.report("check", "-", *sources, *words, stdin=page, status=status)
    return run


def places(findings):
    return [(found["rule"], found["line"], found["column"]) for found in findings]


def admin_link(number):
    return f"[fees](/government/admin/publications/{number})"


def test_a_sound_page_has_no_findings(check):
    page = (f"## Fees\n\n[Contact:1]\n\n[Contact:{contact(1)['content_id'].upper()}]\n\n"
            f"{admin_link(10)} [embed:link:{content_id('fees')}] [up](#fees) `[Contact:9]`\n")
    assert check(page, "--strict", status=0) == []


@pytest.mark.parametrize("rule, page, line, column", [
    ("dangling-contact", "Ring [Contact:9].", 1, 6),
    ("dangling-contact", f"[Contact:{content_id('nobody')}]", 1, 1),
    ("dangling-edition-link", f"See {admin_link(99)}.", 1, 5),
    ("dangling-embed", f"See [embed:link:{content_id('nothing')}].", 1, 5),
    ("malformed-token", "Ring [contact:1].", 1, 6),
    ("malformed-token", "Ring [Contact:].", 1, 6),
    ("malformed-token", "Ring [Contact:1a].", 1, 6),
    ("malformed-token", "Ring [Contact:1 today.", 1, 6),
    ("malformed-token", "Ring [contact:1a].", 1, 6),
    ("malformed-token", "Ring [Contact:", 1, 6),
    ("unsafe-html", "Text.\n\n<script>alert(1)</script>", 3, 1),
])
def test_errors_fail(check, rule, page, line, column):
    found = check(page, status=1)
    assert places(found) == [(rule, line, column)]
    assert found[0]["severity"] == "error"


@pytest.mark.parametrize("rule, page, line, column", [
    ("link-not-live", f"See {admin_link(11)}.", 1, 5),
    ("missing-translation", "Ffoniwch [Contact:1]", 1, 10),
    ("unclosed-box", "Text.\n\n$CTA\nApply now.\n", 3, 1),
    ("undefined-footnote", "Text[^1].", 1, 5),
    ("skipped-heading-level", "## One\n\n#### Two\n", 3, 1),
    ("unknown-fragment", "## Fees\n\nSee [this](#costs).", 3, 5),
])
def test_warnings_fail_only_when_strict(check, rule, page, line, column):
    found = check(page, "--locale", "cy", status=0)
    assert places(found) == [(rule, line, column)]
    assert found[0]["severity"] == "warning"
    assert check(page, "--locale", "cy", "--strict", status=1) == found
    assert check(page, "--locale", "cy", "--strict", "--ignore", rule, status=0) == []


def test_a_malformed_token_comes_with_its_fix(check):
    assert "[Contact:1]" in check("[contact:1]")[0]["message"]


def test_a_deleted_contact_is_said_to_be_deleted(check):
    records = SITE + [{"type": "contact", "id": 1, "deleted": True}]
    (found,) = check("[Contact:1]", records=records, status=1)
    assert found["rule"] == "dangling-contact" and "deleted" in found["message"]


def test_the_store_says_when_a_contact_was_deleted(govmark):
    govmark.record(contact(1))
    govmark.run("contact", "delete", 1)
    day = govmark.report("history", "--contact", 1)[-1]["at"][:10]
    assert day in govmark.report("check", "-", stdin="[Contact:1]", status=1)[0]["message"]


@pytest.mark.parametrize("later, rules", [
    ([edition(12, "fees")], []),
    ([edition(10, "fees", state="superseded"), edition(12, "fees", state="withdrawn")], []),
    ([edition(10, "fees", state="unpublished")], ["link-not-live"]),
    ([edition(12, "fees"), edition(12, "fees", state="unpublished")], ["link-not-live"]),
    ([edition(10, "fees", state="unpublished"), edition(10, "fees", locale="cy")], []),
    ([{"type": "edition", "id": 10, "deleted": True}], ["dangling-edition-link"]),
    ([document("fees", edition(12, "fees"))], []),
    ([document("fees", edition(None, "fees"))], []),
    ([document("fees", edition(12, "fees", state="draft"))], ["link-not-live"]),
    ([{"type": "document", "content_id": content_id("fees"), "deleted": True}],
     ["dangling-edition-link"]),
])
def test_later_editions_change_what_a_link_finds(check, later, rules):
    assert [found["rule"] for found in check(admin_link(10), records=SITE + later)] == rules


def test_a_translation_is_found_by_either_name(check):
    welsh = {"content_id": contact(1)["content_id"], "locale": "cy", "title": "Swyddfa"}
    records = SITE + [welsh | {"type": "contact"}]
    assert check("[Contact:1]", "--locale", "cy", records=records) == []


def test_a_shared_content_id_means_the_highest_number_that_is_not_deleted(check):
    shared = contact(1)["content_id"]
    records = SITE + [contact(3, content_id=shared), contact(2, content_id=shared),
                      contact(2, content_id=shared, locale="cy")]
    page = f"[Contact:{shared}]\n[Contact:1]\n[Contact:2]"
    assert [row["line"] for row in check(page, "--locale", "cy", records=records)] == [1, 2]
    records.append({"type": "contact", "id": 3, "deleted": True})
    assert [row["line"] for row in check(page, "--locale", "cy", records=records)] == [2]


def test_codes_are_checked_once_there_are_content_blocks(check):
    page = ("{{embed:content_block_rate:Day-Rate/amount}} {{embed:content_block_rate:lost}}[^1]\n"
            f"`{{{{embed:contact:{content_id('nobody')}}}}}` "
            f"{{{{embed:contact:{contact(1)['content_id']}}}}} "
            f"{{{{embed:content_block_rate:{content_id('rate')}}}}}")
    footnote = ("undefined-footnote", 1, 79)
    assert places(check(page)) == [footnote]
    block = edition(None, "rate", document_type="content_block_rate", content_id_alias="day-rate")
    assert places(check(page, records=SITE + [document("rate", block)])) == [
        ("dangling-content-block", 1, 46), footnote, ("dangling-content-block", 2, 2)]


def test_only_a_pages_own_text_has_codes(govmark):
    block = edition(None, "rate", document_type="content_block_rate", content_id_alias="day-rate")
    govmark.record(document("rate", block))
    code = "{{embed:content_block_rate:lost}}"
    govmark.write("a.erb", f"---\nwas: '{code}'\n---\n<%# {code} %>\n  <%= pay %> {code}[^1]\n")
    assert places(govmark.report("check", "a.erb")) == [
        ("dangling-content-block", 5, 14), ("undefined-footnote", 5, 47)]


def test_links_are_not_passed_without_editions_to_check_them(govmark):
    govmark.write("contacts.csv", "id,title\n1,Desk\n")
    found = govmark.report("check", "-", "--contacts", "contacts.csv", stdin=admin_link(10))
    assert places(found) == [("unchecked-edition-link", 1, 1)]


def test_attachments_are_checked_where_they_are_known(check, govmark):
    attachment = {"id": "fees.pdf", "url": "https://example.org/fees.pdf", "title": "Fees"}
    govmark.write("options.json", json.dumps({"attachments": [attachment]}))
    page = "[Attachment:fees.pdf]\n\n[Attachment:lost.pdf]"
    assert check(page) == []
    assert places(check(page, "--options", "options.json")) == [("missing-attachment", 3, 1)]
    govmark.record(edition(1, "page", details={"body": page, "attachments": [attachment]}))
    assert places(govmark.report("check")) == [("missing-attachment", 3, 1)]
