-- Version 2: records. The functions that read a record are in functions.c.

-- Several numbers may share a content id. Each has it here, and only the one that the content id
-- alone means has it in `content_id` too.
ALTER TABLE contacts ADD COLUMN own_content_id TEXT;
UPDATE contacts SET own_content_id = content_id;
CREATE INDEX contacts_by_own_content_id ON contacts (own_content_id);

-- An edition that has no number is kept under a negative `id`, from edition_key(). Rows are joined
-- by `id`, and reports show `number`.
ALTER TABLE editions ADD COLUMN number INTEGER AS (iif(id > 0, id, NULL));
CREATE INDEX editions_by_path ON editions (base_path) WHERE base_path IS NOT NULL;

-- Only a content block has an alias, which is in lower case and may be empty.
ALTER TABLE editions ADD COLUMN alias TEXT;
UPDATE editions SET alias = lower(block_alias(record))
WHERE instr(record, '"content_block_') OR instr(record, '"content_id_alias"');
CREATE INDEX editions_by_alias ON editions (alias) WHERE alias IS NOT NULL;

-- The content blocks that draft and live editions embed. They queue nothing, and need not exist.
CREATE TABLE embeds (
    block TEXT NOT NULL, -- a content id or an alias, in lower case
    edition INTEGER NOT NULL,
    locale TEXT NOT NULL,
    PRIMARY KEY (block, edition, locale),
    FOREIGN KEY (edition, locale) REFERENCES editions (id, locale) ON DELETE CASCADE
) STRICT, WITHOUT ROWID;
CREATE INDEX embeds_by_edition ON embeds (edition, locale);
INSERT OR IGNORE INTO embeds
SELECT block.value, page.id, page.locale
FROM (SELECT id, locale, record FROM editions
      WHERE stage IS NOT NULL AND instr(record, '{{embed:')) AS page
CROSS JOIN json_each(embedded_blocks(page.record)) AS block;

-- The tokens of draft and live editions. A target need not exist.
-- The key's columns come first, or SQLite 3.40's integrity check reports NULLs that are not there.
ALTER TABLE dependencies RENAME TO old_dependencies;
CREATE TABLE dependencies (
    kind INTEGER NOT NULL, -- 1 contact number, 2 contact UUID, 3 edition id, 4 document UUID
    target ANY NOT NULL,
    edition INTEGER NOT NULL,
    locale TEXT NOT NULL,
    shown_in TEXT NOT NULL,   -- the edition's locale, unless the field's options give another
    content_id TEXT NOT NULL, -- the edition's, with its stage, so that finding
    stage TEXT NOT NULL,      -- many pages does not read their records
    PRIMARY KEY (kind, target, edition, locale, shown_in),
    FOREIGN KEY (edition, locale) REFERENCES editions (id, locale) ON DELETE CASCADE
) STRICT, WITHOUT ROWID;
INSERT INTO dependencies SELECT kind, target, edition, locale, locale, content_id, stage
FROM old_dependencies WHERE kind <> 3;
DROP TABLE old_dependencies;

-- Version 1 had other rules for which admin links name an edition, so those are read again.
INSERT OR IGNORE INTO dependencies
SELECT 3, link.value, page.id, page.locale, page.locale, page.content_id, page.stage
FROM editions AS page CROSS JOIN json_each(linked_editions(page.record)) AS link
WHERE page.stage IS NOT NULL AND instr(lower(page.record), 'admin');
CREATE INDEX dependencies_by_edition ON dependencies (edition, locale);

-- The entries that one change made for contacts share a number, and are reverted together. In
-- version 1, only the deletion of all of a contact's translations can be told to have been one.
ALTER TABLE history ADD COLUMN change INTEGER;
UPDATE history SET change = iif(new_record IS NOT NULL, id, (
    SELECT min(id) FROM history AS other
    WHERE (other.contact_id = history.contact_id OR other.content_id = history.content_id)
    AND other.kind = 'contact' AND other.at = history.at AND other.new_record IS NULL))
WHERE kind = 'contact';
