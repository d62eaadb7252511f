"""A running `govmark serve`, and a client for it."""

import http.client
import json
import signal
import socket
import subprocess
import time
import uuid
from base64 import b64encode
from dataclasses import dataclass

from support.command import PROGRAM

TOKEN = "harbour-light-7c1e"
BROWSER = {"Accept": "text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8"}


@dataclass
class Reply:
    status: int
    headers: http.client.HTTPMessage
    text: str

    @property
    def json(self):
        return json.loads(self.text)

    def href(self, relation):
        return self.json["_links"][relation]["href"]

    def embedded(self, name):
        return self.json["_embedded"][name]

    def problem(self, status):
        """Checks that this is a problem with that status, and gives its detail."""
        assert (self.status, self.json["status"]) == (status, status), self.text
        assert self.headers["Content-Type"] == "application/problem+json"
        return self.json["detail"]


class Server:
    def __init__(self, govmark, *options, token=TOKEN, listen="127.0.0.1:0", launcher=()):
        self.token = token
        govmark.env["GOVMARK_TOKEN"] = token or ""
        self.log_path = govmark.folder / f"{uuid.uuid4()}.log"
        with self.log_path.open("w") as log:
            self.process = subprocess.Popen(
                [*launcher, PROGRAM, "serve", "--listen", listen, *map(str, options)], text=True,
                env=govmark.env, cwd=govmark.folder, stdout=subprocess.PIPE, stderr=log)
        govmark.children.append(self.process)
        line = self.process.stdout.readline()
        assert line.startswith("listening on http://127.0.0.1:"), self.log_path.read_text()
        self.url = line.split()[-1]
        self.port = int(self.url.rsplit(":", 1)[1])

    def call(self, method, path, body=None, headers=None, status=None):
        """A dict is sent as JSON. A header whose value is None is left out."""
        usual = {"Authorization": self.token and f"Bearer {self.token}",
                 "Content-Type": None if body is None else "application/json"}
        headers = {name: value for name, value in (usual | (headers or {})).items() if value}
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=60)
        try:
            connection.request(method, path, json.dumps(body) if isinstance(body, dict) else body,
                               headers)
            reply = read_reply(connection.getresponse())
        finally:
            connection.close()
        assert status in (None, reply.status), f"{method} {path}: {reply.status} {reply.text}"
        return reply

    def get(self, path, headers=None, status=200):
        return self.call("GET", path, headers=headers, status=status)

    def put(self, record, query="", status=202):
        return self.call("PUT", f"/{record['type']}s/{record['id']}{query}", record, status=status)

    def page(self, path, status=200):
        return self.get(path, BROWSER, status).text

    def connect(self, data=b""):
        connection = socket.create_connection(("127.0.0.1", self.port), timeout=60)
        connection.sendall(data)
        return connection

    def head(self, line, *headers):
        """The bytes of a request's head, with the token."""
        lines = [f"{line} HTTP/1.1", "Host: 127.0.0.1", f"Authorization: Bearer {self.token}"]
        return "\r\n".join([*lines, *headers, "", ""]).encode()

    def stop(self):
        """Stops it as an operator would. Under a sanitizer, a leak fails this."""
        self.process.send_signal(signal.SIGTERM)
        assert self.process.wait(60) == 0, self.log_path.read_text()

    def log(self, event):
        lines = [json.loads(line) for line in self.log_path.read_text().splitlines()]
        return [line for line in lines if line["event"] == event]


def read_reply(response):
    return Reply(response.status, response.headers, response.read().decode())


def receive(connection):
    response = http.client.HTTPResponse(connection)
    response.begin()
    return read_reply(response)


def basic(user, password):
    return {"Authorization": "Basic " + b64encode(f"{user}:{password}".encode()).decode()}


def eventually(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline, "it did not happen within a minute"
        time.sleep(0.02)
