-- Not a script: the graph in a macro's argument `graph6`, as a list of one {n, bits}, or of
-- one NULL if it is neither graph6 nor a name. `bits` has a 0 or 1 for each pair:
-- (0,1), (0,2), (1,2), (0,3) ...
--
-- The macros take in such fragments and do not call each other, since in an attached catalog they
-- would not find each other. `[... FOR _name IN [value]]` gives a value a name. Names begin with _,
-- since DuckDB 1.4 would take a column of the user's by the same name instead.
[
    CASE
        WHEN length(_parts['bits']) - _parts['n'] * (_parts['n'] - 1) // 2 BETWEEN 0 AND 5
            AND NOT contains(substr(_parts['bits'], _parts['n'] * (_parts['n'] - 1) // 2 + 1), '1')
            THEN {
                'n': _parts['n'],
                'bits': left(_parts['bits'], _parts['n'] * (_parts['n'] - 1) // 2)
            }
    END
    FOR _parts IN [
        CASE WHEN regexp_full_match(
            _trimmed, '(?i)[cp]_?[({]?\d{1,2}[)}]?|k_?[({]? *\d{1,2}( *, *\d{1,2})* *[)}]?'
        ) THEN
            ${named_graph}
        ELSE {
            -- Each letter is 63 + six bits. The first gives n, or after a ~ the next three do.
            'n': CASE
                WHEN regexp_full_match(_trimmed, '[?-}][?-~]*') THEN ascii(_trimmed) - 63
                WHEN regexp_full_match(_trimmed, '~[?-}][?-~]{2,}')
                    THEN CAST(ascii(substr(_trimmed, 2)) - 63 AS BIGINT) * 4096
                    + (ascii(substr(_trimmed, 3)) - 63) * 64 + ascii(substr(_trimmed, 4)) - 63
            END,
            'bits': coalesce(list_aggregate([
                lpad(bin(ascii(_letter) - 63), 6, '0')
                FOR _letter IN regexp_extract_all(regexp_replace(_trimmed, '^(~...|.)', ''), '.')
            ], 'string_agg', ''), '')
        } END
        FOR _trimmed IN [
            CASE lower(_text)
                WHEN 'petersen' THEN 'IheA@GUAo'
                WHEN 'asia' THEN 'Gs`@G_'
                ELSE _text
            END
            FOR _text IN [regexp_replace(graph6, '^\s*(>>graph6<<)?|\s+$', '', 'g')]
        ]
    ]
]
