"""Retry-After binds the whole target, in this run and the next."""

import pytest

from publish.pages import (OLD, assert_draft_is_in_place, assert_settled, launch, many, page,
                           records, statuses)
from support.fake_api import Reply


def busy(seconds):
    return lambda call: Reply(429, {}, {"Retry-After": seconds})


def test_a_long_pause_stops_every_page_and_later_runs(govmark, api):
    launch(govmark, api, *many(20))
    api.on("GET", busy(3600))
    govmark.run("republish", "--jobs", 1, status=1)
    assert "pause" in govmark.run("republish", status=1).stderr
    assert api.take_calls() == ["GET"] and statuses(govmark) == ["waiting"] * 20


@pytest.mark.parametrize("command", [["audit"], ["import", "--from-api"]])
def test_a_pause_binds_commands_that_only_read(govmark, api, command):
    launch(govmark, api, *many(2))
    api.on("GET", busy(3600))
    govmark.run("republish", "--jobs", 1, status=1)
    assert "asked for a pause" in govmark.run(*command, status=None).stderr
    assert api.take_calls() == ["GET"]


def test_an_audit_sits_out_a_short_pause(govmark, api):
    launch(govmark, api, *many(2))
    api.on("GET", busy(2))
    govmark.run("republish", "--jobs", 1, "--wait", 0, status=1)
    assert len(govmark.report("audit", status=1)) == 2
    assert api.calls[1].at - api.calls[0].at >= 1.99


def test_a_pause_does_not_bind_another_target(govmark, api):
    launch(govmark, api, *many(2))
    api.on("GET", busy(3600))
    govmark.run("republish", "--jobs", 1, status=1)
    govmark.run("republish", "--out", "site")


def test_a_person_can_end_a_pause(govmark, api):
    launch(govmark, api, *many(2))
    api.on("GET", busy(3600))
    govmark.run("republish", "--jobs", 1, status=1)
    govmark.run("queue", "retry")
    govmark.run("republish")


def test_a_short_pause_is_sat_out_by_every_page(govmark, api):
    launch(govmark, api, *many(3))
    api.on("GET", busy(1))
    govmark.run("republish", "--jobs", 1)
    assert api.calls[1].at - api.calls[0].at >= 0.99


@pytest.mark.parametrize("call", ["PUT", "publish"])
def test_a_short_pause_does_not_stop_a_page_with_a_draft(govmark, api, call):
    launch(govmark, api, *records("published-with-draft"))
    api.on(call, busy(1))
    govmark.run("republish")
    assert_settled(page(api), "published-with-draft")


def test_a_long_pause_does_not_leave_a_draft_out(govmark, api):
    launch(govmark, api, *records("published-with-draft"))
    api.on("publish", busy(3600))
    govmark.run("republish", status=1)
    assert_draft_is_in_place(page(api), OLD)
    assert statuses(govmark) == ["waiting"]
