"""`mec extend`: storing class sizes and maxima for the levels that are not enumerated."""
