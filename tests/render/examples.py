"""Pages of examples: a ```govspeak block, then the ```html block that it renders as.

Options follow the word "govspeak", as JSON. In both blocks, ␣ is a space and → is a tab. Run this
file to write the command's present output into every page, and then read the diff.
"""

import json
import re
import tempfile
from pathlib import Path

from support.command import FIXTURES, ROOT, Govmark

PAGES = [ROOT / "docs/syntax.md", ROOT / "docs/differences.md",
         *sorted(FIXTURES.glob("render/*.md"))]
EXAMPLE = re.compile(
    r"^```govspeak(?P<options>[^\n]*)\n(?P<source>.*?)^```\n(?:```html\n(?P<html>.*?)^```\n)?",
    re.M | re.S)


def open_site(govmark):
    govmark.run("import", FIXTURES / "render/site.jsonl")
    return govmark


def render(govmark, examples):
    requests = [{"govspeak": example["source"].replace("␣", " ").replace("→", "\t"),
                 "options": json.loads(example["options"] or "{}")} for example in examples]
    done = govmark.run("render", "--jsonl", "--options", FIXTURES / "render/options.json",
                       stdin=requests)
    return [as_shown(json.loads(answer)["html"]) for answer in done.stdout.split("\n")[:-1]]


def as_shown(html):
    html = re.sub(r"<svg.*?</svg>", "<svg>…</svg>", html, flags=re.S)
    html = re.sub(r" +$", lambda spaces: "␣" * len(spaces[0]), html, flags=re.M)
    html = html.replace("\t", "→").replace("\xa0", "&nbsp;")
    return html if html.endswith("\n") or not html else html + "\n"


def rewrite(govmark, page):
    text = page.read_text("utf-8")
    outputs = iter(render(govmark, EXAMPLE.finditer(text)))
    page.write_text(EXAMPLE.sub(
        lambda found: f"```govspeak{found['options']}\n{found['source']}```\n"
                      f"```html\n{next(outputs)}```\n", text), "utf-8")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        site = open_site(Govmark(Path(scratch)))
        for each in PAGES:
            rewrite(site, each)
