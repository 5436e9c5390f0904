-- The record of one graph, given by its name, or as graph6 in any labelling.
--
-- DuckDB 1.4 loses a WITH in a stored macro, and 1.1 needs the innermost SELECT to take a column.
--
-- revision: 3
-- covers: records
-- example: FROM skeleton('K(3,3)')
CREATE MACRO skeleton(graph) AS TABLE
SELECT stored.*
FROM (
    SELECT vertex_count(labelled) AS n, canonical_code(labelled) AS code
    FROM (SELECT graph AS labelled)
) AS wanted
JOIN skeletons AS stored USING (n, code);

COMMENT ON MACRO TABLE skeleton IS
    'A table: the row of skeletons for a graph in any labelling, if its record is stored.';
