"""An API that is slow, broken or not what it should be, and a store that cannot be written."""

import resource
import signal
import sqlite3
import ssl
import subprocess
import threading
import time
from contextlib import closing
from email.utils import formatdate

import pytest

from publish.pages import assert_settled, launch, many, page, records, statuses
from support.fake_api import TOKEN, FakeApi, Reply
from support.store import dump, sql

PASSING = {
    "429": Reply(429), "500": Reply(500, {"status": 500, "error": "Internal Server Error"}),
    "502": Reply(502, b"<html><head><title>Bad Gateway</title></head></html>"),
    "not JSON": Reply(200, b"<html>Sign in</html>"), "hang-up": None,
}


@pytest.mark.parametrize("fault", PASSING)
def test_a_passing_fault_on_every_kind_of_call_is_retried(govmark, api, fault):
    launch(govmark, api, *records("published"))
    for name in ("GET", "PUT", "publish"):
        api.on(name, lambda call: PASSING[fault])
    assert govmark.run("republish").stderr == ""
    assert_settled(page(api), "published")


def test_an_outage_leaves_the_work_waiting_without_trying_every_page(govmark, api):
    launch(govmark, api, *many(200))
    api.intercept = lambda call: PASSING["502"]
    assert "502: Bad Gateway" in govmark.run("republish", "--wait", 0.5, status=1).stderr
    assert statuses(govmark) == ["waiting"] * 200 and len(api.calls) < 50

    api.intercept = api.apply
    govmark.run("republish", "--wait", 0)


def test_a_page_that_always_faults_does_not_hold_up_the_rest(govmark, api):
    launch(govmark, api, *many(3))
    bad = govmark.report("queue")[0]["content_id"]
    api.intercept = lambda call: PASSING["500"] if bad in call.path else api.apply(call)
    process = govmark.start("republish", "--jobs", 1)
    while len(govmark.report("queue")) > 1:
        assert process.poll() is None
    assert govmark.report("queue")[0]["content_id"] == bad


def test_delays_grow(govmark, api):
    launch(govmark, api, *records("published"))
    api.on("GET", lambda call: Reply(503), times=4)
    govmark.run("republish")
    assert api.calls[4].at - api.calls[3].at >= 0.39


@pytest.mark.parametrize("form", [lambda: "1", lambda: formatdate(time.time() + 3, usegmt=True)])
def test_retry_after_is_obeyed_even_by_the_next_run(govmark, api, form):
    launch(govmark, api, *records("published"))
    api.on("GET", lambda call: Reply(429, headers={"retry-after": form()}))
    govmark.run("republish", "--wait", 0, status=1)
    govmark.run("republish")
    assert api.calls[1].at - api.calls[0].at >= 1


def test_a_run_does_not_sit_out_a_delay_that_is_longer_than_its_wait(govmark, api):
    launch(govmark, api, *many(20))
    api.intercept = lambda call: Reply(503, headers={"Retry-After": "3000"})
    govmark.run("republish", "--wait", 2000, status=1)
    assert len(api.calls) == 8


def test_a_call_that_times_out_is_looked_into(govmark, api):
    launch(govmark, api, *records("published"))
    over = threading.Event()
    api.on("publish", lambda call: api.apply(call) and over.wait() and None)
    govmark.run("republish", "--timeout", 0.5)
    over.set()
    assert_settled(page(api), "published")


def test_an_api_that_is_not_listening_leaves_the_work_waiting(govmark, api):
    launch(govmark, api, *records("published"))
    api.shutdown()
    api.socket.shutdown(2)
    assert "no reply" in govmark.run("republish", "--wait", 0, status=1).stderr
    assert statuses(govmark) == ["waiting"]


def test_a_reply_over_the_limit_is_dropped(govmark, api):
    launch(govmark, api, *records("published"))
    api.on("GET", lambda call: Reply(200, b" " * (65 << 20)))
    done = govmark.run("republish", "--wait", 0, "--timeout", 100, status=1)
    assert "limit of 64 MB" in done.stderr


def test_a_reply_that_is_no_edition_causes_no_write(govmark, api):
    launch(govmark, api, *records("published"))
    api.intercept = lambda call: Reply(200, {"status": "ok"})
    assert "other than an edition" in govmark.run("republish", "--wait", 0, status=1).stderr
    assert api.take_calls() == ["GET"]


