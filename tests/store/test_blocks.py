"""Content blocks' codes are dependencies, which pass through and queue nothing."""

import pytest

from support.records import contact, content_id, document, edition
from support.store import take_queue

RATES = content_id("rates")
BY_UUID = "{{embed:content_block_pension:%s}}" % RATES
BY_ALIAS = "{{embed:content_block_pension:ferry-pension/rates/full/amount#long}}"


def block(number=None, state="published", **fields):
    return edition(number, "rates", state=state, base_path=None, details={},
                   schema_name="content_block_pension", document_type="content_block_pension",
                   content_id_alias="ferry-pension") | fields


def uses(govmark, number=1):
    return [(row["type"], row["content_id"], row.get("alias"), row["status"])
            for row in govmark.report("deps", "--edition", number)]


def hosts(govmark, *subject):
    return [row["id"] for row in govmark.report("dependents", *subject)]


@pytest.mark.parametrize("code, is_one", [
    (BY_ALIAS, True), ("{{embed:contact:Ferry-Pension}}", True),
    ("{{embed:content_block_tax:ferry-pension#short}}", True),
    ("[Write](mailto:{{embed:content_block_contact:ferry-pension/email}})", True),
    ("{{embed:{{embed:contact:ferry-pension}}", True),
    ("{{embed:image:ferry-pension}}", False), ("{{embed:contact:ferry-pension}", False),
    ("{{embed:contact:ferry-pension now}}", False), ("{{embed:contact:}}", False),
    ("{{embed:contacts:ferry-pension}}", False), ("{{embed:", False),
])
def test_what_is_a_code(govmark, code, is_one):
    govmark.record(edition(1, "page", f"See {code}."))
    assert uses(govmark) == [("content_block", None, "ferry-pension", "missing")] * is_one


def test_a_block_is_found_by_either_name(govmark):
    govmark.record(edition(1, "by-uuid", BY_UUID), edition(2, "by-alias", BY_ALIAS),
                   edition(3, "other", "{{embed:content_block_tax:vat}}"), block(50, "draft"))
    assert uses(govmark, 1) == [("content_block", RATES, "ferry-pension", "not-live")]

    govmark.record(block(51, content_id_alias=None))
    assert uses(govmark, 1) == uses(govmark, 2) == [
        ("content_block", RATES, "ferry-pension", "found")]
    for subject in [("--block", "ferry-pension"), ("--block", RATES.upper()), ("--edition", RATES),
                    ("--edition", 51)]:
        assert hosts(govmark, *subject) == [1, 2], subject
    assert hosts(govmark, "--block", "vat") == [3]
    assert "content_block ferry-pension" in govmark.run("deps", "--edition", 2).stdout


def test_an_ordinary_page_is_not_a_block(govmark):
    govmark.record(edition(1, "page", BY_UUID), edition(2, "rates"))
    assert uses(govmark) == [("content_block", RATES, None, "missing")]


def test_a_code_may_name_a_contact(govmark):
    desk = content_id("contact/1")
    govmark.record(contact(1), edition(1, "page", "{{embed:contact:%s}}" % desk))
    assert uses(govmark) == [("content_block", desk, None, "found")]
    assert hosts(govmark, "--contact", 1) == [1]
    assert govmark.report("contact", "list")[0]["pages"] == 1
    govmark.record(contact(1, "01632 960 001"))
    assert take_queue(govmark) == {}


def test_codes_pass_through_and_queue_nothing(govmark):
    govmark.record(edition(1, "page", f"{BY_UUID} and {BY_ALIAS}"))
    for title in ("Rates", "New rates"):
        govmark.record(document("rates", block(title=title)))
        assert govmark.report("queue") == []
    assert f"{BY_UUID} and {BY_ALIAS}" in govmark.run("render", "--edition", 1).stdout


def test_only_drafts_and_live_editions_are_hosts(govmark):
    govmark.record(edition(1, "page", BY_ALIAS), edition(2, "page", BY_ALIAS),
                   edition(3, "page", BY_ALIAS, "draft"))
    assert hosts(govmark, "--block", "ferry-pension") == [2, 3]
    govmark.record(edition(2, "page", "Gone."), edition(3, "page", deleted=True))
    assert hosts(govmark, "--block", "ferry-pension") == []
