"""Following a real RabbitMQ. test_broker.py runs these in a network of their own."""

import json
import re
import signal
import sqlite3
import subprocess
import time
from contextlib import closing, contextmanager

import pytest

from follow import rabbitmq
from serve.served import Server, eventually
from support.records import contact, content_id, edition
from support.store import sql

QUEUE = "govmark"


@pytest.fixture(scope="module")
def certificates(tmp_path_factory):
    """The broker's, which names localhost, and a stranger's."""
    folder = tmp_path_factory.mktemp("certificates")
    for name in ("broker", "stranger"):
        subprocess.run(
            ["openssl", "req", "-x509", "-newkey", "rsa:2048", "-nodes", "-subj", f"/CN={name}",
             "-addext", "subjectAltName=DNS:localhost", "-keyout", f"{name}.key", "-out",
             f"{name}.pem"], cwd=folder, check=True, capture_output=True)
    return folder


@pytest.fixture(scope="module")
def running(tmp_path_factory, certificates):
    broker = rabbitmq.Broker(tmp_path_factory.mktemp("broker"), (
        f"listeners.ssl.default = 5671\nssl_options.certfile = {certificates}/broker.pem\n"
        f"ssl_options.keyfile = {certificates}/broker.key\n"))
    yield broker
    broker.kill()


@pytest.fixture
def broker(running, govmark):
    running.channel.queue_delete(QUEUE)
    govmark.env["RABBITMQ_URL"] = rabbitmq.URL
    return running


def metric(server, name):
    return int(re.search(rf"^{re.escape(name)} (\d+)$", server.get("/metrics").text, re.M)[1])


def count(server, outcome):
    return metric(server, f'govmark_messages_total{{outcome="{outcome}"}}')


def is_connected(server):
    return metric(server, "govmark_message_queue_connected") == 1


def follow(govmark, *options, **keywords):
    server = Server(govmark, "--message-queue", QUEUE, *options, **keywords)
    eventually(lambda: is_connected(server))
    return server


def published(number, phone, version):
    fields = {key: value for key, value in contact(number, phone).items()
              if key not in ("type", "id")}
    return "contact.major", fields | {"schema_name": "contact", "payload_version": version}


def phones(govmark):
    rows = sql(govmark, "SELECT id, record FROM contacts")
    return {number: json.loads(record)["details"]["phone_numbers"][0]["number"]
            for number, record in rows}


@contextmanager
def locked(govmark):
    """While another writer has the store, messages can be delivered but not recorded."""
    with closing(sqlite3.connect(govmark.db, timeout=60)) as db:
        db.execute("BEGIN IMMEDIATE")
        yield


def test_a_contact_reaches_its_page_with_no_token_and_comes_back_as_nothing(govmark, broker, api):
    govmark.record(contact(1), edition(1, "page", "[Contact:1]"))
    govmark.run("republish", "--all")
    server = follow(govmark, token=None)
    broker.publish([published(1, "01632 960 111", 1)])
    eventually(lambda: server.log("republish"))
    sent = [call for call in api.calls if call.name == "PUT"][-1]
    assert "01632 960 111" in sent.body["details"]["body"]

    broker.publish([("publication.republish", sent.body | {
        "content_id": content_id("page"), "payload_version": 2,
        "govuk_request_id": sent.headers["Govuk-Request-Id"]})])
    eventually(lambda: count(server, "ignored") == 1)
    assert abs(metric(server, "govmark_message_queue_last_message_timestamp_seconds")
               - time.time()) < 600
    server.stop()
    assert broker.waiting(QUEUE) == 0


def test_bad_messages_are_rejected_and_block_nothing(govmark, broker):
    broker.channel.queue_declare("rejected", durable=True)
    broker.channel.queue_declare(QUEUE, durable=True, arguments={
        "x-dead-letter-exchange": "", "x-dead-letter-routing-key": "rejected"})
    govmark.record(contact(1), contact(2), edition(1, "page"))
    server = follow(govmark, "--max-body", 200_000)
    with locked(govmark):
        broker.publish([
            published(1, "01632 960 111", 1), ("contact.major", b"\xff"), ("contact.major", b""),
            published(1, "0" * 400_000, 2), ("heartbeat.major", {"hostname": "api"}),
            ("guide.major", {"content_id": content_id("page"), "base_path": "no-slash",
                             "payload_version": 3}),
            published(2, "01632 960 222", 4)])
        eventually(lambda: count(server, "rejected") == 3)
    eventually(lambda: count(server, "recorded") == 2 and broker.waiting("rejected") == 4)
    assert phones(govmark) == {1: "01632 960 111", 2: "01632 960 222"}
    reasons = " ".join(line.get("reason", "") for line in server.log("message"))
    assert "past the limit of 200000" in reasons and "base_path" in reasons
    server.stop()
    assert broker.waiting(QUEUE) == 0


