-- One row per unlabelled graph whose record is stored. The view coverage says whether a level has
-- them all.
CREATE VIEW skeletons AS
SELECT
    n, code, graph6, edges, automorphisms, labelings, v_configurations, classes, dags, histogram,
    triangles,
    CAST(list_slice([
        packed_degrees & 15, packed_degrees >> 4 & 15, packed_degrees >> 8 & 15,
        packed_degrees >> 12 & 15, packed_degrees >> 16 & 15, packed_degrees >> 20 & 15,
        packed_degrees >> 24 & 15, packed_degrees >> 28 & 15, packed_degrees >> 32 & 15,
        packed_degrees >> 36 & 15, packed_degrees >> 40 & 15
    ], 1, n) AS INTEGER[]) AS degrees,
    is_connected, is_chordal
FROM stored_records;

COMMENT ON VIEW skeletons IS 'One row per unlabelled graph whose record is stored.';
COMMENT ON COLUMN skeletons.classes IS 'Markov equivalence classes on one labelling.';
COMMENT ON COLUMN skeletons.dags IS 'DAGs on one labelling.';
