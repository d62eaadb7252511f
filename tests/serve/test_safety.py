"""Who is let in, and what a client can cost."""

import json
import signal
import socket
import sqlite3
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing, suppress

import pytest

from served import TOKEN, basic, eventually, receive
from support.records import contact, content_id, edition
from support.store import dump

NO_TOKEN = {"Authorization": None}


@pytest.fixture(autouse=True)
def site(govmark):
    govmark.record(contact(1), edition(1, "plan", "Unannounced. [Contact:1]", "draft"))


def is_closed(connection):
    with suppress(ConnectionError):
        return connection.recv(1) == b""
    return True


# ---- With a token ----

def test_every_route_but_the_health_checks_needs_the_token(serve):
    server = serve()
    routes = [(method.upper(), path.format(id=1, content_id=content_id("plan")))
              for path, methods in server.get("/openapi.json").json["paths"].items()
              for method in methods] + [("GET", "/unknown"), ("POST", "/healthcheck/live")]
    let_in = [(method, path) for method, path in routes
              if server.call(method, path, headers=NO_TOKEN).status != 401]
    assert let_in == [("GET", "/healthcheck/live"), ("GET", "/healthcheck/ready")]


def test_only_the_whole_token_will_do(govmark, serve):
    server, before = serve(), dump(govmark)
    wrong = ["Bearer", f"Bearer {TOKEN[:-1]}", f"Bearer {TOKEN}x", f"Bearer {TOKEN.upper()}",
             f"Bearer{TOKEN}", TOKEN, f"Basic {TOKEN}", "Basic ====", "Basic \xff"]
    wrong += [basic(*pair)["Authorization"] for pair in [(TOKEN, ""), ("a", TOKEN + "\0")]]
    for value in wrong:
        reply = server.call("PUT", "/contacts/1", contact(1, "0"), {"Authorization": value})
        reply.problem(401)
    assert [value.split()[0] for value in reply.headers.get_all("WWW-Authenticate")] \
        == ["Basic", "Bearer"]
    assert dump(govmark) == before

    for headers in ({"Authorization": f"bearer  {TOKEN}"}, basic("", TOKEN), basic("ann", TOKEN)):
        server.get("/editions/1", headers)


@pytest.mark.parametrize("headers, status", [
    ({"Origin": "https://elsewhere.example"}, 403),
    ({"Origin": "null"}, 403),
    ({"Origin": "http://127.0.0.1:1"}, 403),
    ({"Sec-Fetch-Site": "cross-site"}, 403),
    ({"Sec-Fetch-Site": "same-site"}, 403),
    ({"Content-Type": "text/plain"}, 415),
    ({"Content-Type": "application/x-www-form-urlencoded"}, 415),
    ({"Origin": "https://govmark.example", "Host": "govmark.example"}, 202),
    ({"Origin": "https://govmark.example", "Sec-Fetch-Site": "same-origin"}, 202),
])
def test_a_signed_in_browser_cannot_be_made_to_write(govmark, serve, headers, status):
    server, before = serve(), dump(govmark)
    reply = server.call("PUT", "/contacts/1", contact(1, "0"), basic("al", TOKEN) | headers, status)
    assert (dump(govmark) != before) == (status == 202)
    assert "Access-Control-Allow-Origin" not in reply.headers


def test_another_site_can_link_to_a_page_but_not_post_or_delete(serve):
    server, elsewhere = serve(), {"Sec-Fetch-Site": "cross-site"}
    server.get("/contacts/1", elsewhere)
    server.call("POST", "/render", {"govspeak": "a"}, elsewhere).problem(403)
    server.call("DELETE", "/contacts/1?force=true", headers=elsewhere).problem(403)


# ---- Without one ----

