CREATE TABLE link (src INTEGER, dst INTEGER);
CREATE UNIQUE INDEX link_rows ON link (src, dst);
INSERT INTO link SELECT value, value + 1 FROM generate_series(1, 1000);

WITH RECURSIVE reach (src, dst) AS (
    SELECT src, dst FROM link
    UNION
    SELECT reach.src, link.dst FROM reach JOIN link ON link.src = reach.dst
)
SELECT count(*) FROM reach;
