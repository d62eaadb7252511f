"""`serve --message-queue`. The tests that need a broker are in with_broker.py."""

import socket
import subprocess
import sys
from pathlib import Path

import pytest

from follow import rabbitmq
from serve.served import Server, eventually
from support.peers import require
from support.records import contact


def test_with_a_real_broker(tmp_path):
    require(rabbitmq.why_unavailable())
    done = subprocess.run(
        [*rabbitmq.ISOLATE, sys.executable, "-m", "pytest", "-q", "--tb=short", "-p",
         "no:cacheprovider", "--show-capture=no", f"--basetemp={tmp_path}/inner",
         Path(__file__).with_name("with_broker.py")], capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


@pytest.mark.parametrize("url, name, message", [
    ("", "govmark", "needs the broker's address in RABBITMQ_URL"),
    ("amqp://me:12/secret@127.0.0.1", "govmark", "percent-encoded"),
    ("amqp://me:secret@127.0.0.1", "", "a queue's name"),
])
def test_bad_settings_are_refused_at_once(govmark, url, name, message):
    govmark.env["RABBITMQ_URL"] = url
    done = govmark.run("serve", "--listen", "127.0.0.1:0", "--message-queue", name, status=2)
    assert message in done.stderr and "secret" not in done.stderr
    assert not govmark.db.exists()


def test_the_hook_works_while_the_broker_is_down(govmark):
    with socket.socket() as not_listening:
        not_listening.bind(("127.0.0.1", 0))
        port = not_listening.getsockname()[1]
        govmark.env["RABBITMQ_URL"] = f"amqp://me:secret@127.0.0.1:{port}"
        server = Server(govmark, "--message-queue", "govmark")
        eventually(lambda: server.log("message_queue"))
        server.put(contact(1))
        server.get("/healthcheck/ready")
        assert "govmark_message_queue_connected 0\n" in server.get("/metrics").text
        assert "cannot connect" in server.page("/")
        server.stop()
    assert [line["error"] for line in server.log("message_queue")] == [
        f"the broker at 127.0.0.1:{port}: cannot connect"]
    assert "secret" not in server.log_path.read_text()


def test_a_stop_does_not_wait_for_a_broker_that_says_nothing(govmark):
    with socket.create_server(("127.0.0.1", 0)) as silent:
        govmark.env["RABBITMQ_URL"] = f"amqp://me:secret@127.0.0.1:{silent.getsockname()[1]}"
        server = Server(govmark, "--message-queue", "govmark")
        with silent.accept()[0]:
            server.stop()
    assert not server.log("message_queue"), "the call was left to time out"
