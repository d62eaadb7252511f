"""contact put --merge, contact revert, and reading and pruning the history."""

import pytest

from support.records import contact, content_id, edition
from support.store import dump, sql, take_queue

EMAILS = [{"email": "desk@example.org"}]


def office(phone="01632 960 000", **fields):
    record = contact(1, phone, description="Weekdays", locale="en") | fields
    record["details"]["email_addresses"] = EMAILS
    return record


def stored(govmark):
    return govmark.run("export", "--type", "contact").stdout


def merge(govmark, *parts, status=0):
    return govmark.run("contact", "put", "--merge", stdin=parts, status=status)


def shown(govmark):
    return govmark.report("contact", "show", 1)[0]


# ---- Merging ----

def test_a_merge_changes_only_what_it_gives(govmark):
    govmark.record(office(), edition(1, "page", "[Contact:1]"))
    phones = [{"number": "01632 960 001"}]
    merge(govmark, {"id": "1", "details": {"phone_numbers": phones}})
    assert shown(govmark).items() >= {
        "title": "Office 1", "description": "Weekdays", "content_id": content_id("contact/1"),
        "details": {"phone_numbers": phones, "email_addresses": EMAILS}}.items()
    assert set(take_queue(govmark)) == {"/page"}


@pytest.mark.parametrize("text, emails", [(None, None), ("", [])])
def test_a_merge_removes_what_is_null_or_empty(govmark, text, emails):
    older = office()
    older["details"]["description"] = older.pop("description")
    govmark.record(older)
    merge(govmark, {"id": 1, "description": text, "details": {"email_addresses": emails}})
    assert "description" not in shown(govmark)
    assert list(shown(govmark)["details"]) == ["phone_numbers"]


@pytest.mark.parametrize("part, words", [
    ({"id": 1, "title": None}, "title: required"),
    ({"id": 2, "description": "Typed the wrong number"}, "there is no contact 2 in locale en"),
    ({"id": 1, "locale": "cy", "description": "Dyddiau'r wythnos"}, "in locale cy"),
    ({"id": 1, "details": {"phone_numbers": [{"number": 1632}]}}, "expected a string"),
])
def test_a_merge_cannot_leave_half_a_contact(govmark, part, words):
    govmark.record(office())
    before = dump(govmark)
    assert words in merge(govmark, part, status=2).stderr
    assert dump(govmark) == before


# ---- Reverting ----

@pytest.fixture
def site(govmark):
    govmark.record(office(), office(locale="cy", title="Swyddfa"),
                   edition(1, "page", "[Contact:1]"))
    return govmark


def test_a_revert_is_a_change_and_can_itself_be_reverted(site):
    first = stored(site)
    site.record(contact(1, "01632 960 666"))
    second = stored(site)
    take_queue(site)

    assert "960 666" in site.run("contact", "revert", 1, "--dry-run").stdout
    assert stored(site) == second
    site.run("contact", "revert", content_id("contact/1"), "--actor", "Mair")
    assert stored(site) == first and set(take_queue(site)) == {"/page"}
    entry = site.report("history", "--contact", 1)[-1]
    assert (entry["cause"], entry["actor"]) == ("contact 1 reverted", "Mair")
    site.run("contact", "revert", 1)
    assert stored(site) == second


@pytest.mark.parametrize("change", [
    lambda site: site.run("contact", "delete", 1, "--force"),
    lambda site: site.record(office("1"), office("2", locale="cy"), office("3")),
    lambda site: site.record(office(locale="fr")),
    lambda site: site.record(office(content_id=content_id("mistake"))),
], ids=["deletion", "several records", "new translation", "new content id"])
def test_all_of_the_last_change_is_undone_and_no_more(site, change):
    site.record(office("01632 960 001"))
    before = stored(site)
    change(site)
    assert stored(site) != before
    site.run("contact", "revert", 1)
    assert stored(site) == before


def test_one_translation_can_be_reverted_alone(site):
    site.record(office("01632 960 666", locale="cy"))
    site.record(office("01632 960 001"))
    site.run("contact", "revert", 1, "--locale", "cy")
    assert "960 666" not in stored(site) and "960 001" in stored(site)


def test_undoing_a_creation_is_refused_as_a_deletion_is(site):
    assert "embedded in 1 page" in site.run("contact", "revert", 1, status=1).stderr
    site.run("contact", "revert", 1, "--force")
    assert stored(site) == ""


def test_there_may_be_nothing_to_revert(site):
    assert "there is no contact 2" in site.run("contact", "revert", 2, status=2).stderr
    site.run("history", "prune", "--before", "2999-01-01")
    assert "pruned" in site.run("contact", "revert", 1, status=2).stderr


# ---- The history ----

@pytest.fixture
def three_days(govmark):
    for day in (1, 2, 3):
        govmark.record(contact(1, title=f"Day {day}"), contact(2, title=f"Day {day}"))
        sql(govmark, "UPDATE history SET at = ? WHERE id > ?", f"2026-03-0{day}T12:00:00Z",
            2 * day - 2)
    return govmark


def days(govmark, *options):
    return [int(row["new"]["title"][-1]) for row in govmark.report("history", *options)]


@pytest.mark.parametrize("options, expected", [
    (["--since", "2026-03-02"], [2, 2, 3, 3]),
    (["--since", "2026-03-02T12:00:01Z"], [3, 3]),
    (["--since", "2026-03-02T13:00:00+01:00"], [2, 2, 3, 3]),
    (["--since", "2026-03-02 12:01"], [3, 3]),
    (["--limit", 3], [2, 3, 3]),
    (["--limit", 2, "--contact", 1], [2, 3]),
    (["--limit", 9, "--since", "2026-03-03"], [3, 3]),
])
def test_the_history_can_be_cut_short(three_days, options, expected):
    assert days(three_days, *options) == expected


def test_pruning_forgets_only_the_history(three_days):
    records = stored(three_days)
    prune = ["history", "prune", "--before", "2026-03-03"]
    assert three_days.run(*prune, "--dry-run").stdout == "4 entries would be forgotten.\n"
    assert three_days.run(*prune).stdout == "4 entries forgotten.\n"
    assert days(three_days) == [3, 3] and stored(three_days) == records


def test_pruning_keeps_a_change_whole(three_days):
    sql(three_days, "UPDATE history SET at = '2026-03-02T23:59:59Z' WHERE id = 5")
    three_days.run("history", "prune", "--before", "2026-03-03")
    assert days(three_days) == [3, 3]


@pytest.mark.parametrize("date", ["", "yesterday", "03/04/2026", "2026-02-30", "2026", "1234567"])
def test_a_doubtful_date_is_refused(three_days, date):
    assert "such as 2026" in three_days.run("history", "prune", "--before", date, status=2).stderr
    assert len(days(three_days)) == 6
