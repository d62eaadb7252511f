"""Runs the built command in a scratch folder, with a store of its own."""

import json
import os
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
FIXTURES = ROOT / "fixtures"
PROGRAM = str(Path(os.environ.get("GOVMARK", ROOT / "build/src/govmark")).resolve())

# Nothing else is inherited, so a developer's own API address or token is never used.
INHERITED = ("PATH", "ASAN_OPTIONS", "UBSAN_OPTIONS", "LSAN_OPTIONS", "TSAN_OPTIONS")


class Govmark:
    def __init__(self, folder):
        self.folder = folder
        self.db = folder / "site.db"
        self.env = {name: os.environ[name] for name in INHERITED if name in os.environ}
        self.env["GOVMARK_DB"] = str(self.db)
        self.children = []

    def run(self, *words, stdin="", status=0):
        """Runs to the end and checks the exit status. `stdin` is text, bytes or records."""
        if isinstance(stdin, (list, tuple)):
            stdin = "".join(json.dumps(record) + "\n" for record in stdin)
        done = subprocess.run(
            [PROGRAM, *map(str, words)],
            input=stdin.encode() if isinstance(stdin, str) else stdin,
            env=self.env, cwd=self.folder, capture_output=True, timeout=120, check=False,
        )
        done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode()
        assert status in (None, done.returncode), f"exit {done.returncode}: {done.stderr}"
        return done

    def report(self, *words, **keywords):
        return json.loads(self.run(*words, "--format", "json", **keywords).stdout)

    def record(self, *records):
        return self.run("import", "-", stdin=records)

    def start(self, *words, **keywords):
        """Starts in the background; it is killed when the test ends."""
        streams = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE,
                   "stderr": subprocess.PIPE}
        self.children.append(subprocess.Popen(
            [PROGRAM, *map(str, words)], env=self.env, cwd=self.folder, text=True,
            **(streams | keywords),
        ))
        return self.children[-1]

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def stop_all(self):
        for child in self.children:
            child.kill()
            child.wait()
