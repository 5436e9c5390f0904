"""Holding a catalog against results that were reached in other ways."""