def test_without_a_token_it_is_read_only(govmark, serve):
    govmark.record(contact(1, "01632 960 111"))
    server, before = serve("--out", "site", token=None), dump(govmark)
    assert "GOVMARK_TOKEN" in server.put(contact(1, "0"), status=403).problem(403)
    server.put(edition(2, "new"), status=403)
    server.call("DELETE", "/contacts/1?force=true").problem(403)
    server.call("POST", "/render", {"govspeak": "[Contact:1]"}, status=200)
    assert server.get("/queue").json.items() >= {"waiting": 1, "republishing": False}.items()
    server.stop()
    assert dump(govmark) == before


def test_without_a_token_the_host_must_be_this_machine(serve):
    server = serve(token=None)
    for host in ("localhost", "LOCALHOST:9", "127.0.0.1:9", "[::1]", "[::1]:9"):
        server.get("/editions/1", {"Host": host})
    for host in ("elsewhere.example", "localhost.elsewhere.example", "127.0.0.1.elsewhere.example",
                 "localhost:9@elsewhere.example", "192.0.2.1"):
        assert "Unannounced" not in server.get("/editions/1", {"Host": host}, status=403).text
    with server.connect(b"GET /editions/1 HTTP/1.0\r\n\r\n") as connection:
        receive(connection).problem(403)


@pytest.mark.parametrize("address, cause", [
    ("0.0.0.0:0", "GOVMARK_TOKEN"), ("[::]:0", "GOVMARK_TOKEN"),
    ("127.0.0.1", "HOST:PORT"), ("127.0.0.1:65536", "HOST:PORT"),
])
def test_an_address_is_refused_with_the_reason(govmark, address, cause):
    done = govmark.run("serve", "--listen", address, status=2)
    assert cause in done.stderr and not done.stdout


@pytest.mark.parametrize("address", ["0", ":0", "localhost:0"])
def test_the_host_is_loopback_unless_one_is_named(serve, address):
    serve(listen=address).get("/")


def test_only_a_server_that_can_write_makes_a_store(govmark, serve):
    govmark.env["GOVMARK_DB"] = "new.db"
    assert "no store here" in govmark.run("serve", "--listen", "0", status=2).stderr

    taken = serve("--db", govmark.db).url.removeprefix("http://")
    assert "in use" in govmark.run("serve", "--listen", taken, status=2).stderr
    assert not (govmark.folder / "new.db").exists()
    assert serve().put(contact(1)).json["created"] == 1


# ---- Limits ----

def test_a_long_body_gets_413_however_it_is_sent(serve):
    server = serve("--max-body", 1000)
    server.call("POST", "/render", '{"govspeak": "a"}'.ljust(1000), status=200)
    for body in (b" " * 1001, b" " * 8_000_000, iter([b" " * 600] * 50)):
        assert "limit of 1000 bytes" in server.call("POST", "/render", body).problem(413)

    with server.connect(server.head("PUT /contacts/1", "Content-Length: 9000000000")) as connection:
        receive(connection).problem(413)


def test_what_is_not_http_does_no_harm(serve):
    server = serve()
    for data in [
        b"\x16\x03\x01\x00\xff\r\n\r\n", b"GET\r\n\r\n", b"GET  HTTP/1.1\r\n\r\n",
        b"GET / HTTP/9.9\r\n\r\n", b"GET /\xff\xfe HTTP/1.1\r\nHost\r\n\r\n",
        server.head("GET /" + "a" * 100_000), server.head("GET /", "Cookie: " + "a" * 100_000),
        server.head("POST /render", "Content-Length: -1"),
        server.head("POST /render", "Content-Length: " + "9" * 30),
        server.head("POST /render", "Transfer-Encoding: chunked") + b"2\r\n{}\r\nzz\r\n",
    ]:
        with server.connect() as connection, suppress(ConnectionError):
            connection.sendall(data)
            assert not connection.recv(100).startswith(b"HTTP/1.1 2")
    server.connect(server.head("PUT /contacts/1", "Content-Length: 50") + b"{").close()
    server.get("/contacts/1")


