-- The edges of a graph, as pairs of the vertices 0 to n - 1.
--
-- revision: 3
-- changed: 5
-- covers: no levels
-- example: SELECT graph6, edge_list(graph6) FROM skeletons WHERE n = 4
CREATE MACRO edge_list(graph6) AS coalesce([
    list_sort(
        ${graph_edges}
    )
    FOR _graph IN
        ${decoded_graph6}
][1],
    ${bad_graph6}
);

COMMENT ON MACRO edge_list IS 'The edges of a graph, as sorted pairs of the vertices 0 to n - 1.';
