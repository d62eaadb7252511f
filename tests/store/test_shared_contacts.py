"""Several contact numbers with one content id, as each edition's copy of an office's has."""

import itertools

import pytest

from support.records import contact, content_id, edition
from support.store import take_queue

SHARED = content_id("office")


def copy(number, **fields):
    return contact(number, f"01632 960 00{number}", content_id=SHARED) | fields


def meant(govmark):
    return [row["id"] for row in govmark.report("contact", "show", SHARED)]


@pytest.fixture
def office(govmark):
    govmark.record(copy(1), copy(2), edition(1, "old", "[Contact:1]"),
                   edition(2, "new", f"[Contact:{SHARED}]"))
    return govmark


@pytest.mark.parametrize("order", list(itertools.permutations([1, 2, 3])))
def test_the_content_id_means_the_highest_number(govmark, order):
    govmark.record(*map(copy, order))
    assert meant(govmark) == [3]
    assert [(row["id"], row["content_id"]) for row in govmark.report("contact", "list")] == [
        (1, SHARED), (2, SHARED), (3, SHARED)]


def test_each_number_has_its_own_pages(office):
    assert [row["pages"] for row in office.report("contact", "list")] == [1, 1]
    office.record(copy(1, title="Older"))
    assert take_queue(office) == {"/old": "contact 1 changed"}
    office.record({"type": "contact", "content_id": SHARED, "title": "Newer"})
    assert take_queue(office) == {"/new": "contact 2 changed"}
    office.record(copy(3))
    assert take_queue(office) == {"/new": "contact 3 changed"}


def test_a_lower_numbers_translation_is_not_shown_for_the_content_id(office):
    office.record(copy(1, locale="cy", title="Swyddfa"))
    html = office.run("render", "--locale", "cy", stdin=f"[Contact:{SHARED}]").stdout
    assert "960 002" in html and "Swyddfa" not in html


def test_deleting_the_highest_uncovers_the_next(office):
    office.run("contact", "delete", 2)
    assert meant(office) == [1]
    assert take_queue(office) == {"/new": "contact 2 gave way to contact 1"}
    assert "2 pages" in office.run("contact", "delete", 1, status=1).stderr
    office.run("contact", "revert", SHARED)
    assert meant(office) == [2]


def test_deleting_an_unknown_number_leaves_those_that_share_its_content_id(office):
    assert office.report("import", "-", stdin=[copy(7, deleted=True)])["unchanged"] == 1
    assert meant(office) == [2]


def test_a_number_that_takes_another_content_id_gives_this_one_up(office):
    office.record(copy(2, content_id=content_id("elsewhere")))
    assert meant(office) == [1] and set(take_queue(office)) == {"/new"}


def test_each_number_has_its_own_history(office):
    office.record(copy(1, title="Older"))
    assert [row["cause"] for row in office.report("history", "--contact", 1)] == [
        "contact 1 created", "contact 1 changed"]
