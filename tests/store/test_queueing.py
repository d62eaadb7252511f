"""What queues a page, and what does not."""

import itertools
import random

import pytest

from support.records import contact, content_id, document, edition
from support.store import sql, take_queue

BY_UUID = f"[Contact:{content_id('contact/1')}]"
EMBED = f"[embed:link:{content_id('target')}]"


def link(number):
    return f"[text](/government/admin/publications/{number})"


def welsh(number, slug, body="", **fields):
    return edition(number, slug, body, **{"locale": "cy", "base_path": f"/{slug}.cy"} | fields)


def queued_by(govmark, *records):
    govmark.record(*records)
    return take_queue(govmark)


@pytest.mark.parametrize("order", list(itertools.permutations(range(3))))
def test_a_first_import_queues_nothing_in_any_order(govmark, order):
    groups = [[contact(1), contact(1, "01632 960 001")],
              [edition(1, "page", f"[Contact:1] {BY_UUID} {link(2)} {EMBED}")],
              [edition(2, "target"), edition(3, "target", base_path="/moved")]]
    assert queued_by(govmark, *(record for i in order for record in groups[i])) == {}


def test_an_import_of_several_files_is_one_change(govmark):
    govmark.record(edition(9, "unrelated"))
    govmark.write("contacts.csv", "id,title\n1,Desk\n")
    govmark.run("import", "-", "contacts.csv", stdin=[edition(1, "page", "[Contact:1]")])
    assert take_queue(govmark) == {}


def test_a_contact_queues_the_pages_that_embed_it_by_either_name(govmark):
    govmark.record(contact(1), contact(2), edition(1, "number", "[Contact:1]"),
                   edition(2, "uuid", BY_UUID), edition(3, "other", "[Contact:2]"),
                   edition(4, "code", "`[Contact:1]`"), edition(5, "draft", "[Contact:1]", "draft"),
                   edition(6, "withdrawn", "[Contact:1]", "withdrawn"),
                   edition(7, "gone", "[Contact:1]", "unpublished"))
    pages = ["/number", "/uuid", "/draft", "/withdrawn"]
    for record, verb in [(contact(1, "01632 960 001"), "changed"),
                         ({"type": "contact", "id": 1, "deleted": True}, "deleted"),
                         (contact(1), "created")]:
        assert queued_by(govmark, record) == dict.fromkeys(pages, f"contact 1 {verb}")


def test_a_change_that_does_not_show_queues_nothing(govmark):
    govmark.record(contact(1), edition(1, "page", f"[Contact:1] {BY_UUID}"))
    hidden = contact(1)
    hidden["details"]["contact_type"] = "Media contact"
    assert queued_by(govmark, hidden) == {}
    assert govmark.report("contact", "show", 1)[0]["details"] == hidden["details"]


def test_a_change_that_is_undone_in_the_same_import_queues_nothing(govmark):
    govmark.record(contact(1), edition(1, "page", "[Contact:1]"))
    assert queued_by(govmark, contact(1, "01632 960 001"), contact(1)) == {}


def test_a_new_contact_queues_only_the_pages_that_were_waiting(govmark):
    govmark.record(edition(1, "waiting", "[Contact:1]"), edition(2, "revised", "[Contact:1]"),
                   edition(3, "adds"), edition(4, "drops", "[Contact:1]"))
    assert set(queued_by(
        govmark, edition(5, "revised", "New. [Contact:1]"), edition(3, "adds", "[Contact:1]"),
        edition(4, "drops"), edition(6, "new", "[Contact:1]"), contact(1),
    )) == {"/waiting", "/revised"}


def test_a_changed_contact_queues_pages_that_arrive_with_it(govmark):
    govmark.record(contact(1))
    assert set(queued_by(govmark, contact(1, "01632 960 001"),
                         edition(1, "page", "[Contact:1]"))) == {"/page"}


def test_translations_fall_back_to_english(govmark):
    govmark.record(contact(1), edition(1, "page", "[Contact:1]"), welsh(1, "page", "[Contact:1]"))
    for record, pages in [
        (contact(1, "01632 960 001"), {"/page", "/page.cy"}),
        (contact(1, "01632 960 002", locale="fr"), set()),
        (contact(1, "01632 960 001", locale="cy"), set()),
        (contact(1, "01632 960 003", locale="cy"), {"/page.cy"}),
        (contact(1, "01632 960 004"), {"/page"}),
        (contact(1, locale="cy", deleted=True), {"/page.cy"}),
    ]:
        assert set(queued_by(govmark, record)) == pages, record


