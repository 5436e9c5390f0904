"""Running shards on a Dask cluster. Workers need this package, and no shared file system."""