@pytest.mark.parametrize("head", [
    b"GET /?" + b"a=1&" * 7000 + b" HTTP/1.1\r\nHost: x\r\n\r\n",
    b"GET / HTTP/1.1\r\nHost: x\r\nCookie: " + b"a=1;" * 3000 + b"\r\n\r\n",
    b"GET / HTTP/1.1\r\nHost: x\r\n" + b"a:1\r\n" * 5000 + b"\r\n",
], ids=["arguments", "cookies", "headers"])
def test_a_head_with_too_many_parts_is_ended_like_any_other(serve, head):
    """A request is logged as it is freed."""
    server = serve()
    with server.connect(head) as connection:
        connection.shutdown(socket.SHUT_WR)
        eventually(lambda: len(server.log("request")) == 1)


@pytest.mark.parametrize("framing", [b"Content-Length: 1000000", b"Transfer-Encoding: chunked"])
@pytest.mark.parametrize("path, status", [(b"/healthcheck/live", 200), (b"/contacts", 401)])
def test_a_stranger_is_answered_without_its_body_being_read(serve, framing, path, status):
    with serve().connect(b"GET %s HTTP/1.1\r\nHost: x\r\n%s\r\n\r\n" % (path, framing)) as link:
        assert receive(link).status == status
        assert is_closed(link)


@pytest.mark.parametrize("part", ["nothing", "head", "body"])
def test_a_silent_or_dawdling_client_loses_its_connection(serve, part):
    server = serve("--idle-timeout", 1)
    start = {"nothing": b"", "head": b"GET / HTTP/1.1\r\nCookie: ",
             "body": server.head("POST /render", "Content-Length: 100000")}[part]
    with server.connect(start) as connection:
        if start:
            with pytest.raises(ConnectionError):
                for _ in range(1200):
                    connection.sendall(b" ")
                    time.sleep(0.05)
        assert is_closed(connection)


def test_connections_past_the_limit_are_turned_away(serve):
    server = serve("--max-connections", 2)
    held = [server.connect(server.head("GET /")) for _ in range(2)]
    assert [receive(connection).status for connection in held] == [200, 200]
    with server.connect() as extra:
        assert is_closed(extra)

    def is_served():
        with suppress(ConnectionError):
            return server.get("/")

    for connection in held:
        connection.close()
    eventually(is_served)


def test_idle_clients_leave_descriptors_for_the_store(serve):
    server = serve(launcher=["prlimit", "--nofile=64:"])
    with ExitStack() as clients:
        for _ in range(100):
            clients.enter_context(server.connect())
        server.put(contact(2))


def test_reads_go_on_while_writes_wait_for_the_store(govmark, serve):
    server = serve()
    with closing(sqlite3.connect(govmark.db)) as other, ThreadPoolExecutor(8) as pool:
        other.execute("BEGIN IMMEDIATE")
        writes = [pool.submit(server.put, contact(number)) for number in range(2, 10)]
        for path in ("/healthcheck/ready", "/contacts/1", "/metrics"):
            server.get(path)
        assert not any(write.done() for write in writes)
        other.rollback()
        assert [write.result().json["created"] for write in writes] == [1] * 8


# ---- Stopping ----

@pytest.mark.parametrize("stop", [signal.SIGTERM, signal.SIGINT])
def test_stopping_finishes_a_request_that_has_begun(govmark, serve, stop):
    server = serve()
    body = json.dumps(contact(2)).encode()
    head = server.head("PUT /contacts/2", f"Content-Length: {len(body)}", "Expect: 100-continue")

    def refuses_connections():
        with suppress(ConnectionError):
            server.connect().close()
            return False
        return True

    with server.connect() as idle, server.connect(head) as connection:
        assert connection.recv(100).startswith(b"HTTP/1.1 100")
        server.process.send_signal(stop)
        eventually(refuses_connections)
        connection.sendall(body)
        reply = receive(connection)
        assert (reply.status, reply.headers["Connection"]) == (202, "close")
        assert server.process.wait(60) == 0
        assert is_closed(idle)
    assert len(govmark.report("contact", "list")) == 2
    assert len(server.log("stop")) == 1
