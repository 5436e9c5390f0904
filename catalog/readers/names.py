"""Vertex names: how to write one so that it is read back."""

import re

_BARE = re.compile(r"(?!o$)(?![0-9]+\.)\w[\w.]*(?<!\.)")


def quote_name(name: str) -> str:
    """The name as it must stand in text such as `a -> b, c`."""
    return name if _BARE.fullmatch(name) else '"' + name.replace('"', '""') + '"'
