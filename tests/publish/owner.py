"""The app that owns a page. It quotes no versions, and tells govmark only after the API."""

import json
from itertools import count

from publish.pages import LIMIT, NEW, OLD, body, draft_record, live_record, page
from support.fake_content import Refused
from support.records import contact

NOT_SENT = {"type", "id", "content_id", "state", "govspeak_fields", "withdrawal"}


def contact_block(phone, number=1):
    """As an older renderer spelt it."""
    return (f'<div class="contact postal-address" id="contact_{number}">\n  <div class="content">'
            f"<h3>Office {number}</h3><p>Phone {phone}</p></div></div>")


def spell(record, phone):
    """The owner's HTML for a record whose govspeak is a line of text and then contact 1."""
    text = body(record).splitlines()[0]
    return f'<div class="govspeak"><p>{text}</p>{contact_block(phone)}</div>'


def put(api, record, html=None, **fields):
    sent = {key: value for key, value in record.items() if key not in NOT_SENT}
    if "details" not in fields:
        sent["details"] = record["details"] | {"body": spell(record, OLD) if html is None else html}
    sent["routes"] = [{"path": fields.get("base_path", record["base_path"]), "type": "prefix"}]
    document = api.content.document(record["content_id"], record.get("locale", "en"))
    document.put({"update_type": "major"} | sent | fields)
    return document


def send(api, record, html=None, **fields):
    """Takes the record as far as its state says."""
    document = put(api, record, html, **fields)
    if record["state"] == "published":
        document.publish({})
    elif record["state"] == "withdrawn":
        document.unpublish({"type": "withdrawal", "allow_draft": True} | record["withdrawal"])
    return document


def adopt(govmark, api, *site):
    """The owner has sent a site, govmark is told of it, and then contact 1 changes."""
    for record in site:
        send(api, record)
    govmark.record(contact(1, OLD), *site)
    govmark.record(contact(1, NEW))


def is_exposed(document):
    draft = document.draft
    return "Embargoed" in json.dumps(draft) and draft.get("access_limited") != LIMIT


def exposures(api, call, reply):
    """The draft that a call has just put without its limit, if any. An owner's own may lack it."""
    if call.name != "PUT" or reply.status != 200:
        return []
    document = api.content.document(call.path[12:48], call.body["locale"])
    return [document.draft] * is_exposed(document)


class OwnedPage:
    """A page, and one job that its owner does to it a call at a time."""

    JOBS = {
        "republish": ["put_live", "publish", "put_draft"],
        "publish": ["put_draft", "publish"],
        "revise and publish": ["put_revision", "publish"],
        "save": ["put_draft"],
        "revise": ["put_revision"],
    }
    numbers = count(1, 2)

    def __init__(self, api, job, has_draft, html=spell):
        self.api, self.job, self.html = api, job, html
        number = next(self.numbers)
        self.slug = f"page-{number}"
        self.live = live_record("published", self.slug, number)
        self.draft = draft_record(self.slug, number + 1) if has_draft else None
        self.revision = draft_record(self.slug, number + 1, "Embargoed revision", title="Revised")
        self.steps = self.steps_of(job, has_draft)
        self.done, self.was_refused = 0, False

    @classmethod
    def steps_of(cls, job, has_draft):
        """None if the job cannot be done without a draft."""
        steps = cls.JOBS[job]
        if has_draft or steps[0] != "put_draft":
            return [step for step in steps if has_draft or step != "put_draft"]
        return None

    @property
    def document(self):
        return page(self.api, self.slug)

    def records(self):
        return [record for record in (self.live, self.draft) if record]

    def put_live(self):
        put(self.api, self.live, self.html(self.live, NEW), update_type="republish")

    def put_draft(self):
        put(self.api, self.draft, self.html(self.draft, NEW))

    def put_revision(self):
        put(self.api, self.revision, self.html(self.revision, NEW))

    def publish(self):
        self.document.publish({})

    def step(self):
        if self.was_refused or self.done == len(self.steps):
            return
        try:
            getattr(self, self.steps[self.done])()
            self.done += 1
        except Refused:
            self.was_refused = True

    def finish(self):
        """Ends the job, from its start if it was refused, and gives the records that it changed."""
        for _ in self.steps:
            self.step()
        for step in self.steps * self.was_refused:
            getattr(self, step)()
        if "revise" in self.job:
            self.draft = self.revision
        if self.job in ("publish", "revise and publish"):
            self.live, self.draft = self.draft | {"state": "published"}, None
        return self.records()

    def fault(self):
        """What is wrong with the page once both have finished, or None."""
        document = self.document
        if "Embargoed" not in body(self.live) and "Embargoed" in json.dumps(document.went_live):
            return "a draft went live"
        for record, sent in ((self.live, document.live), (self.draft, document.draft)):
            if bool(record) != bool(sent):
                return "an edition is missing or left over"
            if record and (sent["title"], True) != (record["title"],
                                                    body(record).splitlines()[0] in body(sent)):
                return "the owner's work is lost"
            if record and NEW not in body(sent):
                return "it is stale"
        return "its draft has lost its limit" if is_exposed(document) else None
