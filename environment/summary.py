"""Writes the executed notebooks, their HTML, claims.csv and the index page."""

import csv
import functools
import os
import re
import shutil
from html import escape
from pathlib import Path
from urllib.parse import quote

import nbformat
from nbconvert import HTMLExporter

from kernel import PROJECT

PAGE = """<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><title>dyngal results</title>
<meta name="viewport" content="width=device-width, initial-scale=1">
<style>
body {{ font: 15px/1.45 system-ui, sans-serif; max-width: 70em; margin: 2em auto; padding: 0 1em }}
table {{ border-collapse: collapse; width: 100% }}
th, td {{ text-align: left; padding: .25em .7em; border-bottom: 1px solid #ddd }}
td + td {{ white-space: nowrap }}
tbody th {{ padding-top: 1.2em }}
.good {{ color: #2e7d32 }} .open {{ color: #b26a00 }} .bad {{ color: #d32f2f; font-weight: bold }}
.undecided {{ color: #666 }}
figure {{ display: inline-block; margin: .6em; vertical-align: top }}
img {{ max-width: 100%; max-height: 18em }} pre {{ white-space: pre-wrap }}
</style></head><body>
<h1>dyngal results</h1>
{reference}
<table><tr><th>notebook<th>profile<th>time<th>claims</tr>
{notebooks}</table>
<h2>Figures</h2>
{figures}
<h2>Claims</h2>
<p>A required claim <i>holds</i>, or the run fails. A comparison with a published figure or an aim
<i>comes out</i>, or does not, or the run is <i>too coarse to decide</i>.
All of them are in <a href="claims.csv">claims.csv</a>.</p>
<table><thead><tr><th>claim<th>measured<th>expected<th>tolerance<th>verdict</tr></thead>
<tbody>{claims}</tbody></table>
<h2>Tables</h2>
<ul>{tables}</ul>
</body></html>
"""


@functools.cache
def exporter():
    return HTMLExporter()


def keep(results, source, notebook):
    """Saves an executed notebook and its HTML, whose links lead where the notebook's did."""
    folder = results / "notebooks"
    nbformat.write(notebook, folder / source.name)
    resources = {"metadata": {"name": source.stem}}
    page, _ = exporter().from_notebook_node(notebook, resources)
    page = re.sub(r'href="([\w-]+)\.ipynb', r'href="\1.html', page)
    project = quote(Path(os.path.relpath(source.parent.parent, folder)).as_posix())
    page = page.replace('href="../', f'href="{project}/')
    (folder / f"{source.stem}.html").write_text(page, encoding="utf-8")


def claims(results, name):
    path = results / "claims" / f"{name}.csv"
    if not path.exists():
        return []
    with open(path, encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def verdict(notebook, rows):
    if notebook.metadata.dyngal.problem:
        return "FAILED"
    if not rows:
        return "ran"
    held = sum(row["holds"] == "true" for row in rows)
    undecided = sum(map(is_undecided, rows))
    missed = len(rows) - held - undecided
    others = {
        "compared with a published figure or an aim did not come out": missed,
        "too coarse to decide": undecided,
    }
    return f"{held} of {len(rows)} claims hold" + "".join(
        f"; {count} {text}" for text, count in others.items() if count
    )


def is_undecided(row):
    return row["verdict"] == "too coarse to decide"


def gather(results):
    """Sums up every notebook in results/, including those of earlier runs."""
    notebooks = {
        path.stem: nbformat.read(path, as_version=4)
        for path in sorted((results / "notebooks").glob("*.ipynb"))
    }
    rows = {name: claims(results, name) for name in notebooks}
    write_claims(results / "claims.csv", rows)
    figures = sorted(
        results.glob("figures/*.png"),
        key=lambda path: (not path.name.startswith("figure-"), path.name),
    )
    page = PAGE.format(
        reference=api_reference(results),
        notebooks="".join(notebook_row(n, notebooks[n], rows[n]) for n in notebooks),
        figures="".join(map(figure, figures)),
        claims="".join(claim_rows(name, rows[name]) for name in rows if rows[name]),
        tables="".join(
            f"<li>{link(f'tables/{path.name}', path.name)}</li>\n"
            for path in sorted(results.glob("tables/*.csv"))
        ),
    )
    (results / "index.html").write_text(page, encoding="utf-8")


def api_reference(results):
    """Copies the Javadoc, if it has been written, so that results/ can be passed on whole."""
    pages = PROJECT / "target" / "reports" / "apidocs"
    if not (pages / "index.html").exists():
        return ""
    shutil.copytree(pages, results / "api", dirs_exist_ok=True)
    return f"<p>{link('api/index.html', 'API reference')}</p>"


def write_claims(path, rows_by_notebook):
    with open(path, "w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(["notebook", "claim", "measured", "expected", "holds"])
        for name, rows in rows_by_notebook.items():
            for row in rows:
                cells = row["claim"], row["measured"], expectation(row), row["holds"]
                writer.writerow([name, *cells])


def expectation(row):
    """Joins value and tolerance. With a leading hyphen a spreadsheet would see a formula."""
    kind = "required" if row["required"] == "true" else "compared"
    if is_undecided(row):
        kind = row["verdict"]
    return re.sub("^-", "−", f"{row['expected']} ({row['tolerance']}; {kind})")


def link(address, text):
    return f'<a href="{quote(address)}">{escape(text)}</a>'


def notebook_row(name, notebook, rows):
    run = notebook.metadata.dyngal
    problem = f'<pre class="bad">{escape(run.problem)}</pre>' if run.problem else ""
    return (
        f"<tr><td>{link(f'notebooks/{name}.html', name)}{problem}"
        f"<td>{run.profile}<td>{run.seconds} s<td>{verdict(notebook, rows)}</tr>\n"
    )


def figure(png):
    links = [
        link(f"figures/{path.name}", path.suffix[1:].upper())
        for path in map(png.with_suffix, (".pdf", ".png", ".csv"))
        if path.exists()
    ]
    return (
        f'<figure><img src="figures/{quote(png.name)}" alt="{escape(png.stem)}">'
        f"<figcaption>{escape(png.stem)}: {', '.join(links)}</figcaption></figure>\n"
    )


def claim_rows(name, rows):
    lines = [f'<tr><th colspan="5">{link(f"notebooks/{name}.html", name)}</tr>']
    for row in rows:
        trouble = "bad" if row["required"] == "true" else "open"
        if is_undecided(row):
            trouble = "undecided"
        style = "good" if row["holds"] == "true" else trouble
        measured = f"{float(row['measured'] or 'nan'):.6g}"
        cells = row["claim"], measured, row["expected"], row["tolerance"]
        text = "".join(f"<td>{escape(cell)}" for cell in cells)
        lines.append(f'<tr>{text}<td class="{style}">{escape(row["verdict"])}</tr>')
    return "\n".join(lines) + "\n"
