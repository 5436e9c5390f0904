"""What every Parquet file of ours says about where it came from."""

from mec.catalog.store.provenance import release


def parquet_metadata(query: str | None = None) -> dict[str, str]:
    """Give the keys and values for a Parquet file's footer: our version, and what made the rows.

    `query` is SQL, or else a command with the options that decide its rows. It must name no path,
    since the file gets passed on.
    """
    return {"mec_version": release(), **({"mec_query": query} if query else {})}
