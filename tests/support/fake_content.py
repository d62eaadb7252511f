"""What the Publishing API does with documents and link sets, oddities included. No networking."""

from copy import deepcopy
from dataclasses import dataclass, field
from urllib.parse import parse_qsl, urlsplit

REQUIRED = {"schema_name", "document_type", "publishing_app", "title", "details"}
OF_THE_CALL = {"bulk_publishing", "previous_version"}
OPTIONAL = {
    "access_limited", "auth_bypass_ids", "base_path", "change_note", "description",
    "first_published_at", "last_edited_at", "links", "locale", "phase", "public_updated_at",
    "redirects", "rendering_app", "routes", "update_type",
}
DATES = {"first_published_at", "public_updated_at"}

# Some of what each schema allows in `details`. Like the real ones, it refuses anything else.
OF_AN_EDITION = {"body", "change_history", "political"}
DETAILS = {
    "consultation": OF_AN_EDITION | {"attachments", "final_outcome_detail",
                                     "public_feedback_detail"},
    "detailed_guide": OF_AN_EDITION | {"attachments", "headers"},
    "document_collection": OF_AN_EDITION | {"collection_groups", "headers"},
    "guide": {"parts"},
    "html_publication": {"body", "first_published_version", "headers", "political",
                         "public_timestamp"},
    "news_article": OF_AN_EDITION | {"attachments", "images"},
    "publication": OF_AN_EDITION | {"attachments"},
    "speech": OF_AN_EDITION | {"delivered_on"},
    "working_group": {"attachments", "body", "email", "headers"},
    "worldwide_office": {"access_and_opening_times", "headers"},
    "call_for_evidence": OF_AN_EDITION | {"attachments", "outcome_detail"},
    "case_study": OF_AN_EDITION | {"attachments", "images"},
    "corporate_information_page": {"attachments", "body", "headers"},
    "fatality_notice": OF_AN_EDITION,
    "field_of_operation": set(),
    "historic_appointment": {"body"},
    "history": {"body", "headers", "images"},
    "organisation": {"body", "ordered_featured_documents"},
    "statistical_data_set": OF_AN_EDITION | {"attachments", "headers"},
    "topical_event": {"body", "images"},
    "topical_event_about_page": {"body", "headers"},
    "worldwide_corporate_information_page": {"body", "headers"},
    "worldwide_organisation": {"body"},
}


class Refused(Exception):
    def __init__(self, status, message):
        super().__init__(message)
        self.status = status
        self.body = {"error": {"code": status, "message": message}}


def check_version(body, current):
    if int(body.get("previous_version", current)) != current:
        raise Refused(409, f"the version is {current}")


def check_details(schema, details):
    if schema not in DETAILS:
        raise Refused(422, f"there is no schema called {schema}")
    if unknown := details.keys() - DETAILS[schema]:
        raise Refused(422, f"details may not have {', '.join(sorted(unknown))}")
    if any(image.keys() & {"id", "url"} for image in details.get("images", [])):
        raise Refused(422, "details.images is for lead images, which have sources")


def check_edition(body):
    if not isinstance(body.get("previous_version", ""), str):
        raise Refused(422, "previous_version is not a string")
    if body.get("schema_name") == "redirect":
        if "routes" in body or not body.get("redirects"):
            raise Refused(422, "a redirect has redirects and no routes")
        return
    if REQUIRED - body.keys() or body.keys() - REQUIRED - OPTIONAL - OF_THE_CALL:
        raise Refused(422, "the body does not fit its schema")
    check_details(body["schema_name"], body["details"])
    if body.get("base_path") not in [route["path"] for route in body.get("routes", [])]:
        raise Refused(422, "routes must include the base path")


