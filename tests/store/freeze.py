"""Writes the present version's file in fixtures/stores, from the one before it.

usage: GOVMARK=build/src/govmark PYTHONPATH=tests python3 tests/store/freeze.py
"""

import re
import sqlite3
import tempfile
from contextlib import closing
from pathlib import Path

from support.command import FIXTURES, Govmark
from support.records import contact, content_id, document, edition
from support.store import dump, sql

PRAGMAS = ["page_size", "application_id", "user_version", "journal_mode"]

# One of each thing that the version before could not hold.
ADDITIONS = [
    contact(8, content_id=content_id("office")), contact(9, content_id=content_id("office")),
    document("rates", edition(None, "rates", base_path=None, details={},
                              document_type="content_block_pension", content_id_alias="rates")),
    document("annex", edition(None, "annex", "[Contact:8]\n\n{{embed:content_block_pension:rates}}",
                              govspeak_fields={"/details/body": {"locale": "en"}})),
]


def freeze(govmark: Govmark) -> Path:
    govmark.record(contact(1))
    [(version,)] = sql(govmark, "PRAGMA user_version")
    govmark.db.unlink()
    with closing(sqlite3.connect(govmark.db)) as db:
        db.executescript((FIXTURES / f"stores/version-{version - 1}.sql").read_text())
    govmark.run("import", "-", "--actor", "Pier office", stdin=ADDITIONS)

    lines = [f"-- A store of version {version}, with work in hand. Never change a released one."]
    lines += [f"PRAGMA {name} = {sql(govmark, f'PRAGMA {name}')[0][0]};" for name in PRAGMAS]
    lines += [re.sub(r" *--.*", "", line) if line.startswith("CREATE") else line
              for line in dump(govmark)]
    path = FIXTURES / f"stores/version-{version}.sql"
    path.write_text("\n".join(lines) + "\n")
    return path


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        print(freeze(Govmark(Path(folder))))
