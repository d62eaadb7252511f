"""Front matter and ERB: what is not page text, and where findings are in the file."""

import json

import pytest

from repository.pages import findings
from support.records import contact


@pytest.fixture(autouse=True)
def desk(govmark):
    govmark.record(contact(1, title="Desk", details={"email_addresses": [{"email": "a@b.org"}]}))


def render(govmark, text, *words, name="a.md"):
    govmark.write(name, text)
    return govmark.run("render", name, *words)


def places(govmark, text, name="a.md"):
    govmark.write(name, text)
    return [place[1:] for place in findings(govmark, name)]


@pytest.mark.parametrize("head", [
    "---\ntitle: <b onclick=x> [Contact:8]\n---\n",
    "\ufeff--- \r\n# A remark\r\nlist:\r\n- 1\r\n...\r\n",
    "\n---\nbody: |\n  ---\n  More\nn: &n 1\nm: *n\n---\n\n",
])
def test_front_matter_is_not_text_and_places_stay_true(govmark, head):
    line = head.count("\n") + 1
    text = head + "Tŷ [Contact:9]\n"
    assert places(govmark, text) == [(line, 4, "dangling-contact")]
    done = render(govmark, text)
    assert done.stdout.strip() in ("<p>Tŷ</p>", "<p>Tŷ </p>") and f"a.md:{line}:4: " in done.stderr
    (warning,) = json.loads(render(govmark, text, "--format", "json").stdout)["warnings"]
    assert (warning["line"], warning["column"]) == (line, 4)


@pytest.mark.parametrize("text", [
    "---\nA heading\n---\n", "---\n- a\n- b\n---\n", "---\ntitle: never closed\n", "---\n---\n",
    "----\na: b\n----\n", "Text\n\n---\na: b\n---\n", "---\n\nNote: a: b\n\n---\n",
    "---\nSee: this: at\nhttps://example.org\n---\n",
])
def test_anything_but_a_mapping_is_the_pages_own(govmark, text):
    done = render(govmark, text)
    assert (done.stdout, done.stderr) == (govmark.run("render", stdin=text).stdout, "")


def test_only_files_have_front_matter(govmark):
    text = "---\ntitle: Fees\n---\n"
    assert "title: Fees" in govmark.run("render", stdin=text).stdout
    assert "title: Fees" in govmark.run("render", "--jsonl", stdin=[{"govspeak": text}]).stdout


@pytest.mark.parametrize("fields", [
    "layout: a\ntitle: Fees: 2020", "# Notes\ntitle: Fees: 2020", "Layout: a\ntitle: \aFees: 2020"])
def test_front_matter_that_is_not_yaml_is_pointed_out(govmark, fields):
    done = render(govmark, f"---\n{fields}\n---\n")
    assert "Fees: 2020" in done.stdout and "a.md: line 3: not valid YAML" in done.stderr


def test_its_locale_and_title_are_used(govmark):
    page = render(govmark, "---\ntitle: >\n  Fees & <b>\nlocale: cy\n---\n## A\n\n[Contact:1]",
                  "--format", "page", "--locale", "fr").stdout
    assert all(part in page for part in ("<title>Fees &amp; &lt;b&gt;</title>", '"cy"', "E-bost"))
    assert 'lang="no"' in render(govmark, "---\nlocale: no\n---\n", "--format", "page").stdout
    govmark.write("a.md", "---\na: 1\nlocale: Welsh\n---\n")
    assert "a.md: line 3: locale: 'Welsh'" in govmark.run("check", "a.md", status=2).stderr


@pytest.mark.parametrize("merge, locale", [
    ("<<: *welsh", "cy"), ("<<: [*none, *welsh, *french]", "cy"), ("locale: de\n<<: *welsh", "de"),
])
def test_its_keys_may_be_merged_in(govmark, merge, locale):
    shared = "a: &welsh {locale: cy}\nb: &french {locale: fr}\nc: &none {}"
    page = render(govmark, f"---\n{shared}\n{merge}\n---\n", "--format", "page").stdout
    assert f'lang="{locale}"' in page


TEMPLATE = """\
<% text_for :title do %>
  <% if late %>
    % of [Contact:7]
  <% end %>
<% end %>
<% html_for :post_body do %>
  <%= link({ a: 1,
       b: 2
  }) %>
  <p style="a"><%= list.map { |item| item.name } %></p>
<% end %>
<% govspeak_for :body do %>
  <%# [Contact:7] %>
  ## Hello <%= name %>
  <%
    rate = if late then 1 else 2 end
  %>

      <%= rate %>% of <%%= it:

  * one
\t<% items.each do |item| -%>
      * <%= item %> ŵ [Contact:9]
  <% end %>
  * three
<% end %>
"""


def test_a_template_is_read_without_its_tags_or_indentation(govmark):
    assert places(govmark, TEMPLATE, "a.erb") == [(23, 23, "dangling-contact")]
    done = render(govmark, TEMPLATE, "--format", "text", name="a.erb")
    assert done.stdout.split() == "Hello % of <%= it: - one - ŵ - three".split()
    assert "a.erb:23:23: " in done.stderr
    html = govmark.run("render", "a.erb").stdout
    assert html.count("<ul>") == 1 and "<pre>" not in html and "notice" not in html


@pytest.mark.parametrize("text", [
    "[Contact:<%= ids[0] %>] [Contact:1<%= n %>] [embed:link:<%= id %>]",
    "[a](/government/admin/news/<%= id %>) [b](#<%= part %>) [c](<%= url %>)",
    "<% if a %>\nBring:\n<% else %>\n* a rope\n<% end %>\n",
    "## A\n\n<%= render partial: 'b' %>\n\n#### C[^1] [d](#d)\n",
    "[help]: <%= url %>\n",
])
def test_what_only_running_it_could_tell_is_not_judged(govmark, text):
    assert places(govmark, text, "a.govspeak.erb") == []


def test_rows_that_a_tag_gives_leave_their_table_whole(govmark):
    template = "  Date | Pay\n  -|-\n  <%= rows %>\n  Total | <%= total %>\n"
    assert "<td>Total</td>" in render(govmark, template, name="a.erb").stdout


def test_a_template_is_never_run(govmark):
    render(govmark, "<% File.write('ran', '') %><%= `touch ran` %>", name="a.erb")
    assert not (govmark.folder / "ran").exists()


def test_an_unclosed_tag_is_refused(govmark):
    govmark.write("a.erb", "---\na: b\n---\n<% if a >\n[Contact:9]\n")
    assert "a.erb: line 4: <% has no closing" in govmark.run("check", "a.erb", status=2).stderr
