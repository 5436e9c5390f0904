"""Words and numbers as the pages show them."""

import re
from decimal import Decimal
from typing import Any

from mec.catalog.browsing.files import cell_text
from mec.catalog.output.figures import PAPERS_LARGEST_SIZE
from mec.catalog.wording import counted, grouped

SMALL_SIZES = f"1-{PAPERS_LARGEST_SIZE}"
_LARGEST_COUNT_IN_A_HEADING = 10**24
# What a message quotes is the visitor's own text, whose backticks mean nothing.
_QUOTED_OR_CODE = re.compile(r"""(?<![\w`])(?:'[^'\n]*'|"[^"\n]*"|`(?P<code>[^`\n]+)`(?!`))""")
LABELS = {
    "n": "Vertices",
    "chi_squared": "Chi-squared",
    "class_ratio": "Classes per DAG",
    "classes_at_least": "Most classes, at least",
    "classes_bound": "Bound (n - 1)!",
    "classes_names": "Most classes on",
    "dag": "DAG",
    "dags": "DAGs",
    "directed_share": "Share of edges directed",
    "edge_variance": "Variance of the edges",
    "exact_formula": "Proven limit",
    "from_n": "From n",
    "graph6": "graph6",
    "is_bipartite": "Bipartite",
    "is_chordal": "Chordal",
    "is_connected": "Connected",
    "is_regular": "Regular",
    "is_tree": "Tree",
    "labelings": "Labellings",
    "law_mean": "Mean by the law",
    "law_variance": "Variance by the law",
    "max_classes": "Most classes",
    "max_degree": "Largest degree",
    "max_v_configurations": "Most v-configurations",
    "mean_among_small": f"Mean among sizes {SMALL_SIZES}",
    "missing_sizes": f"Absent among sizes {SMALL_SIZES}",
    "mutual_information": "Mutual information (bits)",
    "predicted_median": "Paper's rule, ⌊n/2⌋⌈n/2⌉",
    **{f"q{percent:02}": f"{percent}%" for percent in (5, 25, 75, 95)},
    "reference_n": "Against n",
    "share_covered": f"Share with size {SMALL_SIZES}",
    "singleton_classes": "Classes of size 1",
    "singleton_dag_ratio": "Classes of size 1 per DAG",
    "singleton_ratio": "Share of size 1",
    "to_n": "To n",
    "v_configurations": "v-configurations",
    "v_configurations_formula": "(n - 2)/2 ⌊n/2⌋⌈n/2⌉",
    "v_configurations_names": "Most v-configurations on",
}
MEANINGS = {
    "automorphisms": "The relabellings that leave the graph as it is.",
    "classes": "The Markov equivalence classes on one labelling of the skeleton.",
    "dags": "The ways to direct the edges of one labelling without a cycle.",
    "graph6": "The graph in nauty's text form.",
    "is_bipartite": "It has no cycle of odd length.",
    "is_chordal": "Every cycle of four or more vertices has a chord.",
    "is_regular": "All its vertices have the same degree.",
    "labelings": "The different graphs that come from renaming its vertices.",
    "v_configurations": "The paths a - b - c with a and c not adjacent: places for an immorality.",
}
ESSENTIAL = (
    "In an essential graph, an arrow is compelled: it has that direction in every DAG of the "
    "class. A grey edge points one way in some, and the other way in the rest."
)


def label(name: str) -> str:
    """Return the title that the pages give a column."""
    return LABELS.get(name) or name.replace("_", " ").capitalize()


def plain(text: str) -> str:
    """Escape text so that Streamlit's Markdown shows it as it is, with no link, icon or formula."""
    escaped = re.sub(r"[!-/:-@\[-`{-~]", r"\\\g<0>", cell_text(text))
    # Escaping does not stop the autolinker or the emoji codes. An invisible joiner does.
    return re.sub(r"\\[:@]|www", "\\g<0>\u2060", escaped)


def message(text: str) -> str:
    """Like `plain`, but what stands between backticks is shown as code."""
    shown, start = "", 0
    for match in _QUOTED_OR_CODE.finditer(text):
        if match["code"]:
            shown += plain(text[start : match.start()]) + cell_text(match[0])
            start = match.end()
    return shown + plain(text[start:])


def is_number(value: object) -> bool:
    return type(value) in (int, float, Decimal)


def formatted(value: Any) -> str:
    """Write a value for a page: every digit of an integer, and seven decimals of a float."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | Decimal):
        return grouped(value)
    if isinstance(value, float):
        return f"{value:.7f}" if value == 0 or 1e-4 <= abs(value) < 1e7 else f"{value:.4e}"
    return cell_text(value)


def in_a_heading(count: int, singular: str = "", plural: str = "") -> str:
    """Write a count with its noun, if it has one. One too long for a heading is rounded."""
    words = counted(count, singular, plural) if singular else grouped(count)
    if count < _LARGEST_COUNT_IN_A_HEADING:
        return words
    return words.replace(grouped(count), f"about {Decimal(count):.2e}")
