"""Reads the commands and their options from what govmark prints for --help."""

import re
import subprocess
import textwrap
from dataclasses import dataclass
from pathlib import Path

HELP = re.compile(
    r"Usage: [^\n]*?\[OPTION\.\.\.\] ?(?P<operands>[^\n]*)\n\n(?P<summary>[^\n]+)\n\n"
    r"(?P<details>.*?)Options:\n(?P<options>.*?)\n\nExamples?:\n(?P<example>.*)", re.S)
SECTION = re.compile(r"^(\w[^\n]*):\n((?:  [^\n]*\n)+)", re.M)
NAME = re.compile(r"^  (\w+(?: \w+)?)  ", re.M)
OPTION = re.compile(r"  (--[a-z-]+)(?: (\S+))?  +(.+)")


@dataclass
class Option:
    name: str
    value: str | None
    help: str

    @property
    def choices(self) -> list[str]:
        """From a value such as "text|json", or help such as "text (default), json or dot"."""
        if self.value and "|" in self.value:
            return self.value.split("|")
        words = re.sub(r" \(.*?\)", "", self.help)
        return re.split(", | or ", words) if re.fullmatch(r"(\w+, )*\w+ or \w+", words) else []


@dataclass
class Command:
    name: str
    operands: str
    summary: str
    details: str
    options: list[Option]
    example: str


def ask(program: str, *words: str) -> str:
    return subprocess.check_output([Path(program).absolute(), *words], encoding="utf-8")


def read_option(line: str) -> Option:
    match = OPTION.fullmatch(line)
    if not match:
        raise ValueError(f"not an option: {line}")
    return Option(*match.groups())


def read_command(program: str, name: str) -> Command:
    match = HELP.fullmatch(ask(program, *name.split(), "--help"))
    if not match:
        raise ValueError(f"the help of '{name}' is not laid out as expected")
    options = re.sub(r"\n {3,}", " ", match["options"])  # some take two lines
    return Command(name, match["operands"], match["summary"], match["details"].strip(),
                   [read_option(line) for line in options.splitlines()],
                   textwrap.dedent(match["example"]).strip())


def read_sections(program: str) -> dict[str, list[Command]]:
    """The commands under each heading of the overview."""
    return {heading: [read_command(program, name) for name in NAME.findall(table)]
            for heading, table in SECTION.findall(ask(program, "--help"))}
