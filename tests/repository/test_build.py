"""render FOLDER --out DIR, and --watch."""

import random
import shutil
import signal
import time

import pytest

from repository.pages import write
from support.records import contact, edition

LINK = "[fees](/government/admin/news/10)"


@pytest.fixture
def build(govmark):
    govmark.record(contact(1, title="Desk"), contact(2), edition(10, "fees"))
    write(govmark, {"s/a.md": "[Contact:1]", "s/deep/b.govspeak.erb": LINK, "s/c.md": "Text."})
    govmark.run("render", "s", "--out", "out")
    return lambda *words, status=0: govmark.run(
        "render", "s", "--out", "out", *words, status=status).stdout.splitlines()


def built(folder):
    return {str(path.relative_to(folder)): path.read_text()
            for path in folder.rglob("[!.]*") if path.is_file()}


def test_each_change_rewrites_its_own_pages_and_says_why(govmark, build):
    assert built(govmark.folder / "out")["c.html"] == govmark.run("render", "s/c.md").stdout
    assert build() == []
    govmark.record(contact(1, title="Office"), contact(2, title="Annexe"))
    assert build() == ["wrote out/a.html: contact 1 changed"]
    govmark.record(edition(11, "fees", base_path="/charges"))
    assert build() == ["wrote out/deep/b.html: edition 10 changed"]
    govmark.write("s/c.md", "Test.")
    assert build() == ["wrote out/c.html: its source changed"]
    govmark.env["GOVUK_WEBSITE_ROOT"] = "https://draft.example.org"
    assert build() == ["wrote out/deep/b.html: the options or govmark's version changed"]
    (govmark.folder / "out/a.html").unlink()
    govmark.write("out/c.html", "Edited.")
    assert build() == ["wrote out/a.html: it was missing", "wrote out/c.html: it had been edited"]


def test_a_fresh_checkout_or_a_lost_record_rewrites_nothing(govmark, build):
    for name in ("s", "out"):
        shutil.move(govmark.folder / name, govmark.folder / "old")
        shutil.copytree(govmark.folder / "old", govmark.folder / name)
        shutil.rmtree(govmark.folder / "old")
    assert build() == []
    record = govmark.folder / "out/.govmark-built"
    for damaged in (record.read_text().replace("=", ":"), record.read_text()[:-40], "\0"):
        record.write_text(damaged)
        assert build() == []


def test_only_its_own_files_are_removed(govmark, build):
    write(govmark, {"out/mine.html": "Mine.", "out/c.html": "Now mine.", "t/d.md": "Other."})
    govmark.run("render", "t", "--out", "out")
    for name in ("a.md", "c.md", "deep/b.govspeak.erb"):
        (govmark.folder / "s" / name).unlink()
    assert build() == [f"removed out/{name}.html: no page makes it" for name in ("a", "deep/b")]
    assert sorted(built(govmark.folder / "out")) == ["c.html", "d.html", "mine.html"]
    assert not (govmark.folder / "out/deep").exists()


def test_a_missing_folder_removes_nothing(govmark, build):
    shutil.rmtree(govmark.folder / "s")
    assert build(status=2) == [] and len(built(govmark.folder / "out")) == 3


def test_a_page_that_fails_keeps_its_file_and_hides_no_other(govmark, build):
    write(govmark, {"s/a.md": b"PK\x03\x04\x14\x00", "s/c.txt": "Rival.", "s/d.md": "New."})
    done = govmark.run("render", "s", "--out", "out", status=2)
    assert "s/a.md is a zip" in done.stderr and "s/c.md makes c.html too" in done.stderr
    site = built(govmark.folder / "out")
    assert "Desk" in site["a.html"] and "Text" in site["c.html"] and "New" in site["d.html"]


