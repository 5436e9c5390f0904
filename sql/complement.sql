-- The graph that has exactly the edges that the given one lacks.
--
-- revision: 3
-- changed: 5
-- covers: no levels
-- example: SELECT graph6, complement(graph6) FROM skeletons WHERE n = 4
CREATE MACRO complement(graph6) AS coalesce([
    ${encoded_graph6}
    FOR _graph IN [
        {'n': _given['n'], 'bits': translate(_given['bits'], '01', '10')}
        FOR _given IN
            ${decoded_graph6}
    ]
][1],
    ${bad_graph6}
);

COMMENT ON MACRO complement IS 'The graph6 of the complement, in the labelling that was given.';
