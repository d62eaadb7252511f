#!/usr/bin/env python3
"""The CPU time of rendering and checking pages, beside bare cmark-gfm's and kramdown's."""

import argparse
import os
import random
import shutil
import subprocess
import tempfile
from pathlib import Path

CONTACT = "id,title,phone,phone_label\n1,Ferry office,01632 960 001,Telephone\n"
KRAMDOWN = 'ARGV.each { print Kramdown::Document.new(File.read(_1, mode: "r:utf-8")).to_html }'
WORDS = ("the a to of and you must your for if can ferry licence apply before within days harbour "
         "passenger vehicle booking crossing operator inspection certificate it's NFA").split()


class Author:
    """Writes pages that are mostly prose, as GOV.UK's are, with some of everything else."""

    def __init__(self) -> None:
        self.random = random.Random(1)

    def words(self, most: int) -> str:
        return " ".join(self.random.choices(WORDS, k=self.random.randint(most // 2, most)))

    def sentence(self) -> str:
        extra = self.random.choice(
            [""] * 6 + [f" [{self.words(4)}](https://www.gov.uk/guidance/ferry-licences)",
                        f" **{self.words(3)}**", " for £25"])
        return f"{self.words(22).capitalize()}{extra}."

    def block(self) -> str:
        return self.random.choice([
            *[" ".join(self.sentence() for _ in range(2))] * 12,
            *[f"## {self.words(6).capitalize()}"] * 4,
            *["\n".join(f"* {self.words(14)}" for _ in range(4))] * 3,
            "| Route | Fare |\n|---|---|" + f"\n| {self.words(4)} | £12 |" * 4,
            f"^{self.sentence()}^",
            self.random.choice([f"$CTA\n{self.sentence()}\n$CTA", "[Contact:1]"]),
        ])

    def page(self) -> str:
        blocks = [self.block() for _ in range(self.random.randint(2, 36))]
        return "\n\n".join([*blocks, "*[NFA]: National Ferry Authority\n"])


def write_pages(folder: Path, count: int) -> list[str]:
    author = Author()
    pages = [folder / f"page-{index}.md" for index in range(count)]
    for page in pages:
        page.write_text(author.page(), "utf-8")
    return [str(page) for page in pages]


def build_peer(folder: Path) -> str:
    program = str(folder / "bare-cmark")
    subprocess.run(["cc", "-O2", Path(__file__).with_name("bare_cmark.c"), "-o", program,
                    "-lcmark-gfm-extensions", "-lcmark-gfm"], check=True)
    return program


def cpu_seconds(command: list[str]) -> float:
    with tempfile.TemporaryFile() as messages, subprocess.Popen(
            command, stdout=subprocess.DEVNULL, stderr=messages) as child:
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
        if child.returncode not in ((0, 1) if "check" in command else (0,)):
            messages.seek(0)
            raise SystemExit(messages.read()[-1000:].decode(errors="replace"))
    return usage.ru_utime + usage.ru_stime


def measure(govmark: str, pages: list[str], folder: Path, rounds: int) -> dict[str, float]:
    store = ["--db", str(folder / "site.db")]
    (folder / "contacts.csv").write_text(CONTACT)
    cpu_seconds([govmark, "import", *store, str(folder / "contacts.csv")])
    commands = {"cmark-gfm": [build_peer(folder)], "govmark render": [govmark, "render", *store],
                "govmark check": [govmark, "check", *store]}

    # Taking turns, and the best of each, keeps other work on the machine out of the ratios.
    turns = [[cpu_seconds(command + pages) for command in commands.values()] for _ in range(rounds)]
    times = dict(zip(commands, map(min, zip(*turns))))
    if shutil.which("kramdown"):
        times["kramdown"] = cpu_seconds(["ruby", "-rkramdown", "-e", KRAMDOWN, *pages])
    return times


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("govmark")
    parser.add_argument("--quick", action="store_true")
    parser.add_argument("--pages", type=Path, help="a folder of pages (default: generated ones)")
    args = parser.parse_args()

    with tempfile.TemporaryDirectory() as scratch:
        if args.pages:
            pages = sorted(str(path) for path in args.pages.rglob("*")
                           if path.suffix in (".md", ".govspeak", ".txt"))
        else:
            pages = write_pages(Path(scratch), 300 if args.quick else 2000)
        if not pages:
            raise SystemExit(f"{args.pages} has no .md, .govspeak or .txt file")
        megabytes = sum(map(os.path.getsize, pages)) / 1e6
        times = measure(args.govmark, pages, Path(scratch), 3 if args.quick else 15)

    print(f"{len(pages)} pages, {megabytes:.1f} MB. Targets: render within 3 times cmark-gfm, "
          "and check no slower than render.")
    print(f"{'':15} {'CPU s':>7} {'MB/s':>7} {'/ cmark-gfm':>12} {'/ render':>9}")
    for name, seconds in times.items():
        print(f"{name:15} {seconds:7.3f} {megabytes / seconds:7.1f} "
              f"{seconds / times['cmark-gfm']:12.2f} {seconds / times['govmark render']:9.2f}")


if __name__ == "__main__":
    main()
