"""The cost of the results that come from formulas, the census and lists, with no catalog."""

from collections.abc import Iterator

from measuring import MEC, measure, report

_ARGUMENTS = (
    "40 --by-size",
    "100 --by-size",
    "200 --by-size",
    "--limits --by-size",
    "--laws",
    "20 --unlabelled",
    "11 --by-size",
    "12 --by-size",
    "200 --max-parents 5",
    "200 --max-parents 199",
    "600 --max-parents 20",
    "40 --by-edges --max-parents 5",
)
_LISTS = ("--vertices 6", "--vertices 6 --format json", "K(1,16) --unlabelled")


def formula_costs() -> Iterator[tuple[object, ...]]:
    measure(MEC, "formula", 10, "--by-size")  # Compiles.
    for arguments in _ARGUMENTS:
        yield f"formula {arguments}", *measure(MEC, "formula", *arguments.split())


def listing_costs() -> Iterator[tuple[object, ...]]:
    measure(MEC, "classes", "--vertices", 6, "--limit", 1)  # Compiles.
    for arguments in _LISTS:
        yield f"classes {arguments}", *measure(MEC, "classes", *arguments.split())


if __name__ == "__main__":
    report("Formulas", ("command", "seconds", "MB"), formula_costs())
    report("Lists of classes", ("command", "seconds", "MB"), listing_costs())
