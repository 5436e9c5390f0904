"""What a user knows besides the class, and the arrows that it comes down to.

Every statement directs some edges of the skeleton. The DAGs that obey are those with all these
arrows, so the engine for known arrows does the rest.
"""

import re
import unicodedata
from collections.abc import Collection, Container, Iterable
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Any, NamedTuple

from mec.catalog.errors import InputError
from mec.catalog.graph_tools.equivalence.given_graph import GivenGraph
from mec.catalog.graph_tools.equivalence.named_class import Names, display_name
from mec.catalog.graph_tools.readers.tables.cells import whole_number
from mec.catalog.wording import abridged
from mec.enumerator.equivalence.known_arrows import clashing_arrows
from mec.enumerator.equivalence.mixed_graph import MixedGraph, arrows
from mec.enumerator.graphs.plain import Adjacency, Pair, vertices_in

_PAIRS, _GROUPS = '[("a", "b"), ("c", "d")]', '[["a", "b"], ["c"]]'
_FORMS = {"require": _PAIRS, "forbid": _PAIRS, "tiers": _GROUPS, "interventions": _GROUPS}


class Tier(NamedTuple):
    """Vertices that come after those of every tier with a lower number."""

    number: int
    names: Names
    forbids_within: bool = False
    causes_only_next: bool = False


@dataclass(frozen=True)
class Knowledge:
    """Statements about a DAG, with vertices by name. It is true if there is any."""

    required: tuple[Names, ...] = ()
    forbidden: tuple[Names, ...] = ()
    timelines: tuple[tuple[Tier, ...], ...] = ()  # Each orders its own tiers, and no others.
    experiments: tuple[Names, ...] = ()

    def __bool__(self) -> bool:
        return any(vars(self).values())

    def __add__(self, other: "Knowledge") -> "Knowledge":
        return Knowledge(*(own + vars(other)[kind] for kind, own in vars(self).items()))


def _items(value: Any, parameter: str, *, needs_order: bool = False) -> list[Any]:
    """Take a part of an argument as a list. A string would otherwise fall apart into letters."""
    if isinstance(value, str | bytes | dict) or not isinstance(value, Iterable):
        raise InputError(f"`{parameter}` takes a list such as {_FORMS[parameter]}, not {value!r}.")
    if needs_order and isinstance(value, set | frozenset):
        raise InputError(f"A set has no order. Give `{parameter}` as in {_FORMS[parameter]}.")
    return list(value)


def _name_lists(given: Any, parameter: str, *, are_pairs: bool = False) -> tuple[Names, ...]:
    lists = [] if given is None else _items(given, parameter, needs_order=parameter == "tiers")
    found = tuple(tuple(map(str, _items(each, parameter, needs_order=are_pairs))) for each in lists)
    for names in found:
        if are_pairs and len(names) != 2:
            raise InputError(f"`{parameter}` takes pairs such as {_FORMS[parameter]}, not {names}.")
    return found


def as_knowledge(require: Any, forbid: Any, tiers: Any, interventions: Any) -> Knowledge:
    """Check the shapes of the arguments that `class_of` takes, and collect them."""
    timeline = tuple(Tier(*tier) for tier in enumerate(_name_lists(tiers, "tiers"), 1))
    return Knowledge(
        _name_lists(require, "require", are_pairs=True),
        _name_lists(forbid, "forbid", are_pairs=True),
        (timeline,) if timeline else (),
        _name_lists(interventions, "interventions"),
    )


def vertex_named(name: str, vertices: Container[str]) -> str | None:
    """Return the vertex as the readers spell it, which is 1 for 1.0, or None if there is none."""
    spellings = (name, unicodedata.normalize("NFC", name), whole_number(name))
    return next((spelling for spelling in spellings if spelling in vertices), None)


def _unknown_name_error(name: str, vertices: Collection[str]) -> InputError:
    by_folded_case = {known.casefold(): known for known in vertices}
    [folded] = get_close_matches(name.casefold(), by_folded_case, n=1, cutoff=0)
    nearest = by_folded_case[folded]
    parts = {*re.findall(r"[\w.-]+", name), *map(str.strip, name.split(";"))}
    if any(part in vertices for part in parts):
        return InputError(
            f"{name!r} was read as one name. Put only commas between names and between arrows, "
            f"and write each arrow as ->. If it is one name, the graph's nearest is {nearest!r}."
        )
    return InputError(
        f"The graph has no vertex {name!r}. The nearest name is {nearest!r}. "
        "Correct the name, or leave it out."
    )


