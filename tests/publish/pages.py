"""Pages in each of the states that are sent differently, and an editor who works on them."""

import json
import signal
import threading

from support.records import WITHDRAWAL, contact, content_id, edition

OLD, NEW = "01632 960 111", "01632 960 222"
LIMIT = {"users": [content_id("a reviewer")]}
THEIRS = "<p>Written by an editor</p>"

# The writes that a change to contact 1 costs in each state.
WRITES = {
    "published": ["PUT", "publish"],
    "published-with-draft": ["PUT", "publish", "PUT"],
    "withdrawn": ["PUT", "unpublish"],
    "withdrawn-with-draft": ["discard-draft", "PUT", "unpublish", "PUT"],
    "draft-only": ["PUT"],
}


def live_record(case, slug="page", number=1, **fields):
    return edition(number, slug, "Ring us.\n\n[Contact:1]", case.split("-")[0], **fields)


def draft_record(slug="page", number=2, text="Embargoed", **fields):
    return edition(number, slug, f"{text}.\n\n[Contact:1]", "draft", **{
        "access_limited": LIMIT, "update_type": "major", "change_note": "Embargoed note"} | fields)


def records(case, slug="page", number=1):
    live = [] if case == "draft-only" else [live_record(case, slug, number)]
    return live + ([draft_record(slug, number + 1)] if "draft" in case else [])


def launch(govmark, api, *site):
    """Sends a site for the first time, and then queues the pages that embed contact 1."""
    govmark.record(contact(1, OLD), *site)
    govmark.run("republish", "--all")
    govmark.record(contact(1, NEW))
    api.take_calls()


def many(count):
    return [live_record("published", f"page-{number}", number) for number in range(1, count + 1)]


def page(api, slug="page", locale="en"):
    return api.content.document(content_id(slug), locale)


def body(sent):
    return sent["details"]["body"]


def writes(api):
    return [name for name in api.take_calls() if name != "GET"]


def statuses(govmark):
    return [job["status"] for job in govmark.report("queue")]


def outcomes(govmark, number=1):
    return [entry["outcome"] for entry in govmark.report("history", "--edition", number)]


def assert_settled(document, case):
    """The page was republished exactly once since its launch, and nothing else has changed."""
    assert "Embargoed" not in json.dumps(document.went_live)
    assert len(document.went_live) == (0 if case == "draft-only" else 2)
    assert case == "draft-only" or NEW in body(document.live)
    assert not document.ever_unwithdrawn
    notice = {"type": "withdrawal"} | WITHDRAWAL if "withdrawn" in case else None
    assert document.unpublishing == notice
    if "draft" in case:
        assert_draft_is_in_place(document, NEW)
    else:
        assert document.draft is None


def assert_draft_is_in_place(document, phone):
    draft = document.draft
    assert "Embargoed" in body(draft) and phone in body(draft)
    assert (draft["access_limited"], draft["update_type"]) == (LIMIT, "major")
    assert draft["change_note"] == "Embargoed note"


def kill(process):
    process.send_signal(signal.SIGKILL)
    process.wait()


def on_write(api, case, index, action, **keywords):
    name = WRITES[case][index]
    api.on(name, action, skip=WRITES[case][:index].count(name), **keywords)


def crash(govmark, api, case, index, *options, applied=True):
    """Runs until one write arrives, and kills govmark before it has any reply."""
    arrived, killed = threading.Event(), threading.Event()

    def action(call):
        if applied:
            api.apply(call)
        arrived.set()
        killed.wait()

    on_write(api, case, index, action)
    process = govmark.start("republish", *options)
    assert arrived.wait(60)
    kill(process)
    killed.set()


class Editor:
    """Someone else, who writes straight to the API."""

    def __init__(self, document, slug="page"):
        self.document, self.slug = document, slug

    def save_draft(self, **fields):
        record = edition(0, self.slug, THEIRS, update_type="minor") | fields
        for key in ("type", "id", "content_id", "state"):
            del record[key]
        self.document.put(record | {"routes": [{"path": f"/{self.slug}", "type": "exact"}]})

    def rewrite(self, **fields):
        self.save_draft(**fields)
        self.document.publish({})

    def publish_draft(self):
        self.document.publish({})

    def discard_draft(self):
        self.document.discard_draft({})

    def withdraw(self):
        self.document.unpublish(
            {"type": "withdrawal", "explanation": "Their reason", "discard_drafts": True})

    def take_down(self):
        self.document.unpublish({"type": "gone", "discard_drafts": True})

    def displace(self):
        self.document.unpublish({"type": "substitute"})

    def end_withdrawal(self):
        self.document.republish({})