@dataclass
class Document:
    lock: int = 0
    draft: dict | None = None
    live: dict | None = None
    unpublishing: dict | None = None
    went_live: list = field(default_factory=list)  # of every edition, oldest first
    ever_unwithdrawn: bool = False
    puts: list = field(default_factory=list, compare=False)  # the bodies, as its events keep them

    def view(self, edition):
        version = len(self.went_live)
        states = {str(number): "superseded" for number in range(1, version)}
        if self.live:
            states[str(version)] = "unpublished" if self.unpublishing else "published"
        if self.draft:
            states[str(version + 1)] = "draft"

        number = version + (edition is self.draft)
        shown = {key: value for key, value in edition.items() if key != "access_limited"}
        if edition is self.live and self.unpublishing:
            shown["unpublishing"] = self.unpublishing
        return {"phase": "live", "links": {}, "redirects": [], "routes": []} | shown | {
            "lock_version": self.lock, "user_facing_version": number, "state_history": states,
            "publication_state": states[str(number)],
        }

    def get(self, store):
        edition = {"live": self.live, "draft": self.draft, None: self.draft or self.live}[store]
        displaced = self.unpublishing and self.unpublishing["type"] == "substitute"
        if not edition or (store == "live" and displaced):
            raise Refused(404, "no such edition")
        return self.view(edition)

    def put(self, body):
        check_edition(body)
        if self.draft:  # With no draft, any previous_version will do.
            check_version(body, self.lock)

        # Only a major update brings a note, and one that is already there outlasts a republish.
        kind = body.get("update_type")
        note = body.get("change_note") if kind == "major" else None
        note = note or (kind != "minor" and (self.draft or {}).get("change_note"))
        self.draft = {key: value for key, value in deepcopy(body).items()
                      if key not in OF_THE_CALL | {"change_note"}}
        if note:
            self.draft["change_note"] = note
        self.lock += 1
        self.puts.append(deepcopy(body))
        return self.view(self.draft)

    def go_live(self):
        dates = {key: value for key, value in (self.live or {}).items() if key in DATES}
        self.live, self.draft = dates | self.draft, None
        self.went_live.append(self.live)
        self.live.pop("access_limited", None)

    def publish(self, body):
        if not self.draft:
            raise Refused(409 if self.live and not self.unpublishing else 404, "no draft")
        check_version(body, self.lock)
        if self.draft.get("update_type") != "major":
            self.draft.pop("change_note", None)
        self.go_live()
        self.republish({})

    def republish(self, _body):
        self.ever_unwithdrawn |= self.unpublishing is not None
        self.unpublishing = None

    def unpublish(self, body):
        if not (self.draft if body.get("allow_draft") else self.live):
            raise Refused(404, "nothing to unpublish")
        check_version(body, self.lock)
        if body["type"] == "withdrawal" and not body.get("explanation"):
            raise Refused(422, "a withdrawal needs an explanation")
        if body.get("allow_draft"):
            self.go_live()
        elif body.get("discard_drafts") and self.draft:
            self.discard_draft({})
        elif self.draft:
            raise Refused(422, "there is a draft")
        self.unpublishing = {key: body.get(key)
                             for key in ("type", "explanation", "unpublished_at")}

    def discard_draft(self, body):
        if not self.draft:
            raise Refused(422 if self.live else 404, "no draft")
        check_version(body, self.lock)
        self.draft = None
        self.lock += 1


class Content:
    def __init__(self):
        self.documents = {}  # by content id and locale
        self.link_sets = {}  # {"links", "version"} by content id

    def document(self, content_id, locale="en"):
        return self.documents.setdefault((content_id, locale), Document())

    def link_set(self, content_id, patch):
        known = any(key[0] == content_id and page.lock for key, page in self.documents.items())
        if patch is None and not known and content_id not in self.link_sets:
            raise Refused(404, "no such link set")
        found = self.link_sets.get(content_id, {"links": {}, "version": 0})
        if patch is not None:
            check_version(patch, found["version"])
            links = {kind: ids for kind, ids in (found["links"] | patch["links"]).items() if ids}
            found = self.link_sets[content_id] = {"links": links, "version": found["version"] + 1}
        return found

    def events(self, content_id):
        return [{"action": "PutContent", "payload": body}
                for key, page in self.documents.items() if key[0] == content_id
                for body in page.puts]

    def answer(self, method, target, body):
        """The body of a 200. Anything else is raised as Refused."""
        url = urlsplit(target)
        query = dict(parse_qsl(url.query))
        _, _, area, content_id, *verb = url.path.split("/")
        if area == "links":
            return {"content_id": content_id} | self.link_set(content_id, body)
        if verb == ["events"]:
            return self.events(content_id)

        document = self.document(content_id, (body or query).get("locale", "en"))
        if method == "GET":
            return document.get(query.get("content_store"))
        if method == "PUT":
            return document.put(body)
        getattr(document, verb[0].replace("-", "_"))(body)
        return {"content_id": content_id}
