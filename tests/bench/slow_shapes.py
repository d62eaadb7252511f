#!/usr/bin/env python3
"""Each input that is shaped to be slow, at 1 MB, under a cap of 1 GB and 3 seconds of CPU time."""

import argparse
import os
import resource
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

sys.path.insert(0, str(Path(__file__).parents[1]))
from support.shapes import SHAPES  # noqa: E402

SIZE, MAX_BYTES, MAX_SECONDS = 1_000_000, 1 << 30, 3
CONTACT = b'{"type": "contact", "id": 1, "title": "Ferry office"}'


class Run(NamedTuple):
    seconds: float
    megabytes: float
    outcome: str


def cap() -> None:
    resource.setrlimit(resource.RLIMIT_AS, (MAX_BYTES, MAX_BYTES))
    resource.setrlimit(resource.RLIMIT_CPU, (MAX_SECONDS, MAX_SECONDS))


def render(govmark: str, folder: Path, govspeak: str) -> Run:
    (folder / "page.md").write_text(govspeak)
    with open(folder / "messages", "wb") as messages, subprocess.Popen(
            [govmark, "render", "--db", "site.db", "page.md"], cwd=folder, preexec_fn=cap,
            stdout=subprocess.DEVNULL, stderr=messages) as child:
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
    refused = child.returncode == 2 and b"limit" in (folder / "messages").read_bytes()
    outcome = "refused" if refused else "FAILED" if child.returncode else "rendered"
    return Run(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024, outcome)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("govmark", type=os.path.abspath)
    parser.add_argument("--quick", action="store_true")
    args = parser.parse_args()
    size = SIZE // 10 if args.quick else SIZE

    with tempfile.TemporaryDirectory() as scratch:
        subprocess.run([args.govmark, "import", "--db", "site.db", "-"], cwd=scratch, input=CONTACT,
                       capture_output=True, check=True)
        runs = {name: [render(args.govmark, Path(scratch), shape(size // part)) for part in (4, 1)]
                for name, shape in SHAPES.items()}

    print(f"The slowest of {len(runs)} shapes at {size:,} bytes. Linear is 4 times a quarter's.")
    print(f"{'':32} {'CPU s':>6} {'MB':>5} {'/ quarter':>10}")
    for name, (quarter, whole) in sorted(runs.items(), key=lambda item: -item[1][1].seconds)[:8]:
        print(f"{name:32} {whole.seconds:6.2f} {whole.megabytes:5.0f} "
              f"{whole.seconds / quarter.seconds:10.1f}  {whole.outcome}")
    outcomes = [whole.outcome for _, whole in runs.values()]
    print(f"{outcomes.count('rendered')} rendered, {outcomes.count('refused')} refused by name. "
          f"Most memory: {max(whole.megabytes for _, whole in runs.values()):.0f} MB.")
    if failed := [name for name, both in runs.items() if "FAILED" in [run.outcome for run in both]]:
        raise SystemExit(f"Past the cap: {', '.join(failed)}")


if __name__ == "__main__":
    main()