def test_a_warning_lasts_until_it_is_mended(govmark, build):
    govmark.write("s/c.md", "[Contact:3]")
    for _ in range(2):
        done = govmark.run("render", "s", "--out", "out", "--strict", status=1)
        assert "s/c.md:1:1: warning: contact 3 does not exist" in done.stderr
    govmark.record(contact(3))
    assert build("--strict") == ["wrote out/c.html: contact 3 changed"]


def test_nothing_is_written_through_a_link_or_over_a_source(govmark):
    write(govmark, {"s/x/a.md": "A", "s/b.txt": "*B*", "out/.keep": "", "elsewhere/.keep": ""})
    (govmark.folder / "out/x").symlink_to("../elsewhere")
    assert "symbolic link" in govmark.run("render", "s", "--out", "out", status=2).stderr
    govmark.run("render", "s", "--out", "s/.", "--format", "text", status=2)
    assert built(govmark.folder / "elsewhere") == {} and built(govmark.folder)["s/b.txt"] == "*B*"


def test_a_folder_built_within_its_sources_is_not_among_them(govmark):
    govmark.write("s/a b\t%.md", "A")
    for _ in range(2):
        govmark.run("render", "s/", "--out", "s/out", "--format", "text")
    assert list(built(govmark.folder / "s/out")) == ["a b\t%.txt"]


def test_any_history_gives_what_a_first_build_gives(govmark):
    chance = random.Random(1)
    govmark.write("s/index.md", "Start.")
    for step in range(25):
        for _ in range(4):
            page = govmark.write(f"s/{chance.choice(['', 'x/'])}{chance.randrange(8)}.md",
                                 f"[Contact:{chance.randint(1, 3)}] {chance.randrange(3)}")
        page.unlink()
        govmark.write("c.csv", "id,title\n" + "".join(
            f"{number},Desk {chance.randrange(2)}\n" for number in chance.sample([1, 2, 3], 2)))
        words = ["render", "s", "--contacts", "c.csv", "--format", ["html", "json"][step // 5 % 2]]
        govmark.run(*words, "--out", "out")
        govmark.run(*words, "--out", f"fresh{step}")
        assert built(govmark.folder / "out") == built(govmark.folder / f"fresh{step}")


def test_watching_follows_pages_records_and_settings(govmark, build):
    child = govmark.start("render", "s", "--out", "out", "--watch")

    def wait_for(name, text):
        deadline = time.monotonic() + 60
        page = govmark.folder / "out" / name
        while not (page.exists() and text in page.read_text()):
            assert time.monotonic() < deadline and child.poll() is None
            time.sleep(0.02)

    govmark.write("s/new/d.md", "Fresh.")
    wait_for("new/d.html", "Fresh")
    govmark.write("s/bad.md", b"PK\x03\x04\x14\x00")
    govmark.record(contact(1, title="Office"))
    wait_for("a.html", "Office")
    write(govmark, {"c.csv": "id,title\n1,Filed\n", ".govmark.yml": "contacts: c.csv\n"})
    wait_for("a.html", "Filed")
    child.send_signal(signal.SIGINT)
    said, messages = child.communicate()
    assert child.returncode == 0 and said.count("out/a.html: contact 1 changed") == 2
    assert messages.count("is a zip") == 1


@pytest.mark.parametrize("words, message", [
    (["s"], "give --out DIR"), (["s/a.md", "--out", "out"], "not a folder"),
    (["--out", "out"], "one folder"), (["s/a.md", "--watch"], "needs a folder and --out"),
    (["s", "--out", "s/a.md"], "s/a.md: "), (["s", "--out", "out", "--db", "lost.db"], "lost.db"),
    (["s", "--out", "out", "--watch", "--contacts", "-"], "only once"),
    (["empty", "--out", "out"], "found no pages in empty"),
])
def test_misuse(govmark, words, message):
    write(govmark, {"s/a.md": "A", "empty/.keep": ""})
    assert message in govmark.run("render", *words, status=2).stderr
    assert not (govmark.folder / "out").exists()
