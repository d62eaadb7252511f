"""Records can say how Whitehall renders each field of each of its document types."""

import pytest

from support.records import WITHDRAWAL, contact, content_id, document, edition

TEXT = "## Fees\n\n!!1\n\n[InlineAttachment:1]\n\n[Contact:1]"
OPTIONS = {
    "I": {"images": [{"id": "pier.jpg", "url": "https://assets.example.org/pier.jpg"}]},
    "A": {"attachments": [{"id": "fees.pdf", "title": "Fees", "url": "/fees.pdf"}]},
    "N": {"auto_numbered_headers": True, "auto_numbered_header_levels": [2, 3]},
}
SHOWS = {"I": "pier.jpg", "A": "fees.pdf", "N": "1. "}

# What the payload lists is for the frontend, and no token may pick it up.
PAYLOAD = {
    "attachments": [{"id": "71", "attachment_type": "file", "title": "Sent", "url": "/sent.pdf"}],
    "images": [{"type": "lead", "caption": "Sent", "sources": {"s300": "/sent.png"}}],
}

EDITIONS = {
    "detailed_guide": ({"/details/body": "IA"}, ["attachments"]),
    "publication": ({"/details/body": "I"}, ["attachments"]),
    "consultation": ({"/details/body": "I", "/details/final_outcome_detail": "",
                      "/details/public_feedback_detail": ""}, ["attachments"]),
    "call_for_evidence": ({"/details/body": "I", "/details/outcome_detail": ""}, ["attachments"]),
    "speech": ({"/details/body": "I"}, []),
    "fatality_notice": ({"/details/body": "I"}, []),
    "statistical_data_set": ({"/details/body": "A"}, ["attachments"]),
    "corporate_information_page": ({"/details/body": "A"}, ["attachments"]),
    "document_collection": ({"/details/body": "", "/details/collection_groups/0/body": ""}, []),
    "news_article": ({"/details/body": "IA"}, ["attachments", "images"]),
    "case_study": ({"/details/body": "IA"}, ["attachments", "images"]),
    "history": ({"/details/body": "I"}, ["images"]),
    "topical_event": ({"/details/body": ""}, ["images"]),
    "worldwide_organisation": ({"/details/body": "A"}, []),
}
NOT_EDITIONS = {
    "html_publication": ({"/details/body": "NI"}, []),
    "working_group": ({"/details/body": "A"}, ["attachments"]),
    "worldwide_office": ({"/details/access_and_opening_times": ""}, []),
    "worldwide_corporate_information_page": ({"/details/body": "A"}, []),
    "organisation": ({"/details/body": "",
                      "/details/ordered_featured_documents/0/summary": ""}, []),
    "topical_event_about_page": ({"/details/body": ""}, []),
    "historic_appointment": ({"/details/body": ""}, []),
    "field_of_operation": ({"/description": ""}, []),
}


def holder(record, pointer):
    """The object that has the field, made if need be, and the field's key in it."""
    *steps, key = pointer.replace("/0/", "[0]/").split("/")[1:]
    for step in steps:
        is_list = step.endswith("[0]")
        record = record.setdefault(step.removesuffix("[0]"), [{}] if is_list else {})
        record = record[0] if is_list else record
    return record, key


def page(number, schema, fields, listed):
    record = edition(number, schema, schema_name=schema, govspeak_fields={},
                     details={name: PAYLOAD[name] for name in listed})
    for pointer, letters in fields.items():
        parent, key = holder(record, pointer)
        parent[key] = TEXT
        record["govspeak_fields"][pointer] = {
            name: value for letter in letters for name, value in OPTIONS[letter].items()}
    return document(schema, record)


def live(api, slug):
    return api.content.document(content_id(slug), "en").live


def test_each_field_of_each_type_shows_what_it_is_given_and_follows_its_contact(govmark, api):
    govmark.record(contact(1),
                   *(page(n, name, *row) for n, (name, row) in enumerate(EDITIONS.items(), 1)),
                   *(page(None, name, *row) for name, row in NOT_EDITIONS.items()))
    govmark.run("republish", "--all")
    govmark.run("contact", "put", stdin=[contact(1, "01632 960 001")])

    for schema, (fields, listed) in (EDITIONS | NOT_EDITIONS).items():
        sent = live(api, schema)
        assert "govspeak_fields" not in sent
        assert {name: sent["details"][name] for name in PAYLOAD if name in sent["details"]} == {
            name: PAYLOAD[name] for name in listed}
        for pointer, letters in fields.items():
            parent, key = holder(sent, pointer)
            html = parent[key]
            assert html.startswith('<div class="govspeak">') and "960 001" in html, schema
            assert {letter for letter in SHOWS if SHOWS[letter] in html} == set(letters), schema
            assert "Sent" not in html, schema


@pytest.mark.parametrize("body", [
    "", '<div class="govspeak"><p>*Done* [Contact:1]</p></div>',
    [{"content_type": "text/govspeak", "content": "A minister. [Contact:1]"}],
], ids=["blank policy group", "finished HTML", "person or role"])
def test_a_field_that_is_not_govspeak_goes_as_it_is(govmark, api, body):
    govmark.record(document("page", edition(None, "page", body,
                                            govspeak_fields={"/details/body": False})))
    govmark.run("republish", "--all")
    sent = live(api, "page")["details"]["body"]
    assert body == ([e for e in sent if "rendered_by" not in e] if isinstance(sent, list) else sent)
    assert govmark.report("dependents", "--contact", 1) == []


def test_a_lead_image_cannot_be_embedded(govmark):
    govmark.record(edition(1, "news", details={"body": "!!1", "images": PAYLOAD["images"]}))
    assert "<img" not in govmark.run("render", "--edition", 1).stdout


def test_a_withdrawal_notice_has_dependencies(govmark):
    notice = WITHDRAWAL | {"explanation": "See [the new scheme](/government/admin/news/2)."}
    govmark.record(edition(1, "old", "Text.", "withdrawn", withdrawal=notice,
                           govspeak_fields={"/withdrawal/explanation": {}}))
    assert [row["id"] for row in govmark.report("dependents", "--edition", 2)] == [1]
