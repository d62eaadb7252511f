-- Version 2: following the message queue.

-- The newest messages about each document that concerns the store. Several may share a version.
CREATE TABLE messages_heard (
    content_id TEXT NOT NULL,
    locale TEXT NOT NULL,
    digest TEXT NOT NULL, -- of what govmark takes from the message
    payload_version INTEGER NOT NULL,
    PRIMARY KEY (content_id, locale, digest)
) STRICT, WITHOUT ROWID;
