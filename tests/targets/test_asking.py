"""On a terminal, forcing or dropping many pages asks first. Scripts are never asked."""

import os

import pytest

from publish.pages import NEW, THEIRS, Editor, body, launch, many, outcomes, page, statuses
from support.terminal import close_terminal, open_terminal


@pytest.fixture(autouse=True)
def three_held_pages(govmark, api):
    launch(govmark, api, *many(3))
    for slug in ("page-1", "page-2", "page-3"):
        Editor(page(api, slug), slug).rewrite()
    govmark.run("republish", status=1)


def answer(govmark, typed, *words):
    """Gives the exit status, and what the terminal showed."""
    screen, device = open_terminal()
    os.write(screen, typed.encode())
    child = govmark.start(*words, stdin=device, stderr=device)
    child.communicate(timeout=120)
    return child.returncode, close_terminal(screen, device)


@pytest.mark.parametrize("typed", ["\n", "no\n", "\x04"])
@pytest.mark.parametrize("words", ["republish --force", "republish --all --force", "queue drop"])
def test_anything_but_yes_changes_nothing(govmark, words, typed):
    status, shown = answer(govmark, typed, *words.split())
    assert status == 1 and " 3 " in shown and "[y/N]" in shown
    assert statuses(govmark) == ["held"] * 3


@pytest.mark.parametrize("words", ["republish --force", "queue drop"])
def test_yes_goes_on(govmark, words):
    assert answer(govmark, "y\n", *words.split())[0] == 0 and statuses(govmark) == []


@pytest.mark.parametrize("words", ["republish --force", "queue drop"])
def test_a_script_is_not_asked(govmark, words):
    assert "[y/N]" not in govmark.run(*words.split(), stdin="no\n").stderr
    assert statuses(govmark) == []


@pytest.mark.parametrize("name", ["/page-2", "/page-2/", "https://www.gov.uk/page-2?a=1#fees"])
def test_forcing_one_page_leaves_the_others(govmark, api, name):
    assert "[y/N]" not in answer(govmark, "", "queue", "force", name)[1]
    govmark.run("republish", status=1)
    assert NEW in body(page(api, "page-2").live) and "forced" in outcomes(govmark, 2)
    assert body(page(api, "page-1").live) == body(page(api, "page-3").live) == THEIRS
