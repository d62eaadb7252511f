""".govmark.yml: where it is found, what it means and how its faults are told."""

import json

import pytest

from repository.pages import UNSAFE, files_checked, findings, write
from support.records import contact


def test_it_is_found_from_below_and_its_paths_start_from_its_own_folder(govmark):
    write(govmark, {".govmark.yml": "paths: content\ncontacts: d/c.csv\nexclude: [./content/b.md]",
                    "d/c.csv": "id,title\n1,Desk\n", "README.md": UNSAFE, "content/b.md": UNSAFE,
                    "content/a.md": "[Contact:1] [Contact:2]", "tools/deep/.keep": ""})
    govmark.folder /= "tools/deep"
    assert findings(govmark) == [("../../content/a.md", 1, 13, "dangling-contact")]
    assert "Desk" in govmark.run("render", "../../content/a.md").stdout


def test_rules_take_a_severity_and_the_flag_wins(govmark):
    write(govmark, {".govmark.yml": "rules:\n  unsafe-html: Warning\n  undefined-footnote: off\n"
                                    "  skipped-heading-level: error\n",
                    "a.md": f"## A[^1]\n\n#### B\n\n{UNSAFE}"})
    assert [(row["rule"], row["severity"]) for row in govmark.report("check", status=1)] == [
        ("skipped-heading-level", "error"), ("unsafe-html", "warning")]
    govmark.run("check", "--ignore", "skipped-heading-level")


def test_flags_win_over_records_locale_and_options(govmark):
    govmark.record(contact(1, title="Stored"))
    write(govmark, {".govmark.yml": "contacts: [a.csv]\nlocale: cy\noptions: {sanitize: no}\n",
                    "a.csv": "id,title,email\n1,Set,a@example.org\n", "none.json": "{}",
                    "b.csv": "id,title\n1,Given\n", "a.md": "[Contact:1]\n\n" + UNSAFE})

    def render(*words):
        return govmark.run("render", "a.md", *words).stdout

    assert all(part in render() for part in ("Set", "E-bost", "<script>"))
    assert "Given" in render("--contacts", "b.csv") and "Stored" in render("--db", govmark.db)
    assert "E-bost" not in render("--locale", "en")
    assert "<script>" not in render("--options", "none.json")


def test_requests_take_no_settings(govmark):
    govmark.write(".govmark.yml", "options: {sanitize: false}\n")
    done = govmark.run("render", "--jsonl", stdin=[{"govspeak": UNSAFE}])
    assert "script" not in json.loads(done.stdout)["html"]


def test_the_store_is_still_checked_on_request(govmark):
    write(govmark, {".govmark.yml": "paths: [a.md]\n", "a.md": UNSAFE})
    assert "nothing to check" in govmark.run("check", "--store", status=2).stderr


@pytest.mark.parametrize("text", [
    "", "# Nothing yet\n", "---\npaths:\nrules:\n...\n", "paths: []\n---\n",
    "paths: &all [a.md]\ncontacts: ~\n", "\ufeffpaths:\r\n- a.md\r\n".encode("utf-16-le"),
])
def test_forms_of_the_same_settings(govmark, text):
    write(govmark, {".govmark.yaml": text, "a.md": UNSAFE})
    assert files_checked(govmark) in (["a.md"], ["./a.md"])


@pytest.mark.parametrize("text, message", [
    ("\npath: a.md", "line 2: there is no setting 'path'; did you mean paths?"),
    ("- a.md", "line 1: expected lines such as 'paths: [content]'"),
    ("paths: a.md\n\npaths: b.md", "line 1: 'paths' is given again on line 3"),
    ("paths:\n  - a.md\n  - lost", "line 3: cannot read lost"),
    ("paths: ['*.md']", "line 1: cannot read *.md: No such file or directory (only exclude"),
    ("\ncontacts: lost.csv", "line 2: cannot read lost.csv"),
    ("\nbaseline: lost.json", "line 2: cannot read lost.json"),
    ("paths: {a: b}", "line 1: expected a path"),
    ("exclude:\n  - *.txt", "a value that begins with * needs quotation marks"),
    ("exclude:\n  - *old", "line 2: a value that begins with * needs quotation marks"),
    ("exclude:\n  - !keep.md", "line 2: expected a pattern, in quotation marks"),
    ("paths: [a.md\nlocale: cy\n", "from line 1"),
    ("rules:\n\tunsafe-html: off", "indent with spaces, not tabs"),
    ("paths: a.md\nlocale:\u00a0cy\nrules:", "from line 2 (there is a non-breaking space)"),
    ("locale: en\nrules: \x01", "line 2: not valid YAML"),
    ("rules:\n  unsafe_html: off", "line 2: there is no rule 'unsafe_html'; did you mean unsafe-"),
    ("rules:\n  unsafe-html: warn", "line 2: unsafe-html: expected error, warning or off"),
    ("\nlocale: Welsh", "line 2: locale: 'Welsh' is not one"),
    ("options:\n  images: []\n  sanitize: 3", "line 3: sanitize: expected true or false"),
    ("locale: cy\n---\nlocale: en", "line 3: expected one document"),
    ("options: " + "[" * 5000, "line 1: past the nesting limit"),
    ("a0: &a0 [x, x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(40)),
     "past the limit of a million values"),
], ids=lambda value: value[:30])
def test_a_fault_is_given_with_its_line(govmark, text, message):
    write(govmark, {".govmark.yml": text, "a.md": "Fine.\n"})
    done = govmark.run("check", status=2)
    assert done.stderr.startswith("govmark: .govmark.yml: line ") and message in done.stderr
