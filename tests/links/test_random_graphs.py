"""Properties of expansion on seeded random graphs."""

import random

import pytest

from model import Model, random_graph


def shape(links):
    return {name: [(item["title"], shape(item.get("links", {}))) for item in items]
            for name, items in links.items()}


def shown(links):
    for items in links.values():
        for item in items:
            yield item["content_id"]
            yield from shown(item.get("links", {}))


class Graph:
    def __init__(self, govmark, seed):
        self.govmark, self.chance = govmark, random.Random(seed)
        self.nodes, records = random_graph(seed)
        locale, with_drafts = ("en", "cy")[seed % 2], seed % 4 >= 2
        self.options = ["--locale", locale] + ["--with-drafts"] * with_drafts
        self.model = Model(records, locale, with_drafts)
        govmark.record(*records)
        self.expansions = {node: self.ask("expand", node) for node in self.nodes}

    def ask(self, *words):
        return self.govmark.report("links", *words, *self.options)

    def pairs_shown(self):
        return [(page, other) for page, links in self.expansions.items()
                for other in shown(links) if other != page]


@pytest.fixture(params=range(16))
def graph(govmark, request):
    return Graph(govmark, request.param)


def test_expansion_follows_the_rules(graph):
    for page, links in graph.expansions.items():
        assert shape(links) == graph.model.expand(page)


def test_whenever_a_shows_b_a_is_among_the_dependents_of_b(graph):
    dependents = {node: graph.ask("dependents", node) for node in graph.nodes}
    assert graph.pairs_shown()
    for page, other in graph.pairs_shown():
        assert page in dependents[other]


def test_dependents_include_the_pages_that_the_service_refreshes(graph):
    for node in graph.nodes:
        assert graph.model.refreshed_by_the_service(node) <= set(graph.ask("dependents", node))


def test_explain_gives_one_answer_for_each_appearance_or_else_a_reason(graph):
    for page, links in graph.expansions.items():
        other = graph.chance.choice(graph.nodes)
        answers = [answer["shown"] for answer in graph.ask("explain", page, other)]
        appearances = list(shown(links)).count(other)
        assert answers == [True] * appearances if appearances else set(answers) == {False}
