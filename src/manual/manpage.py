"""The sections of govmark(1) that describe its commands."""

import re
from collections.abc import Iterator

from helptext import Command

ROFF = str.maketrans({"\\": r"\e", "-": r"\-", "'": r"\(aq", "`": r"\(ga", "^": r"\(ha"})


def escape(text: str) -> str:
    # A full stop that begins a line would be read as a request.
    return re.sub(r"^\.", r"\\&.", text.translate(ROFF), flags=re.M)


def describe_command(command: Command) -> Iterator[str]:
    usage = f"govmark {command.name} [OPTION...] {command.operands}"
    yield f'.SS "{escape(usage.strip())}"'
    yield escape(command.summary) + "."
    for paragraph in filter(None, command.details.split("\n\n")):
        yield ".PP"
        is_laid_out = re.search(r"^ ", paragraph, re.M)
        yield f".nf\n{escape(paragraph)}\n.fi" if is_laid_out else escape(paragraph)
    for option in command.options:
        if option.name not in ("--db", "--help"):
            value = rf" \fI{escape(option.value)}\fR" if option.value else ""
            yield f".TP\n\\fB{escape(option.name)}\\fR{value}\n{escape(option.help)}"
    yield f".PP\nExample:\n.RS\n.EX\n{escape(command.example)}\n.EE\n.RE"


def describe_section(heading: str, commands: list[Command]) -> Iterator[str]:
    yield f'.SH "{escape(heading.upper())}"'
    for command in commands:
        yield from describe_command(command)


def describe(sections: dict[str, list[Command]]) -> str:
    return "\n".join(line for section in sections.items() for line in describe_section(*section))
