"""A pseudo-terminal, for tests of what only a person at a terminal sees."""

import os

import pytest


def open_terminal():
    """Gives the screen to read and the device for a program. A bare chroot has neither."""
    try:
        return os.openpty()
    except OSError:
        return pytest.skip("needs /dev/pts")