def test_a_contact_that_gains_or_changes_a_name_queues_the_pages_that_use_it(govmark):
    govmark.record(contact(1, content_id=None), edition(1, "uuid", BY_UUID))
    assert queued_by(govmark, contact(1)) == {"/uuid": "contact 1 created"}
    assert queued_by(govmark, contact(1, content_id=content_id("other"))) == {
        "/uuid": "contact 1 deleted"}


def test_links_are_queued_only_when_they_read_differently(govmark):
    govmark.record(edition(1, "admin", link(10)), edition(2, "embed", EMBED),
                   edition(3, "second-hand", link(1)))
    both = ["/admin", "/embed"]
    moved = {"base_path": "/moved", "title": "New"}
    for record, pages, cause in [
        (edition(10, "target", state="draft"), [], ""),
        (edition(10, "target"), both, "edition 10 went live"),
        (edition(11, "target", "New text."), [], ""),
        (edition(12, "target", state="draft", **moved), [], ""),
        (edition(11, "target", title="New"), ["/embed"], "edition 11 was retitled"),
        (edition(12, "target", **moved), both, "edition 12 moved to /moved"),
        (edition(12, "target", state="withdrawn", **moved), [], ""),
        (edition(12, "target", state="unpublished"), both, "edition 12 was unpublished"),
        (edition(13, "target"), both, "edition 13 went live"),
        ({"type": "edition", "id": 10, "deleted": True}, ["/admin"], "edition 13 was unpublished"),
    ]:
        assert queued_by(govmark, record) == dict.fromkeys(pages, cause), record


def test_a_link_to_an_edition_that_arrives_later_is_queued_then(govmark):
    govmark.record(edition(1, "page", link(11)), edition(10, "target"))
    assert set(queued_by(govmark, edition(11, "target", state="draft"))) == {"/page"}


def test_links_are_followed_in_records_that_have_no_paths(govmark):
    def target(state, **fields):
        return {"type": "edition", "id": 10, "content_id": content_id("target"),
                "state": state} | fields

    govmark.record(edition(1, "page", link(10)), target("draft"))
    for record, cause in [(target("published"), "went live"),
                          (target("withdrawn"), None),
                          (target("published", base_path="/here"), "moved to /here"),
                          (target("published"), "lost its path"),
                          (target("unpublished"), "was unpublished")]:
        assert queued_by(govmark, record) == ({"/page": f"edition 10 {cause}"} if cause else {})
        assert ("href" in govmark.run("render", "--edition", 1).stdout) == ("base_path" in record)


def test_links_prefer_the_pages_own_language(govmark):
    govmark.record(edition(1, "page", link(10)), welsh(1, "page", link(10)), edition(10, "target"))
    assert set(queued_by(govmark, welsh(10, "target"))) == {"/page.cy"}
    assert set(queued_by(govmark, edition(10, "target", base_path="/moved"))) == {"/page"}
    assert set(queued_by(govmark, welsh(10, "target", state="unpublished"))) == {"/page.cy"}


def test_a_document_with_no_english_can_be_linked_to(govmark):
    govmark.record(edition(1, "page", link(10)))
    assert set(queued_by(govmark, welsh(10, "target"))) == {"/page"}
    assert "/target.cy" in govmark.run("render", "--edition", 1).stdout


def test_a_replaced_edition_no_longer_depends_on_anything(govmark):
    govmark.record(contact(1), edition(1, "page", "[Contact:1]"),
                   edition(2, "page", "[Contact:1]", "draft"))
    assert queued_by(govmark, edition(3, "page"), edition(4, "page", state="submitted")) == {}
    assert queued_by(govmark, contact(1, "01632 960 001")) == {}
    assert sql(govmark, "SELECT state FROM editions ORDER BY id") == [
        ("superseded",), ("superseded",), ("published",), ("submitted",)]


def test_no_queue_records_without_queueing(govmark):
    govmark.record(contact(1), edition(1, "page", "[Contact:1]"))
    govmark.run("import", "--no-queue", "-", stdin=[contact(1, title="Renamed")])
    assert take_queue(govmark) == {}
    assert govmark.report("contact", "list")[0]["title"] == "Renamed"


def test_changes_fold_into_one_job(govmark):
    govmark.record(contact(1), contact(2), edition(1, "page", "[Contact:1] [Contact:2]"))
    for step in range(1, 6):
        govmark.record(contact(1 + step % 2, f"01632 960 00{step}"))
    assert sql(govmark, "SELECT generation FROM queue") == [(5,)]
    assert take_queue(govmark) == {"/page": "contact 1 changed; contact 2 changed"}


