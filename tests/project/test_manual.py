"""govmark(1), and completion in real shells."""

import os
import re
import select
import subprocess

import pytest

from support.shell import BUILD, environment, run
from support.terminal import open_terminal

MANUAL = BUILD / "src/manual"
SHELLS = {
    "bash": (["bash", "--norc", "--noprofile", "-i"], f"source '{MANUAL}/govmark'"),
    "zsh": (["zsh", "-f", "-i"], f"fpath+=('{MANUAL}'); autoload compinit; compinit -u -D"),
}


def test_the_man_page_has_every_command_and_option(govmark):
    page = run("groff", "-man", "-ww", "-Tascii", "-P-cbou", "-rLL=200n", MANUAL / "govmark.1")
    assert page.stderr == ""
    sections = re.split(r"^   (?=govmark )", page.stdout, flags=re.M)[1:]
    names = re.findall(r"^  (\w+(?: \w+)?)  ", govmark.run("--help").stdout, re.M)
    assert len(names) == len(sections) > 10

    for name, section in zip(names, sections):
        assert section.startswith(f"govmark {name} [OPTION...]")
        shown = govmark.run(*name.split(), "--help").stdout
        for option, text in re.findall(r"^  (--(?!db|help)\S+).*?  +(.*)", shown, re.M):
            assert option in section and text in section


def read_until(terminal, pattern):
    shown = b""
    while not (found := re.search(pattern, shown)):
        assert select.select([terminal], [], [], 60)[0], shown
        shown += os.read(terminal, 4096)
    return found


@pytest.fixture(scope="module", params=SHELLS)
def type_line(request, tmp_path_factory):
    """Types a line into an interactive shell, and gives the arguments that govmark gets."""
    folder = tmp_path_factory.mktemp("shell")
    (folder / "page.md").touch()
    (folder / "public").mkdir()
    command, setup = SHELLS[request.param]
    terminal, device = open_terminal()
    shell = subprocess.Popen(command, stdin=device, stdout=device, stderr=device, cwd=folder,
                             env=environment(TERM="vt100", HOME=folder), start_new_session=True)

    def enter(line):
        os.write(terminal, line.encode() + b"\n")
        return read_until(terminal, rb"(?s)got<([^>]*)>.*ready>")[1].decode()

    enter(setup + """; PS1=rea''dy'>'; govmark() { echo got"<$*>"; }; govmark""")
    yield enter
    shell.kill()
    shell.wait()
    os.close(terminal)
    os.close(device)


@pytest.mark.parametrize("typed, completed", [
    ("--v\t", "--version"),
    ("ren\t", "render"),
    ("con\tp\t--dry\t", "contact put --dry-run"),
    ("queue r\t", "queue retry"),
    ("contact show 1 --loc\t", "contact show 1 --locale"),
    ("queue --form\tj\t", "queue --format json"),
    ("check --format=s\t", "check --format sarif"),
    ("check --strict pa\t", "check --strict page.md"),
    ("check --contacts pa\t", "check --contacts page.md"),
    ("republish --ou\tp\t", "republish --out public"),
    ("history --contact pa\t", "history --contact pa"),
    ("import --stri\t", "import --stri"),
])
def test_completion(type_line, typed, completed):
    assert type_line(f"govmark {typed}").rstrip("/").replace("=", " ") == completed
