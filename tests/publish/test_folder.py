"""--out DIR."""

import json
import shutil

import pytest

from publish.pages import NEW, OLD, body, live_record, many, records, statuses
from support.records import WITHDRAWAL, contact, content_id, edition


def publish(govmark, *site, status=0):
    govmark.record(*site)
    return govmark.run("republish", "--all", "--out", "site", status=status)


def files(govmark):
    site = govmark.folder / "site"
    return sorted(str(path.relative_to(site)) for path in site.rglob("*") if path.is_file())


def read(govmark, name):
    return (govmark.folder / "site" / name).read_text()


def test_a_live_page_becomes_an_item_and_a_page(govmark):
    publish(govmark, contact(1, OLD), live_record("published", "a/b", title="Fish & <chips>"),
            edition(2, "a"), edition(3, "home", base_path="/"))
    assert files(govmark) == ["a.html", "a.json", "a/b.html", "a/b.json", "index.html",
                              "index.json"]
    item = json.loads(read(govmark, "a/b.json"))
    assert item["content_id"] == content_id("a/b") and OLD in body(item)
    html = read(govmark, "a/b.html")
    assert html.lower().startswith("<!doctype html>") and OLD in html
    assert html.count("<h1") == 1 and "Fish &amp; &lt;chips&gt;" in html and "<chips>" not in html


def test_no_draft_is_ever_written(govmark):
    publish(govmark, contact(1), *records("published-with-draft"), *records("draft-only", "b", 3))
    govmark.run("contact", "put", "--out", "site", stdin=[contact(1, NEW)])
    assert files(govmark) == ["page.html", "page.json"]
    assert "Embargoed" not in read(govmark, "page.html") + read(govmark, "page.json")


def test_a_withdrawn_page_carries_its_notice_safely(govmark):
    notice = WITHDRAWAL | {"explanation": "Closed. <script>alert(1)</script>"}
    publish(govmark, live_record("withdrawn", withdrawal=notice))
    assert json.loads(read(govmark, "page.json"))["withdrawn_notice"] == {
        "explanation": notice["explanation"], "withdrawn_at": notice["unpublished_at"]}
    html = read(govmark, "page.html")
    assert "has been withdrawn" in html and "Closed." in html and "<script" not in html


def test_a_file_is_replaced_whole(govmark):
    publish(govmark, contact(1, OLD), *records("published"))
    with open(govmark.folder / "site/page.html") as reader:
        govmark.run("contact", "put", "--out", "site", stdin=[contact(1, NEW)])
        assert OLD in reader.read() and NEW in read(govmark, "page.html")


def test_files_follow_pages_that_move_or_go(govmark):
    publish(govmark, edition(1, "a"), edition(2, "b"), edition(3, "c"))
    govmark.record(edition(1, "a", base_path="/b"), edition(2, "b", base_path="/a"),
                   edition(3, "c", state="unpublished"))
    govmark.run("republish", "--stale", "--out", "site")
    assert files(govmark) == ["a.html", "a.json", "b.html", "b.json"]
    assert json.loads(read(govmark, "b.json"))["content_id"] == content_id("a")
    assert govmark.report("republish", "--stale", "--out", "site") == []


def test_files_that_someone_has_deleted_are_stale(govmark):
    publish(govmark, edition(1, "a"), edition(2, "b/c"), edition(3, "d"))
    (govmark.folder / "site/a.html").unlink()
    shutil.rmtree(govmark.folder / "site/b")
    assert len(govmark.report("republish", "--stale", "--out", "site")) == 2
    assert len(files(govmark)) == 6


def test_two_pages_cannot_share_a_path(govmark):
    done = publish(govmark, edition(1, "a"), edition(2, "b", base_path="/a"), status=1)
    assert "is already at /a" in done.stdout and statuses(govmark) == ["failed"]


@pytest.mark.parametrize("path", ["/../out", "/a/../../out", "//out", "/./a", "/" + "x" * 300])
def test_a_path_that_cannot_be_used_fails_its_page_alone(govmark, path):
    publish(govmark, edition(1, "bad", base_path=path), edition(2, "good"), status=1)
    assert statuses(govmark) == ["failed"] and files(govmark) == ["good.html", "good.json"]
    assert not list(govmark.folder.glob("out*"))


def test_symbolic_links_are_not_followed(govmark):
    outside = govmark.write("outside/kept", "kept")
    (govmark.folder / "site").mkdir()
    (govmark.folder / "site/linked").symlink_to(outside.parent)
    for name in ("page.html", ".page.json.new"):
        (govmark.folder / "site" / name).symlink_to(outside)
    done = publish(govmark, edition(1, "linked/page"), edition(2, "page"), status=1)
    assert "symbolic link is in the way" in done.stdout
    assert list(outside.parent.iterdir()) == [outside] and outside.read_text() == "kept"


def test_a_folder_that_cannot_be_made_leaves_the_work_waiting(govmark):
    govmark.record(edition(1, "page"))
    done = govmark.run("republish", "--all", "--out", "site.db/site", status=1)
    assert "Not a directory" in done.stderr and statuses(govmark) == ["waiting"]


def test_processes_share_a_folder(govmark):
    publish(govmark, contact(1, OLD), *many(600))
    govmark.record(contact(1, NEW))
    workers = [govmark.start("republish", "--out", "site") for _ in range(2)]
    printed = "".join(worker.communicate()[0] for worker in workers)
    assert [worker.returncode for worker in workers] == [0, 0]
    assert printed.count("republished") == 600 and len(files(govmark)) == 1200
