"""docs/examples/govmark.rb"""

import json

from support.command import FIXTURES, ROOT
from support.shell import environment, run


def ruby(govmark, code):
    return json.loads(run("ruby", "-w", "-r", ROOT / "docs/examples/govmark.rb", "-e",
                          f"D = Govmark::Document; puts JSON.generate(begin\n{code}\nend)",
                          cwd=govmark.folder, env=environment(), timeout=120).stdout)


def test_to_html_uses_the_store_and_the_options(govmark):
    govmark.run("import", FIXTURES / "demo/site.jsonl", "--db", "govmark.db")
    assert "Trwyddedu Fferïau" in ruby(govmark, 'D.new("[Contact:1]", locale: "cy").to_html')


def test_structured_headers_nest(govmark):
    def header(text, level, *below):
        return {"text": text, "level": level, "id": text.lower(), "headers": list(below)}

    page = r"# Top\n\n### Early\n\n## A\n\n### B\n\n#### C\n\n### D\n\n## E\n\n#### Skips\n"
    assert ruby(govmark, f'D.new("{page}").structured_headers.map(&:to_h)') == [
        header("A", 2, header("B", 3, header("C", 4)), header("D", 3)), header("E", 2)]


def test_a_refused_request_raises_and_the_next_is_answered(govmark):
    failure, html = ruby(govmark, """
        failure = (D.new("a", attachments: 7) rescue [$!.class, $!.message])
        [failure, D.new("b").to_html.strip]""")
    assert failure[0] == "Govmark::Error" and "attachments" in failure[1]
    assert html == "<p>b</p>"


def test_threads_and_forks_get_their_own_answers(govmark):
    assert ruby(govmark, """
        own = ->(name) { (10..60).all? { |n| D.new("#{name}#{n}").to_html["#{name}#{n}"] } }
        own.("first")
        child = fork { exit!(own.("child")) }
        threads = %w[a b c].map { |name| Thread.new { own.(name) } }
        threads.map(&:value) << Process.wait2(child).last.success?""") == [True] * 4
