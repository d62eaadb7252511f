"""What `meson install` gives."""

import re

import pytest

from support.command import FIXTURES
from support.installed import build_c_example, check_main_job, find
from support.shell import BUILD, run


@pytest.fixture(scope="module")
def root(tmp_path_factory):
    folder = tmp_path_factory.mktemp("installed")
    run("meson", "install", "-C", BUILD, "--no-rebuild", "--destdir", folder)
    return folder


@pytest.mark.parametrize("path", [
    "bin/govmark", "include/govmark.h", "libgovmark.so", "libgovmark.so.0", "pkgconfig/govmark.pc",
    "man1/govmark.1", "bash-completion/completions/govmark", "zsh/site-functions/_govmark",
    "doc/govmark/README.md"])
def test_it_installs(root, path):
    assert find(root, path).stat().st_size > 0


def test_the_library_is_versioned(root):
    assert "soname: [libgovmark.so.0]" in run("readelf", "-d", find(root, "libgovmark.so")).stdout


def test_the_library_exports_what_the_header_declares_and_nothing_else(root):
    header = run("cc", "-E", find(root, "govmark.h")).stdout
    declared = set(re.findall(r"\b(govmark_\w+)\(", header))
    symbols = run("nm", "-D", "--defined-only", find(root, "libgovmark.so")).stdout
    assert {line.split()[-1] for line in symbols.splitlines()} == declared
    assert "govmark_render" in declared


def test_the_command_runs_the_main_job(root, tmp_path):
    check_main_job(root, tmp_path / "work")


def test_the_c_example_renders_with_a_store(root, govmark):
    example = build_c_example(root, govmark.folder)
    assert "site.db" in run(example, govmark.db, status=1).stderr

    govmark.run("import", FIXTURES / "demo/site.jsonl")
    page = "[Contact:2]\n\n[Contact:404]\n"
    done = run(example, govmark.db, input=page)
    assert "01632 960 200" in done.stdout
    assert done.stdout.strip() == govmark.run("render", stdin=page).stdout.strip()
    assert re.fullmatch(r"3:1: .*404.*\n", done.stderr)
