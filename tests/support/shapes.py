"""Inputs shaped to cost a careless parser more than linear time or memory."""

from collections.abc import Callable

Shape = Callable[[int], str]


def repeated(unit: str, before: str = "", after: str = "") -> Shape:
    return lambda size: before + unit * (size // len(unit)) + after


def numbered(template: str, before: str = "", after: str = "") -> Shape:
    """The template over and over, with a different number for each @."""
    return lambda size: before + "".join(
        template.replace("@", str(number)) for number in range(size // (len(template) + 4))
    ) + after


def halves(first: Shape, second: Shape, between: str = "\n\n") -> Shape:
    return lambda size: first(size // 2) + between + second(size // 2)


SHAPES: dict[str, Shape] = {
    # Those that cmark-gfm is known to be slow on.
    "unclosed instructions": repeated("<?", "a "),
    "unclosed comments": repeated("<!--", "a "),
    "interleaved emphasis": repeated("*a _b "),
    "mismatched emphasis": halves(repeated("*a **b "), repeated("c_ d__ "), ""),
    "one long reference, often used": halves(repeated("a", "[r]: /"), repeated("[r] ")),
    "empty images": repeated("![[]()"),
    "nested quotes": halves(repeated(">"), repeated("*a* "), " "),
    "nested lists": halves(repeated("- ", after="a"), repeated("\n")),
    "near-miss delimiter rows": repeated("a|b\n-|-x\n", after="c"),
    "a row of bars": repeated("|"),
    "a wide header": halves(repeated("|a"), repeated("|b\n"), "\n|-\n"),
    "nested footnotes": repeated("[^a]:"),
    "bare addresses": repeated("_www."),
    # Markdown.
    "blank lines": repeated("\n"),
    "short paragraphs": repeated("a\n\n"),
    "short items": repeated("* a\n"),
    "deep and long": repeated("\n", "> " * 90 + "a", "b"),
    "deep items": repeated(" " * 180 + "a\n\n", "* " * 90 + "a\n\n"),
    "deep lazy lines": repeated("a\n", "> " * 90),
    "asterisks": repeated("*", "a"),
    "quotation marks": repeated('"'),
    "brackets": halves(repeated("["), repeated("]"), "a"),
    "unclosed links": repeated("[a]("),
    "unclosed titles": repeated('[a](b "'),
    "unclosed labels": repeated("[a] [", "[b]: /c\n\n"),
    "links": repeated("[a](b)"),
    "link definitions": halves(numbered("[@]: /a\n"), numbered("[@] ")),
    "backticks": lambda size: "".join("`" * n + "a" for n in range(1, int((2 * size) ** 0.5))),
    "unclosed fences": numbered("~~~a@\n\n"),
    "entities": repeated("&#150;"),
    "identical headings": repeated("## a\n\n"),
    "headings that take ids": halves(numbered("## a-@\n\n"), repeated("## a\n\n")),
    "abbreviations": halves(numbered("*[A@]: a\n"), numbered("A@ ")),
    "a long abbreviation": halves(repeated("a ", "*[", "b]: c"), repeated("a ")),
    "a long meaning": halves(repeated("a", "*[A]: "), repeated("A ")),
    "footnotes": halves(numbered("[^@]"), numbered("[^@]: a\n")),
    "one footnote, often used": repeated("[^a]", after="\n\n[^a]: b"),
    "undefined footnotes": repeated("[^a]"),
    "definitions": repeated("a\n: b\n\n"),
    "attribute lists": repeated("{: .a}\n", "a\n"),
    "attributes": numbered(' data-a@="b"', "[a](b){:", "}"),
    "unclosed attribute lists": repeated("*a*{:b"),
    "lists that name themselves": repeated(" a", "{:a:", "}\nb\n{: a}"),
    "unclosed extensions": repeated("{::comment}"),
    # Govspeak.
    "unclosed boxes": repeated("$E a\n"),
    "unclosed regions": repeated("{stat-headline}\n\n"),
    "boxes": repeated("$C\na\n$C\n"),
    "words like boxes": repeated("$CAD\n\n$C\na\n$C\n\n"),
    "boxes on one line": repeated(":wales:a:wales:"),
    "carets": repeated("^"),
    "nested steps": repeated("s1. "),
    "unclosed external links": repeated("x[a\n"),
    "unclosed buttons": repeated("{button}\n\n"),
    "unclosed tokens": repeated("[Contact:"),
    "contacts in a paragraph": repeated("a [Contact:1] "),
    "missing contacts": numbered("[Contact:9@] "),
    "images on one line": repeated("!!1"),
    "admin links in a heading": numbered("[a](/government/admin/a/@)", "## "),
    "a long admin address": repeated("a/", "[a](/government/admin/", ")"),
    "fragments": numbered("[a](#@)"),
    # HTML.
    "nested elements": repeated("<div>"),
    "nested spans": repeated("<b>"),
    "unclosed elements": repeated("<div>\n\n"),
    "elements on one line": repeated("<p>a</p>"),
    "nested Markdown": repeated('<div markdown="1">\n'),
    "stray end tags": repeated("</i>", "<b>" * 90),
    "unclosed values": repeated('<a b="'),
    "many attributes": numbered(" a@", "<a", ">"),
    "line breaks": repeated("<br>"),
    "misnested formatting": repeated(
        "<div>a</div>", "<p>" + "".join(f'<b id="{n}">' for n in range(90)), "</p>"),
}
