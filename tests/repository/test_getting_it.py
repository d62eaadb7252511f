"""The action's and the hook's scripts. A stand-in for the compiler gives the command under test."""

import re
import shutil

import pytest

from repository.pages import UNSAFE, write
from support.command import PROGRAM, ROOT
from support.shell import environment, run


@pytest.fixture
def checkout(govmark):
    """A copy of govmark's scripts, beside a repository of pages. Builds are counted in `log`."""
    top = govmark.folder
    shutil.copytree(ROOT / "scripts", top / "govmark/scripts")
    write(govmark, {
        "govmark/scripts/packages.txt": "build meson command meson\n",
        "govmark/meson.build": "", "govmark/src/a.c": "", "govmark/filters/b.c": "",
        "bin/meson": '#!/bin/sh\nmkdir -p "$2/src"\n',
        "bin/ninja": f'#!/bin/sh\necho built >>"{top}/log"\ncp "{PROGRAM}" "$2/$3"\n',
        "repo/.govmark.yml": "paths: [our pages]\n", "repo/README.md": UNSAFE,
        "repo/our pages/a.md": UNSAFE})
    for program in (top / "bin").iterdir():
        program.chmod(0o755)
    return top


def test_the_hook_builds_once_and_checks_only_the_repositorys_pages(checkout):
    entry = re.search(r"entry: (.*)", (ROOT / ".pre-commit-hooks.yaml").read_text())[1].split()

    def hook(*files, status):
        return run(checkout / "govmark" / entry[0], *entry[1:], *files, cwd=checkout / "repo",
                   env=environment(checkout / "bin"), status=status)

    hook("README.md", status=0)
    assert hook("README.md", "our pages/a.md", status=1).stdout.startswith("our pages/a.md:1:1: ")
    assert (checkout / "log").read_text() == "built\n"


def test_the_hook_names_what_the_build_lacks(checkout):
    (checkout / "govmark/scripts/packages.txt").write_text("build libfoo-dev command no-such\n")
    done = run(checkout / "govmark/scripts/pre-commit", "check", status=1, env=environment())
    assert "apt-get install libfoo-dev" in done.stderr


def play_action(checkout, args, status):
    settings = environment(
        checkout / "bin", GITHUB_ACTION_PATH=checkout / "govmark", RUNNER_TEMP=checkout / "temp",
        GITHUB_OUTPUT=checkout / "output", GITHUB_PATH=checkout / "path", GOVMARK_ARGS=args,
        GITHUB_WORKSPACE=checkout)
    steps = re.findall(r"run: (.*)", (ROOT / "action.yml").read_text())
    return run("bash", "-ec", "\n".join(steps), cwd=checkout / "repo", env=settings, status=status)


def test_the_action_annotates_files_from_the_top_of_the_checkout(checkout):
    assert "\n::error file=repo/our pages/a.md,line=1," in play_action(checkout, "", 1).stdout
    play_action(checkout, "'our pages'\n--ignore unsafe-html", 0)
    assert "cannot read $(id)" in play_action(checkout, "$(id)", 2).stderr
    assert (checkout / "log").read_text() == "built\n"


def test_the_actions_cache_is_of_its_sources(checkout):
    for text in ("", "", "int a;"):
        (checkout / "govmark/src/a.c").write_text(text)
        play_action(checkout, "", 1)
    first, again, changed = (checkout / "output").read_text().splitlines()
    assert first == again != changed
