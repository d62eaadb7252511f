#!/usr/bin/env python3
"""Republishing to the fake API on loopback: speed under latency, and memory on a long queue."""

import argparse
import json
import os
import re
import sqlite3
import subprocess
import sys
import tempfile
import time
from collections import deque
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from http.client import HTTPConnection
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from support.fake_api import TOKEN, Call, FakeApi, Reply  # noqa: E402
from support.fake_content import Document  # noqa: E402
from support.records import contact, content_id, edition  # noqa: E402

LATENCY, JOBS, CALLS_A_PAGE = 0.05, 16, 3
BODY = "You must book **2 days** before you sail, and [pay the fare](/fares).\n\n" * 42  # 3 KB
HTML = ('<p>You must book <b>2 days</b> before you sail, and <a href="/fares">pay the fare</a>.</p>'
        * 42 + '<div class="contact" id="contact_1"><p>Office 1</p></div>')
TARGET, TARGET_BESIDE_PEER, TRIES = 0.85, 0.89, 3

# As its owner published it, so that every page has to be proven before it is sent.
LIVE = {"title": "Crossing", "base_path": "/crossing", "schema_name": "publication",
        "document_type": "guidance", "publishing_app": "whitehall", "details": {"body": HTML},
        "routes": [{"path": "/crossing", "type": "exact"}]}


class PublishedSite(FakeApi):
    """Has every page live until it is republished, and then forgets it, so that it stays small."""

    def __init__(self, latency: float) -> None:
        super().__init__()
        self.latency, self.answered, self.republished = latency, 0, 0
        self.calls = deque(maxlen=0)
        self.intercept = self.answer

    def answer(self, call: Call) -> Reply:
        time.sleep(self.latency)
        key = call.path.split("?")[0].split("/")[3], "en"
        with self.lock:
            self.content.documents.setdefault(key, Document(1, live=LIVE, went_live=[LIVE]))
            reply = self.apply(call)
            self.answered += 1
            if call.name == "publish" and reply.status == 200:
                self.republished += 1
                del self.content.documents[key]
        return reply


class Store:
    """Pages that all embed contact 1."""

    def __init__(self, govmark: str, path: Path, pages: int) -> None:
        self.govmark, self.path, self.pages = govmark, path, pages
        with self.start("import", "-") as importer:
            importer.stdin.write(json.dumps(contact(1)) + "\n")
            importer.stdin.writelines(
                json.dumps(edition(number, f"crossing-{number}", BODY + "[Contact:1]")) + "\n"
                for number in range(1, pages + 1))

    def start(self, *words: str, **environment: str) -> subprocess.Popen:
        return subprocess.Popen([self.govmark, *words, "--db", self.path], env=environment,
                                stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, text=True)

    def change_contact(self) -> set[int]:
        """Each length of the queue that a reader saw meanwhile."""
        with closing(sqlite3.connect(self.path)) as reader, self.start("contact", "put") as hook:
            hook.stdin.write(json.dumps(contact(1, "01632 960 999")))
            hook.stdin.close()
            lengths, is_running = set(), True
            while is_running:
                is_running = hook.poll() is None
                lengths |= set(reader.execute("SELECT count(*) FROM queue").fetchone())
                time.sleep(0.005)
        return lengths

    def check_sent(self, api: PublishedSite) -> None:
        if (api.republished, api.answered) != (self.pages, self.pages * CALLS_A_PAGE):
            raise SystemExit(f"{api.republished} of {self.pages} pages in {api.answered} calls")


def bare_client(api: PublishedSite, pages: int) -> None:
    """As many calls on as many connections, with nothing to render, check or save."""
    def read(calls: int) -> None:
        with closing(HTTPConnection(*api.server_address)) as connection:
            for _ in range(calls):
                connection.request("GET", f"/v2/content/{content_id('crossing')}",
                                   headers={"Authorization": f"Bearer {TOKEN}"})
                connection.getresponse().read()

    with ThreadPoolExecutor(JOBS) as pool:
        list(pool.map(read, (len(range(job, pages, JOBS)) * CALLS_A_PAGE for job in range(JOBS))))


def measure_speed(store: Store) -> bool:
    """Whether it met the target, or came as near to a bare client as a loaded machine allows."""
    store.change_contact()
    with PublishedSite(LATENCY) as api:
        began = time.perf_counter()
        with store.start("republish", "--jobs", str(JOBS), **api.environment()) as run:
            usage = os.wait4(run.pid, 0)[2]
        took = time.perf_counter() - began
        store.check_sent(api)
        bare_client(api, store.pages)
        peer = time.perf_counter() - began - took

    ideal = store.pages * CALLS_A_PAGE * LATENCY / JOBS
    print(f"{store.pages:,} pages at {LATENCY * 1000:.0f} ms with --jobs {JOBS}: {took:.2f} s, "
          f"{ideal / took:.0%} of the ideal (target {TARGET:.0%}; "
          f"a bare client {ideal / peer:.0%}), {usage.ru_utime + usage.ru_stime:.2f} s of CPU",
          flush=True)
    return ideal / took >= TARGET or peer / took >= TARGET_BESIDE_PEER


def hold_to_target(govmark: str, folder: str, pages: int) -> None:
    stores = (Store(govmark, Path(folder, f"try-{number}.db"), pages) for number in range(TRIES))
    if not any(map(measure_speed, stores)):
        raise SystemExit(f"none of {TRIES} tries met the target")


def peak_megabytes(pid: int) -> float:
    """0 once the process has ended."""
    found = re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{pid}/status").read_text())
    return int(found[1]) / 1024 if found else 0


def measure_memory(store: Store) -> None:
    began = time.perf_counter()
    lengths = store.change_contact()
    print(f"a contact in {store.pages:,} pages: queued in {time.perf_counter() - began:.2f} s; "
          f"a reader saw only queues of {sorted(lengths)}", flush=True)
    if lengths - {0} != {store.pages}:
        raise SystemExit("the pages were not queued in one transaction")

    early = late = 0.0
    began = time.perf_counter()
    with PublishedSite(0) as api:
        with store.start("republish", "--jobs", "64", **api.environment()) as run:
            while run.poll() is None:
                late = max(late, peak_megabytes(run.pid))
                early = early or late * (api.republished >= store.pages // 10)
                time.sleep(0.02)
        store.check_sent(api)
    print(f"sending them: {time.perf_counter() - began:.1f} s; peak memory {early:.1f} MB after a "
          f"tenth and {late:.1f} MB at the end, {late / early:.2f} times")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("govmark")
    parser.add_argument("--quick", action="store_true", help="fewer pages")
    parser.add_argument("--hold", action="store_true",
                        help="measure only the speed, on fewer pages, and fail below the target")
    args = parser.parse_args()

    few, many = (320, 5000) if args.quick or args.hold else (1000, 100_000)
    with tempfile.TemporaryDirectory() as folder:
        if args.hold:
            hold_to_target(args.govmark, folder, few)
            return
        measure_speed(Store(args.govmark, Path(folder, "few.db"), few))
        measure_memory(Store(args.govmark, Path(folder, "many.db"), many))


if __name__ == "__main__":
    main()
