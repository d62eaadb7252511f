-- Version 1 of the store. Times are RFC 3339 in UTC; `record` columns hold JSON.

-- One row a translation. All the rows of a contact carry both of its names, once they are known.
CREATE TABLE contacts (
    id INTEGER,
    content_id TEXT,
    locale TEXT NOT NULL,
    title TEXT,
    updated_at TEXT NOT NULL,
    deleted_at TEXT, -- a deleted contact stays as a tombstone, with no record
    record TEXT,
    UNIQUE (id, locale),
    UNIQUE (content_id, locale),
    CHECK (id IS NOT NULL OR content_id IS NOT NULL),
    CHECK ((record IS NULL) <> (deleted_at IS NULL))
) STRICT;

CREATE TABLE editions (
    id INTEGER NOT NULL,
    locale TEXT NOT NULL,
    content_id TEXT NOT NULL,
    stage TEXT CHECK (stage IN ('draft', 'live')), -- NULL for an edition that is never sent
    state TEXT NOT NULL,
    base_path TEXT,
    title TEXT,
    document_type TEXT,
    record TEXT NOT NULL,
    UNIQUE (id, locale),
    UNIQUE (content_id, locale, stage) -- a document has one draft and one live edition at most
) STRICT;

-- The tokens of draft and live editions. A target need not exist.
CREATE TABLE dependencies (
    kind INTEGER NOT NULL, -- 1 contact number, 2 contact UUID, 3 edition id, 4 document UUID
    target ANY NOT NULL,
    edition INTEGER NOT NULL,
    locale TEXT NOT NULL,
    content_id TEXT NOT NULL, -- the edition's, with its stage, so that finding
    stage TEXT NOT NULL,      -- many pages does not read their records
    PRIMARY KEY (kind, target, edition, locale),
    FOREIGN KEY (edition, locale) REFERENCES editions (id, locale) ON DELETE CASCADE
) STRICT, WITHOUT ROWID;
CREATE INDEX dependencies_by_edition ON dependencies (edition, locale);

-- The runs that are working through the queue. queue/worker.c tells the living from the dead.
CREATE TABLE workers (id INTEGER PRIMARY KEY) STRICT;

-- One job a page or link set, however many changes ask for it.
CREATE TABLE queue (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    kind TEXT NOT NULL CHECK (kind IN ('page', 'link_set')),
    content_id TEXT NOT NULL,
    locale TEXT NOT NULL, -- empty for a link set
    status TEXT NOT NULL DEFAULT 'waiting' CHECK (status IN ('waiting', 'held', 'failed')),
    reason TEXT,
    priority INTEGER NOT NULL,             -- the lowest goes first
    generation INTEGER NOT NULL DEFAULT 1, -- rises with each change, so a run can tell it is behind
    send_live INTEGER NOT NULL,            -- 0 while only the page's draft is affected
    queued_at TEXT NOT NULL,
    worker INTEGER REFERENCES workers ON DELETE SET NULL,    -- who has it in hand
    forced_by INTEGER REFERENCES workers ON DELETE SET NULL, -- who alone may take it, past any hold
    attempts INTEGER NOT NULL DEFAULT 0,   -- that have ended in a passing fault
    retry_at INTEGER NOT NULL DEFAULT 0,   -- when it is next due, in Unix milliseconds
    not_before INTEGER NOT NULL DEFAULT 0, -- the same, as far as Retry-After asked for it
    UNIQUE (content_id, locale, kind)
) STRICT;
CREATE INDEX queue_in_order ON queue (status, priority, id);
CREATE INDEX queue_by_worker ON queue (worker) WHERE worker IS NOT NULL;
CREATE INDEX queue_by_forced_by ON queue (forced_by) WHERE forced_by IS NOT NULL;

-- The writes that a page is part-way through, saved before the first of them.
CREATE TABLE plans (
    job INTEGER PRIMARY KEY REFERENCES queue ON DELETE CASCADE,
    plan TEXT NOT NULL
) STRICT;

-- How govmark last left each page: digests of what it sent, and of the records that it came from.
CREATE TABLE pages_sent (
    content_id TEXT NOT NULL,
    locale TEXT NOT NULL,
    target TEXT NOT NULL, -- 'api', or a folder's absolute path
    receipt TEXT NOT NULL,
    PRIMARY KEY (content_id, locale, target)
) STRICT, WITHOUT ROWID;

