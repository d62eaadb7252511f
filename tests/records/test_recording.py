"""`import` and `contact put` in a person's hands: merging, warnings and dry runs."""

import os
import select
import subprocess

import pytest

from support.command import PROGRAM
from support.records import contact, content_id, edition
from support.store import dump
from support.terminal import open_terminal

PHONES = "id,title,phone,phone_label\n1,Office 1,01632 960 999,Phone\n"


@pytest.fixture
def site(govmark):
    office = contact(1, description="Weekdays")
    office["details"]["post_addresses"] = [{"street_address": "The Quay", "locality": "Port"}]
    govmark.record(office, office | {"id": 2, "content_id": content_id(2)},
                   edition(1, "page", "[Contact:1]"))
    return govmark


def shown(govmark):
    return govmark.run("render", "-", stdin="[Contact:1]").stdout


@pytest.mark.parametrize("command", [["import", "-"], ["contact", "put"]])
def test_merging_changes_only_the_columns_given(site, command):
    done = site.run(*command, "--merge", stdin="id,phone,town\n1,01632 960 999,\n")
    assert "warning" not in done.stderr
    assert all(part in shown(site) for part in ("Phone 01632 960 999", "The Quay", "Weekdays"))
    assert "Port" not in shown(site)


@pytest.mark.parametrize("last_row, fault", [("", ""), ("2,#REF!", "line 5: cell B5")])
def test_every_row_with_nothing_to_merge_into_is_named(site, last_row, fault):
    before = dump(site)
    sheet = f"id,phone\n98,999\n1,999\n99,999\n{last_row}"
    errors = site.run("contact", "put", "--merge", stdin=sheet, status=2).stderr
    assert "line 2: there is no contact 98" in errors and "line 4: there is no contact 99" in errors
    assert fault in errors and dump(site) == before


def test_a_list_of_numbers_can_be_merged_into_contacts_that_have_none(govmark):
    govmark.record(contact(1) | {"id": None})
    govmark.run("import", "-", "--merge", stdin=f"id,content_id\n1,{content_id('contact/1')}\n")
    assert "Office 1" in shown(govmark)


def test_erasing_what_live_pages_show_is_warned_of(site):
    assert "warning" not in site.run("contact", "put", stdin="id,title\n2,Unused\n").stderr
    for options in (["--dry-run"], []):
        warning = site.run("contact", "put", *options, stdin=PHONES).stderr
        assert "erases from 1 contact" in warning and "--merge" in warning
        assert "street_address, locality, comments." in warning
    assert "The Quay" not in shown(site)


@pytest.mark.parametrize("answer, status", [("y", 0), ("", 1)])
def test_a_terminal_is_asked_first_and_other_writers_do_not_wait(site, answer, status):
    screen, device = open_terminal()
    child = site.start("contact", "put", site.write("phones.csv", PHONES), stdin=device,
                       stderr=device)
    seen = b""
    while b"Erase it? [y/N]" not in seen:
        assert select.select([screen], [], [], 60)[0], seen
        seen += os.read(screen, 4096)
    site.record(contact(3))
    os.write(screen, f"{answer}\n".encode())
    assert child.wait(60) == status
    assert ("The Quay" in shown(site)) == (status == 1)
    os.close(screen)
    os.close(device)


@pytest.mark.parametrize("form", ["json", "text"])
@pytest.mark.parametrize("options", [[], ["--merge"]])
def test_a_listing_is_not_taken_for_contacts(site, form, options):
    before = dump(site)
    listing = site.run("contact", "list", "--format", form).stdout
    site.run("contact", "put", *options, stdin=listing, status=2)
    assert dump(site) == before


def test_their_columns_can_be_named(govmark):
    sheet = "Ref,Office=site,Rhif ffôn,Description,Floor,Desk\n1,Quay desk,01632 960 001,Ours,2,3\n"
    assert "--column" in govmark.run("import", "-", stdin="Ref,title\n1,A\n", status=2).stderr
    names = ["Ref=id", "office=site=title", "Rhif ffôn=phone", "Description=", "Typo=fax"]
    done = govmark.run("import", "-", *(f"--column={name}" for name in names), stdin=sheet)
    assert "'Floor', 'Desk'" in done.stderr and "typo" in done.stderr.lower()
    assert "01632 960 001" in shown(govmark) and "Ours" not in shown(govmark)


@pytest.mark.parametrize("pair, message", [
    ("Ref", "--column takes 'THEIRS=OURS'"), ("Ref=number", "'number' is not one of govmark's")])
def test_a_wrong_name_for_a_column_is_refused(govmark, pair, message):
    assert message in govmark.run("import", "-", "--column", pair, stdin=PHONES, status=2).stderr


def test_a_long_dry_run_shows_each_change_once(govmark):
    pages = [edition(n, f"page-{n}", f"Text {n}.\n\n" * n + f"[Contact:{1 + n // 13}]")
             for n in range(1, 15)]
    govmark.record(contact(1), contact(2), *pages)
    changes = [contact(1, "01632 960 111"), contact(2, "01632 960 222")]
    out = govmark.run("contact", "put", "--dry-run", stdin=changes).stdout
    assert out.count("01632 960 111") == out.count("01632 960 222") == 1
    assert "on 12 editions:\n" in out and "and 9 more" in out and "on 2 editions:\n" in out
    assert "14 pages would be queued" in out
    assert len(govmark.report("contact", "put", "--dry-run", stdin=changes)) == 14


@pytest.mark.parametrize("command", [["import", "-"], ["contact", "put"]])
def test_only_a_recorded_change_makes_a_store(govmark, command):
    assert "1 created" in govmark.run(*command, "--dry-run", stdin=PHONES).stdout
    govmark.run(*command, stdin=PHONES + "2,,,\n", status=2)
    assert not list(govmark.folder.iterdir())


def test_a_user_with_no_passwd_entry_is_named_by_number(govmark):
    stranger = ["unshare", "--map-user=54321"]
    if subprocess.run([*stranger, "true"], capture_output=True).returncode:
        pytest.skip("needs user namespaces")
    done = subprocess.run([*stranger, PROGRAM, "import", "-"], input=PHONES, env=govmark.env,
                          text=True, capture_output=True, check=True)
    assert done.stderr == ""
    assert govmark.report("history")[0]["actor"] == "uid 54321"
