"""Reading a knowledge file of Tetrad's, for a graph that may have only some of its variables."""

import re
from collections.abc import Iterable
from pathlib import Path

from mec.catalog.arguments import with_home
from mec.catalog.errors import InputError
from mec.catalog.graph_tools.equivalence.knowledge import Knowledge, Tier, vertex_named
from mec.catalog.graph_tools.equivalence.named_class import Names, display_name
from mec.catalog.graph_tools.readers.graph import quoted
from mec.catalog.graph_tools.readers.text import marked_encoding, masked
from mec.catalog.wording import abridged

_MAX_FILE_BYTES = 10**7
_SECTIONS = ("addtemporal", "forbiddirect", "requiredirect")
_OTHER_SECTIONS = ("forbiddengroup", "requiredgroup", "tierstructure")
# By what separates the names.
_WORDS = {
    "spaces": re.compile(r'"[^"]*"|\S+'),
    "commas": re.compile(r'"[^"]*"|[^,\s](?:[^,]*[^,\s])?'),
}
_TIER_NUMBER = re.compile(r"([0-9]{1,9})([*-]*)")
_REMARK = re.compile(r"(?<=\s)(#+|//)(?!\S)")


def _text_of(path: Path, encoding: str | None) -> str:
    try:
        with with_home(path).open("rb") as file:
            data = file.read(_MAX_FILE_BYTES + 1)
        if len(data) > _MAX_FILE_BYTES:
            raise InputError(f"{path} is over 10 MB. Check that it is the right file.")
        return data.decode(encoding or marked_encoding(data)).removeprefix("\ufeff")
    except OSError as error:
        raise InputError(f"Could not read {path}: {error.strerror}. Check the path.") from None
    except (UnicodeError, LookupError):
        raise InputError(
            f"{path} is not text in {encoding or 'UTF-8'}. Name its encoding with --encoding."
        ) from None


class _Statements:
    """Collects what the lines of one file say about the vertices of one graph."""

    def __init__(self, vertices: Iterable[str]) -> None:
        self._vertices = set(vertices)
        self._separator = "spaces"
        self._tiers: dict[int, tuple[list[str], set[str]]] = {}  # By number: names and flags.
        self._required: list[Names] = []
        self._forbidden: list[Names] = []
        self.section = ""
        self.skipped: dict[str, None] = {}  # The names that the graph lacks.

    def _is_vertex(self, name: str) -> bool:
        return vertex_named(name, self._vertices) is not None

    def _words(self, text: str) -> list[str]:
        """Split a list of names, up to any remark. Tetrad does not quote one like `# of beds`."""
        pattern = _WORDS[self._separator]
        if remark := _REMARK.search(masked(text)):
            later = [word[0] for word in pattern.finditer(text) if word.end() > remark.start()]
            if not any(map(self._is_vertex, later if self._separator == "commas" else later[:1])):
                text = text[: remark.start()]
        return pattern.findall(text)

    def _name(self, word: str) -> str:
        if word.startswith('"'):
            return word.strip('"')
        if "*" in word:
            raise InputError(
                f"Wildcards such as {quoted(word)} are not supported. List the names, or put a "
                "name that has an asterisk in double quotes."
            )
        parts = re.findall(r"[^\s,;]+", word)
        if not self._is_vertex(word) and parts and all(map(self._is_vertex, parts)):
            raise InputError(
                f"{quoted(word)} was read as one name. Put only {self._separator} between names. "
                "A file that begins with `/knowledge comma` has commas, and any other has spaces."
            )
        return word

    def _without_unknown(self, names: Iterable[str]) -> list[str]:
        kept = []
        for name in names:
            if self._is_vertex(name):
                kept.append(name)
            else:
                self.skipped[name] = None
        return kept

    def _add_tier(self, first_word: str, rest: str) -> None:
        if not (match := _TIER_NUMBER.fullmatch(first_word)):
            raise InputError(
                f"A tier begins with its number and a space. Found {quoted(first_word)}."
            )
        names, flags = self._tiers.setdefault(int(match[1]), ([], set()))
        names += self._without_unknown(map(self._name, self._words(rest)))
        flags.update(match[2])

    def _add_pair(self, line: str) -> None:
        if self.section in _OTHER_SECTIONS:
            raise InputError(
                f"The section {self.section} is not supported. List its edges under forbiddirect "
                "or requiredirect."
            )
        words = self._words(line)
        if not self.section or len(words) < 2 or (words[2:] and not words[2].startswith("#")):
            expected = f"two names apart by {self._separator}, or " if self.section else ""
            raise InputError(
                f"Expected {expected}a section of Tetrad's knowledge files "
                f"({', '.join(_SECTIONS)}). Found {quoted(line)}."
            )
        pair = tuple(map(self._name, words[:2]))
        if self.section == "requiredirect":  # A graph that lacks either end cannot obey it.
            self._required.append(pair)
        elif len(self._without_unknown(pair)) == 2:
            self._forbidden.append(pair)

    def add(self, line: str) -> None:
        """Take in a line that is not blank, and has no spaces around it."""
        if line.startswith("//") or (line[0] == "#" and not self._is_vertex(self._words(line)[0])):
            return
        first_word = line.split(maxsplit=1)[0]
        keyword, *others = re.split(r"\s(?:#|//)", line)[0].lower().split()
        if keyword == "/knowledge":
            if others not in ([], ["comma"]):
                raise InputError(f"Expected /knowledge or /knowledge comma. Found {quoted(line)}.")
            self._separator = "commas" if others else "spaces"
        elif keyword in _OTHER_SECTIONS or (keyword in _SECTIONS and not others):
            self.section = keyword
        elif self.section == "addtemporal":
            self._add_tier(first_word, line.removeprefix(first_word))
        else:
            self._add_pair(line)

    def knowledge(self) -> Knowledge:
        tiers = tuple(
            Tier(number, tuple(names), forbids_within="*" in flags, causes_only_next="-" in flags)
            for number, (names, flags) in self._tiers.items()
        )
        return Knowledge(tuple(self._required), tuple(self._forbidden), (tiers,))


def read_knowledge(
    path: Path, vertices: Iterable[str], encoding: str | None = None
) -> tuple[Knowledge, list[str]]:
    """Read a file's tiers and its forbidden and required edges, and return them with any warning.

    Names that are not among the vertices are skipped, except in a required edge.
    """
    statements = _Statements(vertices)
    for number, line in enumerate(_text_of(path, encoding).splitlines(), 1):
        try:
            if line.strip():
                statements.add(line.strip())
        except InputError as error:
            raise InputError(f"Line {number} of {path}: {error}") from None
    if not statements.section:
        raise InputError(f"{path} has no section such as addtemporal. Check the path.")
    skipped = abridged(map(display_name, statements.skipped))
    warning = f"The graph lacks these names of {path}, which were skipped: {skipped}."
    return statements.knowledge(), [warning] if skipped else []
