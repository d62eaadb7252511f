"""What check reads, what it prints and how it exits."""

import json
import os
import re

import pytest

from support.command import ROOT
from support.records import contact, content_id, document, edition
from support.terminal import close_terminal, open_terminal

BAD = "Tŷ [Contact:9]\n"


@pytest.fixture
def check(govmark):
    govmark.write("contacts.csv", "id,title\n1,Desk\n")
    return lambda *words, **keywords: govmark.run(
        "check", "--contacts", "contacts.csv", *words, **keywords)


def files(done):
    return [found["file"] for found in json.loads(done.stdout)]


def test_folders_are_searched_in_order_for_pages(govmark, check):
    pages = ["site/a.md", "site/b/c.govspeak", "site/b/d.TXT", "site/e.md"]
    for name in pages + ["site/.git/f.md", "site/g.html", "site/._a.md"]:
        govmark.write(name, BAD)
    (govmark.folder / "site/b/loop").symlink_to("..")
    os.mkfifo(govmark.folder / "site/pipe.md")
    assert files(check("site/", "site/a.md", "--format", "json", status=1)) == pages
    assert files(check("site/g.html", "site/.git", "--format", "json", status=1)) == [
        "site/g.html", "site/.git/f.md"]
    assert not govmark.db.exists()


@pytest.mark.parametrize("words, message", [
    (["page.md"], "no contacts to check against"),
    ([], "nothing to check"),
    (["--contacts", "contacts.csv"], "nothing to check"),
    (["empty", "--contacts", "contacts.csv"], "found no pages in empty"),
    (["page.md", "lost", "--contacts", "contacts.csv"], "cannot read lost"),
    (["page.md", "--contacts", "lost.csv"], "cannot read lost.csv"),
    (["page.md", "--contacts", "page.md"], "page.md: line 1: expected JSON records, or CSV"),
    (["page.md", "--contacts", "contacts.csv", "--editions", "contacts.csv"], "has no editions"),
    (["page.md", "--contacts", "contacts.csv", "--db", "page.md"], "page.md"),
    (["page.md", "--contacts", "contacts.csv", "--ignore", "typo"], "there is no rule 'typo'"),
    (["page.md", "--format", "xml"], "text|json|sarif|github"),
    (["-", "--contacts", "-"], "only once"),
    (["--locale", "cy"], "are for files"),
])
@pytest.mark.usefixtures("check")
def test_what_cannot_be_checked_is_never_a_pass(govmark, words, message):
    govmark.write("page.md", "Ring [Contact:1].\n")
    govmark.write("empty/notes.html", "")
    done = govmark.run("check", *words, status=2)
    assert message in done.stderr and done.stdout == ""
    assert not govmark.db.exists()


def test_an_unreadable_page_does_not_hide_the_others(govmark, check):
    govmark.write("site/a.md", b"PK\x03\x04\x14\x00")
    govmark.write("site/b.md", BAD)
    done = check("site", "--format", "sarif", status=2)
    (run,) = json.loads(done.stdout)["runs"]
    assert "site/a.md is a zip archive" in done.stderr
    assert len(run["results"]) == 1 and run["invocations"] == [{"executionSuccessful": False}]


def test_contacts_from_a_file_replace_the_stores_but_not_its_editions(govmark, check):
    govmark.record(contact(9), edition(10, "fees"))
    page = "[Contact:1] [Contact:9] [fees](/government/admin/publications/10)"
    (found,) = json.loads(check("-", "--format", "json", stdin=page, status=1).stdout)
    assert (found["rule"], found["column"]) == ("dangling-contact", 13)


def test_contacts_may_come_from_several_files(govmark, check):
    govmark.write("more.json", '{"id": "9", "title": "Annexe"}')
    assert check("-", "--contacts", "more.json", stdin="[Contact:1] [Contact:9]").stdout == ""


def test_several_rules_may_be_ignored(check):
    page = BAD + "\n[contact:1]\n\n<script>x</script>"
    two = ["--ignore", "unsafe-html,malformed-token"]
    check("-", *two, stdin=page, status=1)
    check("-", *two, "--ignore", "dangling-contact", stdin=page)


def test_the_store_is_checked_in_every_field_and_locale(govmark):
    parts = [{"body": [{"content_type": "text/govspeak", "content": "Un.\r\n\r\n" + BAD}]}]
    govmark.record(
        edition(1, "old", BAD, "superseded"),
        edition(2, "guide", state="draft", locale="cy", details={"parts": parts}),
        edition(3, "gone", state="withdrawn", details={"a/b": BAD},
                govspeak_fields=["/details/a~1b"]))
    found = govmark.report("check", status=1)
    assert [(row["edition"], row["locale"], row["field"], row["line"]) for row in found] == [
        (2, "cy", "/details/parts/0/body/0/content", 3), (3, "en", "/details/a~1b", 1)]

    text = govmark.run("check", status=1).stdout
    assert text.startswith("edition 2 (cy) /details/parts/0/body/0/content:3:4: error: ")
    assert text.count("| " + BAD) == 2


