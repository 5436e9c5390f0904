-- Whether a graph's vertices fall into two sides, with no edge inside either.
--
-- Each vertex has a mark: the number of its component so far, with a sign for its side. An edge
-- merges two components so that its ends have opposite signs. An edge inside a side sets all to 0.
-- Most stored graphs are spared that, since their first three vertices are a triangle.
--
-- revision: 3
-- changed: 5
-- covers: no levels
-- example: SELECT graph6, classes FROM skeletons WHERE n = 4 AND is_bipartite(graph6)
CREATE MACRO is_bipartite(graph6) AS coalesce([
    CASE WHEN starts_with(_graph['bits'], '111') THEN false ELSE NOT list_contains(
        list_reduce(
            list_concat(
                [CAST(generate_series(1, _graph['n']) AS INTEGER[])],
                ${graph_edges}
            ),
            lambda _marks, _ends: [
                CASE
                    WHEN _marks[_ends[1] + 1] = _marks[_ends[2] + 1] THEN 0
                    WHEN _mark = _marks[_ends[2] + 1] THEN -_marks[_ends[1] + 1]
                    WHEN _mark = -_marks[_ends[2] + 1] THEN _marks[_ends[1] + 1]
                    ELSE _mark
                END
                FOR _mark IN _marks
            ]
        ),
        0
    ) END
    FOR _graph IN
        ${decoded_graph6}
][1],
    ${bad_graph6}
);

COMMENT ON MACRO is_bipartite IS 'Whether a graph has no cycle of odd length.';
