-- Format 1. These tables are storage; the views are the interface.

CREATE TABLE catalog_info (key VARCHAR NOT NULL, value VARCHAR NOT NULL);
COMMENT ON TABLE catalog_info IS 'What this file is: its format, its views and what created it.';

CREATE TABLE stored_runs (
    run INTEGER NOT NULL,
    started_at TIMESTAMP NOT NULL,
    command VARCHAR NOT NULL,
    engine VARCHAR NOT NULL,
    software VARCHAR NOT NULL
);
COMMENT ON TABLE stored_runs IS 'Storage behind the view runs.';

CREATE TABLE stored_shards (
    n INTEGER NOT NULL,
    edges INTEGER NOT NULL,
    first_bucket INTEGER NOT NULL,
    last_bucket INTEGER NOT NULL,
    has_records BOOLEAN NOT NULL,
    run INTEGER NOT NULL
);
COMMENT ON TABLE stored_shards IS
    'The work done. A bucket that is listed for an edge count is in the totals exactly once.';

CREATE TABLE stored_records (
    n INTEGER NOT NULL,
    code BIGINT NOT NULL,
    graph6 VARCHAR NOT NULL,
    edges INTEGER NOT NULL,
    automorphisms BIGINT NOT NULL,
    labelings BIGINT NOT NULL,
    v_configurations INTEGER NOT NULL,
    classes BIGINT NOT NULL,
    dags BIGINT NOT NULL,
    histogram STRUCT(class_size INTEGER, classes INTEGER)[] NOT NULL,
    triangles INTEGER NOT NULL,
    -- Four bits a degree, the largest lowest. A list here would add a fifth to the time to write.
    packed_degrees BIGINT NOT NULL,
    is_connected BOOLEAN NOT NULL,
    is_chordal BOOLEAN NOT NULL
);
COMMENT ON TABLE stored_records IS 'Storage behind the view skeletons.';

CREATE TABLE stored_holders AS FROM stored_records;
COMMENT ON TABLE stored_holders IS 'Candidates for the view record_holders.';

-- Each shard appends its own rows to the two roll-ups, so their readers must sum.
CREATE TABLE stored_edge_totals (
    n INTEGER NOT NULL,
    edges INTEGER NOT NULL,
    skeletons BIGINT NOT NULL,
    labelings HUGEINT NOT NULL
);
COMMENT ON TABLE stored_edge_totals IS 'Partial sums of skeletons, by n and edges.';

CREATE TABLE stored_size_totals (
    n INTEGER NOT NULL,
    edges INTEGER NOT NULL,
    class_size BIGINT NOT NULL,
    classes HUGEINT NOT NULL
);
COMMENT ON TABLE stored_size_totals IS 'Partial sums of labelled classes, by n, edges and size.';

-- Formula values are decimal text, since they pass every integer type at n = 15.
CREATE TABLE stored_formula_totals (
    n INTEGER NOT NULL,
    classes VARCHAR NOT NULL,
    dags VARCHAR NOT NULL,
    singleton_classes VARCHAR NOT NULL
);
COMMENT ON TABLE stored_formula_totals IS 'Storage behind the view formula_totals.';

CREATE TABLE stored_formula_edges (
    n INTEGER NOT NULL,
    edges INTEGER NOT NULL,
    classes VARCHAR NOT NULL,
    dags VARCHAR NOT NULL
);
COMMENT ON TABLE stored_formula_edges IS 'Storage behind the view formula_by_edges.';

CREATE TABLE stored_formula_limits (quantity VARCHAR NOT NULL, digits VARCHAR NOT NULL);
COMMENT ON TABLE stored_formula_limits IS 'Storage behind the view formula_limits.';
