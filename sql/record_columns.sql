-- Not a script: the columns of a record, for the views that select them by ${record_columns}.
n, code, graph6, edges, automorphisms, labelings, v_configurations, classes, dags, histogram,
triangles,
CAST(list_slice([
    packed_degrees & 15, packed_degrees >> 4 & 15, packed_degrees >> 8 & 15,
    packed_degrees >> 12 & 15, packed_degrees >> 16 & 15, packed_degrees >> 20 & 15,
    packed_degrees >> 24 & 15, packed_degrees >> 28 & 15, packed_degrees >> 32 & 15,
    packed_degrees >> 36 & 15, packed_degrees >> 40 & 15
], 1, n) AS INTEGER[]) AS degrees,
is_connected, is_chordal
