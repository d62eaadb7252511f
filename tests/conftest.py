"""Fixtures for the tests that run govmark as a command."""

import pytest

from support.command import Govmark
from support.fake_api import TOKEN, FakeApi, Reply


@pytest.fixture
def govmark(tmp_path):
    command = Govmark(tmp_path)
    yield command
    command.stop_all()


@pytest.fixture
def api(govmark):
    """A fake Publishing API, set as the command's target."""
    with FakeApi() as server:
        govmark.env |= server.environment()
        yield server


@pytest.fixture
def app(govmark):
    """An app that accepts whatever --notify tells it."""
    with FakeApi() as server:
        server.intercept = lambda call: Reply(202)
        server.hook = f"{server.url}/hooks/republish"
        govmark.env["GOVMARK_NOTIFY_TOKEN"] = TOKEN
        yield server
