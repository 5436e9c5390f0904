-- The product of two whole numbers of any length, which may be given as text.
--
-- DuckDB's own * stops at 38 digits, and makes a VARINT a float. This is long multiplication, in
-- groups of nine digits with the lowest first.
--
-- revision: 5
-- covers: no levels
-- example: SELECT CAST(exact_product(classes, dags) AS VARCHAR) FROM known_totals WHERE n = 13
CREATE MACRO exact_product(a, b) AS CASE
WHEN a IS NULL OR b IS NULL THEN NULL
WHEN typeof(a) IN ('FLOAT', 'DOUBLE') OR typeof(b) IN ('FLOAT', 'DOUBLE')
    OR NOT regexp_full_match(concat(a, ' ', b), '-?\d+ -?\d+')
    THEN error('exact_product takes whole numbers, or their digits as text, and no floats.')
ELSE CAST(
    CASE WHEN starts_with(concat(a), '-') <> starts_with(concat(b), '-') THEN '-' ELSE '' END || [
        list_reduce(
            [
                {
                    'sum': coalesce(list_sum([
                        _group * _factors[2][_column + 1 - _place]
                        FOR _group, _place IN _factors[1][1:_column]
                    ]), 0),
                    'digits': ''
                }
                FOR _column IN range(len(_factors[1]) + len(_factors[2]) + 1)
            ],
            lambda _lower, _next: {
                'sum': _lower['sum'] // 1000000000 + _next['sum'],
                'digits': lpad(
                    concat((_lower['sum'] // 1000000000 + _next['sum']) % 1000000000), 9, '0'
                ) || _lower['digits']
            }
        )['digits']
        FOR _factors IN [[
            [
                CAST(reverse(_nine) AS BIGINT)
                FOR _nine IN regexp_extract_all(reverse(_text), '\d{1,9}')
            ]
            FOR _text IN [concat(a), concat(b)]
        ]]
    ][1] AS VARINT
) END;

COMMENT ON MACRO exact_product IS
    'a * b with every digit, as a VARINT, which compares, adds and subtracts exactly.';
