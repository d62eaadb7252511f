#!/usr/bin/env python3
"""A bulk republish of unrelated pages: `serve --message-queue` beside a bare consumer."""

import argparse
import json
import os
import re
import subprocess
import sys
import tempfile
import time
import uuid
from collections.abc import Iterator
from importlib.machinery import SourceFileLoader
from pathlib import Path
from typing import Any
from urllib.request import ProxyHandler, build_opener

HERE = Path(__file__).resolve().parent
rabbitmq: Any = SourceFileLoader("rabbitmq", str(HERE.parent / "follow/rabbitmq.py")).load_module()

QUEUE = "bench"
STORED_PAGES = 10_000
ALLOWED_GROWTH = 1.1
PARAGRAPH = '<p>Book 2 days before you sail, and <a href="/fares">pay the fare</a>.</p>\n'
LINK = {"content_id": str(uuid.UUID(int=0)), "title": "Department for Crossings", "locale": "en",
        "base_path": "/government/organisations/crossings", "links": {}, "withdrawn": False}
PAYLOAD = json.dumps({
    "schema_name": "publication", "document_type": "guidance", "title": "Ferries", "locale": "en",
    "base_path": "/ferries", "details": {"body": PARAGRAPH * 100},
    "expanded_links": {"organisations": [LINK] * 20}})


def messages(first: int, count: int) -> Iterator[tuple[str, bytes]]:
    for number in range(first, first + count):
        names = f', "content_id": "{uuid.uuid4()}", "payload_version": {number}}}'
        yield "publication.republish", (PAYLOAD[:-1] + names).encode()


def fill(broker: Any, count: int) -> None:
    for first in range(0, count, 1000):
        broker.publish(messages(first, 1000))


def time_peer(scratch: Path, count: int) -> float:
    subprocess.run(["cc", "-O2", "-w", HERE / "follow_ack.c", "-o", scratch / "ack", "-lrabbitmq"],
                   check=True)
    began = time.perf_counter()
    subprocess.run([scratch / "ack", rabbitmq.URL, QUEUE, str(count)], check=True)
    return time.perf_counter() - began


def count_ignored(url: str) -> int:
    with build_opener(ProxyHandler({})).open(f"{url}/metrics") as reply:
        found = re.search(r'"ignored"} (\d+)', reply.read().decode())
    return int(found[1]) if found else 0


def resident_mib(pid: int) -> float:
    pages = int(Path(f"/proc/{pid}/statm").read_text().split()[1])
    return pages * os.sysconf("SC_PAGE_SIZE") / 2**20


def time_govmark(govmark: str, env: dict[str, str], count: int) -> tuple[float, float, float]:
    """The seconds, and its memory a third of the way through and at the end."""
    began = time.perf_counter()
    early = 0.0
    with subprocess.Popen([govmark, "serve", "--listen", "127.0.0.1:0", "--message-queue", QUEUE],
                          env=env, text=True, stdout=subprocess.PIPE,
                          stderr=subprocess.DEVNULL) as server:
        try:
            assert server.stdout
            url = server.stdout.readline().split()[-1]
            while (done := count_ignored(url)) < count:
                if done >= count / 3 and not early:
                    early = resident_mib(server.pid)
                if time.perf_counter() - began > 600:
                    raise SystemExit(f"only {done} of {count} messages were taken")
                time.sleep(0.05)
            late = resident_mib(server.pid)
            return time.perf_counter() - began, early or late, late
        finally:
            server.terminate()


def make_store(govmark: str, env: dict[str, str]) -> None:
    pages = (json.dumps({"type": "edition", "id": number, "content_id": str(uuid.uuid4()),
                         "state": "published"}) for number in range(1, STORED_PAGES + 1))
    subprocess.run([govmark, "import", "-"], input="\n".join(pages), text=True, env=env,
                   stdout=subprocess.DEVNULL, check=True)


def measure(govmark: str, scratch: Path, count: int) -> None:
    env = {"GOVMARK_DB": f"{scratch}/site.db", "RABBITMQ_URL": rabbitmq.URL}
    make_store(govmark, env)
    broker = rabbitmq.Broker(scratch)
    try:
        broker.channel.queue_declare(QUEUE, durable=True)
        broker.channel.queue_bind(QUEUE, rabbitmq.EXCHANGE, "#")
        fill(broker, count)
        peer = time_peer(scratch, count)
        fill(broker, count)
        ours, early, late = time_govmark(govmark, env, count)
    finally:
        broker.kill()

    print(f"{count} messages of {len(PAYLOAD)} bytes, beside {STORED_PAGES} stored pages")
    print(f"{'messages/s':>10} {'bare/s':>10} {'ratio':>6} {'early MiB':>10} {'late MiB':>9}")
    print(f"{count / ours:10.0f} {count / peer:10.0f} {peer / ours:6.2f} {early:10.1f} {late:9.1f}")
    if late > early * ALLOWED_GROWTH:
        raise SystemExit("memory grew")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("govmark")
    parser.add_argument("--quick", action="store_true")
    args = parser.parse_args()
    if os.getenv("GOVMARK_ISOLATED"):
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
            measure(args.govmark, Path(scratch), 10_000 if args.quick else 60_000)
    elif reason := rabbitmq.why_unavailable():
        print(f"skipped: {reason}")
    else:
        sys.exit(subprocess.call([*rabbitmq.ISOLATE, sys.executable, "-B", *sys.argv],
                                 env=os.environ | {"GOVMARK_ISOLATED": "1"}))


if __name__ == "__main__":
    main()
