"""A Publishing API on loopback, in the test's own process, with a way into each call."""

import json
import threading
import time
from contextlib import suppress
from dataclasses import dataclass, field
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from support.fake_content import Content, Refused

TOKEN = "fake-api-token"


@dataclass
class Reply:
    status: int
    body: object = b""  # bytes, or anything to send as JSON
    headers: dict = field(default_factory=dict)


@dataclass
class Call:
    method: str
    path: str
    body: dict | None
    headers: dict
    connection: int
    at: float

    @property
    def name(self):
        """GET, PUT, PATCH, or the verb of a POST, such as publish."""
        return self.path.rsplit("/", 1)[1] if self.method == "POST" else self.method


class Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True
    wbufsize = -1

    def serve(self):
        length = int(self.headers.get("Content-Length", 0))
        raw = self.rfile.read(length)
        reply = None
        if len(raw) == length:
            reply = self.server.receive(Call(
                self.command, self.path, json.loads(raw) if raw else None, dict(self.headers),
                self.client_address[1], time.monotonic()))
        if reply is None:
            self.close_connection = True
            return

        text = reply.body if isinstance(reply.body, bytes) else json.dumps(reply.body).encode()
        self.send_response_only(reply.status)
        for name, value in (reply.headers | {"Content-Length": len(text)}).items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(text)

    do_GET = do_PUT = do_POST = do_PATCH = serve


class FakeApi(ThreadingHTTPServer):
    """
    `intercept(call)` decides what becomes of each call: it returns a Reply, or None to hang up.
    `apply(call)` is the API's own behaviour, and is what `intercept` does at first.
    """

    request_queue_size = 256

    def __init__(self, tls=None):
        super().__init__(("127.0.0.1", 0), Handler)
        if tls:
            self.socket = tls.wrap_socket(self.socket, server_side=True)
        self.url = f"{'https' if tls else 'http'}://127.0.0.1:{self.server_port}"
        self.content = Content()
        self.calls = []
        self.intercept = self.apply
        self.lock = threading.RLock()
        threading.Thread(target=self.serve_forever, args=(0.01,), daemon=True).start()

    def __exit__(self, *_):
        self.shutdown()
        self.server_close()

    def finish_request(self, request, client_address):
        with suppress(OSError):  # Clients are killed in mid-call.
            super().finish_request(request, client_address)

    def receive(self, call):
        self.calls.append(call)
        if call.headers.get("Authorization") != f"Bearer {TOKEN}":
            return Reply(401, {"message": "Unauthorised"})
        return self.intercept(call)

    def apply(self, call):
        with self.lock:
            try:
                answer = self.content.answer(call.method, call.path, call.body)
                return Reply(200, json.dumps(answer).encode())
            except Refused as refusal:
                return Reply(refusal.status, refusal.body)

    def on(self, name, action, skip=0, times=1):
        """Gives `action` the next calls of this name, after the first `skip` of them."""
        earlier, seen = self.intercept, []

        def intercept(call):
            with self.lock:
                seen.extend([call] * (call.name == name))
                chosen = call.name == name and skip < len(seen) <= skip + times
            return action(call) if chosen else earlier(call)

        self.intercept = intercept

    def take_calls(self):
        """The names of the calls since the last time."""
        calls, self.calls = self.calls, []
        return [call.name for call in calls]

    def environment(self):
        return {"PLEK_SERVICE_PUBLISHING_API_URI": self.url, "PUBLISHING_API_BEARER_TOKEN": TOKEN}
