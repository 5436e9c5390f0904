"""Running jobs on a Dask cluster, whose workers need this package."""
