"""Every example of the syntax, in the manual and in fixtures/render, renders as it is shown."""

import pytest

from render.examples import EXAMPLE, PAGES, open_site, render


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples_render_as_shown(govmark, page):
    text = page.read_text("utf-8")
    examples = list(EXAMPLE.finditer(text))
    assert len(examples) == text.count("```govspeak") > 0

    wrong = [f"{page.name}:{text[:example.start()].count(chr(10)) + 1}\n{example[0]}got\n{html}"
             for example, html in zip(examples, render(open_site(govmark), examples), strict=True)
             if html != example["html"]]
    assert not wrong, "\n".join(wrong)
