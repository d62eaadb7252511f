"""Runs the ```console blocks of a page, in order, in one shell.

A command follows "$ ", and goes on after a backslash, on lines that start with "> ", or to the end
of a here-document. The lines after it are its output and messages, in which "..." stands for
anything within a line, or on a line of its own for any number of lines.
"""

import contextlib
import os
import re
import signal
import subprocess
from dataclasses import dataclass

from support.shell import environment

BLOCK = re.compile(r"^```console\n(.*?)^```$", re.M | re.S)


@dataclass
class Step:
    command: str
    expected: str = ""

    def is_unfinished(self):
        document = re.search(r"(?<!<)<<-? ?['\"]?(\w+)", self.command)
        is_open = document and document[1] not in self.command.splitlines()
        return is_open or self.command.endswith("\\")

    def matches(self, output):
        pattern = "".join(
            r"(?:.*\n)*" if line == "..." else ".*".join(map(re.escape, line.split("..."))) + "\n"
            for line in tidy(self.expected))
        return re.fullmatch(pattern, "".join(line + "\n" for line in tidy(output))) is not None


def tidy(text):
    return [line.rstrip() for line in text.rstrip().splitlines()]


def read_steps(page):
    steps = []
    for line in "".join(BLOCK.findall(page)).splitlines():
        if steps and not steps[-1].expected and (steps[-1].is_unfinished() or line[:2] == "> "):
            steps[-1].command += "\n" + line.removeprefix("> ")
        elif line.startswith("$ "):
            steps.append(Step(line[2:]))
        else:
            steps[-1].expected += line + "\n"
    return steps


def play(steps, folder, log):
    """Gives each step's output and exit status. Whatever is left running is stopped."""
    script = "".join(f"{step.command}\nprintf '\\0%d\\0' $?\n" for step in steps)
    with open(log, "wb") as output, subprocess.Popen(
            ["bash", "-c", script], cwd=folder, env=environment(HOME=folder),
            stdin=subprocess.DEVNULL, stdout=output, stderr=output,
            start_new_session=True) as shell:
        try:
            shell.wait(timeout=300)
        finally:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(shell.pid, signal.SIGKILL)
    return [(text, int(status))
            for text, status in re.findall(r"([^\0]*)\0(\d+)\0", log.read_text("utf-8"))]


def differences(page, folder, log):
    steps = read_steps(page)
    results = play(steps, folder, log)
    found = [f"$ {step.command}\n--- expected\n{step.expected}--- got, with exit {status}\n{output}"
             for step, (output, status) in zip(steps, results)
             if not step.matches(output) or (status and not output)]
    return found + [f"$ {step.command}\nwas never run" for step in steps[len(results):]]
