"""Adds up the cmocka and pytest cases in meson's log, which itself counts only programs."""

import json
import re
import sys
from collections import Counter

CMOCKA_WORDS = {"PASSED": "passed", "FAILED": "failed", "SKIPPED": "skipped"}


def count_cases(output: str) -> Counter[str]:
    cases: Counter[str] = Counter()
    for word, number in re.findall(r"^\[ +(PASSED|FAILED|SKIPPED) +\] (\d+) test", output, re.M):
        cases[CMOCKA_WORDS[word]] += int(number)
    for summary in re.findall(r"^(\d+ \w+.*) in [\d.]+s", output, re.M)[-1:]:
        for number, word in re.findall(r"(\d+) (passed|failed|skipped|error)", summary):
            cases["failed" if word == "error" else word] += int(number)
    return cases


def main() -> None:
    total: Counter[str] = Counter()
    with open(sys.argv[1], encoding="utf-8") as log:
        for program in map(json.loads, log):
            cases = count_cases(program.get("stdout", "") + "\n" + program.get("stderr", ""))
            # A crash, a leak or a time-out fails the program without failing any case.
            if program["result"] not in ("OK", "SKIP") and not cases["failed"]:
                cases["failed"] = 1
            total += cases
    print(f"{total['passed']} passed, {total['failed']} failed, {total['skipped']} skipped")


if __name__ == "__main__":
    main()
