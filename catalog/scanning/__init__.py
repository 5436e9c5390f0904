"""`mec scan`: one level's records as a folder of Parquet files, one part for each shard."""
