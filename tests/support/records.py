"""Invented records, as small as each test allows."""

import uuid

WITHDRAWAL = {"explanation": "The ferry no longer runs.", "unpublished_at": "2024-06-01T08:00:00Z"}


def content_id(name):
    return str(uuid.uuid5(uuid.NAMESPACE_URL, str(name)))


def contact(number, phone="01632 960 000", **fields):
    return {
        "type": "contact",
        "id": number,
        "content_id": content_id(f"contact/{number}"),
        "title": f"Office {number}",
        "details": {"phone_numbers": [{"title": "Phone", "number": phone}]},
    } | fields


def edition(number, slug, body="", state="published", **fields):
    record = {
        "type": "edition",
        "id": number,
        "content_id": content_id(slug),
        "state": state,
        "base_path": f"/{slug}",
        "title": slug.capitalize(),
        "schema_name": "publication",
        "document_type": "guidance",
        "publishing_app": "whitehall",
        "rendering_app": "frontend",
        "details": {"body": body, "political": False},
    }
    if state == "withdrawn":
        record["withdrawal"] = WITHDRAWAL
    return record | fields


def document(slug, *editions):
    """All the editions of one content id. One that is numbered None has no id."""
    return {"type": "document", "content_id": content_id(slug), "editions": list(editions)}
