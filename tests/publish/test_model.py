"""
A seeded mix of changes, faults and crashes, checked against a model of what the site should be.
In one model govmark is the only writer. In the other, each page has an owner at work on it.

GOVMARK_SEEDS=200 runs more seeds.
"""

import itertools
import json
import os
import random
import re
import threading
import time
from collections import Counter, defaultdict
from dataclasses import dataclass

import pytest

from publish.owner import OwnedPage, adopt, exposures
from publish.pages import LIMIT, body, kill, page
from support.fake_api import Reply
from support.records import WITHDRAWAL, contact, content_id, edition
from support.store import sql

SEEDS = range(int(os.environ.get("GOVMARK_SEEDS", 2)))
CONTACTS, PAGES = 3, 24
CHANGES_ON_THE_WAY = [0, 0, 3]  # for each round: how many more arrive between its crashes
FAULTS = [Reply(500), Reply(502, b"<h1>Bad Gateway</h1>"), Reply(429), None]


@dataclass
class Page:
    slug: str
    locale: str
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
        self.pages = [Page(f"page-{number}", locale) for number in range(PAGES)
                      for locale in ["en", "cy"][:1 + (number % 3 == 0)]]

    def next_serial(self):
        self.serial += 1
        return self.serial

    def contact(self, number):
        return contact(number, f"01632 {self.next_serial():06}")

    def edition(self, item, state, **fields):
        number = self.next_serial()
        text = f"{'Embargoed' if state == 'draft' else 'Public'} text {number}."
        token = f"[Contact:{self.chance.randint(1, CONTACTS)}]"
        return edition(number, item.slug, f"{text}\n\n{token}", state, locale=item.locale,
                       base_path=f"/{item.slug}.{item.locale}", **fields)

    def write_draft(self, item):
        item.draft = self.edition(item, "draft", access_limited=LIMIT, update_type="major",
                                  change_note="Embargoed note")
        return [item.draft]

    def write_live(self, item):
        """Once withdrawn, a page stays so: ending a withdrawal takes a person."""
        withdrawn = self.chance.random() < 0.3 or (item.live and "withdrawal" in item.live)
        item.live = self.edition(item, "withdrawn" if withdrawn else "published")
        return [item.live]

    def publish_draft(self, item):
        gone = [item.draft | {"state": "superseded"}] if item.draft else []
        item.draft = None
        return gone + self.write_live(item)

    def first_records(self):
        records = [self.contact(number) for number in range(1, CONTACTS + 1)]
        for index, item in enumerate(self.pages):
            records += self.write_live(item) if index % 8 else []
            records += self.write_draft(item) if index % 2 == 0 else []
            item.allowed = 1
        return records

    def change(self):
        """A few records, and the editions that their owner then asks to have sent."""
        numbers = self.chance.sample(range(1, CONTACTS + 1), self.chance.randint(1, 2))
        edited = self.chance.sample(self.pages, self.chance.randint(2, 6))
        records = [self.contact(number) for number in numbers]
        for item in edited:
            edit = self.chance.choice([self.write_draft, self.write_live, self.publish_draft])
            records += edit(item)
        for item in self.pages:
            item.allowed += item in edited or any(map(item.embeds, numbers))
        return records, [word for item in edited for record in (item.live, item.draft) if record
                         for word in ("--edition", record["id"])]


class Saboteur:
    """
    Kills govmark before and after each write that a page makes, and adds faults at random. Every
    page is kept waiting at its next write, so that one kill serves them all.
    """

    def __init__(self, govmark, api, seed):
        self.govmark, self.api, self.seed = govmark, api, seed
        self.calls = Counter()  # by page, so that no page's luck depends on another's timing
        self.writes = defaultdict(set)
        self.crashes = Counter()
        self.exposed = []
        self.kept_waiting, self.killed = 0, threading.Event()
        api.intercept = self.intercept

    def run(self, *words):
        self.kept_waiting, self.killed = 0, threading.Event()
        process = self.govmark.start("republish", "--jobs", 100, "--wait", 0, "--timeout", 100,
                                     *words)
        while process.poll() is None and not self.has_every_page():
            time.sleep(0.005)
        kill(process)
        self.killed.set()
        assert process.returncode in (0, 1, -9), process.stderr.read()
        return process.returncode == 0

    def has_every_page(self):
        return self.kept_waiting and (self.kept_waiting,) >= sql(
            self.govmark, "SELECT count(*) FROM queue"
                          " WHERE worker IS NOT NULL OR status = 'waiting' AND attempts = 0")[0]

    def apply(self, call):
        reply = self.api.apply(call)
        self.exposed += exposures(self.api, call, reply)
        return reply

    def intercept(self, call):
        with self.api.lock:
            self.calls[page_of(call)] += 1
            chance = random.Random(f"{self.seed} {page_of(call)} {self.calls[page_of(call)]}")
            if chance.random() < 0.06:
                if chance.random() < 0.5:
                    self.apply(call)
                return chance.choice(FAULTS)
            if call.name == "GET":
                return self.apply(call)

            is_repeated = json.dumps(call.body) in self.writes[call.path]
            self.writes[call.path].add(json.dumps(call.body))
            if is_repeated:
                self.apply(call)
            self.crashes[call.name, "after" if is_repeated else "before"] += 1
            killed = self.killed
            self.kept_waiting += 1
        killed.wait()
        return None