class _Demands:
    """The arrows that statements demand in one graph. `reasons` has a statement for each."""

    def __init__(self, given: GivenGraph) -> None:
        self._graph = given.graph
        self._numbers = {name: vertex for vertex, name in enumerate(given.names)}
        self._names = [display_name(name) for name in given.names]
        self.reasons: dict[Pair, str] = {}

    def arrow_text(self, a: int, b: int) -> str:
        return f"{self._names[a]} -> {self._names[b]}"

    def _vertex(self, name: str) -> int:
        if (vertex := vertex_named(name, self._numbers)) is None:
            raise _unknown_name_error(name, self._numbers)
        return self._numbers[vertex]

    def _ban(self, a: int, b: int, reason: str) -> None:
        """Rule out a -> b. If the two are adjacent, that demands b -> a."""
        if self._graph.adjacency[a] >> b & 1:
            self.reasons.setdefault((b, a), reason)

    def keep_given_arrows(self) -> None:
        for a, b in arrows(self._graph.children):
            self._ban(b, a, f"the given arrow {self.arrow_text(a, b)} is kept")

    def require(self, pair: Names) -> None:
        a, b = map(self._vertex, pair)
        reason = f"{self.arrow_text(a, b)} is required"
        if not self._graph.adjacency[a] >> b & 1:
            raise InputError(
                f"{reason}, but the graph has no edge between them, so no DAG of its class has. "
                "Add the edge to the graph, or do not require it."
            )
        self._ban(b, a, reason)

    def forbid(self, pair: Names) -> None:
        a, b = map(self._vertex, pair)
        self._ban(a, b, f"{self.arrow_text(a, b)} is forbidden")

    def _tier_of_each_vertex(self, timeline: Iterable[Tier]) -> dict[int, Tier]:
        tier_of: dict[int, Tier] = {}
        for tier in timeline:
            for vertex in map(self._vertex, tier.names):
                if (first := tier_of.setdefault(vertex, tier)) is not tier:
                    raise InputError(
                        f"{self._names[vertex]} is in tier {first.number} and in tier "
                        f"{tier.number}. Put it in one of them."
                    )
        return tier_of

    def order_in_time(self, timeline: Iterable[Tier]) -> None:
        tier_of = self._tier_of_each_vertex(timeline)
        for a, b in arrows(self._graph.adjacency):
            if a not in tier_of or b not in tier_of:
                continue
            tail, head = tier_of[a], tier_of[b]
            from_a, to_b = (f"{self._names[v]} (tier {tier_of[v].number})" for v in (a, b))
            if tail.number > head.number:
                self._ban(a, b, f"{to_b} is earlier than {from_a}")
            elif tail is head and tail.forbids_within:
                self._ban(a, b, f"{self.arrow_text(a, b)} is forbidden within tier {tail.number}")
            elif head.number > tail.number + 1 and tail.causes_only_next:
                self._ban(a, b, f"{from_a} can cause only the next tier, and so not {to_b}")

    def experiment(self, names: Names) -> None:
        """Setting one end of an edge and not the other reveals its direction."""
        targets = sum({1 << self._vertex(name) for name in names})
        title = f"the experiment on {abridged(map(display_name, names))}"
        for target in vertices_in(targets):
            for other in vertices_in(self._graph.adjacency[target] & ~targets):
                if self._graph.siblings[target] >> other & 1:
                    raise InputError(
                        f"The graph gives {self._names[target]} -- {self._names[other]} no "
                        f"direction, so the outcome of {title} is unknown. Direct that edge, or "
                        "give the true DAG."
                    )
                is_parent = self._graph.children[target] >> other & 1
                a, b = (target, other) if is_parent else (other, target)
                self._ban(b, a, f"{title} finds {self.arrow_text(a, b)}")


def _clash_error(clash: list[Pair], demands: _Demands) -> InputError:
    reasons = [demands.reasons[arrow] for arrow in clash]
    if len(clash) == 1:
        [(a, b)] = clash
        why = f"{reasons[0]}, but they all have {demands.arrow_text(b, a)}"
    elif len(clash) == 2 and clash[0] == clash[1][::-1]:
        why = f"{reasons[0]}, and {reasons[1]}, but the two are adjacent"
    else:
        why = f"{abridged(reasons, '; ')}. Together these force a cycle or a new immorality"
    return InputError(f"No DAG of the class obeys: {why}. Drop a statement, or change the graph.")


def known_arrows(
    knowledge: Knowledge, given: GivenGraph, essential: MixedGraph, keep_arrows: bool
) -> Adjacency:
    """Return each vertex's known children, or refuse knowledge that no DAG of the class obeys."""
    if not knowledge:  # The given arrows alone cannot clash.
        return given.graph.children
    demands = _Demands(given)
    for pair in knowledge.required:
        demands.require(pair)
    for pair in knowledge.forbidden:
        demands.forbid(pair)
    for timeline in knowledge.timelines:
        demands.order_in_time(timeline)
    for names in knowledge.experiments:
        demands.experiment(names)
    if keep_arrows:
        demands.keep_given_arrows()
    if clash := clashing_arrows(essential, list(demands.reasons)):
        raise _clash_error(clash, demands)
    return MixedGraph.from_edges(len(given.names), demands.reasons, ()).children
