"""The README and the manual say what govmark does."""

import re
import shutil

import pytest

from support.command import FIXTURES, ROOT
from support.transcript import BLOCK, differences

PAGES = {str(path.relative_to(ROOT)): path.read_text("utf-8")
         for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]}


def prose(page):
    return re.sub(r"^(`{3,}).*?^\1$", "", page, flags=re.M | re.S)


def anchors(page):
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-")
            for heading in re.findall(r"^#+ (.*)", prose(page), re.M)}


@pytest.mark.parametrize("name", [name for name, page in PAGES.items() if BLOCK.search(page)])
def test_commands_print_what_is_shown(name, tmp_path):
    shutil.copytree(FIXTURES, tmp_path / "work/fixtures")
    if found := differences(PAGES[name], tmp_path / "work", tmp_path / "log"):
        pytest.fail("\n".join(found), pytrace=False)


@pytest.mark.parametrize("transcript, is_true", [
    ("$ x=1\n$ echo $x \\\n  2\n1 2", True),
    ("$ cat <<'END'\n$ a\nEND\n$ echo b >&2\nb", False),
    ("$ wc -l <<'END'\n$ a\nEND\n1\n$ echo b >&2\nb", True),
    ("$ seq 9 13\n9\n...\n1...", True),
    ("$ seq 3\n1...\n3", False),
    ("$ echo a\n.", False),
    ("$ false", False),
    ("$ exit\n$ true", False),
])
def test_a_false_transcript_is_caught(transcript, is_true, tmp_path):
    found = differences(f"```console\n{transcript}\n```", tmp_path, tmp_path / "log")
    assert (found == []) == is_true


def test_commands_that_cannot_be_run_use_real_options(govmark):
    blocks = re.findall(r"^```(?:sh|yaml|ini)\n(.*?)^```$", "".join(PAGES.values()), re.M | re.S)
    lines = re.sub(r"#.*", "", "".join(blocks).replace("\\\n", " "))
    uses = re.findall(r"\bgovmark ([a-z]+(?: [a-z]+(?!\S))?)([^\n|;]*)", lines)
    assert uses
    for command, rest in uses:
        shown = govmark.run(*command.split(), "--help").stdout
        assert set(re.findall(r"--[a-z-]+", rest)) <= set(re.findall(r"--[a-z-]+", shown)), command


@pytest.mark.parametrize("name", [name for name, page in PAGES.items() if "](" in prose(page)])
def test_links_lead_somewhere(name):
    text = re.sub(r"`[^`\n]*`", "code", prose(PAGES[name]))
    for path, fragment in re.findall(r"\]\((?!\w+:)([^)#]*)#?([^)]*)\)", text):
        target = (ROOT / name).parent / path if path else ROOT / name
        assert target.exists()
        assert not fragment or fragment in anchors(target.read_text("utf-8"))


def test_the_files_that_it_names_exist():
    names = re.findall(r"`((?:src|filters|scripts|fixtures)/[\w/.-]+)", "".join(PAGES.values()))
    assert names and [name for name in names if not (ROOT / name).exists()] == []


def test_the_readme_lists_every_page():
    assert [name for name in PAGES if f"({name})" not in PAGES["README.md"]] == ["README.md"]
