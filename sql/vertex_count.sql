-- The number of vertices of a graph, which with its code is the key of its record.
--
-- revision: 3
-- changed: 5
-- covers: no levels
-- example: SELECT vertex_count('IheA@GUAo')
CREATE MACRO vertex_count(graph6) AS coalesce([
    CAST(_graph['n'] AS INTEGER)
    FOR _graph IN
        ${decoded_graph6}
][1],
    ${bad_graph6}
);

COMMENT ON MACRO vertex_count IS 'The number of vertices of a graph: its n.';
