"""Runs RabbitMQ. Erlang listens and looks for peers, so it is given a network of only loopback."""

import importlib.util
import json
import os
import shutil
import signal
import subprocess
import time
from contextlib import closing
from pathlib import Path

PROGRAM = Path("/usr/lib/rabbitmq/bin/rabbitmq-server")
EXCHANGE = "published_documents"
USER, PASSWORD = "follower", "tide-table-91"
URL = f"amqp://{USER}:{PASSWORD}@127.0.0.1"

# Goes before a command. Whatever that starts ends with it.
ISOLATE = ["unshare", "--map-root-user", "--net", "--pid", "--fork", "--kill-child", "--mount-proc",
           "sh", "-c", 'ip link set lo up && "$@"', "sh"]


def why_unavailable():
    if not PROGRAM.exists() or not importlib.util.find_spec("pika"):
        return "RabbitMQ or Python's pika is not installed"
    if not shutil.which("unshare") or subprocess.run([*ISOLATE, "true"]).returncode:
        return "RabbitMQ cannot be given a network of its own (unshare and ip)"
    return ""


def is_isolated():
    """Whether there is no route to anywhere. Loopback has none in this table."""
    return len(Path("/proc/net/route").read_text().splitlines()) <= 1


class Broker:
    def __init__(self, folder, settings=""):
        assert is_isolated(), "run this under rabbitmq.ISOLATE"
        (folder / "plugins").write_text("[].")
        (folder / "rabbitmq.conf").write_text(
            f"default_user = {USER}\ndefault_pass = {PASSWORD}\n{settings}")
        places = {"HOME": "", "RABBITMQ_MNESIA_BASE": "data", "RABBITMQ_LOG_BASE": "log",
                  "RABBITMQ_ENABLED_PLUGINS_FILE": "plugins", "RABBITMQ_CONF_ENV_FILE": "none",
                  "RABBITMQ_CONFIG_FILE": "rabbitmq.conf"}
        self.env = {name: str(folder / place) for name, place in places.items()} | {
            "PATH": os.environ["PATH"], "RABBITMQ_NODENAME": "rabbit@localhost",
            "RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS": "+sbwt none +sbwtdcpu none +sbwtdio none"}
        self.start()

    def start(self):
        import pika
        self.process = subprocess.Popen([PROGRAM], env=self.env, start_new_session=True,
                                        stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        deadline = time.monotonic() + 180
        while True:
            try:
                self.channel = pika.BlockingConnection(
                    pika.URLParameters(URL + "?heartbeat=0")).channel()
                break
            except pika.exceptions.AMQPError:
                assert self.process.poll() is None and time.monotonic() < deadline, "no broker"
                time.sleep(0.2)
        self.channel.exchange_declare(EXCHANGE, "topic", durable=True)

    def signal(self, number):
        os.killpg(self.process.pid, number)

    def kill(self):
        self.signal(signal.SIGKILL)
        self.process.wait()

    def publish(self, messages):
        """Takes pairs of a key and a payload, and returns once the broker has them all on disk."""
        import pika
        persistent = pika.BasicProperties(content_type="application/json", delivery_mode=2)
        with closing(self.channel.connection.channel()) as sender:
            sender.tx_select()
            for key, payload in messages:
                body = payload if isinstance(payload, bytes) else json.dumps(payload)
                sender.basic_publish(EXCHANGE, key, body, persistent)
            sender.tx_commit()

    def waiting(self, queue):
        """How many messages are in the queue and in no consumer's hands."""
        return self.channel.queue_declare(queue, passive=True).method.message_count
