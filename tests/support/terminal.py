"""A pseudo-terminal, for tests of what only a person at a terminal sees."""

import os
from contextlib import suppress

import pytest


def open_terminal():
    """Gives the screen to read and the device for a program. A bare chroot has neither."""
    try:
        return os.openpty()
    except OSError:
        return pytest.skip("needs /dev/pts")


def close_terminal(screen, device):
    """Gives all that was shown. It arrives in pieces, even after the program has ended."""
    os.close(device)
    shown = b""
    with suppress(OSError), open(screen, "rb", buffering=0) as terminal:
        while chunk := terminal.read(4096):
            shown += chunk
    return shown.decode()
