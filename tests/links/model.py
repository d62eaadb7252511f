"""The Publishing API's rules in their plainest form, and random graphs to try them on."""

import json
import random
from collections import namedtuple

from support.command import ROOT
from support.records import content_id

RULES = json.loads((ROOT / "src/links/govuk_rules.json").read_text())
REVERSE = RULES["reverse"]
PATHS = [path.split(" > ") for path in RULES["paths"]]
RANK = {"draft": 0, "published": 1, "withdrawn": 2}

Link = namedtuple("Link", "source type target position age on_edition")


def unrolled(path, length):
    """The path with its recurring step repeated until it has `length` steps, if it can."""
    times = max(1, length - len(path) + 1)
    return [step.rstrip("+") for step in path for _ in range(times if "+" in step else 1)]


def begins_a_path(names):
    return any(unrolled(path, length)[:len(names)] == names
               for path in PATHS for length in (len(names), len(names) + len(path)))


def ends_a_path(names):
    return any(unrolled(path, len(names))[-len(names):] == names for path in PATHS)


def stored_types(name):
    return sorted(stored for stored, reverse in REVERSE.items() if reverse == name)


def grouped(pairs):
    lists = {}
    for name, value in pairs:
        lists.setdefault(name, []).append(value)
    return lists


class Model:
    """An item of an expansion is (the edition's title, its links)."""

    def __init__(self, records, locale, with_drafts):
        self.locale, self.with_drafts = locale, with_drafts
        self.editions = [record for record in records if record["type"] == "edition"
                         and (with_drafts or record["state"] != "draft")]
        current = {edition["content_id"]: edition
                   for edition in sorted(self.editions, key=lambda e: e["state"] == "draft")
                   if edition["locale"] == locale}
        self.links = [
            Link(record["content_id"], name, target, position, -age, record["type"] == "edition")
            for age, record in enumerate(records)
            if record["type"] == "link_set" or current.get(record["content_id"]) is record
            for name, targets in record["links"].items() for position, target in enumerate(targets)
        ]

    def own(self, node, on_edition):
        return grouped((link.type, link.target) for link in self.links
                       if (link.source, link.on_edition) == (node, on_edition))

    def reverse(self, node, on_edition):
        ordered = sorted(self.links, key=lambda link: (link.type, link.position, link.age))
        return grouped((REVERSE[link.type], link.source) for link in ordered
                       if (link.target, link.on_edition) == (node, on_edition)
                       and link.type in REVERSE)

    def visible(self, node):
        found = [e for e in self.editions if e["content_id"] == node and e["state"] in RANK]
        return sorted(found, key=lambda e: (RANK[e["state"]], e["locale"] != self.locale))

    def title(self, node, name):
        for edition in self.visible(node):
            if (edition["locale"] in (self.locale, "en")
                    and edition["document_type"] not in RULES["skip_document_types"]):
                dropped = edition["state"] == "withdrawn" and name not in RULES["show_withdrawn"]
                return None if dropped else edition["title"]
        return None

    def below(self, node, names, above):
        own = {name: nodes for name, nodes in self.own(node, False).items()
               if not stored_types(name)}
        lists = {
            name: [(self.title(target, name), self.below(target, [*names, name], [*above, node]))
                   for target in targets if target not in above and self.title(target, name)]
            for name, targets in (own | self.reverse(node, False)).items()
            if begins_a_path([*names, name])
        }
        return {name: items for name, items in lists.items() if items}

    def first_level_item(self, root, name, node, descends):
        title = self.title(root, name)
        back = {stored: [(title, {})] for stored in stored_types(name) if title}
        return self.title(node, name), back | (self.below(node, [name], []) if descends else {})

    def expand(self, root):
        lists = {name: (nodes, True) for name, nodes in self.reverse(root, False).items()}
        lists |= {name: (nodes, not stored_types(name))
                  for name, nodes in self.own(root, False).items()}
        lists |= {name: (nodes, False)
                  for name, nodes in (self.reverse(root, True) | self.own(root, True)).items()}
        links = {name: [self.first_level_item(root, name, node, descends)
                        for node in nodes if self.title(node, name)]
                 for name, (nodes, descends) in lists.items()}
        best = {edition["locale"]: edition["title"] for edition in reversed(self.visible(root))}
        links["available_translations"] = [(best[locale], {}) for locale in sorted(best)]
        return {name: items for name, items in links.items() if items}

    def showing(self, node, on_edition):
        """By name, the pages that have this one at their first level."""
        links = [link for link in self.links if link.on_edition == on_edition]
        return (grouped((REVERSE[link.type], link.target) for link in links
                        if link.source == node and link.type in REVERSE),
                grouped((link.type, link.source) for link in links if link.target == node))

    def refreshed_above(self, node, names, below):
        targets, sources = self.showing(node, False)
        sources = {name: nodes for name, nodes in sources.items() if not stored_types(name)}
        for name, nodes in (sources | targets).items():
            for other in set(nodes) - set(below):
                if ends_a_path([name, *names]):
                    yield other
                yield from self.refreshed_above(other, [name, *names], [*below, other])

    def refreshed_by_the_service(self, subject):
        """Its neighbours, and the pages along any path that ends at it."""
        first = [node for on_edition in (False, True) for lists in self.showing(subject, on_edition)
                 for nodes in lists.values() for node in nodes]
        return {*first, *self.refreshed_above(subject, [], [])}


def random_editions(chance, node):
    for locale in chance.choice([["en"]] * 5 + [["en", "cy"]] * 3 + [["cy"], ["fr"], []]):
        live = chance.choice(["published"] * 7 + ["withdrawn", "unpublished", "draft"])
        for state in dict.fromkeys([live] + ["draft"] * (chance.random() < 0.2)):
            yield {"type": "edition", "content_id": node, "locale": locale, "state": state,
                   "document_type": chance.choice(["guide"] * 15 + ["redirect"]), "links": {}}


def random_graph(seed, size=7):
    """A few of the paths laid over few documents, so that they cross, loop and displace."""
    chance = random.Random(seed)
    nodes = [content_id(number) for number in range(size)]
    editions = [edition for node in nodes for edition in random_editions(chance, node)]
    for number, edition in enumerate(editions, 1):
        edition |= {"id": number, "title": f"Edition {number}"}
    sets = {node: {"type": "link_set", "content_id": node, "links": {}} for node in nodes}

    def join(source, name, target):
        if stored_types(name) and chance.random() < 0.9:
            source, name, target = target, chance.choice(stored_types(name)), source
        own = [edition for edition in editions if edition["content_id"] == source]
        owner = chance.choice(own) if own and chance.random() < 0.15 else sets[source]
        if target not in owner["links"].setdefault(name, []):
            owner["links"][name].append(target)

    for path in chance.sample(PATHS[:15], 2) * 2 + chance.sample(PATHS, 2):
        node = chance.choice(nodes)
        for name in unrolled(path, chance.randint(1, 5)):
            join(node, name, node := chance.choice(nodes))
    for name in chance.sample([*REVERSE, "organisations", "related_statistical_data_sets"], 3):
        join(chance.choice(nodes), name, chance.choice(nodes))
    return nodes, editions + list(sets.values())
