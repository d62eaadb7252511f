"""A look inside a store, for what no command shows."""

import sqlite3
from contextlib import closing


def sql(govmark, statement, *values):
    with closing(sqlite3.connect(govmark.db)) as db, db:
        return db.execute(statement, values).fetchall()


def dump(govmark):
    with closing(sqlite3.connect(govmark.db)) as db:
        return list(db.iterdump())


def take_queue(govmark):
    """Empties the queue, and gives the causes of each page that was in it by its path."""
    rows = sql(govmark, """
        SELECT DISTINCT e.base_path, c.cause FROM queue AS q JOIN queue_causes AS c ON c.job = q.id
        JOIN editions AS e USING (content_id, locale) WHERE e.stage IS NOT NULL ORDER BY 2""")
    sql(govmark, "DELETE FROM queue_causes")
    sql(govmark, "DELETE FROM queue")
    return {path: "; ".join(cause for p, cause in rows if p == path) for path, _ in rows}
