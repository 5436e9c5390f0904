"""The last step of reading: warnings about a finished graph, which is never changed or refused.

`_DOUBTS` lists them. The first three are general: a value was left unused, a name holds an edge, or
two names are nearly the same. The others look at the names that were typed without quotes.
"""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Collection, Iterator
from dataclasses import replace
from itertools import islice

from mec.catalog.graph_tools.readers.graph import NamedGraph, listed, quoted
from mec.catalog.graph_tools.readers.marks import EDGE, SYMBOL, is_symbol
from mec.catalog.graph_tools.readers.names import SHORT_NAME

_MOST_WARNINGS = 3  # From one doubt.
_LONGEST_NAME = 200  # Longer ones are not looked into.
_QUOTE_IT = "If that is meant, put the name in double quotes."
_UNQUOTE_IT = "Write an edge with no quotes or other columns around it."
_LINE_FORMATS = ("edges", "arrows", "adjlist", "parents", "formula", "tetrad")

_NO_WORD = re.compile(r"(?i)[-+]?(\d++[.,]?\d*+|\.\d++)(e[-+]?\d+)?|nan|none|na|null|")
_FRACTION = re.compile(r"[-+]?\d*[.,]\d+(e[-+]?\d+)?")
# The names of columns and attributes that tell of an edge's kind, its looks and its weight.
_OF_KINDS = re.compile(r"(?i)type|kind|dir|mark|arrow|orient|endpoint|style|compel|revers|^op$")
_OF_LOOKS = re.compile(r"(?i)colou?r|font|note|comment|^(id|key|name|label|title|pos|sign|__.*)$")
_OF_WEIGHTS = re.compile(r"(?i)weight|strength|value|prob|coef")
# Where something may have been added to a name. X_1, IL-6 and Sepal.Length are whole.
_BOUNDARY = re.compile(r"""[\s:;,|~(\[{<>=*'"!?)\]}\u2032]|\.(?!\w)|\.(?=0+$)""")
_BRACKETS = re.compile(r"\([^()\[\]{}]*\)|\[[^()\[\]{}]*\]|\{[^()\[\]{}]*\}")
_STRAY = re.compile(
    r"""^[-*+\u2022>]\s|^\u2022|^\(?\d+[.)]\s|^["`\u2018]|^'[^']*$|[:;,]$|^[^<]*>$|^<\D[^>]*$"""
    r"""|^[^"]*\D"[^"]*$|^\*\*|^[\W_]+$|\[\w+ ?=.*\]"""
)
_STRAY_IN_RUNNING_TEXT = re.compile(r"""[~|\\;"\t]|:\s|\s[+&<>=]\s|\s\{""")
# What a model does with its variables, as in log(x), x^2, a/b or the -1 that drops the intercept.
_TERM = re.compile(r"\w\(|[\^:/%?!#<]|- ?1$")
_JOINT = re.compile(r"(?<=\w)\s*[-:~|,;<>=+]\s*(?=\w)|\s+")
_HAS_MORE = re.compile(r"\s|\w[:(\[]|\.$|^[(\[{<].*[)\]}>]$")
_COMMENT = re.compile(r"(?m)(?:^[-*\d.) \t]*+|[:~+,] (?=# ))([#%] ?\w.{0,200})")
_SEPARATOR = re.compile(rf"{SYMBOL.pattern}|[:~,;|\t]|\s\+")
_COUNTED_THINGS = ("nodes", "vertices", "variables", "edges", "arcs", "links", "total")
_TITLES = (*_COUNTED_THINGS, "edge", "graph", "dag", "cpdag", "network", "skeleton", "end", "eof")

Doubts = Iterator[tuple[str, str]]  # What is doubted, and the warning.


class _Names:
    """What the doubts ask about the names of a graph."""

    def __init__(self, graph: NamedGraph, text: str) -> None:
        self.graph, self.text = graph, text
        self.numbers = {name: number for number, name in enumerate(graph.names)}
        self.bare = [name for name in graph.bare_names if len(name) <= _LONGEST_NAME]
        self.punctuated = [name for name in self.bare if not name.replace("_", "").isalnum()]
        self.are_cells = graph.layout is not None and graph.layout.delimiter != " "
        self.has_header = graph.layout is not None and graph.layout.header
        arrows = graph.directed if self.punctuated else ()
        self.tails, self.heads = ({graph.names[edge[side]] for edge in arrows} for side in (0, 1))

    def are_joined(self, a: str, b: str) -> bool:
        return bool(self.graph.adjacency[self.numbers[a]] >> self.numbers[b] & 1)

    def degree(self, name: str) -> int:
        return self.graph.adjacency[self.numbers[name]].bit_count()


