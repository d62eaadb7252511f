"""check --fix."""

import random
import subprocess

import pytest

from repository.pages import write
from support.records import contact, content_id

UUID = content_id("fees")


@pytest.fixture(autouse=True)
def desk(govmark):
    govmark.record(contact(12), contact(1858))


def mended(govmark, content, *words, name="a.md"):
    page = govmark.write(name, content)
    assert govmark.run("check", name, "--fix", *words, status=None).returncode in (0, 1)
    return page.read_bytes() if isinstance(content, bytes) else page.read_bytes().decode()


@pytest.mark.parametrize("written, meant", [
    ("Tŷ [contact: 12] and [Contacts;#12].", "Tŷ [Contact:12] and [Contact:12]."),
    ("[Contact:1,858] [Contact:1858.0] [Contact:\u00a012]",
     "[Contact:1858] [Contact:1858] [Contact:12]"),
    ("Ring [Contact:12. Or [Contact:12\n", "Ring [Contact:12]. Or [Contact:12]\n"),
    (f"[Embed:Link:{UUID}]", f"[embed:link:{UUID}]"),
    ("Bring:\n* a\n* b\n", "Bring:\n\n* a\n* b\n"),
    ("> Do:\n> 1. a\n> 2. b\n", "> Do:\n>\n> 1. a\n> 2. b\n"),
    ("Bring:\n*\u00a0a\n*\u00a0\u00a0b £1\u00a0each", "Bring:\n\n* a\n* b £1\u00a0each"),
    ("1. a\n2.\u00a0b\n", "1. a\n2. b\n"),
    ("Bring:\n\t•\ta\n\t•\tb\n", "Bring:\n\n* a\n* b\n"),
    ("Bring:\n\n\t•\ta\n\t•\tb\n", "Bring:\n\n* a\n* b\n"),
    ("\uf0b7\ta\no\tb\n\uf0b7\tc\n", "* a\n  * b\n* c\n"),
    ("·\u00a0\u00a0 a\n\n·\u00a0\u00a0 b\n", "* a\n\n* b\n"),
    ("Text.\n\u00a0\n## Fees\n", "Text.\n\n## Fees\n"),
    ("\u200b## Fees\n", "## Fees\n"),
    ("* a\n\u00a0\u00a0* b\n", "* a\n    * b\n"),
    ("$CTA\nApply.\n$CTA\u00a0\n", "$CTA\nApply.\n$CTA\n"),
    ("^Note.^\u00a0\n", "^Note.^\n"),
    ("[a](/fees\u00a0) [b]\u200b(/fees)", "[a](/fees) [b](/fees)"),
])
def test_what_has_one_meaning_is_mended(govmark, written, meant):
    assert mended(govmark, written) == meant
    assert mended(govmark, meant) == meant


@pytest.mark.parametrize("text", [
    "[Contact:12a] [Contact:] [Contact:1 858] [contact:12](/desk) [embed:link:12] `[contact:12]`",
    "Bring:\n    * a\n    * b\n",
    "• a • b\n",
    "12.\u00a0A numbered paragraph.\n\n\u00a013. The next.\n",
    "~~~\nBring:\n• a\n[contact:12]\n~~~\n",
    "---\nlist: |\n  • a\n  [contact:12]\n---\n",
    "[Chair]: Thank you all.\n\n% of boats\n\nMonday | Friday.\n",
    "<!-- govmark-disable-next-line -->\n[contact:12]\n",
])
def test_anything_in_doubt_is_left(govmark, text):
    assert mended(govmark, text) == text


def test_a_rule_that_is_off_is_not_mended(govmark):
    assert mended(govmark, "[contact:12]", "--ignore", "malformed-token") == "[contact:12]"


@pytest.mark.parametrize("encoding, mark", [
    ("utf-8", ""), ("utf-8", "\ufeff"), ("utf-16-le", "\ufeff"), ("utf-16-be", "\ufeff"),
    ("cp1252", "")])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_the_encoding_and_line_ends_are_kept(govmark, encoding, mark, end):
    def saved(text):
        return (mark + "---\na: £\n---\n" + text).replace("\n", end).encode(encoding)

    assert mended(govmark, saved("Café:\n• é [contact:12]")) == saved("Café:\n\n* é [Contact:12]")


def test_mixed_line_ends_stay_mixed(govmark):
    assert mended(govmark, "A\n\nB:\r\n* a\n* b\r\n") == "A\n\nB:\r\n\r\n* a\n* b\r\n"


def test_a_template_keeps_its_tags_and_indentation(govmark):
    template = "<% if a %>\n  Ring <%= b %> {}:\n{}  {} c\n  [contact:1<% d %>2]\n<% end %>\n"
    assert mended(govmark, template.format("[contact:12]", "", "•"),
                  name="a.erb") == template.format("[Contact:12]", "\n", "*")


def test_the_file_is_replaced_through_its_link_with_its_mode(govmark):
    page = govmark.write("real/a.md", "[contact:12] [contact:9]")
    page.chmod(0o640)
    before = page.stat()
    (govmark.folder / "a.md").symlink_to("real/a.md")
    (left,) = govmark.report("check", "a.md", "--fix", status=1)
    assert left["rule"] == "dangling-contact" and (govmark.folder / "a.md").is_symlink()
    assert page.stat().st_mode == before.st_mode and page.stat().st_ino != before.st_ino
    assert [path.name for path in page.parent.iterdir()] == ["a.md"]


def test_a_dry_run_prints_a_patch_that_does_the_same(govmark):
    chance = random.Random(1)
    blocks = ["Text.", "a\nb\nc\nd\ne\nf\ng", "Do:\n• a\n• b", "[contact:12]", "A\n\u00a0\nB",
              "> Do:\n> * a", "::error::x"]
    pages = {f"s/page {n}.md": ("\n\n".join(chance.choices(blocks, k=8)) + "\n" * (n % 2))
             .replace("\n", "\r\n" if n % 3 == 0 else "\n") for n in range(30)}

    def contents():
        return {name: (govmark.folder / name).read_bytes().decode() for name in pages}

    write(govmark, pages)
    diff = govmark.run("check", "s", "--fix", "--dry-run", status=1).stdout
    assert contents() == pages and "\n ::" not in diff
    subprocess.run(["git", "apply", "--whitespace=nowarn"], input=diff.encode(), cwd=govmark.folder,
                   env=govmark.env, check=True)
    patched = contents()
    write(govmark, pages)
    govmark.run("check", "s", "--fix")
    assert contents() == patched != pages


@pytest.mark.parametrize("words, message", [
    (["-", "--fix"], "not standard input"), (["--fix"], "are for files"),
    (["a.md", "--dry-run"], "needs --fix"),
    (["a.md", "--fix", "--dry-run", "--format", "json"], "prints a diff"),
])
def test_misuse(govmark, words, message):
    assert message in govmark.run("check", *words, status=2).stderr


def test_a_token_is_mended_even_with_no_contacts_to_check_it_against(govmark):
    govmark.db.unlink()
    govmark.env.pop("GOVMARK_DB", None)
    page = govmark.write("a.md", "Ring [contact:12]:\n* today\n")
    assert "+Ring [Contact:12]" in govmark.run("check", "a.md", "--fix", "--dry-run",
                                               status=1).stdout
    done = govmark.run("check", "a.md", "--fix", status=2)
    assert page.read_text() == "Ring [Contact:12]:\n\n* today\n"
    assert "give --contacts" in done.stderr and "made 2 changes" in done.stderr
    assert "dangling-contact" not in done.stdout
