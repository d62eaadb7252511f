#!/usr/bin/env python3
"""A minute of wrk on POST /render over loopback: its rate beside `render --jsonl`, and memory."""

import argparse
import json
import os
import re
import secrets
import subprocess
import tempfile
import time
from pathlib import Path

CONNECTIONS = 16
ALLOWED_GROWTH = 1.05
CONTACT = "id,title,phone,phone_label\n1,Ferry office,01632 960 001,Telephone\n"
SECTION = """## Crossing {number}

You must book at least **2 days** before you sail, and [pay the fare](https://example.org/fares).
Bring your booking reference, and the documents for any vehicle or trailer that you take.

* foot passengers
* bicycles and motorcycles

^Sailings stop when the wind is above force 7.^

"""
PAGE = "".join(SECTION.format(number=number) for number in range(10)) + "[Contact:1]\n"
REQUEST = json.dumps({"govspeak": PAGE, "options": {}})


def resident_mib(pid: int) -> float:
    pages = int(Path(f"/proc/{pid}/statm").read_text().split()[1])
    return pages * os.sysconf("SC_PAGE_SIZE") / 2**20


def pipe_rate(govmark: str, env: dict[str, str], count: int) -> float:
    began = time.perf_counter()
    subprocess.run([govmark, "render", "--jsonl"], input=f"{REQUEST}\n" * count, text=True, env=env,
                   stdout=subprocess.DEVNULL, check=True)
    return count / (time.perf_counter() - began)


def load(govmark: str, env: dict[str, str], script: Path, seconds: int) -> tuple[str, list[float]]:
    """wrk's report, and the server's memory through the run."""
    script.write_text(f'wrk.method = "POST"\nwrk.body = [==[{REQUEST}]==]\n'
                      f'wrk.headers["Content-Type"] = "application/json"\n'
                      f'wrk.headers["Authorization"] = "Bearer {env["GOVMARK_TOKEN"]}"\n')
    with subprocess.Popen([govmark, "serve", "--listen", "127.0.0.1:0"], env=env, text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server:
        try:
            assert server.stdout
            url = server.stdout.readline().split()[-1]
            wrk = subprocess.Popen(
                ["wrk", "-t1", f"-c{CONNECTIONS}", f"-d{seconds}s", "--timeout=10s", "--latency",
                 "-s", script, f"{url}/render"], stdout=subprocess.PIPE, text=True)
            memory = []
            while wrk.poll() is None:
                memory.append(resident_mib(server.pid))
                time.sleep(seconds / 60)
            report = wrk.communicate()[0]
        finally:
            server.terminate()
    if wrk.returncode or server.returncode:
        raise SystemExit(f"wrk exited with {wrk.returncode}, the server with {server.returncode}")
    return report, memory


def figure(report: str, pattern: str) -> str:
    found = re.search(pattern, report)
    if not found:
        raise SystemExit(f"wrk's report has no {pattern}:\n{report}")
    return found[1]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("govmark")
    parser.add_argument("--quick", action="store_true")
    args = parser.parse_args()
    seconds = 5 if args.quick else 60

    with tempfile.TemporaryDirectory() as scratch:
        env = {"GOVMARK_DB": f"{scratch}/site.db", "GOVMARK_TOKEN": secrets.token_hex()}
        subprocess.run([args.govmark, "import", "-"], input=CONTACT, text=True, env=env,
                       stdout=subprocess.DEVNULL, check=True)
        piped = pipe_rate(args.govmark, env, 2000 if args.quick else 20000)
        report, memory = load(args.govmark, env, Path(scratch, "render.lua"), seconds)

    # wrk prints these two lines only if there were errors.
    faults = " ".join(re.findall(r"(?:Socket errors|Non-2xx or 3xx responses):(.*)", report))
    errors = sum(map(int, re.findall(r"\d+", faults)))
    rate = float(figure(report, r"Requests/sec:\s*(\S+)"))
    median, tail = (figure(report, rf"(?m)^\s*{share}%\s+(\S+)") for share in (50, 99))
    early, late = max(memory[:len(memory) // 3]), max(memory[-len(memory) // 3:])

    print(f"{len(PAGE)} bytes a page, {CONNECTIONS} connections, {seconds} s")
    print(f"{'requests/s':>10} {'--jsonl/s':>10} {'ratio':>6} {'median':>9} {'99%':>9} "
          f"{'errors':>7} {'early MiB':>10} {'late MiB':>9}")
    print(f"{rate:10.0f} {piped:10.0f} {rate / piped:6.2f} {median:>9} {tail:>9} "
          f"{errors:7} {early:10.1f} {late:9.1f}")
    if errors or not rate or late > early * ALLOWED_GROWTH:
        raise SystemExit("there were errors, or memory grew")


if __name__ == "__main__":
    main()
