"""Many pages are shared among the cores, and read as if they had not been."""

import json
import random

import pytest

from repository.pages import write
from support.records import contact, edition

COUNT = 600
PAGES = {f"s/{n:03}.md": f"Page {n}.\n\n" + "Words. " * (n % 7 * 50) + "[Contact:1] [Contact:9]"
         for n in range(COUNT)}


@pytest.fixture(autouse=True)
def desk(govmark):
    govmark.record(contact(1, title="Desk"))


def test_files_and_requests_keep_their_order(govmark):
    write(govmark, PAGES)
    done = govmark.run("render", *PAGES)
    requests = [{"govspeak": page} for page in PAGES.values()]
    answers = govmark.run("render", "--jsonl", stdin=requests)
    pages = [json.loads(line)["html"] for line in answers.stdout.splitlines()]

    assert all(f"Page {n}." in page and "Desk" in page for n, page in enumerate(pages))
    assert done.stdout == "".join(pages) and len(pages) == COUNT
    assert [line.split(":")[1].strip() for line in done.stderr.splitlines()] == list(PAGES)
    assert [row["file"] for row in govmark.report("check", "s", status=1)] == list(PAGES)


def test_rendering_stops_at_the_first_file_that_fails(govmark):
    write(govmark, PAGES)
    names = list(PAGES)
    done = govmark.run("render", *names[:300], "lost.md", *names[300:], status=2)
    assert done.stdout.count("<p>Page") == 300 and "lost.md" in done.stderr.splitlines()[-1]


def test_editions_keep_their_order(govmark):
    govmark.record(*(edition(n + 1, f"page-{n}", page) for n, page in enumerate(PAGES.values())))
    assert [row["edition"] for row in govmark.report("check", status=1)] == [*range(1, COUNT + 1)]


def test_a_requests_text_arrives_whole_however_it_is_spelt(govmark):
    chance = random.Random(1)
    texts = ["".join(chance.choices('ab "\\/\té€😀', k=n % 60)) + "." for n in range(200)]
    texts.append('a"' * 5000)
    decoys = {"x": {"govspeak": "decoy"}, "y": "govspeak"}
    spacings = [(",", ":"), (" , ", " : "), (",", ":\t")]
    lines = [json.dumps(decoys | {"govspeak": f"~~~\n{text}\n~~~"}, ensure_ascii=n % 2,
                        separators=spacings[n % 3]).replace("/", "\\/")
             for n, text in enumerate(texts)]
    answers = govmark.run("render", "--jsonl", stdin="\n".join(lines)).stdout.splitlines()
    assert [json.loads(answer)["html"].replace("&quot;", '"') for answer in answers] == [
        f"<pre><code>{text}\n</code></pre>\n" for text in texts]


@pytest.mark.parametrize("text", [r'"\ud83d"', r'"\ud83d\u0041"', r'"\x"', r'"\u12"', '"a\tb"',
                                  '"a\\', '"a"b', '"a" "b"'])
def test_a_request_that_is_not_json_is_refused(govmark, text):
    done = govmark.run("render", "--jsonl", stdin=f'{{"govspeak": {text}}}')
    assert "not valid JSON" in json.loads(done.stdout)["error"]
