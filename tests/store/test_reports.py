"""deps, dependents and history."""

import pytest

from support.records import contact, content_id, edition

UUID = content_id("contact/1")


def link(number):
    return f"[text](/government/admin/publications/{number})"


def test_deps_says_what_each_token_names_now(govmark):
    body = (f"[Contact:1] [Contact:1] [Contact:2] [Contact:3] {link(10)} {link(20)} {link(30)}"
            f" [embed:link:{content_id('live')}]")
    govmark.record(contact(1), contact(2), contact(2, deleted=True), edition(1, "page", body),
                   edition(1, "page", f"[Contact:{UUID}]", locale="cy"),
                   edition(10, "live"), edition(11, "live", base_path="/moved"),
                   edition(20, "draft", state="draft"))
    rows = govmark.report("deps", "--edition", 1)
    assert [(r["locale"], r["type"], r["id"], r["status"], r["base_path"]) for r in rows] == [
        ("en", "contact", 1, "found", None), ("en", "contact", 2, "deleted", None),
        ("en", "contact", 3, "missing", None), ("en", "edition", 10, "found", "/moved"),
        ("en", "edition", 20, "not-live", None), ("en", "edition", 30, "missing", None),
        ("en", "edition", 11, "found", "/moved"), ("cy", "contact", 1, "found", None)]
    assert govmark.report("deps", "--edition", content_id("page"), "--locale", "cy") == rows[-1:]
    assert "no edition 9" in govmark.run("deps", "--edition", 9, status=2).stderr


def test_dependents_of_a_contact_are_the_same_by_either_name(govmark):
    govmark.record(contact(1), edition(2, "both", f"[Contact:1] [Contact:{UUID}]"),
                   edition(1, "uuid", f"[Contact:{UUID}]", "draft"), edition(3, "link", link(1)))
    rows = govmark.report("dependents", "--contact", 1)
    assert rows == govmark.report("dependents", "--contact", UUID)
    assert [row["id"] for row in rows] == [1, 2]
    assert rows[0] == {"id": 1, "content_id": content_id("uuid"), "locale": "en", "state": "draft",
                       "base_path": "/uuid", "title": "Uuid"}


def test_dependents_of_an_edition_are_those_of_its_document(govmark):
    govmark.record(edition(10, "target"), edition(11, "target"), edition(1, "old", link(10)),
                   edition(2, "new", link(11)), edition(4, "waiting", f"{link(12)} [Contact:10]"),
                   edition(3, "embed", f"[embed:link:{content_id('target')}]"))
    for name, found in [(10, [1, 2, 3]), (11, [1, 2, 3]), (content_id("target"), [1, 2, 3]),
                        (12, [4]), (13, [])]:
        assert [row["id"] for row in govmark.report("dependents", "--edition", name)] == found


def test_dot_keeps_titles_as_text(govmark):
    govmark.record(contact(1, title='"A" \\ B\nC'), edition(1, "page", "[Contact:1]"))
    graph = govmark.run("deps", "--edition", 1, "--format", "dot").stdout
    assert graph.startswith("digraph") and graph.endswith("}\n")
    assert r'[label="contact 1\n\"A\" \\ B C"]' in graph
    arrow = '"edition 1 (en)" -> "contact 1";'
    assert arrow in graph
    assert arrow in govmark.run("dependents", "--contact", 1, "--format", "dot").stdout
    empty = govmark.run("dependents", "--contact", 2, "--format", "dot").stdout
    assert empty.startswith("digraph") and empty.endswith("}\n") and "->" not in empty


def test_text_cannot_steer_a_terminal(govmark):
    title = "A\x1b[2J\nB"
    govmark.record(contact(1), edition(1, "page", "[Contact:1]", title=title))
    govmark.run("import", "-", "--actor", title, stdin=[contact(1, title=title)])
    for command in [("contact", "list"), ("contact", "show", 1), ("deps", "--edition", 1),
                    ("dependents", "--contact", 1), ("history",)]:
        text = govmark.run(*command).stdout
        assert "[2J" in text and "\x1b" not in text


def test_a_contacts_history_has_old_and_new_values(govmark):
    first, second = contact(1, locale="en"), contact(1, "01632 960 001", locale="en")
    govmark.run("import", "-", "--actor", "Ada", stdin=[first, contact(2)])
    govmark.run("contact", "put", "--actor", "Siân", stdin=[second, second])
    govmark.run("contact", "delete", 1, "--actor", "Ada")

    rows = govmark.report("history", "--contact", 1)
    assert [(row["cause"], row["actor"], row["old"], row["new"]) for row in rows] == [
        ("contact 1 created", "Ada", None, first), ("contact 1 changed", "Siân", first, second),
        ("contact 1 deleted", "Ada", second, None)]
    assert rows == govmark.report("history", "--contact", UUID)
    assert len(govmark.report("history")) == 4
    assert ('    details.phone_numbers[0].number: "01632 960 000" -> "01632 960 001"\n'
            in govmark.run("history", "--contact", 1).stdout)


def test_history_goes_back_to_before_a_contact_had_its_number(govmark):
    govmark.record(contact(1, id=None), contact(1))
    assert len(govmark.report("history", "--contact", 1)) == 2


@pytest.mark.parametrize("words", [
    ("deps",), ("deps", "--edition", "0"), ("dependents",), ("dependents", "--contact", "1 OR 1"),
    ("dependents", "--contact", 1, "--edition", 1), ("history", "--contact", 1, "--edition", 1),
    ("history", "--edition", 9), ("history", "--format", "dot"), ("import",),
    ("deps", "--edition", "9" * 30),
])
def test_bad_usage_is_explained(govmark, words):
    govmark.record(contact(1), edition(1, "page"))
    done = govmark.run(*words, status=2)
    assert done.stdout == "" and done.stderr.startswith("govmark: ")
