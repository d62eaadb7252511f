"""Runs other programs as a user would, with govmark on the PATH."""

import os
import subprocess
from pathlib import Path

from support.command import INHERITED, PROGRAM

BUILD = Path(PROGRAM).parents[1]


def environment(programs=BUILD / "src", **more):
    inherited = {name: os.environ[name] for name in INHERITED if name in os.environ}
    path = f"{programs}:{inherited['PATH']}"
    return inherited | {"PATH": path, "LC_ALL": "C.UTF-8"} | {k: str(v) for k, v in more.items()}


def run(*words, status=0, **keywords):
    done = subprocess.run(list(map(str, words)), capture_output=True, encoding="utf-8",
                          check=False, **({"input": ""} | keywords))
    assert done.returncode == status, f"exit {done.returncode}: {done.stdout}{done.stderr}"
    return done
