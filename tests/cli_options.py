"""The tables of options in docs/cli.md, which are made from the commands' `--help`.

Run `python tests/cli_options.py` to bring them up to date.
"""

import re
from collections import defaultdict
from pathlib import Path

import typer

from mec.catalog.cli import app

PAGE = Path(__file__).parent.parent / "docs" / "cli.md"
_FEWEST_SHARING = 5  # An option that so many commands have alike is listed only once.
_BLOCK = re.compile(r"(?s)(<!-- options of ([\w -]+?) -->\n).*?(<!-- end -->)")


def _options(command):
    """Each argument and option with its help, as `--help` words them."""
    context = typer.Context(command)
    records = filter(None, (each.get_help_record(context) for each in command.params))
    return [(re.sub(r" <\w+>$", "", name), " ".join(text.split())) for name, text in records]


def _table(heading, rows):
    lines = [heading, ["---"] * len(heading)]
    lines += [(f"`{name}`", *map(_as_plain_text, cells)) for name, *cells in rows]
    return "".join(
        "| " + " | ".join(cell.replace("|", "\\|") for cell in line) + " |\n" for line in lines
    )


def _as_plain_text(text):
    """Escape what Markdown would take for markup, outside backticks."""
    return re.sub(r"(`.*?`)|[<*$\\]", lambda found: found[1] or f"\\{found[0]}", text)


def _blocks():
    commands = typer.main.get_command(app).commands
    options = {name: _options(command) for name, command in commands.items()}
    takers = defaultdict(list)
    for name, own in options.items():
        for option in own:
            takers[option].append(name)
    shared = [
        option
        for option, names in takers.items()
        if option[0].startswith("-") and len(names) >= _FEWEST_SHARING
    ]
    rows = [(*option, ", ".join(takers[option])) for option in shared]
    blocks = {"several commands": _table(("option", "meaning", "commands"), rows)}
    for name, own in options.items():
        rows = [option for option in own if option not in shared]
        also = ", ".join(f"`{option[0].split()[0]}`" for option in own if option in shared)
        parts = [rows and _table(("argument", "meaning"), rows)]
        parts.append(also and f"[Shared options](#shared-options): {also}.\n")
        blocks[f"mec {name}"] = "\n".join(filter(None, parts))
    return blocks


def brought_up_to_date(text):
    blocks = _blocks()
    unmatched = blocks.keys() ^ {found[2] for found in _BLOCK.finditer(text)}
    assert not unmatched, f"Add or remove `<!-- options of NAME -->` for {unmatched}."
    return _BLOCK.sub(lambda found: f"{found[1]}\n{blocks[found[2]]}\n{found[3]}", text)


if __name__ == "__main__":
    PAGE.write_text(brought_up_to_date(PAGE.read_text("utf-8")), "utf-8", newline="\n")
