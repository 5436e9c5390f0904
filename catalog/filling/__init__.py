"""`mec populate`: from a request to a plan of shards, which are computed and stored."""
