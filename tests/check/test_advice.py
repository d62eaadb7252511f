"""The warnings about text that will not read as its author meant."""

import json

import pytest

ADMIN = "https://whitehall-admin.publishing.service.gov.uk/government/admin/news/4"


def places(govmark, text):
    found = govmark.report("check", "-", "--ignore", "unchecked-edition-link", stdin=text)
    return [(row["rule"], row["line"], row["column"]) for row in found]


@pytest.mark.parametrize("rule, text, line, column", [
    ("invisible-character", "Bring:\n\n*\u00a0a rope", 3, 2),
    ("invisible-character", "s1.\u00a0Moor.", 1, 4),
    ("invisible-character", "> Tŷ\n>\n> • a rope", 3, 3),
    ("invisible-character", "| a | b |\n| c | d |\n\u00a0", 3, 1),
    ("list-needs-blank-line", "**Bring:**\n- a rope", 2, 1),
    ("list-needs-blank-line", "Steps\n 1. Moor\n 2. Pay", 2, 2),
    ("list-needs-blank-line", "$CTA\nBring\n* a\n* b\n$CTA", 3, 1),
    ("accidental-table", "[a|b](/c) Monday | Thursday", 1, 18),
    ("accidental-table", "a | b\nc | d\n\n* Type | to pipe it.", 4, 8),
    ("accidental-callout", "% of berths in use", 1, 1),
    ("accidental-callout", "It rose by 5\n%, or so.", 2, 1),
    ("accidental-callout", "^ denotes an estimate", 1, 1),
    ("text-not-shown", "Text.\n\n[Chair]: Thank you all.", 3, 1),
    ("text-not-shown", "[Chair]: Agreed.\n[Chair]: /chair", 1, 1),
    ("text-not-shown", "The [Chair] spoke.\n\n[Chair]: Thank you all.", 3, 1),
    ("text-not-shown", "Text.\n\n[^1]: A source.", 3, 1),
    ("admin-address-shown", f"See {ADMIN} today.", 1, 5),
    ("admin-address-shown", f"[a]({ADMIN}) `{ADMIN}`\nand <{ADMIN}>", 2, 6),
    ("admin-address-shown", f"[{ADMIN}]({ADMIN})", 1, 2),
    ("admin-address-shown", "| a | [b] (/government/admin/news/4) |", 1, 12),
])
def test_a_slip_is_found_where_it_is(govmark, rule, text, line, column):
    assert places(govmark, text) == [(rule, line, column)]


@pytest.mark.parametrize("text", [
    "Open at 10\u00a0am • or later.\n\n\u00a0\n\n##\u00a0Fees\n\n*\u00a0emphasis*",
    "• • •",
    "12.\u00a0A numbered paragraph.\n13.\u00a0The next.",
    "$A\nPier House\n• Level 2:\n- East\n$A",
    "A wrapped sentence\n- and its aside.\n\nIt began in\n1998. It ended.\n\nPrices\n* with VAT",
    "Bring:  \n- a  \n- b",
    "* Bring:\n  * a\n  * b",
    "| a | b |\n\nRate | £1\n\nFee | £2\n\n`a | b` and a \\| b.",
    "% Do not swim.\n\n^It is free\n\n%do not swim%\n\n&#37; of berths",
    "[a], [b] and [c][^1]\n\n[a]: /a\n[b]: fees\n[c]: mailto:a\n[d]: www.example.org\n"
    "[//]: # (A remark)\n[^1]: A source.",
    f"[a]({ADMIN}) `{ADMIN}` /government/administration\n\n"
    f"    {ADMIN}",
])
def test_what_reads_as_it_was_meant_is_left_alone(govmark, text):
    assert places(govmark, text) == []


def test_rendering_neither_changes_nor_looks(govmark):
    answer = json.loads(govmark.run("render", "--format", "json",
                                    stdin="[Chair]: Thank you all.\n\nDo:\n* a").stdout)
    assert (answer["html"], answer["warnings"]) == ("<p>Do:\n* a</p>\n", [])
