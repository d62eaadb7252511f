"""Heavy peers, such as a browser or a broker, which only CI installs."""

import os

import pytest


def require(obstacle):
    """Skips the test if there is an obstacle, but not in CI, where that would hide it for good."""
    if obstacle:
        (pytest.fail if "GOVMARK_HAS_PEERS" in os.environ else pytest.skip)(obstacle)
