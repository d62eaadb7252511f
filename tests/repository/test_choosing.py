"""Which files are pages."""

import random
import subprocess

import pytest

from repository.pages import UNSAFE, files_checked, write


def git(govmark, *words):
    return subprocess.run(["git", *words], cwd=govmark.folder, env=govmark.env, check=True,
                          capture_output=True, text=True).stdout


def test_pages_are_known_by_name_and_counted(govmark):
    pages = ["s/a.markdown", "s/b.govspeak.erb", "s/c.md.ERB", "s/start.erb"]
    others = ["s/show.html.erb", "s/database.yml.erb", "s/node_modules/x/README.md", "s/.md"]
    write(govmark, dict.fromkeys(pages + others, UNSAFE) | {"s/fine.md": "Fine.\n"})
    assert files_checked(govmark, "s") == pages
    assert govmark.run("check", "s", status=1).stderr.endswith(" in 5 files\n")


def test_exclusions_spare_what_is_named_unless_forced(govmark):
    names = ["README.md", "s/README.md", "s/a.md", "s/old/b.md", "s/x/keep/README.md"]
    write(govmark, dict.fromkeys(names, UNSAFE) | {
        ".govmark.yml": "paths: [s]\nexclude: [README.md, old/, '!**/keep/*']\n"})
    assert files_checked(govmark) == ["s/a.md", "s/x/keep/README.md"]
    assert files_checked(govmark, *names) == names
    assert files_checked(govmark, "--force-exclude", *names) == files_checked(govmark)
    assert "in 0 files" in govmark.run("check", "--force-exclude", "README.md").stderr


def test_gits_rules_count_only_in_a_work_tree(govmark):
    write(govmark, {"s/a.md": UNSAFE, "s/b.md": UNSAFE, "s/c.md": UNSAFE, "s/d.md": UNSAFE,
                    ".gitignore": "\ufeffs/b.md\r\n", "home/mine": "d.md\n",
                    "home/.gitconfig": "[core]\n\texcludesFile = ~/mine\n"})
    govmark.env["HOME"] = str(govmark.folder / "home")
    assert len(files_checked(govmark, "s")) == 4
    git(govmark, "init")
    govmark.write(".git/info/exclude", "c.md\n")
    assert files_checked(govmark, "s") == ["s/a.md"]


def test_a_linked_work_tree_has_its_repositorys_rules(govmark):
    git(govmark, "init")
    git(govmark, "-c", "user.name=A", "-c", "user.email=a@example.org", "commit", "--allow-empty",
        "-m", "Start")
    git(govmark, "worktree", "add", "other")
    write(govmark, {".git/info/exclude": "b.md\n", ".gitignore": "a.md\n",
                    "other/a.md": UNSAFE, "other/b.md": UNSAFE})
    assert files_checked(govmark, "other") == ["other/a.md"]


@pytest.mark.parametrize("seed", range(25))
def test_git_ignores_the_same_files(govmark, seed):
    chance = random.Random(seed)
    folders = ["", "a/", "b/", "a/a/", "a/b/", "b/a/b/"]
    parts = ["a", "b", "*", "**", "a.md", "*.md", "?.md", "[a-b]", "[!a].md", "c d.md", "\\#.md"]
    write(govmark, {f"{folder}{name}.md": UNSAFE
                    for folder in folders for name in ("a", "b", "#", "c d")})

    def pattern():
        path = "/".join(chance.choices(parts, k=chance.randint(1, 3)))
        start = chance.choice(["", "", "/", "!", "!/", "#"])
        return start + path + chance.choice(["", "", "/", " "])

    for folder in chance.sample(folders, 3):
        govmark.write(folder + ".gitignore", "\n".join(pattern() for _ in range(4)))
    govmark.write("always.md", UNSAFE)
    git(govmark, "init")
    kept = git(govmark, "ls-files", "-z", "--others", "--exclude-standard", "*.md").split("\0")[:-1]
    assert {name.removeprefix("./") for name in files_checked(govmark, ".", "always.md")} == {
        *kept, "always.md"}


def test_only_pages_with_contacts_need_a_source_of_them(govmark):
    write(govmark, {"s/a.md": "Text.\n", "s/b.md": "`[Contact:1]`\n"})
    govmark.run("check", "s")
    write(govmark, {"s/c.md": "\n[Contact:1]\n", "s/d.md": "[Contact:2]\n", "s/e.md": UNSAFE})
    done = govmark.run("check", "s", status=2)
    assert done.stderr.count("no contacts to check against") == 1
    assert "s/c.md: line 2" in done.stderr and "s/e.md" in done.stdout
    govmark.run("check", "s", "--ignore", "dangling-contact", status=1)
    assert "no store" in govmark.run("check", "s/a.md", "--db", "lost.db", status=2).stderr
