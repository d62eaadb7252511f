import pytest

from client import Client
from serve.served import Server
from support.command import Govmark
from support.records import contact, content_id, edition


@pytest.fixture
def site(govmark):
    """Records a site and serves it. The server must stop cleanly."""
    clients = []

    def start(*records, rules=None):
        govmark.record(*records)
        options = ["--rules", govmark.write("rules.json", rules)] if rules else []
        clients.append(Client(Server(govmark, *options)))
        return clients[-1]

    yield start
    for client in clients:
        client.server.stop()


@pytest.fixture(scope="module")
def ferries(tmp_path_factory):
    """One small site for the tests that change nothing."""
    govmark = Govmark(tmp_path_factory.mktemp("ferries"))
    govmark.record(
        {"type": "link_type", "name": "helpline", "right": ["contact"],
         "description": 'Who to "ring" \\ write to,\nin order.'},
        {"type": "link_type", "name": "legs", "right": ["link", "guidance"]},
        contact(1), edition(1, "travel"),
        edition(2, "fares", "[Contact:1]", links={"parent": [content_id("travel")]}),
        edition(3, "odd", description=["not", "text"], links={"2nd": [content_id("travel")]}))
    client = Client(Server(govmark))
    client.govmark = govmark
    yield client
    client.server.stop()
