"""Input past a limit is refused by the limit's name, and nothing else is refused.

That each shape also takes linear time is for tests/bench/slow_shapes.py to show.
"""

import pytest

from render.examples import open_site
from support.shapes import SHAPES

MEGABYTE = 1024 * 1024
CHAPTER = """## Locks and weirs

You must hold a **permit** to use a lock, and [pay the toll](/tolls "Tolls") -- it's £2 a day.
Keep your boat forward of the cill marker, and never let the water rise faster than you can handle.

$CTA
* book a passage with the lock keeper at least two working days before you mean to arrive
$CTA

$Document is not a box, and neither is anything else that is never closed.

"""


@pytest.mark.parametrize("limit, within, past", [
    ("16 MiB", lambda: "a" * (16 * MEGABYTE), lambda: "a" * (16 * MEGABYTE + 1)),
    ("nesting limit of 100", lambda: "> " * 100 + "a", lambda: "> " * 101 + "a"),
    ("nesting limit of 100", lambda: "* " * 100 + "a", lambda: "* " * 101 + "a"),
    ("nesting limit of 100", lambda: "<b>" * 100, lambda: "<b>" * 101),
    ("100 attributes", lambda: attributes(99), lambda: attributes(100)),
    ("500000 table cells", lambda: "|a" * 200 + "\n|b" * 200, lambda: "|a" * 800 + "\n|b" * 800),
    ("50000 errors", lambda: "[^a] " * 50_000, lambda: "[^a] " * 50_001),
    ("markup limit", lambda: "\n" * 2_000_000, lambda: "\n" * 2_000_001),
    ("growth limit", lambda: abbreviations(500), lambda: abbreviations(5000)),
    ("lookahead limit", lambda: "a <!-- " * 1000, lambda: "a <!-- " * 20_000),
])
def test_a_limit_is_where_it_is_said_to_be(govmark, limit, within, past):
    assert govmark.run("render", stdin=within()).stderr == ""

    refused = govmark.run("render", govmark.write("huge.md", past()), status=2)
    assert limit in refused.stderr and "huge.md" in refused.stderr and refused.stdout == ""


def attributes(count):
    return "[a](/b){:" + "".join(f' data-a{number}="b"' for number in range(count)) + "}"


def abbreviations(uses):
    return "A " * uses + "\n\n*[A]: " + "a" * 10_000


def test_a_request_has_a_limit_of_its_own(govmark):
    requests = [{"govspeak": "a" * 17 * MEGABYTE}, {"govspeak": "a" * 33 * MEGABYTE}]
    answers = govmark.run("render", "--jsonl", stdin=requests).stdout.splitlines()

    assert "16 MiB for a document" in answers[0] and "32 MiB for a request" in answers[1]


def test_a_long_ordinary_document_is_rendered_whole(govmark):
    chapters = 4 * MEGABYTE // len(CHAPTER)
    html = govmark.run("render", stdin=CHAPTER * chapters).stdout

    assert html.count('<div class="call-to-action">') == chapters
    assert f'id="locks-and-weirs-{chapters - 1}"' in html


def test_every_slow_shape_is_rendered_or_refused_by_name(govmark):
    requests = [{"govspeak": shape(20_000)} for shape in SHAPES.values()]
    answers = open_site(govmark).run("render", "--jsonl", stdin=requests).stdout.split("\n")[:-1]

    for name, answer in zip(SHAPES, answers, strict=True):
        assert answer.startswith(('{"html":', '{"error":"past the ')), name
