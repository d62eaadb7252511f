"""A command line that is wrong says how, and where to find help."""

import os
import subprocess

import pytest

from support.records import contact, edition


@pytest.mark.parametrize("words, message", [
    ("rendre", "unknown command 'rendre'; did you mean 'render'?"),
    ("Chek page.md", "unknown command 'Chek'; did you mean 'check'?"),
    ("contact putt", "unknown command 'contact putt'; did you mean 'contact put'?"),
    ("contacts list", "unknown command 'contacts'; did you mean 'contact list'?"),
    ("retry", "unknown command 'retry'; did you mean 'queue retry'?"),
    ("help impotr", "unknown command 'impotr'; did you mean 'import'?"),
    ("frobnicate", "unknown command 'frobnicate' (see 'govmark --help')"),
    ("--db", "--db needs a value (see 'govmark --help')"),
    ("--strict check", "expected a command before '--strict' (see 'govmark --help')"),
    ("render --fromat=json", "unknown option '--fromat'; did you mean '--format'?"),
    ("render --strict=yes", "--strict takes no value (see 'govmark render --help')"),
    ("render --fast", "unknown option '--fast' (see 'govmark render --help')"),
    ("render -x", "unknown option '-x' (see 'govmark render --help')"),
    ("render --db", "--db needs a value (see 'govmark render --help')"),
    ("links expand", "expected ID (see 'govmark links expand --help')"),
    ("queue all", "unexpected argument 'all' (see 'govmark queue --help')"),
])
def test_a_mistake_is_named(govmark, words, message):
    done = govmark.run(*words.split(), status=2)
    assert (done.stdout, done.stderr) == ("", f"govmark: {message}\n")


@pytest.mark.parametrize("words", [(), ("contact",)])
def test_no_command_is_an_error_that_lists_the_commands(govmark, words):
    done = govmark.run(*words, status=2)
    assert done.stdout == "" and "contact put" in done.stderr
    assert govmark.run(*words, "--help").stdout == done.stderr


@pytest.mark.parametrize("name", ["render", "contact put", "contact", "queue", ""])
def test_help_may_come_first(govmark, name):
    assert govmark.run("help", *name.split()).stdout == govmark.run(*name.split(), "--help").stdout


@pytest.mark.parametrize("words", [("--db", "other.db"), ("--db=other.db",)])
def test_the_store_may_be_named_before_the_command(govmark, words):
    govmark.run(*words, "import", "-", stdin=[contact(1)])
    assert "Office 1" in govmark.run(*words, "contact", "list").stdout
    assert not govmark.db.exists()
    assert "site.db" in govmark.run(*words, "contact", "list", "--db", "site.db", status=2).stderr


@pytest.mark.parametrize("words", [("republish", "--all", "--out", "site"), ("history",)])
def test_a_reader_that_has_gone_is_no_error(govmark, words):
    govmark.record(contact(1), edition(1, "page", "[Contact:1]"))
    reading, writing = os.pipe()
    os.close(reading)
    # Python ignores SIGPIPE, as systemd does, and this hands that on.
    child = govmark.start(*words, stdout=writing, restore_signals=False)
    os.close(writing)
    assert (child.communicate()[1], child.returncode) == ("", 0)


def test_a_full_disk_is_an_error(govmark):
    with open("/dev/full", "wb") as full:
        child = govmark.start("--help", stdout=full, stderr=subprocess.PIPE)
    assert "cannot write the output: No space left" in child.communicate()[1]
    assert child.returncode == 2