def test_a_refusal_fails_one_page_and_cannot_steer_the_terminal(govmark, api):
    launch(govmark, api, *many(3))
    api.on("PUT", lambda call: Reply(422, [{"message": "Bad \x1b[2J\ntitle"}]))
    done = govmark.run("republish", status=1)
    assert statuses(govmark) == ["failed"] and done.stdout.count("republished") == 2
    assert "\x1b" not in done.stdout + govmark.run("queue").stdout


@pytest.mark.parametrize("reply, words", [
    (Reply(401, {"message": "No"}), "PUBLISHING_API_BEARER_TOKEN"),
    (Reply(403, b"Forbidden"), "PUBLISHING_API_BEARER_TOKEN"),
    (Reply(404, b"<h1>Not Found</h1>"), "check its address"),
])
def test_a_refused_token_or_a_wrong_address_stops_the_run(govmark, api, reply, words):
    launch(govmark, api, *many(50))
    api.intercept = lambda call: reply
    assert words in govmark.run("republish", status=1).stderr
    assert statuses(govmark) == ["waiting"] * 50 and len(api.calls) <= 8


def test_the_token_does_not_follow_a_redirect(govmark, api):
    launch(govmark, api, *records("published"))
    with FakeApi() as elsewhere:
        api.intercept = lambda call: Reply(307, headers={"Location": elsewhere.url + call.path})
        assert "redirects are never followed" in govmark.run("republish", status=1).stderr
        assert elsewhere.calls == []


def test_a_token_that_the_api_echoes_is_never_shown_or_stored(govmark, api):
    launch(govmark, api, *records("published"))
    api.on("PUT", lambda call: Reply(422, [f"You sent {call.headers['Authorization']}"]))
    done = govmark.run("republish", status=1)
    assert "Bearer [token]" in done.stdout
    assert TOKEN not in done.stdout + done.stderr + "".join(dump(govmark))


def test_a_certificate_must_be_one_that_is_trusted(govmark, tmp_path):
    subprocess.run(
        "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2"
        " -subj /CN=fake -addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out cert.pem".split(),
        cwd=tmp_path, check=True, capture_output=True)
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain(tmp_path / "cert.pem", tmp_path / "key.pem")
    govmark.record(*records("published"))
    with FakeApi(tls) as api:
        govmark.env |= api.environment()
        assert "cannot verify" in govmark.run("republish", "--all", status=1).stderr
        other_name = api.url.replace("127.0.0.1", "localhost")
        done = govmark.run("republish", "--api", other_name, "--ca-file", "cert.pem", status=1)
        assert "cannot verify" in done.stderr and api.calls == []

        govmark.run("republish", "--ca-file", "cert.pem")
        govmark.env["SSL_CERT_FILE"] = "cert.pem"
        govmark.run("republish", "--all")
        assert len(page(api).went_live) == 2


def test_a_locked_store_is_a_clear_error_and_the_next_run_carries_on(govmark, api):
    launch(govmark, api, *records("published-with-draft"))
    with closing(sqlite3.connect(govmark.db, check_same_thread=False)) as other:
        api.on("PUT", lambda call: other.execute("BEGIN IMMEDIATE") and api.apply(call))
        assert "locked by another process" in govmark.run("republish", status=1).stderr
    govmark.run("republish")
    assert_settled(page(api), "published-with-draft")


def test_a_full_disk_is_a_clear_error_and_the_next_run_carries_on(govmark, api):
    launch(govmark, api, *(record for number in range(1, 40, 2)
                           for record in records("withdrawn-with-draft", f"p{number}", number)))

    def limit_file_size():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (600_000, 600_000))

    process = govmark.start("republish", "--jobs", 2, preexec_fn=limit_file_size)
    assert str(govmark.db) in process.communicate()[1] and process.returncode == 1
    assert api.calls and sql(govmark, "PRAGMA integrity_check") == [("ok",)]
    govmark.run("republish")
    for number in range(1, 40, 2):
        assert_settled(page(api, f"p{number}"), "withdrawn-with-draft")
