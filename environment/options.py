"""The command line of `dyngal reproduce`. Run by itself, it only checks the arguments."""

import argparse
import os
from pathlib import Path

from kernel import PROJECT

NOTEBOOKS = PROJECT / "notebooks"


def all_notebooks():
    return sorted(NOTEBOOKS.glob("[0-9][0-9]-*.ipynb"))


def notebook(name):
    """Finds a notebook by its path, its number or a part of its name."""
    if name.endswith(".ipynb") and Path(name).is_file():
        return Path(name).resolve()
    part = Path(name).name.removesuffix(".ipynb")
    if part.isdigit():
        found = [path for path in all_notebooks() if int(path.name[:2]) == int(part)]
    else:
        found = [path for path in all_notebooks() if part in path.stem]
    if len(found) == 1:
        return found[0]
    names = ", ".join(path.stem for path in found or all_notebooks())
    trouble = "several notebooks" if found else "no notebook"
    raise argparse.ArgumentTypeError(f'"{name}" names {trouble}; choose from {names}')


def positive(text):
    if not text.isdigit() or int(text) < 1:
        raise argparse.ArgumentTypeError(f'give a whole number from 1, not "{text}"')
    return int(text)


def parse():
    parser = argparse.ArgumentParser(
        prog="dyngal reproduce",
        description="Runs the notebooks and gathers figures, tables and claims.",
    )
    add = parser.add_argument
    add(
        "notebooks",
        nargs="*",
        type=notebook,
        metavar="NOTEBOOK",
        help="a number, a part of a name, or a path (default: all)",
    )
    add(
        "--profile",
        choices=["quick", "paper"],
        default="quick",
        help="small sizes, for minutes (default), or the paper's",
    )
    add(
        "--results",
        type=Path,
        default=os.environ.get("DYNGAL_RESULTS") or PROJECT / "results",
        metavar="FOLDER",
        help="where to write (default: results/)",
    )
    add(
        "--jobs",
        type=positive,
        metavar="N",
        help="notebooks at a time (default: 2 when quick, 1 when paper)",
    )
    add(
        "--fresh",
        action="store_true",
        help="discard the paper profile's checkpoints and finished sweep cases",
    )
    add(
        "--update",
        action="store_true",
        help="also store the new outputs in the notebooks themselves",
    )
    options = parser.parse_intermixed_args()
    options.notebooks = list(dict.fromkeys(options.notebooks)) or all_notebooks()
    options.results = options.results.resolve()
    options.jobs = options.jobs or (2 if options.profile == "quick" else 1)
    return options


if __name__ == "__main__":
    parse()
