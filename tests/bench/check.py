#!/usr/bin/env python3
"""The CPU time of checking pages, beside that of rendering the same files."""

import argparse
import resource
import subprocess
import tempfile
from pathlib import Path

TARGET = 1.0
CONTACT = "id,title,phone,phone_label\n1,Ferry office,01632 960 001,Telephone\n"
SECTION = """## Crossing {number}

You must book at least **2 days** before you sail, and [pay the fare](https://example.org/fares).
Bring your booking reference, and the documents for any vehicle or trailer that you take.

* foot passengers
* bicycles and motorcycles

^Sailings stop when the wind is above force 7.^

"""


def write_pages(folder: Path, count: int) -> list[Path]:
    pages = [folder / f"page-{index}.md" for index in range(count)]
    for index, page in enumerate(pages):
        sections = [SECTION.format(number=number) for number in range(1 + index % 20)]
        page.write_text("".join(sections) + "[Contact:1]\n")
    return pages


def cpu_seconds(command: list[str], allowed: tuple[int, ...] = (0,)) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    done = subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, check=False)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    if done.returncode not in allowed:
        raise SystemExit(done.stderr.decode())
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("govmark")
    parser.add_argument("--quick", action="store_true")
    parser.add_argument("--pages", type=Path, help="a folder of .md files (default: generated)")
    args = parser.parse_args()

    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        store = ["--db", str(folder / "site.db")]
        (folder / "contacts.csv").write_text(CONTACT)
        cpu_seconds([args.govmark, "import", *store, str(folder / "contacts.csv")])
        pages = (sorted(args.pages.glob("*.md")) if args.pages
                 else write_pages(folder, 500 if args.quick else 5000))

        # Taking turns, and the best of each, keeps other work on the machine out of the ratio.
        rounds = [(cpu_seconds([args.govmark, "render", *store, *map(str, pages)]),
                   cpu_seconds([args.govmark, "check", *store, *map(str, pages)], (0, 1)))
                  for _ in range(3 if args.quick else 9)]

    render, check = (min(times) for times in zip(*rounds))
    print(f"{'pages':>6} {'render s':>9} {'check s':>8} {'ratio':>6} {'target':>7}")
    print(f"{len(pages):6} {render:9.3f} {check:8.3f} {check / render:6.2f} {TARGET:7.2f}")


if __name__ == "__main__":
    main()
