"""The worker behind the hook."""

import http.client
import itertools
import random
import signal
import subprocess
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import pytest

from markup import Person
from publish.pages import Editor
from served import eventually
from support.fake_api import Reply
from support.records import contact, content_id, edition

OFFICES = range(1, 5)


@pytest.fixture(autouse=True)
def site(govmark, api):
    """Each office has a page, and the first page also has a draft."""
    govmark.record(*map(contact, OFFICES),
                   *(edition(n, f"page-{n}", f"[Contact:{n}]") for n in OFFICES),
                   edition(11, "page-1", "Unannounced.\n\n[Contact:1]", "draft"))
    govmark.run("republish", "--all")


def page(api, number):
    return api.content.document(content_id(f"page-{number}"))


def live_text(api, number):
    return page(api, number).live["details"]["body"]


def wait_for_empty_queue(server):
    eventually(lambda: server.get("/queue").embedded("queue") == [])


def hold_next(api, name):
    """Keeps the next such call waiting. Gives an event for its arrival and one to release it."""
    arrived, release = threading.Event(), threading.Event()

    def hold(call):
        arrived.set()
        release.wait(60)
        return api.apply(call)

    api.on(name, hold)
    return arrived, release


def test_a_change_is_republished_logged_and_counted(api, serve):
    server = serve()
    server.put(contact(2, "01632 960 222"), "?actor=Ann")
    wait_for_empty_queue(server)

    assert "01632 960 222" in live_text(api, 2)
    entry = server.get("/history?edition=2").embedded("history")[-1]
    assert (entry["cause"], entry["actor"]) == ("contact 2 changed", "Ann")
    eventually(lambda: 'outcomes_total{outcome="republished"} 1\n' in server.get("/metrics").text)
    server.stop()
    assert [line["base_path"] for line in server.log("republish")] == ["/page-2"]
    assert api.environment()["PUBLISHING_API_BEARER_TOKEN"] not in server.log_path.read_text()


def test_work_that_a_command_queued_is_picked_up(govmark, api, serve):
    server = serve()
    govmark.record(contact(2, "01632 960 222"))
    wait_for_empty_queue(server)
    assert "01632 960 222" in live_text(api, 2)


def test_every_accepted_change_is_republished_after_kill_9(api, serve):
    """Each change adds a phone number, so a lost one would be missed, and never overwritten."""
    chance, serial = random.Random(8), itertools.count()
    accepted = {office: [] for office in OFFICES}

    def slow(call):
        time.sleep(0.005)
        return api.apply(call)

    def keep_changing(server, office):
        with suppress(ConnectionError, http.client.HTTPException):
            while True:
                record = server.get(f"/contacts/{office}").json
                number = f"({next(serial)})"
                record["details"]["phone_numbers"].append({"title": "Phone", "number": number})
                server.put(record)
                accepted[office].append(number)

    def count():
        return sum(map(len, accepted.values()))

    api.intercept = slow
    for _ in range(8):
        server, enough = serve(), count() + chance.randint(4, 30)
        with ThreadPoolExecutor(len(OFFICES)) as pool:
            clients = [pool.submit(keep_changing, server, office) for office in OFFICES]
            try:
                eventually(lambda: count() >= enough)
            finally:
                server.process.kill()
                server.process.wait()
        for client in clients:
            client.result()

    wait_for_empty_queue(serve())
    for office, numbers in accepted.items():
        assert [number for number in numbers if number not in live_text(api, office)] == []
    assert all(number in page(api, 1).draft["details"]["body"] for number in accepted[1])
    assert "Unannounced" not in str(page(api, 1).went_live)


@pytest.mark.parametrize("call", ["GET", "PUT", "publish"])
def test_a_kill_during_any_call_is_made_good_by_a_restart(api, serve, call):
    arrived, release = hold_next(api, call)
    server = serve()
    server.put(contact(2, "01632 960 222"))
    assert arrived.wait(60)
    server.process.kill()
    server.process.wait()
    release.set()

    wait_for_empty_queue(serve())
    assert "01632 960 222" in live_text(api, 2)
    assert len(page(api, 2).went_live) == 2


def test_a_stalled_api_does_not_block_the_hook(api, serve):
    arrived, release = hold_next(api, "publish")
    server = serve("--timeout", 120)
    server.put(contact(2, "01632 960 201"))
    assert arrived.wait(60)

    server.put(contact(2, "01632 960 202"))
    server.get("/healthcheck/ready")
    assert len(page(api, 2).went_live) == 1
    release.set()
    wait_for_empty_queue(server)
    assert "01632 960 202" in live_text(api, 2)


def test_sigterm_finishes_the_page_in_hand(govmark, api, serve):
    arrived, release = hold_next(api, "publish")
    server = serve()
    server.put(contact(1, "01632 960 111"))
    assert arrived.wait(60)
    server.process.send_signal(signal.SIGTERM)
    with pytest.raises(subprocess.TimeoutExpired):
        server.process.wait(0.5)

    release.set()
    assert server.process.wait(60) == 0
    assert "01632 960 111" in live_text(api, 1)
    assert "Unannounced" in page(api, 1).draft["details"]["body"]
    assert govmark.report("queue") == []


def test_a_refusal_shows_in_the_queue_with_its_reason(api, serve):
    api.on("PUT", lambda _: Reply(422, {"error": {"code": 422, "message": "the path is reserved"}}))
    server = serve()
    server.put(contact(2, "01632 960 222"))
    eventually(lambda: server.get("/queue").json["failed"] == 1)

    [job] = server.get("/queue").embedded("queue")
    assert "the path is reserved" in job["reason"]
    assert server.get(job["_links"]["edition"]["href"]).json["id"] == 2


def test_holds_of_one_kind_are_one_group_and_forcing_one_spares_the_other(api, serve):
    server = serve()
    for number in (2, 3):
        Editor(page(api, number), f"page-{number}").rewrite()
        server.put(contact(number, "01632 960 222"))
    eventually(lambda: server.get("/queue").json["held"] == 2)
    [group] = server.get("/queue-groups").embedded("groups")
    assert group["count"] == 2

    ann = Person(server, "Ann")
    ann.visit("/queue")
    assert "/page-2" in ann.press("Force: Page-2").text
    ann.press("Yes", status=303)
    eventually(lambda: "01632 960 222" in live_text(api, 2))
    assert "01632 960 222" not in live_text(api, 3)


def test_a_refused_api_token_is_shown_and_the_hook_goes_on(govmark, api, serve):
    govmark.env["PUBLISHING_API_BEARER_TOKEN"] = "expired"
    server = serve()
    server.put(contact(2, "01632 960 222"))
    eventually(lambda: "error" in [line["outcome"] for line in server.log("republish")])
    server.put(contact(3, "01632 960 333"))
    queue = server.get("/queue").json
    assert queue["waiting"] == 2 and "401" in queue["fault"]
    assert "Nothing can be sent" in server.page("/queue")

    govmark.env |= api.environment()
    govmark.run("republish")
    wait_for_empty_queue(server)
    assert server.get("/queue").json["fault"] is None
