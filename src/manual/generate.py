"""Usage: generate.py GOVMARK MAN-PAGE BASH-COMPLETION ZSH-COMPLETION"""

import sys
from pathlib import Path

import completion
import helptext
import manpage


def fill(template: str, output: str, **values: str) -> None:
    text = Path(__file__).with_name(template).read_text("utf-8")
    for name, value in values.items():
        text = text.replace(f"@{name}@", value)
    Path(output).write_text(text, "utf-8")


def main() -> None:
    program, man, bash, zsh = sys.argv[1:]
    sections = helptext.read_sections(program)
    commands = [command for section in sections.values() for command in section]
    fill("govmark.1.in", man, VERSION=helptext.ask(program, "--version").strip(),
         COMMANDS=manpage.describe(sections))
    fill("completion.bash.in", bash, CASES=completion.bash_cases(commands))
    fill("completion.zsh.in", zsh, CASES=completion.zsh_cases(commands))


if __name__ == "__main__":
    main()
