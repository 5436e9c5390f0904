-- Not a script: the error for a macro's argument `graph6`, or NULL if that is sound or NULL.
--
-- DuckDB works out a constant call once only if it can first rule out every error(). So each stands
-- under a test of its own, outside all list comprehensions.
CASE WHEN
    ${decoded_graph6}
[1] IS NULL THEN error(
    '"' || left(graph6, 40) || '" is not valid graph6, nor a name such as K5, K(3,3), C8 or P10. '
    || 'Check that it is whole, or make it from edges with graph6_of.'
) END
