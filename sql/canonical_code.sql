-- The largest code that any labelling gives a graph.
--
-- Vertices are placed one at a time. A vertex's key is the bits of its adjacency to those placed so
-- far, earliest first, and -1 once it is placed itself. A step places one with the largest key.
-- The other keys, sorted downwards, then end in the code's next row. Of all the ways to get there,
-- each a list of keys, only those with the largest row go on. Equal ways merge, so even the
-- complete graph has few.
--
-- revision: 3
-- changed: 5
-- covers: no levels
-- example: SELECT graph6, canonical_code(graph6) FROM (VALUES ('Ch'), ('CU')) AS paths (graph6)
CREATE MACRO canonical_code(graph6) AS coalesce([
    CAST(list_reduce(
        [_start FOR _step IN range(greatest(len(_start['rows']), 1))],
        lambda _so_far, _unused: [
            [
                {
                    'rows': _so_far['rows'],
                    'code': _so_far['code'] || list_aggregate(
                        [_key % 2 FOR _key IN _best IF _key >= 0], 'string_agg', ''
                    ),
                    'ways': [_way FOR _way IN _ways IF list_reverse_sort(_way) = _best]
                }
                FOR _best IN [list_max([list_reverse_sort(_way) FOR _way IN _ways])]
            ][1]
            FOR _ways IN [list_distinct(flatten([
                [
                    [
                        CASE
                            WHEN _key < 0 OR _vertex = _placed THEN -1
                            ELSE 2 * _key + (_so_far['rows'][_placed] >> _vertex & 1)
                        END
                        FOR _key, _vertex IN _way
                    ]
                    FOR _placed IN list_filter(
                        generate_series(1, len(_way)), lambda _next: _way[_next] = list_max(_way)
                    )
                ]
                FOR _way IN _so_far['ways']
            ]))]
        ][1]
    )['code'] AS BIGINT)
    FOR _start IN [
        CASE
            WHEN _graph['n'] <= 11 THEN {
                -- For each vertex from 1, its neighbours as the bits of a number.
                'rows': [
                    CAST(list_sum([
                        CASE WHEN _a <> _b AND substr(
                            _graph['bits'],
                            (greatest(_a, _b) - 1) * (greatest(_a, _b) - 2) // 2 + least(_a, _b), 1
                        ) = '1' THEN 1 << _b ELSE 0 END
                        FOR _b IN generate_series(1, _graph['n'])
                    ]) AS INTEGER)
                    FOR _a IN generate_series(1, _graph['n'])
                ],
                'code': '0b0',
                'ways': [[0 FOR _a IN range(_graph['n'])]]
            }
        END
        FOR _graph IN
            ${decoded_graph6}
    ]
][1], CASE WHEN coalesce(
    ${decoded_graph6}
[1]['n'] > 11, true) THEN error(
    '"' || left(graph6, 40) || '" is not valid graph6, or a name such as K(3,3), on at most 11 '
    || 'vertices. Check that it is whole. `mec skeleton` counts the classes of larger graphs.'
) END);

COMMENT ON MACRO canonical_code IS
    'The code of a graph in any labelling, on up to 11 vertices. With n, the key of its record.';