def _unused_values(names: _Names) -> Doubts:
    """A column or attribute was left out that may hold kinds of edge, or say that there is none."""
    for (kind, name), values in names.graph.ignored.items():
        what = f"The {kind} {quoted(name)}"
        words = [value[:_LONGEST_NAME] for value in values if not _NO_WORD.fullmatch(value)]
        has_marks = any(is_symbol(word) or "directed" in word.lower() for word in words)
        has_kinds = _OF_KINDS.search(name) and (words or len(values) > 1)
        varies = words and len(values) > 1 and not _OF_LOOKS.search(name)
        if (has_marks and set(values) - {"+", "-"}) or has_kinds or varies:
            yield what, f"{what} ({listed(values)}) was ignored."
        elif _OF_WEIGHTS.search(name) and {"0", "0.0"}.intersection(values):
            yield what, f"{what} was ignored, so an edge where it is 0 was kept."


def _edges_as_names(names: _Names) -> Doubts:
    """A name has an edge in it. Quotes tell nothing on a line of its own, or in a bare table."""
    graph, bare = names.graph, set(names.bare)
    is_headless = graph.layout and graph.layout.delimiter and not names.has_header
    mark = EDGE if any(graph.adjacency) else SYMBOL
    for name in filter(mark.search, graph.names if graph.format.endswith(_LINE_FORMATS) else ()):
        if is_headless or name in bare or not names.degree(name):
            yield name, f"{quoted(name)} was read as one name, not as an edge. {_UNQUOTE_IT}"


def _cores(name: str) -> list[str]:
    """What the name would be without something added at its ends, such as a remark or log()."""
    cuts = [found.span() for found in _BOUNDARY.finditer(name)]
    starts, ends = [name[:start] for start, _ in cuts], [name[stop:] for _, stop in cuts]
    return [*starts, *ends, name.strip("()[]{}<>'"), *re.findall(r"(?<=\w\()[\w.]+", name)]


def _near_twins(names: _Names) -> Doubts:
    """Two names with no edge between them differ only in case, or by something added at one end."""
    twins: dict[str, list[str]] = {}
    spellings: dict[str, str] = {}
    for name in names.graph.names if names.bare or names.graph.layout else ():
        folded = unicodedata.normalize("NFKC", name).casefold()
        twins[name] = [spellings.setdefault(folded, name)]
    for name in names.punctuated:
        is_at_both_ends = name in names.tails and name in names.heads  # A remark would be at one.
        if not (is_at_both_ends and name.replace(" ", "").isalnum()):
            twins[name] += [core for core in _cores(name) if core in names.numbers]
    for name, others in twins.items():
        if apart := [each for each in others if each != name and not names.are_joined(each, name)]:
            yield name, f"{quoted(apart[0])} and {quoted(name)} were read as two vertices."


def _stray_marks(names: _Names) -> Doubts:
    """A name holds an unmatched bracket, a bullet or other punctuation, or is R's `rnorm(9)`."""
    *earlier, last = names.graph.names
    ends_a_sentence = last.endswith(".") and not any(name.endswith(".") for name in earlier)
    for name in names.punctuated:
        is_unmatched = re.search(r"[()\[\]{}]", _BRACKETS.sub("", _BRACKETS.sub("", name)))
        is_of_the_text = not names.are_cells and _STRAY_IN_RUNNING_TEXT.search(name)
        has_full_stop = name == last and ends_a_sentence
        if is_unmatched or is_of_the_text or has_full_stop or _STRAY.search(name):
            yield name, f"{quoted(name)} was read as one name, with its punctuation. {_QUOTE_IT}"
        is_call = re.match(r"[\w.:]{2,}\(", name) and f"<- {name}" in names.text[:10_000]
        if is_call or (names.graph.format == "formula" and _TERM.search(name)):
            yield name, f"{quoted(name)} was read as one name, not as an expression. {_QUOTE_IT}"


def _several_names(names: _Names) -> Doubts:
    """A name may be a list of vertices, or all may be edges in a notation that is not known."""
    parts = {name: _JOINT.split(name) for name in names.punctuated}
    pairs = {name: each for name, each in parts.items() if len(each) == 2}
    lefts, rights = ({each[side] for each in pairs.values()} for side in (0, 1))
    are_all_pairs = not names.has_header and (names.tails or set(names.numbers)) <= pairs.keys()
    do_halves_recur = not lefts.isdisjoint(rights)
    have_operators = all(re.search("[<>=~]", name) for name in pairs)
    are_short = all(map(SHORT_NAME.fullmatch, lefts | rights))
    are_edges = are_all_pairs and (do_halves_recur or have_operators or are_short)
    for name, each in parts.items():
        known = sum(part in names.numbers for part in each)
        has_commas = re.search("[,;|]", _BRACKETS.sub("", name)) and (known or not names.has_header)
        is_list = len(each) > 1 and (known == len(each) or has_commas)
        if is_list or (are_edges and name in pairs):
            yield name, f"{quoted(name)} was read as one name, not as several. {_QUOTE_IT}"
            return


