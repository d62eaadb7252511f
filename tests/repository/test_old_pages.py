"""Comments that excuse findings, and the baseline."""

import pytest

from repository.pages import findings, write
from support.records import contact, edition

BAD = "[Contact:9]"


@pytest.fixture(autouse=True)
def desk(govmark):
    govmark.record(contact(1))


def lines(govmark, text, *words, name="a.md"):
    govmark.write(name, text)
    return [line for _, line, *_ in findings(govmark, name, *words)]


@pytest.mark.parametrize("text, reported", [
    (f"<!-- govmark-disable-next-line dangling-contact -->\n{BAD}\n{BAD}", [3]),
    (f"<!--govmark-disable-next-line-->\r\n\r\n{BAD}\r\n{BAD}", [4]),
    (f"<!-- govmark-disable-next-line unsafe-html, dangling-contact: retired -->\n{BAD}", []),
    (f"<!-- govmark-disable-next-line unsafe-html -- not dangling-contact -->\n{BAD}", [2]),
    (f"<!-- govmark-disable-next-line dangling-contcat -->\n{BAD}", [2]),
    ("<!-- govmark-disable-next-line dangling-contact -->\n"
     f"<!-- govmark-disable-next-line unsafe-html -->\n{BAD}", []),
    (f"* {BAD} <!-- govmark-disable-line dangling-contact -->\n* {BAD}", [2]),
    (f"{BAD}\n\n<!-- govmark-disable -->\n{BAD}\n\n{BAD}\n\n<!-- govmark-enable -->\n{BAD}",
     [1, 9]),
    (f"<!-- govmark-disable -->\n<!-- govmark-enable dangling-contact -->\n{BAD}[^1]", [3]),
    (f"Write `<!-- govmark-disable -->`.\n\n{BAD}", [3]),
    (f"~~~\n<!-- govmark-disable -->\n~~~\n\n{BAD}", [5]),
    (f"~~~~\n~~~\n<!-- govmark-disable -->\n~~~~\n\n{BAD}", [6]),
    (f"~~~\n\n<!-- govmark-disable -->\n\n{BAD}", []),
    (f"~~~ The end ~~~\n\n<!-- govmark-disable -->\n\n~~~\n\n{BAD}", []),
    (f"```a```\n\n<!-- govmark-disable -->\n\n```\nb\n```\n\n{BAD}", []),
    (f"Run govmark-disable.\n\n{BAD}", [3]),
])
def test_a_comment_excuses_its_lines_and_rules(govmark, text, reported):
    assert lines(govmark, text) == reported


def test_a_template_may_use_its_own_comments(govmark):
    template = f"  <%# govmark-disable-next-line %>\n  {BAD}\n  {BAD}"
    assert lines(govmark, template, name="a.erb") == [3]


OLD = f'Ring {BAD} today.\n\n<p style="a">Old</p>\n'


@pytest.mark.parametrize("later, reported", [
    (OLD, []),
    ("## New\n\n" + "\n\n".join(reversed(OLD.split("\n\n"))), []),
    (OLD.replace("today", "tomorrow"), []),
    (f"Or {BAD}.\n\n" + OLD, [1]),
    (OLD + OLD, [4, 6]),
    (OLD.replace(":9", ":8"), [1]),
    (OLD.replace('"a">Old', '"b">New'), [3]),
])
def test_only_new_faults_are_reported(govmark, later, reported):
    govmark.write("a.md", OLD)
    govmark.run("check", "a.md", "--write-baseline", "known.json")
    assert lines(govmark, later, "--baseline", "known.json") == reported


def test_a_baseline_is_of_its_own_files_from_any_folder(govmark):
    write(govmark, {"s/a.md": OLD, ".govmark.yml": "paths: s\nbaseline: known.json\n"})
    govmark.run("check", "--write-baseline", "known.json")
    written = (govmark.folder / "known.json").read_text()
    govmark.write("s/a.md", "\n\n" + OLD)
    govmark.run("check", "--write-baseline", "known.json")
    assert (govmark.folder / "known.json").read_text() == written

    govmark.write("s/b.md", BAD)
    govmark.folder /= "s"
    assert [file for file, *_ in findings(govmark, "./a.md", "b.md")] == ["b.md"]
    assert len(findings(govmark, "--no-baseline")) == 3


def test_a_store_has_a_baseline_too(govmark):
    govmark.record(edition(1, "a", BAD))
    govmark.run("check", "--write-baseline", "known.json")
    govmark.record(edition(2, "b", BAD))
    found = govmark.report("check", "--baseline", "known.json", status=1)
    assert [row["edition"] for row in found] == [2]


def test_no_baseline_is_written_over_a_page_or_from_half_a_check(govmark):
    write(govmark, {"a.md": OLD, "b.md": b"PK\x03\x04\x14\x00"})
    assert "not a baseline" in govmark.run("check", "--write-baseline", "a.md", "a.md",
                                           status=2).stderr
    govmark.run("check", "a.md", "b.md", "--write-baseline", "known.json", status=2)
    assert (govmark.folder / "a.md").read_text() == OLD
    assert not (govmark.folder / "known.json").exists()


@pytest.mark.parametrize("text, message", [
    ('{"govmark_baseline": 1,\n<<<<<<< HEAD', "known.json: line 2: not valid JSON"),
    ("[]", "not a baseline"),
    ('{"govmark_baseline": 1, "findings": [{"rule": 1}]}', "finding 1 lacks"),
])
def test_a_damaged_baseline_is_never_a_pass(govmark, text, message):
    write(govmark, {"a.md": "Fine.", "known.json": text})
    assert message in govmark.run("check", "a.md", "--baseline", "known.json", status=2).stderr
