"""Plans and receipts as version 1 wrote them: with fewer keys, and with nothing proven."""

import pytest

from publish.owner import adopt
from publish.pages import (THEIRS, WRITES, Editor, assert_settled, body, crash, launch, page,
                           records, statuses)
from support.fake_api import Reply
from support.store import sql

LATER_RECEIPT_KEYS = ["live.theirs", "live.notice", "draft.theirs", "stray"]
LATER_PLAN_KEYS = ["discards", "may_be_overtaken", "publishes", "remark"] + [
    f"{receipt}.{key}" for receipt in ("before", "after") for key in LATER_RECEIPT_KEYS]


def make_as_released(govmark):
    for table, column, keys in (("plans", "plan", LATER_PLAN_KEYS),
                                ("pages_sent", "receipt", LATER_RECEIPT_KEYS)):
        paths = ", ".join(f"'$.{key}'" for key in keys)
        sql(govmark, f"UPDATE {table} SET {column} = json_remove({column}, {paths})")


@pytest.mark.parametrize("case, index",
                         [(case, index) for case in WRITES for index in range(len(WRITES[case]))])
def test_a_page_that_was_part_way_is_finished(govmark, api, case, index):
    launch(govmark, api, *records(case))
    crash(govmark, api, case, index)
    make_as_released(govmark)
    govmark.run("republish")
    assert_settled(page(api), case)


def with_newer_text(govmark, api):
    """Forcing does what version 1 did to any page that it had never sent."""
    adopt(govmark, api, *records("published"))
    Editor(page(api)).rewrite()


def assert_text_is_kept(govmark, api):
    make_as_released(govmark)
    govmark.run("queue", "retry")
    govmark.run("republish", status=1)
    assert statuses(govmark) == ["held"]
    assert body(page(api).live) == THEIRS and page(api).draft is None


def test_a_plan_that_would_revert_newer_text_is_given_up(govmark, api):
    with_newer_text(govmark, api)
    crash(govmark, api, "published", 0, "--force")
    assert_text_is_kept(govmark, api)


def test_a_page_that_was_refused_does_not_count_as_sent(govmark, api):
    with_newer_text(govmark, api)
    api.on("PUT", lambda call: Reply(422, {"error": {"code": 422, "message": "No"}}))
    govmark.run("republish", "--force", status=1)
    assert_text_is_kept(govmark, api)
