"""--notify tells the app that owns a page what to republish, and never calls the API."""

import threading

import pytest

from publish.pages import NEW, OLD, draft_record, kill, live_record, many, outcomes, statuses
from support.fake_api import TOKEN, FakeApi, Reply
from support.records import contact, content_id


def change_a_contact(govmark, *site):
    govmark.run("import", "--no-queue", "-", stdin=[contact(1, OLD), *site])
    govmark.record(contact(1, NEW))


def keys(app):
    return [call.headers["Idempotency-Key"] for call in app.calls]


def test_one_message_names_the_page_its_editions_and_every_cause(govmark, api, app):
    live = live_record("published", details={"body": "[Contact:1]\n\n[Contact:2]"})
    change_a_contact(govmark, live, draft_record())
    govmark.run("contact", "put", "--notify", app.hook, stdin=[contact(2)])

    [call] = app.calls
    causes = call.body.pop("causes")
    assert (call.method, call.path) == ("POST", "/hooks/republish")
    assert call.body == {"content_id": content_id("page"), "locale": "en", "base_path": "/page",
                         "editions": [1, 2]}
    assert [cause.split()[:2] for cause in causes] == [["contact", "1"], ["contact", "2"]]
    assert "notified" in outcomes(govmark) and statuses(govmark) == []
    assert api.calls == []


def test_a_change_to_a_draft_alone_does_not_name_the_live_edition(govmark, app):
    change_a_contact(govmark, live_record("published", details={"body": "Plain"}), draft_record())
    govmark.run("republish", "--notify", app.hook)
    assert [call.body["editions"] for call in app.calls] == [[2]]


def test_records_need_only_ids_states_and_govspeak(govmark, app):
    change_a_contact(govmark, {"type": "edition", "id": 7, "content_id": content_id("bare"),
                               "state": "published", "details": {"body": "[Contact:1]"}})
    govmark.run("republish", "--notify", app.hook)
    assert [call.body["editions"] for call in app.calls] == [[7]]


@pytest.mark.parametrize("reply", [None, Reply(409), Reply(429), Reply(503)])
def test_a_retry_repeats_its_key_and_the_next_change_has_another(govmark, app, reply):
    change_a_contact(govmark, *many(1))
    app.on("republish", lambda call: reply, times=2)
    govmark.run("republish", "--notify", app.hook)
    assert len(keys(app)) == 3 and len(set(keys(app))) == 1

    govmark.run("contact", "put", "--notify", app.hook, stdin=[contact(1, OLD)])
    govmark.run("contact", "put", "--notify", app.hook, stdin=[contact(1, NEW)])
    assert len(set(keys(app))) == 3


def test_a_killed_run_is_repeated_with_the_same_key(govmark, app):
    change_a_contact(govmark, *many(1))
    arrived, killed = threading.Event(), threading.Event()
    app.on("republish", lambda call: (arrived.set(), killed.wait(60))[0])
    run = govmark.start("republish", "--notify", app.hook)
    assert arrived.wait(60)
    kill(run)
    killed.set()

    govmark.run("republish", "--notify", app.hook)
    assert len(keys(app)) == 2 and len(set(keys(app))) == 1


def test_a_change_during_the_call_is_told_again(govmark, app):
    change_a_contact(govmark, *many(1))
    app.on("republish", lambda call: govmark.record(contact(1, "01632 960 333")) and Reply(200))
    govmark.run("republish", "--notify", app.hook)
    assert len(set(keys(app))) == 2 and statuses(govmark) == []


def test_a_refusal_fails_only_its_page(govmark, app):
    change_a_contact(govmark, *many(3))
    app.on("republish", lambda call: Reply(422, {"error": "No such document"}))
    govmark.run("republish", "--notify", app.hook, status=1)
    [job] = govmark.report("queue")
    assert job["status"] == "failed" and "422: No such document" in job["reason"]


@pytest.mark.parametrize("reply", [
    Reply(302, headers={"Location": "/sign-in"}), Reply(400, b"<h1>Bad request</h1>"),
    Reply(401, f"Bearer {TOKEN}".encode()), Reply(404, {"status": 404}), Reply(405), Reply(407)])
def test_a_wrong_address_or_token_stops_the_run_and_keeps_the_queue(govmark, app, reply):
    change_a_contact(govmark, *many(5))
    app.intercept = lambda call: reply
    done = govmark.run("republish", "--notify", app.hook, "--jobs", 1, status=1)
    assert f"answered {reply.status}" in done.stderr and TOKEN not in done.stderr
    assert len(app.calls) == 1 and statuses(govmark) == ["waiting"] * 5


def test_stale_knows_what_the_app_has_been_told(govmark, app):
    change_a_contact(govmark, *many(2), live_record("published", "other", 9, details={"body": ""}))
    govmark.run("republish", "--stale", "--notify", app.hook)
    govmark.run("republish", "--stale", "--notify", app.hook)
    assert len(app.take_calls()) == 3

    govmark.run("import", "--no-queue", "-", stdin=[contact(1, OLD)])
    govmark.run("republish", "--stale", "--notify", app.hook)
    assert sorted(call.body["base_path"] for call in app.calls) == ["/page-1", "/page-2"]


def test_a_proxy_is_not_given_a_token_that_is_for_this_machine(govmark, app):
    change_a_contact(govmark, *many(1))
    with FakeApi() as proxy:
        proxy.intercept = lambda call: Reply(200)
        govmark.env["http_proxy"] = proxy.url
        govmark.run("republish", "--notify", app.hook)
    assert proxy.calls == [] and len(app.calls) == 1
