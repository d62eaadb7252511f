"""
A seeded mix of changes, faults and crashes, checked against a model of what the site should be.

GOVMARK_SEEDS=200 runs more seeds.
"""

import json
import os
import random
import re
from collections import Counter
from dataclasses import dataclass

import pytest

from publish.pages import LIMIT, body, kill, page
from support.fake_api import Reply
from support.records import WITHDRAWAL, contact, content_id, edition
from support.store import sql

CONTACTS, PAGES, ROUNDS = 3, 6, 5
FAULTS = [Reply(500), Reply(502, b"<h1>Bad Gateway</h1>"), Reply(429), None]


@dataclass
class Page:
    slug: str
    live: dict | None = None
    draft: dict | None = None
    allowed: int = 0  # how many times it may go live, given the changes that there have been

    def embeds(self, number):
        return any(record and f"[Contact:{number}]" in body(record)
                   for record in (self.live, self.draft))


class Site:
    """What the store has been told."""

    def __init__(self, chance):
        self.chance = chance
        self.serial = 0
        self.pages = [Page(f"page-{number}") for number in range(PAGES)]

    def next_serial(self):
        self.serial += 1
        return self.serial

    def contact(self, number):
        return contact(number, f"01632 {self.next_serial():06}")

    def edition(self, slug, state, **fields):
        number = self.next_serial()
        text = f"{'Embargoed' if state == 'draft' else 'Public'} text {number}."
        token = f"[Contact:{self.chance.randint(1, CONTACTS)}]"
        return edition(number, slug, f"{text}\n\n{token}", state, **fields)

    def write_draft(self, item):
        item.draft = self.edition(item.slug, "draft", access_limited=LIMIT, update_type="major",
                                  change_note="Embargoed note")
        return [item.draft]

    def write_live(self, item):
        """Once withdrawn, a page stays so: ending a withdrawal takes a person."""
        withdrawn = self.chance.random() < 0.3 or (item.live and "withdrawal" in item.live)
        item.live = self.edition(item.slug, "withdrawn" if withdrawn else "published")
        return [item.live]

    def publish_draft(self, item):
        gone = [item.draft | {"state": "superseded"}] if item.draft else []
        item.draft = None
        return gone + self.write_live(item)

    def first_records(self):
        records = [self.contact(number) for number in range(1, CONTACTS + 1)]
        for index, item in enumerate(self.pages):
            records += self.write_live(item) if index else []
            records += self.write_draft(item) if index % 2 == 0 else []
            item.allowed = 1
        return records

    def change(self):
        """A few records, and the editions that their owner then asks to have sent."""
        numbers = self.chance.sample(range(1, CONTACTS + 1), self.chance.randint(1, 2))
        edited = self.chance.sample(self.pages, self.chance.randint(0, 2))
        records = [self.contact(number) for number in numbers]
        for item in edited:
            edit = self.chance.choice([self.write_draft, self.write_live, self.publish_draft])
            records += edit(item)
        for item in self.pages:
            item.allowed += item in edited or any(map(item.embeds, numbers))
        return records, [word for item in edited for word in ("--edition", content_id(item.slug))]


class Saboteur:
    """Kills govmark before and after each write that a page makes, and adds faults at random."""

    def __init__(self, govmark, api, chance):
        self.govmark, self.api, self.chance = govmark, api, chance
        self.arrivals = Counter()
        self.crashes = Counter()
        self.exposed = []
        self.process = None
        api.intercept = self.intercept

    def run(self, *words):
        with self.api.lock:
            self.process = self.govmark.start("republish", "--jobs", 1, "--wait", 0, *words)
        self.process.communicate()
        assert self.process.returncode in (0, 1, -9)
        return self.process.returncode == 0

    def crash(self, call, when):
        self.crashes[call.name, when] += 1
        kill(self.process)

    def apply(self, call):
        reply = self.api.apply(call)
        self.exposed += [
            document.draft for document in self.api.content.documents.values()
            if document.draft and "Embargoed" in body(document.draft)
            and document.draft.get("access_limited") != LIMIT]
        return reply

    def intercept(self, call):
        with self.api.lock:
            if self.chance.random() < 0.08:
                if self.chance.random() < 0.5:
                    self.apply(call)
                return self.chance.choice(FAULTS)
            if call.name == "GET":
                return self.apply(call)

            write = call.path, json.dumps(call.body)
            self.arrivals[write] += 1
            if self.arrivals[write] == 1:
                return self.crash(call, "before")
            self.apply(call)
            return self.crash(call, "after")


def fresh_render(govmark, record):
    html = govmark.run("render", "--edition", record["id"]).stdout
    return re.sub(r"\s", "", f'<div class="govspeak">{html}</div>')


def check(govmark, api, site):
    for item in site.pages:
        document = page(api, item.slug)
        assert "Embargoed" not in json.dumps(document.went_live), "a draft went live"
        assert len(document.went_live) <= item.allowed, "a page was published twice"
        item.allowed = len(document.went_live)

        for record, sent in ((item.live, document.live), (item.draft, document.draft)):
            assert bool(record) == bool(sent), "an edition is missing or left over"
            assert not sent or re.sub(r"\s", "", body(sent)) == fresh_render(govmark, record)
        withdrawn = item.live and "withdrawal" in item.live
        assert document.unpublishing == ({"type": "withdrawal"} | WITHDRAWAL if withdrawn else None)
        assert not document.ever_unwithdrawn


def play(govmark, api, seed, after_each_run=lambda: None):
    chance = random.Random(seed)
    site, saboteur = Site(chance), Saboteur(govmark, api, chance)
    govmark.record(*site.first_records())
    words = ["--all"]
    for _ in range(ROUNDS):
        changes_on_the_way = chance.choice([0, 0, 2])
        while not saboteur.run(*words):
            after_each_run()
            stuck = sql(govmark, "SELECT reason FROM queue WHERE status <> 'waiting'")
            assert not stuck, "a page is held or has failed, though nobody else wrote"
            words = []
            if changes_on_the_way and chance.random() < 0.2:
                changes_on_the_way -= 1
                records, words = site.change()
                govmark.record(*records)
        check(govmark, api, site)
        assert not saboteur.exposed, "a draft lost its access limit"
        records, words = site.change()
        govmark.record(*records)
    return saboteur.crashes


@pytest.mark.parametrize("seed", range(int(os.environ.get("GOVMARK_SEEDS", 3))))
def test_the_api_ends_up_as_the_model_says(govmark, api, seed):
    crashes = play(govmark, api, seed)
    assert crashes["PUT", "before"] > 10 and crashes["publish", "after"] > 0


def test_the_model_notices_when_plans_are_not_resumed(govmark, api):
    with pytest.raises(AssertionError, match="held or has failed|published twice"):
        play(govmark, api, 0, after_each_run=lambda: sql(govmark, "DELETE FROM plans"))
