"""Every kind of finding points at its first character, wherever in a page it is."""

import itertools

import pytest

from support.records import contact, content_id, edition

FAULTS = {
    "[Contact:9]": "dangling-contact",
    "[fees](/government/admin/publications/9999)": "dangling-edition-link",
    '<a href="/government/admin/news/9999">fees</a>': "dangling-edition-link",
    f"[embed:link:{content_id('nothing')}]": "dangling-embed",
    "[contact:1]": "malformed-token",
    "[Contact:1a]": "malformed-token",
    "[Contact:12": "malformed-token",
    "<script>x</script>": "unsafe-html",
    "[x](javascript:alert(1))": "unsafe-html",
    "[plans](/government/admin/publications/9000)": "link-not-live",
    "[^9]": "undefined-footnote",
    "[up](#nowhere)": "unknown-fragment",
}

# The fault goes in place of the @.
SETTINGS = [
    "@",
    "* un\n  * dau ŵ😀 @ z",
    "*\tŵ\t@ z",
    "1. un\n\n    dau\n    tri ŷ @ z",
    "> un\n> >   â @ z",
    "> un\nâ @ z",
    "$CTA\nun\n\n* â @ z\n$CTA",
    "$CTA ŵ @ z $CTA",
    "$A\nun\nŵ @ z\n$A",
    "* un\n\n  $E\n  ŵ @ z\n  $E",
    "^Tŷ @ z^",
    "%Tŷ @ z%",
    "s1. un\ns2. ŵ @ z\n",
    "$LegislativeList\n* 1. un\n  * a) ŵ @ z\n$EndLegislativeList",
    "| a | b |\n|---|---|\n| ŵ \\| x |   y @ z |",
    "> |ŵ @ z|b|\n> |-|-|\n> |c|d|",
    "##Tŷ @ z",
    "Term\n: ŵ @ z",
    "Un[^1].\n\n[^1]: un\n    ŵ @ z",
    '`a\nb` &amp; \\* -- "c" ... [x](/a\n\'b\')\t**ŵ _y @ z_**',
    "*[AB]: Able boatman\n\nAB \x01 AB @ z",
    '<div markdown="1">\nŵ @ z\n</div>',
]


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_positions_are_exact_in_files_and_in_the_store(govmark, line_end):
    editions, expected = [], []
    for number, (setting, fault) in enumerate(itertools.product(SETTINGS, FAULTS), 1):
        page = f"Tŷ.\n\n{setting}\n"
        before = page[:page.index("@")].split("\n")
        page = page.replace("@", fault).replace("\n", line_end)
        govmark.write(f"pages/{number:03}.md", page)
        editions.append(edition(number, f"page-{number}", page))
        expected.append((FAULTS[fault], len(before), len(before[-1]) + 1))
    govmark.record(contact(1), edition(9000, "plans", state="draft"), *editions)

    for paths in (["pages"], []):
        found = govmark.report("check", *paths, status=1)
        assert [(row["rule"], row["line"], row["column"]) for row in found] == expected
