import pytest

from served import Server
from support.command import FIXTURES


@pytest.fixture
def serve(govmark):
    """Starts servers. Each that is still running at the end must stop cleanly."""
    servers = []

    def start(*options, **keywords):
        servers.append(Server(govmark, *options, **keywords))
        return servers[-1]

    yield start
    for server in servers:
        if server.process.returncode is None:
            server.stop()


@pytest.fixture
def demo(govmark, serve):
    govmark.run("import", FIXTURES / "demo/site.jsonl")
    return serve()
