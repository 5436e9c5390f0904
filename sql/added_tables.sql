-- Tables that a catalog of format 1 may lack. Adding them leaves it readable by every release.
-- Each was added by the revision on the last such line above it.

-- revision: 2

CREATE TABLE stored_formula_skeletons (n INTEGER NOT NULL, skeletons BIGINT NOT NULL);
COMMENT ON TABLE stored_formula_skeletons IS 'Unlabelled graphs, for the view known_totals.';

-- Apart from stored_formula_edges, whose readers take every count for a DECIMAL(38,0).
CREATE TABLE stored_formula_more_edges (
    n INTEGER NOT NULL,
    edges INTEGER NOT NULL,
    classes VARCHAR NOT NULL,
    dags VARCHAR NOT NULL
);
COMMENT ON TABLE stored_formula_more_edges IS 'The levels from 15 of the view known_by_edges.';

CREATE TABLE stored_formula_sizes (
    n INTEGER NOT NULL,
    class_size BIGINT NOT NULL,
    classes VARCHAR NOT NULL
);
COMMENT ON TABLE stored_formula_sizes IS 'Sizes 1 to 24, for the view known_by_size.';

CREATE TABLE stored_formula_size_limits (class_size BIGINT NOT NULL, digits VARCHAR NOT NULL);
COMMENT ON TABLE stored_formula_size_limits IS 'Storage behind the view size_limits.';

CREATE TABLE stored_formula_multipartite (
    n INTEGER NOT NULL,
    classes VARCHAR NOT NULL,
    name VARCHAR
);
COMMENT ON TABLE stored_formula_multipartite IS 'Storage behind the view multipartite_bounds.';

-- `extend` writes a level of the next two whole, in one transaction.
CREATE TABLE stored_census_sizes (
    n INTEGER NOT NULL,
    class_size BIGINT NOT NULL,
    classes HUGEINT NOT NULL
);
COMMENT ON TABLE stored_census_sizes IS 'Every size of a level, for the view known_by_size.';

CREATE TABLE stored_search_maxima (
    n INTEGER NOT NULL,
    place INTEGER NOT NULL,  -- In the order of the codes, which pass 64 bits at n = 12.
    classes BIGINT NOT NULL,
    graph6 VARCHAR NOT NULL,
    name VARCHAR
);
COMMENT ON TABLE stored_search_maxima IS 'Proven holders of maxima, for the view known_maxima.';

CREATE TABLE stored_extension_work (
    job VARCHAR NOT NULL,
    n INTEGER NOT NULL,
    piece VARCHAR NOT NULL,
    result BLOB NOT NULL
);
COMMENT ON TABLE stored_extension_work IS 'The finished pieces of an unfinished run of extend.';

-- revision: 3

CREATE TABLE stored_formula_connected (
    n INTEGER NOT NULL,
    classes VARCHAR NOT NULL,
    dags VARCHAR NOT NULL
);
COMMENT ON TABLE stored_formula_connected IS 'Storage behind the view connected_totals.';

-- `extend` writes a level of the next two whole, in one transaction.
CREATE TABLE stored_census_edge_sizes (
    n INTEGER NOT NULL,
    edges INTEGER NOT NULL,
    class_size BIGINT NOT NULL,
    classes HUGEINT NOT NULL
);
COMMENT ON TABLE stored_census_edge_sizes IS 'The levels of known_by_edges_size from the census.';

CREATE TABLE stored_census_undirected (
    n INTEGER NOT NULL,
    undirected_edges INTEGER NOT NULL,
    chain_components INTEGER NOT NULL,
    classes HUGEINT NOT NULL
);
COMMENT ON TABLE stored_census_undirected IS 'Storage behind the view known_by_undirected.';

-- revision: 4

CREATE TABLE stored_formula_laws (
    place INTEGER NOT NULL,
    quantity VARCHAR NOT NULL,
    term VARCHAR NOT NULL,
    is_proven BOOLEAN NOT NULL,
    digits VARCHAR NOT NULL
);
COMMENT ON TABLE stored_formula_laws IS 'Storage behind the view asymptotic_laws.';

CREATE TABLE stored_formula_unlabelled (
    n INTEGER NOT NULL,
    classes VARCHAR NOT NULL,
    dags VARCHAR NOT NULL
);
COMMENT ON TABLE stored_formula_unlabelled IS 'Storage behind the view unlabelled_totals.';
