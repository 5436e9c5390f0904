-- Not a script: the graph that `_trimmed` names, such as K5, K(3,3), C8 or P10, as an {n, bits} as
-- in decoded_graph6.sql. It is NULL for a cycle of under 3 vertices, and from 100 vertices on.
[
    CASE WHEN _name['n'] < 100 AND (_name['family'] <> 'c' OR _name['n'] >= 3) THEN {
        'n': _name['n'],
        'bits': coalesce(list_aggregate(flatten([
            [
                CAST(CASE
                    WHEN _name['has_parts'] THEN _name['part_of'][_low] <> _name['part_of'][_high]
                    ELSE _name['family'] = 'k' OR _high - _low = 1
                        OR (_name['family'] = 'c' AND _high - _low = _name['n'] - 1)
                END AS INTEGER)
                FOR _low IN range(1, _high)
            ]
            FOR _high IN generate_series(1, _name['n'])
        ]), 'string_agg', ''), '')
    } END
    FOR _name IN [
        {
            'family': lower(left(_trimmed, 1)),
            'n': CAST(list_sum(_sizes) AS BIGINT),
            'has_parts': len(_sizes) > 1,
            'part_of': flatten([[_part FOR _member IN range(_size)] FOR _size, _part IN _sizes])
        }
        FOR _sizes IN [CAST(regexp_extract_all(_trimmed, '\d{1,2}') AS BIGINT[])]
    ]
][1]
