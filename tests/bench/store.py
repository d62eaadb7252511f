#!/usr/bin/env python3
"""How the cost of import, export, one contact change and `dependents` grows with the store."""

import argparse
import json
import os
import random
import shutil
import subprocess
import tempfile
import time
import uuid
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

RARE, COMMON, CONTACTS = 1, 2, 1000
BYTES_NEEDED_AN_EDITION = 14_000  # the input, the store and its log

SECTION = """## Crossing {number}

You must book at least **2 days** before you sail, and [pay the fare](https://example.org/fares).
Bring your booking reference, and the documents for any vehicle or trailer that you take. If the
operator cancels a sailing, you can travel on the next one or ask for your money back.

* foot passengers, including children under 5
* bicycles and motorcycles

^Sailings stop when the wind is above force 7.^

"""
PROSE = "".join(SECTION.format(number=number) for number in range(1, 7))


@dataclass
class Cost:
    wall: float
    cpu: float
    megabytes: float
    output: str


def measure(*command: object, stdin: str = "", keep_output: bool = True) -> Cost:
    started = time.perf_counter()
    with subprocess.Popen([str(word) for word in command], stdin=subprocess.PIPE,
                          stdout=subprocess.PIPE if keep_output else subprocess.DEVNULL,
                          text=True, env={}) as child:
        assert child.stdin
        child.stdin.write(stdin)
        child.stdin.close()
        output = child.stdout.read() if child.stdout else ""
        _, status, usage = os.wait4(child.pid, 0)
    if status:
        raise SystemExit(f"failed: {command}")
    return Cost(time.perf_counter() - started, usage.ru_utime + usage.ru_stime,
                usage.ru_maxrss / 1024, output)


def contact(number: int, phone: int = 0) -> str:
    return json.dumps({"type": "contact", "id": number, "title": f"Office {number}",
                       "details": {"phone_numbers": [{"number": f"01632 960 {phone:03}"}]}})


def site(size: int) -> Iterator[str]:
    """Ten pages embed RARE and a tenth embed COMMON. Ids are random, as indexes like least."""
    chance = random.Random(1)

    def new_uuid() -> str:
        return str(uuid.UUID(int=chance.getrandbits(128), version=4))

    owners = [new_uuid() for _ in range(500)]
    yield from (contact(number) for number in range(1, CONTACTS + 1))
    for number in range(1, size + 1):
        office = (RARE if number % (size // 10) == 0 else COMMON if number % 10 == 1
                  else chance.randint(COMMON + 1, CONTACTS))
        link = f"[the timetable](/government/admin/publications/{chance.randint(1, size)})"
        yield json.dumps({
            "type": "edition", "id": number, "content_id": new_uuid(), "state": "published",
            "base_path": f"/guidance/crossing-{number}", "title": f"Crossing {number}",
            "schema_name": "detailed_guide", "document_type": "detailed_guide",
            "links": {"organisations": [chance.choice(owners)]},
            "details": {"body": f"{PROSE}See {link}.\n\n[Contact:{office}]\n"},
        })


def load(govmark: str, store: Path, size: int) -> Cost:
    records = store.with_suffix(".jsonl")
    with records.open("w") as file:
        file.writelines(line + "\n" for line in site(size))
    cost = measure(govmark, "import", "--db", store, records)
    print(f"import of {size:>9,} editions, {records.stat().st_size / 1e6:6.0f} MB: "
          f"{cost.wall:6.1f} s, {cost.cpu:6.1f} s of CPU, {cost.megabytes:4.0f} MB of memory",
          flush=True)
    records.unlink()
    return cost


def change(govmark: str, store: Path, number: int, phone: int, pages: int) -> Cost:
    cost = measure(govmark, "contact", "put", "--db", store, "--format", "json",
                   stdin=contact(number, phone))
    assert json.loads(cost.output)["queued"] == pages
    return cost


def dependents(govmark: str, store: Path) -> Cost:
    cost = measure(govmark, "dependents", "--db", store, "--contact", RARE, "--format", "json")
    assert len(json.loads(cost.output)) == 10
    return cost


def best(costs: list[Cost]) -> Cost:
    return Cost(min(cost.wall for cost in costs), min(cost.cpu for cost in costs), 0, "")


def compare(work: str, small: Cost, large: Cost, target: float) -> None:
    print(f"{work:42} {large.wall / small.wall:5.2f} times the time, "
          f"{large.cpu / small.cpu:5.2f} times the CPU (target {target:g}; "
          f"{small.wall:.4g} s and {large.wall:.4g} s)")


def run(govmark: str, folder: Path, sizes: list[int]) -> None:
    stores = [folder / f"{size}.db" for size in sizes]
    imports = [load(govmark, store, size) for store, size in zip(stores, sizes)]
    compare(f"import, {sizes[2]:,} to {sizes[1]:,}", imports[1], imports[2], 12)

    exports = [measure(govmark, "export", "--db", store, keep_output=False) for store in stores[1:]]
    compare(f"export, {sizes[2]:,} to {sizes[1]:,}", exports[0], exports[1], 12)
    print(f"export of {sizes[2]:,} editions: {exports[1].megabytes:.0f} MB of memory")

    # Taking turns, and the best of each, keeps other work on the machine out of the ratios.
    ends = stores[::2]
    for work, rounds in {
        "one change": [[change(govmark, store, RARE, phone, 10) for store in ends]
                       for phone in range(1, 31)],
        "dependents": [[dependents(govmark, store) for store in ends] for _ in range(30)],
    }.items():
        small, large = (best(list(costs)) for costs in zip(*rounds))
        compare(f"{work}, {sizes[2]:,} to {sizes[0]:,}", small, large, 1.5)

    cost = change(govmark, stores[2], COMMON, 1, sizes[2] // 10)
    print(f"queueing {sizes[2] // 10:,} pages in one transaction: {cost.wall:.2f} s, "
          f"{cost.megabytes:.0f} MB of memory")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("govmark")
    parser.add_argument("--quick", action="store_true", help="up to 20,000 editions, not a million")
    args = parser.parse_args()

    largest = 20_000 if args.quick else 1_000_000
    with tempfile.TemporaryDirectory() as folder:
        needed = largest * BYTES_NEEDED_AN_EDITION
        if shutil.disk_usage(folder).free < needed:
            raise SystemExit(f"{folder} needs {needed / 1e9:.0f} GB free: set TMPDIR")
        run(args.govmark, Path(folder), [largest // 100, largest // 10, largest])


if __name__ == "__main__":
    main()