class SaboteurWithOwners(Saboteur):
    """Before any of govmark's calls, a page's owner may make its own next one."""

    def __init__(self, govmark, api, seed, owned):
        super().__init__(govmark, api, seed)
        self.owned = {content_id(item.slug): (item, random.Random(f"{seed} {index}"))
                      for index, item in enumerate(owned)}

    def intercept(self, call):
        item, chance = self.owned[page_of(call)[0]]
        with self.api.lock:
            while chance.random() < 0.15:
                item.step()
        return super().intercept(call)


def page_of(call):
    return call.path[12:48], call.body["locale"] if call.body else call.path[-2:]


def check_rendering(govmark, pairs):
    """Each edition that was sent is what its record renders to now."""
    requests = [{"govspeak": body(record), "options": {"locale": record["locale"]}}
                for record, _ in pairs]
    answers = govmark.run("render", "--jsonl", stdin=requests).stdout.splitlines()
    for (_, sent), answer in zip(pairs, answers, strict=True):
        fresh = f'<div class="govspeak">{json.loads(answer)["html"]}</div>'
        assert re.sub(r"\s", "", body(sent)) == re.sub(r"\s", "", fresh), "a page is stale"


def check(govmark, api, site):
    pairs = []
    for item in site.pages:
        document = page(api, item.slug, item.locale)
        assert "Embargoed" not in json.dumps(document.went_live), "a draft went live"
        assert len(document.went_live) <= item.allowed, "a page was published twice"
        item.allowed = len(document.went_live)

        for record, sent in ((item.live, document.live), (item.draft, document.draft)):
            assert bool(record) == bool(sent), "an edition is missing or left over"
            pairs += [(record, sent)] if record else []
        withdrawn = item.live and "withdrawal" in item.live
        assert document.unpublishing == ({"type": "withdrawal"} | WITHDRAWAL if withdrawn else None)
        assert not document.ever_unwithdrawn, "a withdrawal was ended"
    check_rendering(govmark, pairs)


def play(govmark, api, seed, after_each_run=lambda: None):
    chance = random.Random(seed)
    site, saboteur = Site(chance), Saboteur(govmark, api, seed)
    records, words = site.first_records(), ["--all"]
    for changes_on_the_way in CHANGES_ON_THE_WAY:
        govmark.record(*records)
        for runs in itertools.count():
            if saboteur.run(*words):
                break
            after_each_run()
            stuck = sql(govmark, "SELECT reason FROM queue WHERE status <> 'waiting'")
            assert not stuck, "a page is held or has failed, though nobody else wrote"
            assert runs < 200, "the queue is getting no shorter"
            words = []
            if changes_on_the_way and chance.random() < 0.25:
                changes_on_the_way -= 1
                records, words = site.change()
                govmark.record(*records)
        check(govmark, api, site)
        assert not saboteur.exposed, "a draft lost its access limit"
        records, words = site.change()
    return saboteur.crashes


@pytest.mark.parametrize("seed", SEEDS)
def test_the_api_ends_up_as_the_model_says(govmark, api, seed):
    crashes = play(govmark, api, seed)
    assert set(crashes) == set(itertools.product(
        ("PUT", "publish", "unpublish", "discard-draft"), ("before", "after")))


def test_the_model_notices_when_plans_are_not_resumed(govmark, api):
    with pytest.raises(AssertionError, match="held or has failed|published twice"):
        play(govmark, api, 0, after_each_run=lambda: sql(govmark, "DELETE FROM plans"))


@pytest.mark.parametrize("seed", SEEDS)
def test_an_owner_that_quotes_no_versions_loses_nothing(govmark, api, seed):
    owned = [OwnedPage(api, job, has_draft)
             for job, has_draft, _ in itertools.product(OwnedPage.JOBS, (False, True), range(12))
             if OwnedPage.steps_of(job, has_draft)]
    adopt(govmark, api, *(record for item in owned for record in item.records()))
    saboteur = SaboteurWithOwners(govmark, api, seed, owned)
    for _ in range(random.Random(seed).randint(6, 12)):
        saboteur.run()
    assert saboteur.crashes["publish", "after"] and not saboteur.exposed
    assert sum(item.done > 0 for item in owned) > len(owned) / 2

    api.intercept = api.apply
    govmark.record(*(record for item in owned for record in item.finish()))
    govmark.run("republish")
    assert not [(item.slug, item.job, item.fault()) for item in owned if item.fault()]
