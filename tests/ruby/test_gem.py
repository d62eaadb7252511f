"""Runs each *_test.rb once, on the extension that meson built, and reports its cases one by one."""

import functools
import re
import shlex
import subprocess
import tempfile
from pathlib import Path

import pytest

from support.command import PROGRAM, ROOT
from support.shell import BUILD, environment, run

HERE = Path(__file__).parent
LOAD_PATH = f"{ROOT}/src/ruby/lib:{BUILD}/tests/ruby"
GEMS = {"app_test.rb": "activerecord activejob sqlite3 rack webrick", "endpoint_test.rb": "rack"}
CASES = [(path.name, name) for path in sorted(HERE.glob("*_test.rb"))
         for name in re.findall(r"def (test_\w+)", path.read_text("utf-8"))]


def ruby(*words, **more):
    return subprocess.run(["ruby", *map(str, words)], stdin=subprocess.DEVNULL, timeout=500,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT, errors="replace",
                          encoding="utf-8", check=False,
                          env=environment(RUBYLIB=LOAD_PATH, GOVMARK=PROGRAM, **more))


@functools.cache
def output_of(file):
    """None if a gem that it needs is missing."""
    if file in GEMS and ruby("-e", "ARGV.each { gem _1 }", *GEMS[file].split()).returncode:
        return None
    with tempfile.TemporaryDirectory() as folder:
        return ruby(HERE / file, "--verbose", "--seed=1", HARBOUR_DB=f"{folder}/app.db").stdout


@pytest.mark.parametrize("file, name", CASES)
def test_case(file, name):
    if (output := output_of(file)) is None:
        pytest.skip(f"needs the gems {GEMS[file]}")
    if not re.search(rf"#{name} = [^#]*? s = \.$", output, re.M):
        failure = re.search(rf"^\w+#{name}(?: \[.*\])?:\n(?:.+\n){{1,12}}", output, re.M)
        pytest.fail(failure[0] if failure else output, pytrace=False)


def test_it_has_the_commands_version_and_loads_quietly_without_rails():
    shown = ruby("-w", "-rgovmark/govspeak", "-e", """
        [Govmark::Client, Govmark::Endpoint, Govmark::Exporter]
        puts "govmark #{Govmark::VERSION}#{defined?(ActiveSupport)}#{defined?(Rack)}" """)
    assert shown.stdout == run(PROGRAM, "--version").stdout


@pytest.mark.parametrize("file", ["govspeak_test.rb", "exporter_test.rb", "endpoint_test.rb"])
def test_the_signatures_hold_for_every_call(file):
    if output_of(file) is None or ruby("-e", "gem 'rbs'").returncode:
        pytest.skip("needs rbs")
    done = ruby("-rrbs/test/setup", HERE / file, "--exclude=/bad_input/",
                RBS_TEST_TARGET="Govmark,Govmark::*,Govspeak::*", RBS_TEST_LOGLEVEL="error",
                RBS_TEST_OPT=f"-I {shlex.quote(str(ROOT / 'src/ruby/sig'))}")
    assert done.returncode == 0, done.stdout


def test_the_manuals_examples_give_what_they_show():
    page = (ROOT / "docs/ruby.md").read_text("utf-8")
    examples = [code for code in re.findall(r"```ruby\n(.*?)```", page, re.S) if "# =>" in code]
    assert examples
    for code in examples:
        checks = re.sub(r"^(.*?) +# => (.*)", r"(\1).then { abort _1.inspect if _1 != \2 }", code,
                        flags=re.M)
        done = ruby("-e", checks)
        assert done.returncode == 0, done.stdout
