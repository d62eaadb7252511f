"""`govmark render`: its input, its warnings and its exit status."""

import json
import subprocess

import pytest

from render.examples import open_site
from support.command import PROGRAM


def test_files_are_rendered_in_order_and_no_store_is_made(govmark):
    done = govmark.run("render", govmark.write("a.md", "*a*"), "-", govmark.write("c.md", "c"),
                       stdin="b")

    assert done.stdout == "<p><em>a</em></p>\n<p>b</p>\n<p>c</p>\n"
    assert not govmark.db.exists()


def test_a_missing_target_is_a_warning_unless_strict(govmark):
    open_site(govmark).write("a.md", "a\n\n* b [Contact:99]\n* [c](/government/admin/news/43)")
    done = govmark.run("render", "a.md")

    assert "99" not in done.stdout and "admin" not in done.stdout
    assert done.stderr.splitlines() == [
        "govmark: a.md:3:5: warning: contact 99 does not exist [dangling-contact]",
        "govmark: a.md:4:3: warning: edition 43 has no live page, so there is nothing to link to "
        "[link-not-live]",
    ]
    assert govmark.run("render", "--strict", "a.md", status=1).stdout == done.stdout


@pytest.mark.parametrize("govspeak, warning", [
    ("!!1", "image 1 has no web address in its url, so it cannot be embedded [missing-attachment]"),
    ("[a](/government/admin/governments/41)", "but not an edition's [dangling-edition-link]"),
])
def test_what_cannot_be_shown_is_reported(govmark, govspeak, warning):
    options = govmark.write("options.json", '{"images": [{"caption": "A lock"}]}')
    assert warning in open_site(govmark).run("render", "--options", options, stdin=govspeak).stderr


def test_a_setting_that_cannot_be_read_is_reported_and_the_rest_hold(govmark):
    page = '{::options footnote_nr="x" auto_ids="false" header_offset="1" /}\n\n## Locks'
    answer = govmark.report("render", stdin=page)

    assert answer["html"] == "<h3>Locks</h3>\n"
    assert answer["headers"] == [{"text": "Locks", "level": 2, "id": "locks", "headers": []}]
    assert [(each["column"], each["message"]) for each in answer["warnings"]] == [
        (12, "{::options} footnote_nr: expected a whole number")]


def test_without_ids_there_is_no_heading_to_link_to(govmark):
    answer = govmark.report("render", stdin='{::options auto_ids="false" /}\n\n## A\n\n[a](#a)')
    assert [each["rule"] for each in answer["warnings"]] == ["unknown-fragment"]


def test_style_is_left_to_check(govmark):
    assert govmark.run("render", "--strict", stdin="## a\n\n#### b[^1]").stderr == ""


def test_links_start_at_the_website_root(govmark):
    govmark.env["GOVUK_WEBSITE_ROOT"] = "https://draft.example.org/"
    html = open_site(govmark).run("render", stdin="[a](/government/admin/news/41)").stdout

    assert html == '<p><a href="https://draft.example.org/mooring-permits">a</a></p>\n'


def test_the_locale_flag_overrides_the_options(govmark):
    options = govmark.write("options.json", '{"locale": "fr"}')
    done = open_site(govmark).run("render", "--options", options, "--locale", "CY",
                                  stdin="[Contact:8]")
    assert "E-bost" in done.stdout


@pytest.mark.parametrize("words, message", [
    (["absent.md"], "absent.md"),
    (["--format", "pdf"], "html|text|json|page"),
    (["--locale", "Welsh!"], "Welsh!"),
    (["--options", "bad.json"], "bad.json: line 1"),
    (["--jsonl", "bad.json"], "only one of"),
    (["--edition", "1", "--options", "bad.json"], "its own options"),
    (["--edition", "1"], "site.db"),
    (["--db", "bad.json"], "not a govmark store"),
])
def test_bad_usage_says_what_is_wrong(govmark, words, message):
    govmark.write("bad.json", "{" * 200)
    done = govmark.run("render", *words, status=2)
    assert message in done.stderr and done.stdout == ""


def test_output_that_cannot_be_written_is_an_error(govmark):
    with open("/dev/full", "w", encoding="ascii") as full:
        done = subprocess.run([PROGRAM, "render"], input="a", stdout=full, stderr=subprocess.PIPE,
                              text=True, env=govmark.env, check=False)
    assert done.returncode == 2 and "cannot write" in done.stderr


def test_each_request_is_answered_before_the_next_is_sent(govmark):
    child = open_site(govmark).start("render", "--jsonl", stdin=subprocess.PIPE)

    def ask(govspeak):
        print(json.dumps({"govspeak": govspeak}), file=child.stdin, flush=True)
        return json.loads(child.stdout.readline())["html"]

    assert "Lock keeper" in ask("[Contact:7]")
    govmark.record({"type": "contact", "id": 7, "title": "Weir keeper"})
    assert "Weir keeper" in ask("[Contact:7]")
    child.stdin.close()
    assert child.wait() == 0


def test_a_bad_request_gets_an_error_and_the_rest_go_on(govmark):
    lines = [b'\xef\xbb\xbf{"govspeak": "a\\u0000"}\r', b"", b"{", b'{"govspeak": 1}', b'"\xa3"',
             b'{"govspeak": "", "options": []}', b'{"govspeak": "", "options": {"images": 1}}',
             json.dumps({"govspeak": "> " * 200 + "a"}).encode(), b'{"govspeak": "b"}']
    done = govmark.run("render", "--jsonl", stdin=b"\n".join(lines))
    answers = [json.loads(line) for line in done.stdout.splitlines()]

    assert [answer.get("html") for answer in answers] == ["<p>a</p>\n", *[None] * 6, "<p>b</p>\n"]
    causes = ["not valid JSON", "govspeak: expected a string", "not valid JSON",
              "options: expected an object", "options: images", "nesting limit"]
    assert all(cause in answer["error"] for cause, answer in zip(causes, answers[1:]))
