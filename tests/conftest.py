"""Fixtures for the tests that run govmark as a command."""

import pytest

from support.command import Govmark


@pytest.fixture
def govmark(tmp_path):
    command = Govmark(tmp_path)
    yield command
    command.stop_all()
