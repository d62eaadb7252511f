"""A store among other users, and on a machine with nowhere else to write."""

import json
import os
import shutil
import sqlite3
import subprocess
import tempfile
from contextlib import closing
from pathlib import Path

import pytest

from support.command import FIXTURES, PROGRAM
from support.records import contact, edition

OWNER, COLLEAGUE, GROUP = 60001, 60002, 60000

needs_root = pytest.mark.skipif(os.geteuid() != 0, reason="acts as two other users")


@pytest.mark.parametrize("umask, mode", [(0o022, 0o640), (0o002, 0o660), (0o077, 0o600)])
def test_a_new_store_is_never_open_to_everyone(govmark, umask, mode):
    path = govmark.write("site.jsonl", json.dumps(contact(1)))
    assert govmark.start("import", path, umask=umask).wait() == 0
    assert govmark.db.stat().st_mode & 0o777 == mode


class SharedFolder:
    def __init__(self, path, environment):
        self.path, self.environment = path, environment | {"GOVMARK_DB": "site.db"}
        os.chown(path, OWNER, GROUP)
        path.chmod(0o2775)
        shutil.copy(PROGRAM, path / "govmark")

    def start(self, user, *words, group=GROUP):
        return subprocess.Popen(
            ["./govmark", *words], cwd=self.path, env=self.environment, user=user, group=group,
            extra_groups=[GROUP], umask=0o022, text=True, stdin=subprocess.PIPE,
            stdout=subprocess.PIPE, stderr=subprocess.PIPE)

    def run(self, user, *words, records=(), status=0):
        child = self.start(user, *words)
        output, messages = child.communicate("\n".join(map(json.dumps, records)), timeout=120)
        assert child.returncode == status, messages
        return output + messages

    def files(self):
        return sorted(path.name for path in self.path.iterdir() if path.name != "govmark")


@pytest.fixture
def shared(govmark):
    with tempfile.TemporaryDirectory() as name:
        folder = SharedFolder(Path(name), govmark.env)
        folder.run(OWNER, "import", "-", records=[contact(1), edition(1, "page", "[Contact:1]")])
        yield folder


@needs_root
def test_a_colleague_can_read_and_leaves_nothing_in_the_owners_way(shared):
    assert "Office 1" in shared.run(COLLEAGUE, "contact", "list")
    assert "read-only" in shared.run(COLLEAGUE, "import", "-", records=[contact(2)], status=2)
    assert shared.files() == ["site.db"]
    assert "GLib" not in shared.run(OWNER, "import", "-", records=[contact(2)])


@needs_root
def test_a_colleague_sees_what_is_still_in_the_log(shared):
    with closing(sqlite3.connect(shared.path / "site.db")) as keeps_it_open:
        keeps_it_open.execute("SELECT * FROM queue")
        shared.run(OWNER, "import", "-", records=[contact(2)])
        assert "Office 2" in shared.run(COLLEAGUE, "contact", "list")
    shared.run(OWNER, "import", "-", records=[contact(3)])
    assert shared.files() == ["site.db"]


@needs_root
def test_a_colleague_who_may_write_shares_the_log_with_the_owner(shared):
    shared.path.chmod(0o775)
    (shared.path / "site.db").chmod(0o660)
    shared.run(OWNER, "import", "-", records=map(contact, range(2, 1000)))
    with shared.start(COLLEAGUE, "export", group=COLLEAGUE) as paused:
        paused.stdout.read(1)
        assert "site.db-wal" in shared.files()
        shared.run(OWNER, "import", "-", records=[contact(1, "01632 960 001")])
        paused.communicate(timeout=120)


@needs_root
def test_a_store_in_a_read_only_folder_can_be_read(shared):
    shared.path.chmod(0o555)
    assert "Office 1" in shared.run(OWNER, "export")


@needs_root
@pytest.mark.parametrize("is_in_use", [False, True])
def test_a_colleague_can_read_an_older_store_without_upgrading_it(shared, is_in_use):
    path = shared.path / "site.db"
    path.write_bytes(b"")
    with closing(sqlite3.connect(path)) as older:
        older.executescript((FIXTURES / "stores/version-1.sql").read_text())
        older.executescript("PRAGMA journal_mode = WAL; UPDATE history SET reason = 'In the log'")
        if not is_in_use:
            older.close()
        shared.path.chmod(0o555)
        assert "In the log" in shared.run(COLLEAGUE, "history")
        theirs = [shared.run(COLLEAGUE, "check", status=1), shared.run(COLLEAGUE, "export")]
        assert "older govmark" in shared.run(COLLEAGUE, "contact", "delete", "1", status=2)
    with closing(sqlite3.connect(path)) as older:
        assert older.execute("PRAGMA user_version").fetchall() == [(1,)]
    shared.path.chmod(0o775)
    assert theirs == [shared.run(OWNER, "check", status=1), shared.run(OWNER, "export")]


def test_temporary_files_are_beside_the_store(govmark):
    govmark.record(*map(contact, range(1, 1001)))
    reader = govmark.start("export")
    reader.stdout.read(1)
    removed = [target for link in Path(f"/proc/{reader.pid}/fd").iterdir()
               if (target := os.readlink(link)).endswith("(deleted)")]
    assert removed and all(Path(target).parent == govmark.folder for target in removed)


def test_sqlite_is_loaded_only_when_there_is_a_store(govmark):
    govmark.env["LD_DEBUG"] = "files"
    assert "libsqlite3" not in govmark.run("render", stdin="Text.").stderr
    assert "libsqlite3" in govmark.record(contact(1)).stderr