def test_a_store_with_no_pages_is_never_a_pass(govmark):
    govmark.record(contact(1))
    assert "nothing to check" in govmark.run("check", status=2).stderr
    govmark.record(edition(1, "old", BAD, "superseded"))
    assert govmark.report("check") == []


def test_an_edition_past_a_limit_does_not_hide_the_others(govmark):
    govmark.record(contact(1, description="Open daily. " * 10_000),
                   edition(1, "huge", "[Contact:1]\n\n" * 200), edition(2, "page", BAD))
    done = govmark.run("check", "--format", "json", status=2)
    assert "edition 1 (en): /details/body: past the output growth limit" in done.stderr
    assert [found["edition"] for found in json.loads(done.stdout)] == [2]


def test_a_link_whose_end_was_deleted_dangles(govmark):
    def link(name, left, right):
        return {"type": "link", "id": name, "link_type": "via", "left": left, "right": right}

    govmark.record(edition(1, "a"), edition(2, "b"), link("leg", content_id("a"), content_id("b")),
                   link("route", content_id("a"), "leg"))
    assert govmark.report("check") == []
    govmark.record({"type": "link", "id": "leg", "deleted": True})
    (found,) = govmark.report("check", status=1)
    assert (found["rule"], found["link"]) == ("dangling-link", "route")
    assert govmark.run("check", status=1).stdout.startswith("link route: error: ")
    assert govmark.report("check", "--ignore", "dangling-link") == []


def test_a_links_rule_takes_its_severity_from_the_settings(govmark):
    govmark.record(edition(1, "a"), edition(2, "b", links={"helpline": [content_id("a")]}))
    govmark.record({"type": "link_type", "name": "helpline", "right": ["contact"]})
    assert [row["rule"] for row in govmark.report("check", status=1)] == ["link-breaks-type"]
    govmark.write(".govmark.yml", "rules: {link-breaks-type: warning}")
    assert [row["severity"] for row in govmark.report("check")] == ["warning"]


def test_sarif_places_a_stores_findings_in_its_file(govmark):
    govmark.record(document("a", edition(None, "a", BAD)))
    (result,) = json.loads(govmark.run("check", "--format", "sarif", status=1).stdout)["runs"][0][
        "results"]
    assert result["locations"][0]["physicalLocation"]["artifactLocation"] == {"uri": "site.db"}
    assert result["message"]["text"].startswith(f"page {content_id('a')} (en) /details/body:1:4: ")


def test_every_format_gives_the_same_finding(govmark, check):
    govmark.write("a b.md", BAD)
    text, report, sarif, github = (check("./a b.md", "--format", name, status=1).stdout
                                   for name in ("text", "json", "sarif", "github"))
    (found,) = json.loads(report)
    message = found.pop("message")
    assert found == {"rule": "dangling-contact", "severity": "error", "file": "./a b.md",
                     "line": 1, "column": 4}
    assert text == (f"./a b.md:1:4: error: {message} [dangling-contact]\n"
                    "    1 | Tŷ [Contact:9]\n"
                    "      |    ^\n")
    assert github == f"::error file=a b.md,line=1,col=4,title=dangling-contact::{message}\n"

    (run,) = json.loads(sarif)["runs"]
    (result,) = run["results"]
    assert run["columnKind"] == "unicodeCodePoints"
    assert run["tool"]["driver"]["rules"][result["ruleIndex"]]["id"] == result["ruleId"]
    assert (result["level"], result["message"]["text"]) == ("error", message)
    assert result["locations"] == [{"physicalLocation": {
        "artifactLocation": {"uri": "a%20b.md"}, "region": {"startLine": 1, "startColumn": 4}}}]


def test_a_file_name_need_not_be_utf8(govmark, check):
    govmark.write(os.fsdecode(b"site/caf\xe9.md"), BAD)
    assert files(check("site", "--format", "json", status=1)) == ["site/caf\ufffd.md"]


@pytest.mark.parametrize("setting, coloured", [
    ({}, True), ({"NO_COLOR": ""}, True), ({"NO_COLOR": "1"}, False), ({"TERM": "dumb"}, False)])
@pytest.mark.usefixtures("check")
def test_a_terminal_gets_a_summary_and_colour_if_wanted(govmark, setting, coloured):
    govmark.write("a.md", BAD)
    govmark.env |= setting
    screen, terminal = open_terminal()
    govmark.start("check", "a.md", "--contacts", "contacts.csv",
                  stdout=terminal, stderr=terminal).wait()
    shown = close_terminal(screen, terminal)
    assert ("\x1b[1;31merror" in shown) == coloured
    assert "1 error and 0 warnings in 1 file" in shown


def test_the_manual_lists_every_rule(check):
    (run,) = json.loads(check("-", "--format", "sarif").stdout)["runs"]
    listed = re.findall(r"^\| `([a-z-]+)` \| (error|warning) \|",
                        (ROOT / "docs/check.md").read_text(), re.MULTILINE)
    assert listed == [(rule["id"], rule["defaultConfiguration"]["level"])
                      for rule in run["tool"]["driver"]["rules"]]
