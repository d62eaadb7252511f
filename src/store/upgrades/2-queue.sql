-- Version 2: the queue.

-- The times before which targets have asked, with Retry-After, not to be called.
CREATE TABLE pauses (
    target TEXT PRIMARY KEY,
    ends_at INTEGER NOT NULL -- in Unix milliseconds
) STRICT, WITHOUT ROWID;
INSERT INTO pauses SELECT 'api', not_before FROM queue WHERE not_before > 0
    ORDER BY not_before DESC LIMIT 1;
ALTER TABLE queue DROP COLUMN not_before;

-- It was put off with an editor's draft out of the API, which no pause may prolong.
ALTER TABLE queue ADD COLUMN owes_draft INTEGER NOT NULL DEFAULT 0;

-- Whichever run next takes it is to override its hold.
ALTER TABLE queue ADD COLUMN is_forced INTEGER NOT NULL DEFAULT 0;

-- When a held job was last judged, in Unix milliseconds, and how often it has been judged again.
ALTER TABLE queue ADD COLUMN looked_at INTEGER NOT NULL DEFAULT 0;
ALTER TABLE queue ADD COLUMN looks INTEGER NOT NULL DEFAULT 0;
CREATE INDEX queue_holds ON queue (looked_at) WHERE status = 'held';

-- Version 1 advised forcing every held page in order to force one.
UPDATE queue SET reason = replace(replace(reason,
    'govmark republish --force', 'govmark queue force ' || content_id || ' --locale ' || locale),
    'republish with --force', 'run ''govmark queue force ' || content_id || ' --locale ""''')
WHERE status = 'held';
