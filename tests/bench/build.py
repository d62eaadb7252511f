#!/usr/bin/env python3
"""The clock time of building a folder again, beside that of its first build."""

import argparse
import subprocess
import tempfile
import time
from pathlib import Path

from render import CONTACT, Author

PAGES_A_FOLDER = 100


def write_site(folder: Path, count: int) -> None:
    author = Author()
    for index in range(count):
        page = folder / f"content/part-{index // PAGES_A_FOLDER}/page-{index}.md"
        page.parent.mkdir(parents=True, exist_ok=True)
        page.write_text(f"---\ntitle: Page {index}\n---\n\n{author.page()}", "utf-8")


def build(govmark: str, folder: Path, out: str) -> tuple[float, int]:
    """Gives the seconds taken, and the number of files written."""
    start = time.perf_counter()
    done = subprocess.run([govmark, "render", "content", "--out", out, "--db", "site.db"],
                          cwd=folder, capture_output=True, check=True)
    return time.perf_counter() - start, done.stdout.count(b"\n")


def put_contact(govmark: str, folder: Path, phone: int) -> None:
    subprocess.run([govmark, "import", "-", "--db", "site.db"], cwd=folder, capture_output=True,
                   input=CONTACT.replace("960 001", f"960 {phone:03}").encode(), check=True)


def one_round(govmark: str, folder: Path, number: int) -> dict[str, tuple[float, int]]:
    out = f"site-{number}"
    results = {"first build": build(govmark, folder, out),
               "nothing changed": build(govmark, folder, out)}
    with (folder / "content/part-0/page-0.md").open("a", encoding="utf-8") as page:
        page.write("\nOne more line.\n")
    results["one page changed"] = build(govmark, folder, out)
    put_contact(govmark, folder, number + 1)
    results["a contact changed"] = build(govmark, folder, out)
    return results


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("govmark")
    parser.add_argument("--quick", action="store_true")
    args = parser.parse_args()
    govmark, count = str(Path(args.govmark).resolve()), 1000 if args.quick else 10_000

    with tempfile.TemporaryDirectory() as scratch:
        write_site(Path(scratch), count)
        put_contact(govmark, Path(scratch), 0)
        rounds = [one_round(govmark, Path(scratch), number) for number in range(3)]

    best = {name: min(results[name] for results in rounds) for name in rounds[0]}
    print(f"{count} pages. Target: with nothing changed, under a third of the first build.")
    print(f"{'':18} {'seconds':>8} {'written':>8} {'/ first':>8}")
    for name, (seconds, written) in best.items():
        print(f"{name:18} {seconds:8.3f} {written:8} {seconds / best['first build'][0]:8.2f}")


if __name__ == "__main__":
    main()
