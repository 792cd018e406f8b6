-- Format 2 adds restrictedUntil to the body of an archival object, and holds to
-- that of a box in a published copy.

-- A digest of what each top-level record showed when it was last published for
-- the reading room. The row for record 0 has the time of that, and no digest.
CREATE TABLE publications (
	record_id    INTEGER PRIMARY KEY,
	published_at INTEGER NOT NULL,
	digest       BLOB NOT NULL
) STRICT;
