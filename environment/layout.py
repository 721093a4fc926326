"""Finds things in results/, as org.dyngal.notebook.Results puts them there.

A quick result never replaces one of the paper profile, but goes to results/quick/.
"""

import nbformat


def folders(results):
    return [results, results / "quick"]


def find(results, pattern):
    return [
        path for folder in folders(results) for path in sorted(folder.glob(pattern))
    ]


def label(result):
    """What made a figure or a table. Earlier releases wrote no labels."""
    path = result.with_suffix(".label.txt")
    lines = path.read_text("utf-8").split("\n") if path.exists() else []
    return dict(line.split(": ", 1) for line in lines if ": " in line)


def executed_profile(folder, name):
    path = folder / "notebooks" / f"{name}.ipynb"
    return nbformat.read(path, 4).metadata.dyngal.profile if path.exists() else None


def folder_of_run(results, name, profile):
    """Where an executed notebook and its log go."""
    displaced = profile == "quick" and executed_profile(results, name) == "paper"
    return results / "quick" if displaced else results


def claims_files(results, name, profile):
    paths = {folder: folder / "claims" / f"{name}.csv" for folder in folders(results)}
    return [
        path
        for folder, path in paths.items()
        if path.exists()
        and (label(path).get("profile") or executed_profile(folder, name) or profile)
        == profile
    ]