def test_no_change_is_lost_when_either_is_killed_in_mid_stream(govmark, broker):
    """Each message is the only one about its contact, so no later one can make up for it."""
    numbers = range(1, 2401)
    govmark.record(*map(contact, numbers), *(edition(n, f"page-{n}", f"[Contact:{n}]")
                                             for n in numbers[::100]))
    rounds = iter([published(n, f"0808 {n}", n) for n in numbers[start::4]] for start in range(4))
    servers = [follow(govmark)]

    def kill_govmark():
        servers[-1].process.kill()
        servers[-1].process.wait()
        servers.append(Server(govmark, "--message-queue", QUEUE))

    def kill_broker():
        broker.kill()
        broker.start()

    def is_stuck():
        return any("locked" in line.get("error", "")
                   for line in servers[-1].log("message_queue")[-1:])

    # Each dies while changes are being recorded, and again while some are delivered but cannot be.
    for kill in (kill_govmark, kill_broker):
        eventually(lambda: is_connected(servers[-1]))
        broker.publish(next(rounds))
        kill()
        with locked(govmark):
            broker.publish(next(rounds))
            eventually(is_stuck)
            kill()

    eventually(lambda: phones(govmark) == {n: f"0808 {n}" for n in numbers})
    assert len(govmark.report("queue")) == len(numbers[::100])
    changes = sql(govmark, "SELECT count(*) FROM history WHERE old_record IS NOT NULL")
    assert changes == [(len(numbers),)], "a repeat was recorded"
    servers[-1].stop()


def test_heartbeats_keep_an_idle_connection_and_find_a_silent_broker(govmark, broker):
    govmark.env["RABBITMQ_URL"] += "?heartbeat=2"
    server = follow(govmark)
    time.sleep(7)
    assert len(server.log("message_queue")) == 1
    broker.signal(signal.SIGSTOP)
    try:
        eventually(lambda: not is_connected(server))
    finally:
        broker.signal(signal.SIGCONT)
    eventually(lambda: is_connected(server))
    server.stop()


def test_a_deleted_queue_is_made_again_and_is_not_shared(govmark, broker):
    server = follow(govmark)
    broker.channel.queue_delete(QUEUE)
    eventually(lambda: len(server.log("message_queue")) == 3)
    assert "deleted" in server.log("message_queue")[1]["error"]
    broker.publish([published(1, "01632 960 111", 1)])
    eventually(lambda: count(server, "recorded") == 1)

    second = Server(govmark, "--message-queue", QUEUE)
    eventually(lambda: second.log("message_queue"))
    assert "exclusive" in second.log("message_queue")[0]["error"]
    server.stop()
    eventually(lambda: is_connected(second))
    second.stop()


@pytest.mark.parametrize("host, authority, password, fault", [
    ("localhost", "broker", rabbitmq.PASSWORD, None),
    ("localhost", "broker", "mistaken", "ACCESS_REFUSED"),
    ("localhost", "stranger", rabbitmq.PASSWORD, "cert"),
    ("localhost", None, rabbitmq.PASSWORD, "cert"),
    ("127.0.0.1", "broker", rabbitmq.PASSWORD, "hostname"),
])
def test_tls_is_verified(govmark, broker, certificates, host, authority, password, fault):
    govmark.env["RABBITMQ_URL"] = f"amqps://{rabbitmq.USER}:{password}@{host}"
    trust = ["--ca-file", certificates / f"{authority}.pem"] if authority else []
    server = Server(govmark, "--message-queue", QUEUE, *trust)
    eventually(lambda: server.log("message_queue"))
    first = server.log("message_queue")[0]
    assert first["connected"] == (fault is None) and (fault or "") in first.get("error", "")
    shown = server.page("/") + server.get("/").text
    server.stop()
    assert password not in shown + server.log_path.read_text()
