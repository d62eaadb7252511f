-- Version 2: links.

-- Every type that a link has had, with its `link_type` record if it has one.
CREATE TABLE link_types (name TEXT PRIMARY KEY, record TEXT) STRICT, WITHOUT ROWID;
INSERT INTO link_types (name) SELECT DISTINCT link_type FROM links;

-- The typed links that a change has added, until it judges them. Empty between transactions.
CREATE TABLE new_links (id TEXT PRIMARY KEY, place TEXT) STRICT, WITHOUT ROWID;
