"""Editors at work on many pages, among faults and late calls, with each write judged in turn."""

import json
import os
import random

import pytest

from publish.pages import (LIMIT, THEIRS, WRITES, Editor, assert_settled, body, launch, page,
                           records, statuses)
from support.fake_api import Reply
from support.fake_content import Refused
from support.records import content_id

PAGES = 200
ACTIONS = ["save_draft", "rewrite", "discard_draft", "withdraw", "take_down"]


def is_theirs(edition):
    return edition is not None and body(edition) == THEIRS


def notice_on(document):
    return document.unpublishing and [document.unpublishing[key] for key in ("type", "explanation")]


class Contest:
    """One page, with luck of its own."""

    def __init__(self, api, seed, number):
        self.api, self.slug, self.number = api, f"page-{number}", number
        self.chance = random.Random(f"{seed} {number}")
        self.case = self.chance.choice(list(WRITES))
        self.late = None  # a write that has timed out, and is still on its way
        self.was_edited = False
        self.harm = []

    def edit(self):
        try:
            getattr(Editor(page(self.api, self.slug), self.slug), self.chance.choice(ACTIONS))()
            self.was_edited = True
        except Refused:
            pass

    def apply(self, call):
        document = page(self.api, self.slug)
        draft, live, notice = document.draft, document.live, notice_on(document)
        reply = self.api.apply(call)
        self.harm += [f"{self.slug}, {self.case}: {call.name} {what}" for what, happened in {
            "took their draft": is_theirs(draft) and document.draft is not draft,
            "replaced their page": is_theirs(live) and document.live is not live,
            "changed how it was unpublished": notice and notice_on(document) != notice,
            "made a draft public": "Embargoed" in json.dumps(document.live),
            "lost an access limit": document.draft and "Embargoed" in body(document.draft)
            and document.draft.get("access_limited") != LIMIT,
        }.items() if happened]
        return reply

    def intercept(self, call):
        if self.late and call.name != "GET":
            self.apply(self.late)
            self.late = None
        if self.chance.random() < 0.06:
            self.edit()

        luck = self.chance.random()
        if luck < 0.05:
            return Reply(503)
        if luck < 0.1 and call.name != "GET":
            self.late = call
            return None
        reply = self.apply(call)
        return None if luck < 0.15 else reply


@pytest.mark.parametrize("seed", range(int(os.environ.get("GOVMARK_SEEDS", 1))))
def test_no_write_undoes_an_editor(govmark, api, seed):
    contests = {content_id(f"page-{number}"): Contest(api, seed, number) for number in range(PAGES)}
    launch(govmark, api, *(record for item in contests.values()
                           for record in records(item.case, item.slug, 2 * item.number + 1)))

    def intercept(call):
        with api.lock:
            return contests[call.path[12:48]].intercept(call)

    api.intercept = intercept
    for wait in (0, 0, 60):
        govmark.run("republish", "--jobs", 100, "--wait", wait, status=1)

    assert not "\n".join(harm for item in contests.values() for harm in item.harm)
    assert set(statuses(govmark)) == {"held"}
    quiet = [item for item in contests.values() if not item.was_edited]
    assert PAGES / 2 < len(quiet) < PAGES * 0.9
    for item in quiet:
        assert_settled(page(api, item.slug), item.case)
