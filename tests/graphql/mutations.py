"""Valid queries, and seeded slips in them."""

import random
import re

SEEDS = [
    '{ edition(base_path: "/fares") { title id links { parent { title base_path } } } }',
    """query Uses($id: ID!, $count: Int = 5, $brief: Boolean! = false) {
         contact(id: $id, locale: "cy") {
           title @skip(if: $brief)
           pages: dependents(first: $count) { totalCount nodes { ...Page } pageInfo { endCursor } }
         }
       }
       fragment Page on Edition { base_path ...Named links { children { ...Named } } }
       fragment Named on Content { title ... @include(if: true) { locale } }""",
    """query One { link(id: 7) { left { __typename ... on Contact { name: title } ...End } } }
       query Two($drafts: Boolean) { editions(with_drafts: $drafts) { edges { node { ...End } } } }
       fragment End on Entity { ... on Edition { name: base_path } ... on Link { properties } }""",
    """{ a: edition(id: 2) { title links { helpline { phone_numbers { number } } } }
         a: edition(id: 2) { title: title links { helpline { title } legs { __typename } } }
         b: contacts(search: "Office", first: 1, after: null) { nodes { id details } } }""",
    """query ($name: String!) {
         __type(name: $name) { kind fields(includeDeprecated: true) { name type { name } } }
         __schema { queryType { name } directives { name locations } } }""",
    """{ edition(id: 2) { links { parent {
           x: title ... on Edition { x: title y: state } ... on Contact { y: locale }
           ... on Edition { z: dependents(first: 1) { nodes { n: title } } }
           ... on Contact { z: dependents(first: 2) { nodes { n: base_path } } } } } } }""",
]

# A token is swapped for another of its own kind, so that most slips get past the parser.
KINDS = [
    "title id locale state base_path withdrawn details links parent nodes left name colour",
    "x y z n a b pages",
    "Edition Contact Content Entity Link Query Links Page Named End Missing JSON",
    "ID Int String Boolean Float __TypeKind Edition [ID]",
    "$id $count $brief $drafts $name $other",
    '1 2 7 5 -0 1.5 1e3 2147483648 "cy" """a""" true false null RED [1] {a:1} $id $brief',
    "first after with_drafts search if id locale",
    "@skip @include @deprecated @other",
    "query mutation subscription fragment",
    "One Two Uses",
]
INSERTS = [
    "title", "id", "x: id", "y: title", "title: id", "n: withdrawn", "__typename", "...Page",
    "...Named", "...End", "... on Contact { title }", "... on Link { id }", "... { id }",
    "@skip(if: false)", "@include(if: $brief)", "@skip", "(first: 1)", "{ id }", "!", "= 1", ",",
    "# a comment\n", "\r\n", "\r", "\ufeff", "fragment Page on Edition { id }", "{ __typename }",
    "first: 1", "$extra: Int", "id: 1",
]
DEBRIS = ["{", "}", "(", ")", "[", "]", ":", "$", "@", "...", "..", "on", '"', '"""', "'a'", "01",
          "1.", "1x", "-", "1e", '"\\q"', '"\\u12"', '"\\uD800"', '"\\u{110000}"', "é",
          '"😀" ?', "&"]
TOKEN = re.compile(r'"[^"]*"|[$@]?\w+|\.\.\.|\n|\S')


def slip(tokens, chance):
    at = chance.randrange(len(tokens))
    move = chance.choices(["swap", "insert", "drop", "repeat", "debris"], [10, 7, 2, 1, 2])[0]
    if move == "swap":
        at, kind = chance.choice([(place, kind) for kind in map(str.split, KINDS)
                                  for place, token in enumerate(tokens) if token in kind])
        tokens[at] = chance.choice(kind)
    elif move == "drop":
        del tokens[at]
    else:
        choices = {"insert": INSERTS, "repeat": [tokens[at]], "debris": DEBRIS}[move]
        tokens.insert(at + 1, chance.choice(choices))


def mutated_queries(seed, count):
    chance = random.Random(seed)
    for _ in range(count):
        tokens = TOKEN.findall(chance.choice(SEEDS))
        for _ in range(chance.choice([1, 1, 1, 2])):
            slip(tokens, chance)
        yield " ".join(tokens)
