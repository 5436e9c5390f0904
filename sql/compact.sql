-- Merges the shards' partial sums and drops beaten holders. No view changes its answer.
-- Run it in one transaction. Shards may go on appending beside it.

CREATE TEMP TABLE merged_totals AS
SELECT n, edges, class_size, sum(classes) AS classes FROM stored_size_totals GROUP BY ALL;
DELETE FROM stored_size_totals;
INSERT INTO stored_size_totals FROM merged_totals ORDER BY ALL;
DROP TABLE merged_totals;

DELETE FROM stored_holders
WHERE (n, code) IN (
    SELECT (n, code) FROM stored_holders
    QUALIFY classes < max(classes) OVER (PARTITION BY n, edges)
        AND v_configurations < max(v_configurations) OVER (PARTITION BY n, edges)
);