def test_a_job_for_a_draft_follows_it_when_it_goes_live(govmark):
    govmark.record(contact(1), edition(1, "page"), edition(2, "page", "[Contact:1]", "draft"))
    govmark.record(contact(1, "01632 960 001"))
    govmark.record(edition(2, "page", "Edited. [Contact:1]", "draft"))
    assert sql(govmark, "SELECT send_live FROM queue") == [(0,)]
    govmark.record(edition(2, "page", "Edited. [Contact:1]"))
    assert sql(govmark, "SELECT send_live FROM queue") == [(1,)]


def test_it_does_so_even_if_the_next_draft_arrives_with_it(govmark):
    govmark.record(contact(1), edition(1, "page", "[Contact:1]", "draft"))
    govmark.record(contact(1, "01632 960 001"))
    govmark.record(edition(1, "page", "[Contact:1]"), edition(2, "page", state="draft"))
    assert sql(govmark, "SELECT send_live FROM queue") == [(1,)]


@pytest.mark.parametrize("status", ["held", "failed"])
@pytest.mark.parametrize("records, wakes", [
    ([edition(2, "page", "Edited. [Contact:1]")], True),
    ([edition(3, "page", "[Contact:1]")], True),
    ([edition(3, "page", state="draft")], True),
    ([edition(2, "page", "[Contact:1]")], False),
    ([edition(1, "page"), edition(2, "page", "[Contact:1]")], False),
    ([edition(1, "page", "Edited.", "superseded")], False),
    ([welsh(2, "page")], False),
])
def test_only_a_changed_edition_wakes_a_stopped_page(govmark, status, records, wakes):
    govmark.record(contact(1), edition(1, "page"), edition(2, "page", "[Contact:1]"))
    govmark.record(contact(1, "01632 960 001"))
    sql(govmark, "UPDATE queue SET status = ?, reason = 'why'", status)
    govmark.record(*records)
    assert sql(govmark, "SELECT status, reason FROM queue") == [
        ("waiting", None) if wakes else (status, "why")]


@pytest.mark.parametrize("status, after", [("held", "held"), ("failed", "waiting")])
def test_another_contact_change_retries_a_failure_but_keeps_a_hold(govmark, status, after):
    govmark.record(contact(1), edition(1, "page", "[Contact:1]"))
    govmark.record(contact(1, "01632 960 001"))
    sql(govmark, "UPDATE queue SET status = ?", status)
    govmark.record(contact(1, "01632 960 002"))
    assert sql(govmark, "SELECT status FROM queue") == [(after,)]


def random_edition(choose, number, slug, locale):
    return edition(number, slug, locale=locale, base_path=choose(["/a", "/b"]),
                   state=choose(["published", "published", "draft", "withdrawn", "unpublished"]),
                   title=choose(["A", "B"]))


def random_target(choose):
    locale = choose(["en", "en", "cy"])
    kind = choose(["contact", "contact", "edition", "edition", "document"])
    if kind == "contact":
        return contact(choose([1, 2]), choose(["01632 960 001", "01632 960 002"]), locale=locale,
                       content_id=content_id(choose(["contact/1", "contact/1", "other"])),
                       deleted=choose([True, False, False]))
    if kind == "document":
        return document("target", random_edition(choose, choose([10, 11, None]), "target", locale))
    number, slug = choose([(10, "target"), (11, "target"), (12, "other")])
    return random_edition(choose, number, slug, locale) | {"deleted": choose([True] + [False] * 5)}


@pytest.mark.parametrize("seed", range(3))
def test_exactly_the_pages_whose_html_changes_are_queued(govmark, seed):
    tokens = ["[Contact:1]", BY_UUID, link(10), EMBED]
    pages = [make(n, f"page-{n}", token)
             for n, token in enumerate(tokens, 1) for make in (edition, welsh)]
    pages.append(edition(5, "shown-in-welsh", "\n\n".join(tokens),
                         govspeak_fields={"/details/body": {"locale": "cy"}}))

    def render():
        return {page["base_path"]: govmark.run("render", "--edition", page["id"],
                                               "--locale", page.get("locale", "en")).stdout
                for page in pages}

    choose = random.Random(seed).choice
    govmark.record(*pages)
    before = render()
    for _ in range(15):
        records = [random_target(choose) for _ in range(choose([1, 2, 3]))]
        queued, after = set(queued_by(govmark, *records)), render()
        assert queued == {path for path in after if after[path] != before[path]}, records
        before = after
