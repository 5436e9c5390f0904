"""Checking the seed and the number of draws, for anything that is drawn at random."""

import secrets

from mec.catalog.arguments import checked_limit, whole_number
from mec.catalog.errors import InputError

_CHOSEN_BELOW = 10**9  # Short enough to type again.


def checked_seed(seed: int | None) -> int:
    """Return the user's seed as a plain int, or choose a new one if none was given."""
    if seed is None:
        return secrets.randbelow(_CHOSEN_BELOW)
    seed = whole_number(seed, "A seed")
    if seed < 0:
        raise InputError(f"A seed is a whole number, 0 or more. Found {seed!r}.")
    return seed


def checked_count(count: int) -> int | None:
    """Return the number of draws as a stop for `islice`, or refuse it."""
    count = whole_number(count, "The count")
    if count < 0:
        raise InputError(f"The count must be a whole number, 0 or more, not {count!r}.")
    return checked_limit(count)
