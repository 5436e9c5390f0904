-- A catalog of format 1 through n = 3, as SQL. Never change it: it stands for users' files.
-- Its one view is older than any release's, and it has only the first formula values.

CREATE TABLE catalog_info("key" VARCHAR NOT NULL, "value" VARCHAR NOT NULL);
INSERT INTO catalog_info VALUES ('application','mec-catalog'), ('format_version','1'),
    ('created_by','mec-catalog 1.0.0, duckdb 2.0.1, numba 0.68.1, Python 3.11.7'),
    ('views','totals'), ('views_revision','0');

CREATE TABLE stored_edge_totals(n INTEGER NOT NULL, edges INTEGER NOT NULL, skeletons BIGINT NOT
    NULL, labelings HUGEINT NOT NULL);
INSERT INTO stored_edge_totals VALUES (1,0,1,1), (2,0,1,1), (2,1,1,1), (3,0,1,1), (3,1,1,3),
    (3,2,1,3), (3,3,1,1);

CREATE TABLE stored_formula_edges(n INTEGER NOT NULL, edges INTEGER NOT NULL, classes VARCHAR NOT
    NULL, dags VARCHAR NOT NULL);
INSERT INTO stored_formula_edges VALUES (1,0,'1','1'), (2,0,'1','1'), (2,1,'1','2'), (3,0,'1','1'),
    (3,1,'3','6'), (3,2,'6','12'), (3,3,'1','6');

CREATE TABLE stored_formula_limits(quantity VARCHAR NOT NULL, digits VARCHAR NOT NULL);
INSERT INTO stored_formula_limits VALUES ('class_ratio','0.267129095850103091066857672779'),
    ('singleton_ratio','0.274213578722029887569583532790'),
    ('singleton_dag_ratio','0.073250425353836911313517317576');

CREATE TABLE stored_formula_totals(n INTEGER NOT NULL, classes VARCHAR NOT NULL, dags VARCHAR NOT
    NULL, singleton_classes VARCHAR NOT NULL);
INSERT INTO stored_formula_totals VALUES (1,'1','1','1'), (2,'2','3','1'), (3,'11','25','4');

CREATE TABLE stored_holders(n INTEGER, code BIGINT, graph6 VARCHAR, edges INTEGER, automorphisms
    BIGINT, labelings BIGINT, v_configurations INTEGER, classes BIGINT, dags BIGINT, histogram
    STRUCT(class_size INTEGER, classes INTEGER)[], triangles INTEGER, packed_degrees BIGINT,
    is_connected BOOLEAN, is_chordal BOOLEAN);
INSERT INTO stored_holders VALUES
    (1,0,'@',0,1,1,0,1,1,[{'class_size': 1, 'classes': 1}],0,0,True,True),
    (2,0,'A?',0,2,1,0,1,1,[{'class_size': 1, 'classes': 1}],0,0,False,True),
    (2,1,'A_',1,2,1,0,1,2,[{'class_size': 2, 'classes': 1}],0,17,True,True),
    (3,0,'B?',0,6,1,0,1,1,[{'class_size': 1, 'classes': 1}],0,0,False,True),
    (3,4,'B_',1,2,3,0,1,2,[{'class_size': 2, 'classes': 1}],0,17,False,True),
    (3,7,'Bw',3,6,1,0,1,6,[{'class_size': 6, 'classes': 1}],1,546,True,True),
    (3,6,'Bo',2,2,3,1,2,4,[{'class_size': 1, 'classes': 1}, {'class_size': 3, 'classes': 1}],0,274,True,True);

CREATE TABLE stored_records(n INTEGER NOT NULL, code BIGINT NOT NULL, graph6 VARCHAR NOT NULL, edges
    INTEGER NOT NULL, automorphisms BIGINT NOT NULL, labelings BIGINT NOT NULL, v_configurations
    INTEGER NOT NULL, classes BIGINT NOT NULL, dags BIGINT NOT NULL, histogram STRUCT(class_size
    INTEGER, classes INTEGER)[] NOT NULL, triangles INTEGER NOT NULL, packed_degrees BIGINT NOT
    NULL, is_connected BOOLEAN NOT NULL, is_chordal BOOLEAN NOT NULL);
INSERT INTO stored_records VALUES
    (1,0,'@',0,1,1,0,1,1,[{'class_size': 1, 'classes': 1}],0,0,True,True),
    (2,0,'A?',0,2,1,0,1,1,[{'class_size': 1, 'classes': 1}],0,0,False,True),
    (2,1,'A_',1,2,1,0,1,2,[{'class_size': 2, 'classes': 1}],0,17,True,True),
    (3,0,'B?',0,6,1,0,1,1,[{'class_size': 1, 'classes': 1}],0,0,False,True),
    (3,4,'B_',1,2,3,0,1,2,[{'class_size': 2, 'classes': 1}],0,17,False,True),
    (3,7,'Bw',3,6,1,0,1,6,[{'class_size': 6, 'classes': 1}],1,546,True,True),
    (3,6,'Bo',2,2,3,1,2,4,[{'class_size': 1, 'classes': 1}, {'class_size': 3, 'classes': 1}],0,274,True,True);

CREATE TABLE stored_runs(run INTEGER NOT NULL, started_at TIMESTAMP NOT NULL, command VARCHAR NOT
    NULL, engine VARCHAR NOT NULL, software VARCHAR NOT NULL);
INSERT INTO stored_runs VALUES
    (1,'2026-12-19 19:13:10','mec populate 3','recurrence','mec-catalog 1.0.0, duckdb 2.0.1, numba 0.68.1, Python 3.11.7');

CREATE TABLE stored_shards(n INTEGER NOT NULL, edges INTEGER NOT NULL, first_bucket INTEGER NOT
    NULL, last_bucket INTEGER NOT NULL, has_records BOOLEAN NOT NULL, run INTEGER NOT NULL);
INSERT INTO stored_shards VALUES (1,0,0,4095,True,1), (2,0,0,4095,True,1), (2,1,0,4095,True,1),
    (3,0,0,4095,True,1), (3,1,0,4095,True,1), (3,2,0,4095,True,1), (3,3,0,4095,True,1);

CREATE TABLE stored_size_totals(n INTEGER NOT NULL, edges INTEGER NOT NULL, class_size BIGINT NOT
    NULL, classes HUGEINT NOT NULL);
INSERT INTO stored_size_totals VALUES (1,0,1,1), (2,0,1,1), (2,1,2,1), (3,0,1,1), (3,1,2,3),
    (3,2,1,3), (3,2,3,3), (3,3,6,1);

CREATE VIEW totals AS SELECT DISTINCT n FROM stored_edge_totals;
