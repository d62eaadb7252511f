#!/usr/bin/env python3
"""Link expansion in process on a graph like GOV.UK's taxonomy, beside the Publishing API's times.

The service's medians were measured once, on a graph of this shape: warm, in process, on two cores.
The library is loaded from the folder of the command, and its times are CPU time.
"""

import argparse
import ctypes
import json
import random
import statistics
import subprocess
import tempfile
import time
import uuid
from collections.abc import Callable, Iterator
from pathlib import Path

TREES, CHILDREN, LEVELS, ORGANISATIONS = 20, 4, 4, 50
BODY = "You must book at least 2 days before you sail, and pay the fare.\n\n" * 45  # about 3 KB

Record = dict[str, object]
Visitor = ctypes.CFUNCTYPE(ctypes.c_bool, ctypes.c_void_p, ctypes.c_void_p)


class Site:
    def __init__(self) -> None:
        self.records: list[Record] = []
        self.tops: list[str] = []
        self.leaves: list[str] = []
        self.pages: list[str] = []

    def add(self, kind: str, details: Record, **links: list[str]) -> str:
        number = len(self.records) + 1
        content_id = str(uuid.uuid5(uuid.NAMESPACE_URL, f"https://example.org/{number}"))
        self.records.append({
            "type": "edition", "id": number, "content_id": content_id, "state": "published",
            "base_path": f"/{kind}/{number}", "title": f"The {kind} numbered {number}",
            "description": "One of many.", "document_type": kind, "schema_name": kind,
            "public_updated_at": "2024-06-01T08:00:00Z", "details": details,
        })
        self.records.append({"type": "link_set", "content_id": content_id, "links": links})
        return content_id

    def add_taxons(self, level: int, **links: list[str]) -> str:
        taxon = self.add("taxon", {"internal_name": f"Level {level}"}, **links)
        if level == LEVELS:
            self.leaves.append(taxon)
        for _ in range(CHILDREN if level < LEVELS else 0):
            self.add_taxons(level + 1, parent_taxons=[taxon])
        return taxon


def make_site(pages: int) -> Site:
    site, chance = Site(), random.Random(1)
    home = site.add("homepage", {})
    site.tops = [site.add_taxons(1, root_taxon=[home]) for _ in range(TREES)]
    organisations = [site.add("organisation", {"acronym": "FLA", "brand": "ferries", "body": BODY})
                     for _ in range(ORGANISATIONS)]
    site.pages = [site.add("guidance", {"body": BODY}, taxons=chance.sample(site.leaves, 2),
                           organisations=chance.sample(organisations, 2)) for _ in range(pages)]
    return site


class Library:
    def __init__(self, path: Path, db: Path) -> None:
        self.c = ctypes.CDLL(str(path))
        self.libc = ctypes.CDLL(None)
        for name in ("store_open", "link_options_new", "links_expand"):
            getattr(self.c, f"govmark_{name}").restype = ctypes.c_void_p
        self.c.govmark_links_dependents.restype = ctypes.c_bool
        self.store = ctypes.c_void_p(self.c.govmark_store_open(bytes(db), 0, None))
        self.options = ctypes.c_void_p(self.c.govmark_link_options_new())
        if not self.store:
            raise SystemExit(f"cannot open {db}")

    def expand(self, content_id: str) -> int:
        text = self.c.govmark_links_expand(self.store, content_id.encode(), self.options, None)
        if not text:
            raise SystemExit(f"cannot expand {content_id}")
        items = ctypes.string_at(text).count(b'"content_id"')
        self.libc.free(ctypes.c_void_p(text))
        return items

    def dependents(self, content_id: str) -> int:
        rows: list[int] = []

        def keep(row: int, _context: int) -> bool:
            rows.append(row)
            return True

        if not self.c.govmark_links_dependents(self.store, content_id.encode(), self.options,
                                               Visitor(keep), None, None):
            raise SystemExit(f"cannot list the dependents of {content_id}")
        return len(rows)


def timings(ask: Callable[[str], int], subjects: list[str]) -> Iterator[tuple[float, int]]:
    for subject in subjects:
        start = time.thread_time()
        items = ask(subject)
        yield (time.thread_time() - start) * 1000, items


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("govmark", type=Path)
    parser.add_argument("--quick", action="store_true", help="a tenth of the pages")
    args = parser.parse_args()

    site = make_site(1000 if args.quick else 10_000)
    with tempfile.TemporaryDirectory() as scratch:
        db = Path(scratch) / "site.db"
        lines = "".join(json.dumps(record) + "\n" for record in site.records)
        subprocess.run([args.govmark, "import", "--db", db, "-"], input=lines, text=True,
                       stdout=subprocess.DEVNULL, check=True)
        library = Library(args.govmark.resolve().with_name("libgovmark.so"), db)

        print(f"{'operation':27} {'items':>6} {'ms':>7} {'service':>8} {'ratio':>7} {'target':>7}")
        for name, ask, subjects, service_ms, target in [
            ("expand a page", library.expand, site.pages[:1000], 44, "1.00%"),
            ("expand a top taxon", library.expand, site.tops, 171, ""),
            ("dependents of a leaf taxon", library.dependents, site.leaves[:100], 12, ""),
            ("dependents of a top taxon", library.dependents, site.tops, 152, ""),
        ]:
            runs = list(timings(ask, subjects))
            ms = statistics.median(elapsed for elapsed, _ in runs)
            items = statistics.median(count for _, count in runs)
            print(f"{name:27} {items:6.0f} {ms:7.3f} {service_ms:8} {ms / service_ms:7.2%}"
                  f" {target:>7}".rstrip())


if __name__ == "__main__":
    main()
