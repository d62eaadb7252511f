"""The branch of each shell's `case` statement that describes a command or a group of them."""

import re
from shlex import quote

from helptext import Command, Option

BASH_PATHS = {"FILE": ":file", "PATH": ":file", "DIR": ":folder"}
ZSH_PATHS = {"FILE": "_files", "PATH": "_files", "DIR": "_files -/"}
OWN_OPTIONS = {"--help": "list the commands", "--version": "show the version"}


def takes_files(command: Command) -> bool:
    return bool(re.search("FILE|PATH", command.operands))


def next_words(commands: list[Command]) -> dict[str, dict[str, str]]:
    """What may follow no word at all, or a word such as "contact", each with its description."""
    words: dict[str, dict[str, str]] = {"": {}}
    for command in commands:
        group, _, last = command.name.rpartition(" ")
        words.setdefault(group, {})[last] = command.summary
        if group:
            words[""].setdefault(group, f"The {group} commands")
    return words


def case_statement(branches: dict[str, list[str]]) -> str:
    """Commands of two words come first, so that "queue" does not take "queue retry"."""
    lines = []
    for name in sorted(branches, key=lambda name: -len(name.split())):
        lines.append(f"    {quote(name + ' ')}*)" if name else "    *)")
        lines += [f"        {line}" for line in [*branches[name], ";;"]]
    return "\n".join(lines)


def bash_cases(commands: list[Command]) -> str:
    branches = {"": [f"options={quote(' '.join(OWN_OPTIONS))}"]}
    for command in commands:
        values = [f"[{option.name}]="
                  + quote(BASH_PATHS.get(option.value, " ".join(option.choices)))
                  for option in command.options if option.value]
        branches[command.name] = [
            f"options={quote(' '.join(option.name for option in command.options))}",
            f"values=({' '.join(values)})",
            *(["operands=:file"] if takes_files(command) else []),
        ]
    for group, words in next_words(commands).items():
        branches.setdefault(group, []).append(
            f"((COMP_CWORD != {2 if group else 1})) || operands={quote(' '.join(words))}")
    return case_statement(branches)


def zsh_text(text: str) -> str:
    return re.sub(r"[][\\:\"$`]", r"\\\g<0>", text)


def zsh_option(option: Option) -> str:
    if not option.value:
        return f"{option.name}[{zsh_text(option.help)}]"
    choices = f"({' '.join(option.choices)})" if option.choices else " "
    action = ZSH_PATHS.get(option.value, choices)
    return f"*{option.name}=[{zsh_text(option.help)}]:{zsh_text(option.value)}:{action}"


def zsh_array(name: str, items: list[str]) -> list[str]:
    return [f"{name}=(", *(f"    {quote(item)}" for item in items), ")"]


def zsh_cases(commands: list[Command]) -> str:
    branches = {"": zsh_array("specs", [f"{name}[{text}]" for name, text in OWN_OPTIONS.items()])}
    for command in commands:
        # An empty list, because a blank action would count as a match and hide the options.
        operands = "*:file:_files" if takes_files(command) else "*: :()"
        branches[command.name] = [
            f"depth={len(command.name.split())}",
            *zsh_array("specs", [*map(zsh_option, command.options), operands]),
        ]
    for group, words in next_words(commands).items():
        branches.setdefault(group, ["depth=1"]).extend(
            zsh_array("subcommands", [f"{word}:{text}" for word, text in words.items()]))
    return case_statement(branches)