CREATE TABLE queue_causes (
    job INTEGER NOT NULL REFERENCES queue ON DELETE CASCADE,
    generation INTEGER NOT NULL,
    at TEXT NOT NULL,
    cause TEXT NOT NULL,
    actor TEXT,
    PRIMARY KEY (job, generation)
) STRICT, WITHOUT ROWID;

-- One row for each change to a contact, and for each job that came to an outcome.
CREATE TABLE history (
    id INTEGER PRIMARY KEY,
    at TEXT NOT NULL,
    kind TEXT NOT NULL CHECK (kind IN ('contact', 'page', 'link_set')),
    contact_id INTEGER,
    content_id TEXT,
    locale TEXT,
    outcome TEXT NOT NULL,
    reason TEXT,
    causes TEXT NOT NULL, -- [{"at", "cause", "actor"}], oldest first
    old_record TEXT, -- a contact as it was, or a draft that was taken out of the API
    new_record TEXT
) STRICT;
CREATE INDEX history_by_content_id ON history (content_id);
CREATE INDEX history_by_contact_id ON history (contact_id) WHERE contact_id IS NOT NULL;

-- Every link: of link sets, of editions, and between links. An end is a content id or a link's id,
-- and need not be stored.
CREATE TABLE links (
    written INTEGER PRIMARY KEY, -- the highest is the newest, which breaks ties in reverse lists
    id TEXT NOT NULL UNIQUE,
    left_id TEXT NOT NULL,
    link_type TEXT NOT NULL,
    right_id TEXT NOT NULL,
    left_to_right_order INTEGER NOT NULL,
    right_to_left_order INTEGER,
    edition INTEGER, -- with `locale`, the edition that owns it; NULL in a link set
    locale TEXT,
    properties TEXT,
    FOREIGN KEY (edition, locale) REFERENCES editions (id, locale) ON DELETE CASCADE
) STRICT;
CREATE INDEX links_by_left ON links (left_id, link_type, left_to_right_order);
CREATE INDEX links_by_right ON links (right_id, link_type);
CREATE INDEX links_by_edition ON links (edition, locale) WHERE edition IS NOT NULL;

-- Tells an end that was deleted from one that was never stored. It may have come back since.
CREATE TABLE deleted_ends (id TEXT PRIMARY KEY, was_link INTEGER NOT NULL) STRICT, WITHOUT ROWID;
CREATE TRIGGER link_deleted AFTER DELETE ON links BEGIN
    INSERT INTO deleted_ends VALUES (old.id, true) ON CONFLICT DO NOTHING;
END;
CREATE TRIGGER edition_deleted AFTER DELETE ON editions BEGIN
    INSERT INTO deleted_ends VALUES (old.content_id, false) ON CONFLICT DO NOTHING;
END;

-- The ids that name a link, or once did.
CREATE VIEW link_ids AS SELECT id FROM links UNION ALL SELECT id FROM deleted_ends WHERE was_link;

-- Links with their origin: 0 a link set, 1 a draft, 2 a live edition, 3 the same behind a draft, or
-- NULL for an edition that has had its day. An unpublished one is live until another replaces it.
CREATE VIEW links_with_origin AS SELECT *, iif(edition IS NULL, 0, (
    SELECT CASE
        WHEN own.stage = 'draft' THEN 1
        WHEN own.stage = 'live' OR own.state = 'unpublished' AND NOT EXISTS (
            SELECT 1 FROM editions WHERE content_id = own.content_id AND locale = own.locale
            AND (stage = 'live' OR state = 'unpublished' AND id > own.id))
        THEN 2 + EXISTS (
            SELECT 1 FROM editions WHERE content_id = own.content_id AND locale = own.locale
            AND stage = 'draft')
    END FROM editions AS own WHERE own.id = links.edition AND own.locale = links.locale
)) AS origin FROM links;

-- The lists that a link set's job is to send.
CREATE TABLE link_changes (
    job INTEGER NOT NULL REFERENCES queue ON DELETE CASCADE,
    link_type TEXT NOT NULL,
    wanted TEXT NOT NULL,   -- [content id]
    replaces TEXT NOT NULL, -- [[content id]]: the lists that it was knowingly set over
    PRIMARY KEY (job, link_type)
) STRICT, WITHOUT ROWID;

-- How govmark last left each list in the API, or first found it, to tell someone else's change.
CREATE TABLE link_lists_seen (
    content_id TEXT NOT NULL,
    link_type TEXT NOT NULL,
    list TEXT NOT NULL,
    PRIMARY KEY (content_id, link_type)
) STRICT, WITHOUT ROWID;