def _remarks(names: _Names) -> Doubts:
    """A name has more to it than the others, in a place where a remark would stand."""
    longer = [name for name in names.punctuated if _HAS_MORE.search(name)]
    plain = set(names.numbers).difference(longer)
    are_short = bool(plain) and all(map(SHORT_NAME.fullmatch, plain))
    words = Counter(word for name in longer for word in set(name.split()))
    are_phrases = all(word.isalpha() and count == 1 for word, count in words.items())
    is_one_side = set(longer) in (names.heads, names.tails) and len(longer) > 1 and not are_phrases
    is_one_row = names.graph.layout and len(names.numbers) == 2
    are_wrapped = not plain and all(name[0] in "([{<" for name in longer)
    are_all_suspect = not names.has_header and (is_one_side or is_one_row or are_wrapped)
    for name in longer:
        first, *others = name.split()
        has_short_end = others and any(map(SHORT_NAME.fullmatch, (first, others[-1])))
        is_loose = others and not names.degree(name) and not names.has_header
        if are_all_suspect or (are_short and has_short_end) or is_loose:
            yield name, f"{quoted(name)} was read as one name. Put # before a remark. {_QUOTE_IT}"
            return


def _comments(names: _Names) -> Doubts:
    """A comment begins with what may be a name, such as `% fat`, and goes on like an edge."""
    layout = names.graph.layout
    has_comments = (names.bare or layout) and ("#" in names.text or "%" in names.text)
    for comment in islice(_COMMENT.finditer(names.text), 1000) if has_comments else ():
        name, *others = [piece.strip(" \"'[]") for piece in _SEPARATOR.split(comment[1])]
        is_linked = any(other in names.numbers for other in others) and name.count(" ") < 3
        is_disabled_edge = name.lstrip("#% ") in names.numbers
        ends_a_list = comment[0][0] in ":~+," and names.graph.format != "arrows"
        was_read = layout and not layout.lists and name in names.numbers
        could_be_name = name in names.numbers or (is_linked and not is_disabled_edge) or ends_a_list
        is_unnamed_matrix = not names.bare and not names.has_header
        could_be_header = is_unnamed_matrix and len(others) + 1 == len(names.numbers)
        if (could_be_name and not was_read) or could_be_header:
            yield name, f"{quoted(comment[1])} was skipped as a comment. Quote a name with # or %."


def _lines_about_the_graph(names: _Names) -> Doubts:
    """The first or last line gave a loose vertex, as a title would, or the `edges` of `5 edges`."""
    graph = names.graph
    has_lines = graph.layout is not None or "\n" in names.text.strip()
    if not has_lines or not graph.format.endswith(("edges", "arrows")):
        return
    for name in names.bare[:1] + names.bare[-2:]:
        word, degree = name.lower().lstrip("0123456789 "), names.degree(name)
        is_on_top = name == graph.names[0] and not (names.has_header or SHORT_NAME.fullmatch(name))
        is_title = degree == 0 and (is_on_top or word in _TITLES)
        is_count = word in _COUNTED_THINGS and any(
            number.isdecimal() and names.are_joined(name, number) for number in graph.names
        )
        if is_title or (is_count and degree == 1):
            yield name, f"{quoted(name)} was read as a vertex. Put # before a title or a remark."


def _numbers_for_names(names: _Names) -> Doubts:
    """With no header, fractions may be weights, and one word among numbers a keyword."""
    layout = names.graph.layout
    if names.has_header:
        return
    fractions = list(filter(_FRACTION.fullmatch, names.punctuated))
    if fractions and (names.graph.format != "arrows" or not all(map(names.degree, fractions))):
        yield fractions[0], f"{listed(fractions)} may be weights, but were read as vertices."
    words = [name for name in names.graph.names if not _NO_WORD.fullmatch(name)]
    is_in_every_row = len(words) == 1 and names.degree(words[0]) == len(names.numbers) - 1
    if is_in_every_row and layout and layout.weight is not None:
        yield words[0], f"{quoted(words[0])} may be a keyword, but was read as a vertex."


_DOUBTS: tuple[Callable[[_Names], Doubts], ...] = (
    _unused_values,
    _edges_as_names,
    _near_twins,
    _stray_marks,
    _several_names,
    _remarks,
    _comments,
    _lines_about_the_graph,
    _numbers_for_names,
)


def with_warnings(graph: NamedGraph, warnings: Collection[str]) -> NamedGraph:
    """The same graph, with these among its warnings and its notes."""
    return replace(graph, notes=(*graph.notes, *warnings), warnings=(*graph.warnings, *warnings))


def with_doubts(graph: NamedGraph, text: str = "") -> NamedGraph:
    """The same graph, with one warning for each thing that is doubted."""
    if not (graph.format.endswith(_LINE_FORMATS) or graph.ignored or graph.layout):
        return graph
    names, warnings = _Names(graph, text), dict[str, str]()
    for doubt in _DOUBTS:
        for subject, warning in islice(doubt(names), _MOST_WARNINGS):
            if not any(each.startswith(quoted(subject)) for each in graph.warnings):
                warnings.setdefault(subject, warning)
    return with_warnings(graph, warnings.values())
