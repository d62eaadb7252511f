#!/usr/bin/env python3
"""Rendering and checking pages, beside cmark-gfm and kramdown, and on one core beside two."""

import argparse
import json
import os
import random
import shutil
import statistics
import subprocess
import tempfile
import time
from dataclasses import dataclass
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


def choose_pages(given: Path | None, scratch: Path, count: int) -> list[str]:
    """Those in the folder given, or else `count` generated ones."""
    if not given:
        return write_pages(scratch, count)
    pages = sorted(str(path) for path in given.resolve().rglob("*")
                   if path.suffix in (".md", ".govspeak", ".txt"))
    if not pages:
        raise SystemExit(f"{given} has no .md, .govspeak or .txt file")
    return pages


def build_peer(folder: Path) -> str:
    program = str(folder / "bare-cmark")
    subprocess.run(["cc", "-O2", Path(__file__).with_name("bare_cmark.c"), "-o", program,
                    "-lcmark-gfm-extensions", "-lcmark-gfm"], check=True)
    return program


@dataclass
class Command:
    words: list[str]
    cores: int = 1
    stdin: Path = Path(os.devnull)

    def run(self) -> tuple[float, float]:
        """Seconds of CPU time, and seconds by the clock."""
        allowed = os.sched_getaffinity(0)
        os.sched_setaffinity(0, sorted(allowed)[-self.cores:])
        with tempfile.TemporaryFile() as messages, self.stdin.open() as stdin:
            began = time.perf_counter()
            child = os.posix_spawnp(self.words[0], self.words, os.environ, file_actions=[
                (os.POSIX_SPAWN_DUP2, stdin.fileno(), 0),
                (os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0),
                (os.POSIX_SPAWN_DUP2, messages.fileno(), 2)])
            _, status, usage = os.wait4(child, 0)
            took = time.perf_counter() - began
            os.sched_setaffinity(0, allowed)
            if os.waitstatus_to_exitcode(status) not in ((0, 1) if "check" in self.words else (0,)):
                messages.seek(0)
                raise SystemExit(messages.read()[-1000:].decode(errors="replace"))
        return usage.ru_utime + usage.ru_stime, took


def take_turns(commands: dict[str, Command], rounds: int) -> dict[str, list[tuple[float, float]]]:
    """Taking turns keeps other work on the machine out of the ratios."""
    turns = [[command.run() for command in commands.values()] for _ in range(rounds)]
    return dict(zip(commands, map(list, zip(*turns))))


def compare_many(govmark: str, pages: list[str], folder: Path, rounds: int) -> None:
    store = ["--db", str(folder / "site.db")]
    (folder / "contacts.csv").write_text(CONTACT)
    Command([govmark, "import", *store, str(folder / "contacts.csv")]).run()
    requests = folder / "requests.jsonl"
    requests.write_text("".join(
        json.dumps({"govspeak": Path(page).read_text("utf-8")}, ensure_ascii=False) + "\n"
        for page in pages), "utf-8")

    peer = build_peer(folder)
    render, check = [govmark, "render", *store, *pages], [govmark, "check", *store, *pages]
    runs = take_turns({
        "cmark-gfm, twice": Command(["sh", "-c", '"$@" & "$@"; wait', "sh", peer, *pages], cores=2),
        "cmark-gfm": Command([peer, *pages]),
        "render --jsonl": Command([govmark, "render", *store, "--jsonl"], stdin=requests),
        "render": Command(render),
        "render, two cores": Command(render, cores=2),
        "check": Command(check),
        "check, two cores": Command(check, cores=2),
    }, rounds)
    if shutil.which("kramdown"):
        runs["kramdown"] = [Command(["ruby", "-rkramdown", "-e", KRAMDOWN, *pages]).run()] * rounds
    cpu = {name: [run[0] for run in each] for name, each in runs.items()}
    clock = {name: [run[1] for run in each] for name, each in runs.items()}
    report(cpu, clock, pages)


def ratio(ours: list[float], theirs: list[float]) -> float:
    """Round by round, since a shared machine's speed drifts."""
    return statistics.median(one / other for one, other in zip(ours, theirs))


def report(cpu: dict[str, list[float]], clock: dict[str, list[float]], pages: list[str]) -> None:
    # Two virtual cores may be halves of one real core, and then no program can halve its time.
    floor = ratio(clock.pop("cmark-gfm, twice"), clock["cmark-gfm"]) / 2

    megabytes = sum(map(os.path.getsize, pages)) / 1e6
    print(f"{len(pages)} pages, {megabytes:.1f} MB")
    print(f"{'':18} {'CPU s':>7} {'clock s':>8} {'MB/s':>7} {'CPU / cmark-gfm':>16}")
    for name, times in clock.items():
        seconds = statistics.median(times)
        print(f"{name:18} {statistics.median(cpu[name]):7.3f} {seconds:8.3f} "
              f"{megabytes / seconds:7.1f} {ratio(cpu[name], cpu['cmark-gfm']):16.2f}")
    show("CPU time, against bare cmark-gfm", ratio(cpu["render"], cpu["cmark-gfm"]), 1.2)
    show("render --jsonl, against render", ratio(cpu["render --jsonl"], cpu["render"]), 1.3)
    for name in ("render", "check"):
        both = clock[f"{name}, two cores"]
        show(f"{name} on two cores, against one", ratio(both, clock[name]), 0.65)
    print(f"{'Two runs of cmark-gfm at once, against one after another':56} {floor:5.2f}")


def compare_one(govmark: str, pages: list[str], rounds: int) -> None:
    page = sorted(pages, key=os.path.getsize)[len(pages) // 2]
    runs = take_turns({"ours": Command([govmark, "render", page], cores=2),
                       "theirs": Command([shutil.which("cmark-gfm"), page], cores=2)}, rounds)
    ours, theirs = (statistics.median(run[1] for run in each) for each in runs.values())
    show(f"One page, {ours * 1000:.2f} ms, against the cmark-gfm command", ours / theirs, 2)


def show(what: str, value: float, target: float) -> None:
    print(f"{what:56} {value:5.2f}  (target: {target} at most)")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("govmark")
    parser.add_argument("--quick", action="store_true")
    parser.add_argument("--pages", type=Path, help="a folder of pages (default: generated ones)")
    args = parser.parse_args()

    with tempfile.TemporaryDirectory() as scratch:
        pages = choose_pages(args.pages, Path(scratch), 300 if args.quick else 2000)
        govmark = str(Path(args.govmark).resolve())
        os.chdir(scratch)  # away from any store or settings
        compare_many(govmark, pages, Path(scratch), 3 if args.quick else 51)
        compare_one(govmark, pages, 50 if args.quick else 1000)


if __name__ == "__main__":
    main()
