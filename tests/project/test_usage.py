"""A command line that is wrong says how, and where to find help."""

import pytest


@pytest.mark.parametrize("words, message", [
    ("rendre", "unknown command 'rendre' (see 'govmark --help')"),
    ("contact putt", "unknown command 'contact putt' (see 'govmark --help')"),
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
