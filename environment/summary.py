"""Writes claims.csv and the index page."""

import base64
import csv
import re
import shutil
from collections import namedtuple
from html import escape
from urllib.parse import quote

import nbformat

import layout
from kernel import PROJECT

Executed = namedtuple("Executed", "name profile page notebook claims")

PAGE = """<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><title>dyngal results</title>
<meta name="viewport" content="width=device-width, initial-scale=1">
<style>
body {{ font: 15px/1.45 system-ui, sans-serif; max-width: 70em; margin: 2em auto; padding: 0 1em }}
table {{ border-collapse: collapse; width: 100% }}
th, td {{ text-align: left; padding: .25em .7em; border-bottom: 1px solid #ddd }}
td:first-child {{ overflow-wrap: anywhere }} td + td:not(:last-child) {{ white-space: nowrap }}
tbody th {{ padding-top: 1.2em }}
.good {{ color: #2e7d32 }} .open {{ color: #b26a00 }} .bad {{ color: #d32f2f; font-weight: bold }}
.undecided {{ color: #666 }}
figure {{ display: inline-block; margin: .6em; vertical-align: top; width: min(33em, 95%) }}
img {{ max-width: 100%; max-height: 18em }} pre {{ white-space: pre-wrap }}
/* JupyterLab's viewer adds a base element, and refuses ordinary links. */
.in-lab, :root:has(base) .outside-lab {{ display: none }}
:root:has(base) .in-lab {{ display: revert }}
</style></head><body>
<h1>dyngal results</h1>
<p class="in-lab">JupyterLab's viewer cannot open every file, or draw formulas.
Use its file browser, or open this page outside JupyterLab.</p>
{reference}
<table><tr><th>notebook<th>profile<th>time<th>claims</tr>
{notebooks}</table>
<h2>Figures</h2>
{figures}
<h2>Claims</h2>
<p>A required claim <i>holds</i>, or the run fails. A comparison with a published figure or an aim
<i>comes out</i>, or does not, or the run is <i>too coarse to decide</i>.
All of them are in {claims_files}.</p>
<table><thead><tr><th>claim<th>measured<th>expected<th>tolerance<th>verdict</tr></thead>
<tbody>{claims}</tbody></table>
<h2>Tables</h2>
<ul>{tables}</ul>
</body></html>
"""


def claims(results, name, profile):
    paths = layout.claims_files(results, name, profile)
    if not paths:
        return []
    with open(paths[0], encoding="utf-8", newline="") as file:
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
    runs = [
        executed(results, path) for path in layout.find(results, "notebooks/*.ipynb")
    ]
    claims_files = []
    for folder in filter(lambda path: path.is_dir(), layout.folders(results)):
        claims_files.append(folder / "claims.csv")
        write_claims(claims_files[-1], [r for r in runs if r.page.parents[1] == folder])
    figures = sorted(
        layout.find(results, "figures/*.png"),
        key=lambda path: (not path.name.startswith("figure-"), path.name),
    )
    page = PAGE.format(
        reference=api_reference(results),
        notebooks="".join(notebook_row(results, run) for run in runs),
        figures="".join(figure(results, png, runs) for png in figures),
        claims_files=" and ".join(link(results, path) for path in claims_files),
        claims="".join(claim_rows(results, run) for run in runs if run.claims),
        tables="".join(
            f"<li>{link(results, path)}: {origin(results, path, runs)}</li>\n"
            for path in layout.find(results, "tables/*.csv")
        ),
    )
    (results / "index.html").write_text(page, encoding="utf-8")


def executed(results, path):
    notebook = nbformat.read(path, as_version=4)
    profile = notebook.metadata.dyngal.profile
    rows = claims(results, path.stem, profile)
    return Executed(path.stem, profile, path.with_suffix(".html"), notebook, rows)


def api_reference(results):
    """Copies the Javadoc, if it has been written, so that results/ can be passed on whole."""
    pages = PROJECT / "target" / "reports" / "apidocs"
    if not (pages / "index.html").exists():
        return ""
    shutil.copytree(pages, results / "api", dirs_exist_ok=True)
    return f"<p>{link(results, results / 'api/index.html', 'API reference')}</p>"


def write_claims(path, runs):
    with open(path, "w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(["notebook", "claim", "measured", "expected", "holds"])
        for run in runs:
            for row in run.claims:
                cells = row["claim"], row["measured"], expectation(row), row["holds"]
                writer.writerow([run.name, *cells])


def expectation(row):
    """Joins value and tolerance. With a leading hyphen a spreadsheet would see a formula."""
    kind = "required" if row["required"] == "true" else "compared"
    if is_undecided(row):
        kind = row["verdict"]
    return re.sub("^-", "−", f"{row['expected']} ({row['tolerance']}; {kind})")


def link(results, path, text=None):
    """In JupyterLab's viewer only notebooks' pages and pictures open, and only through /view."""
    address = path.relative_to(results).as_posix()
    text = escape(text or address)
    in_lab = text
    viewable = path.suffix == ".png" or path.parent.name == "notebooks"
    if viewable and results.is_relative_to(PROJECT):
        up = "../" * (len(results.relative_to(PROJECT).parts) + 1)
        view = quote(f"{up}view/{path.relative_to(PROJECT).as_posix()}")
        in_lab = f'<a href="{view}">{text}</a>'
    return (
        f'<a class="outside-lab" href="{quote(address)}">{text}</a>'
        f'<span class="in-lab">{in_lab}</span>'
    )


def notebook_row(results, run):
    about = run.notebook.metadata.dyngal
    problem = f'<pre class="bad">{escape(about.problem)}</pre>' if about.problem else ""
    return (
        f"<tr><td>{link(results, run.page, run.name)}{problem}<td>{run.profile}"
        f"<td>{about.seconds} s<td>{verdict(run.notebook, run.claims)}</tr>\n"
    )


def maker(result, runs):
    """The executed notebook that goes with a result. One that was run by hand has none."""
    label = layout.label(result)
    wanted = label.get("notebook"), label.get("profile")
    return next((run for run in runs if (run.name, run.profile) == wanted), None)


def origin(results, result, runs):
    label, run = layout.label(result), maker(result, runs)
    if not label:
        return "from an earlier release"
    name = link(results, run.page, run.name) if run else escape(label["notebook"])
    written = label["written"][:16].replace("T", " ")
    return f"{name}, " + escape(f"{label['profile']} profile, {written} UTC")


def heading(png, run):
    """The last heading above the cell that saves a figure."""
    paper = re.match(r"figure-0*(\d+)", png.stem)
    name = paper[1] if paper else f'"{png.stem.removeprefix(run.name + "-")}"'
    last = ""
    for cell in run.notebook.cells:
        if cell.cell_type == "markdown":
            last = (re.findall(r"^#+ (.*)", cell.source, re.MULTILINE) or [last])[-1]
        elif re.search(rf"saveFigure\(\s*{re.escape(name)}\s*,", cell.source):
            return re.sub(r"^Figure \w+: ", "", last)
    return ""


def figure(results, png, runs):
    """Holds its picture, because JupyterLab's viewer loads no other file."""
    run = maker(png, runs)
    own_title = layout.label(png).get("content", "").partition(": ")[2]
    name = re.sub(r"^figure-0*", "Figure ", png.stem)
    title = ": ".join(filter(None, [name, (run and heading(png, run)) or own_title]))
    links = [
        link(results, path, path.suffix[1:].upper())
        for path in map(png.with_suffix, (".pdf", ".png", ".csv"))
        if path.exists()
    ]
    picture = base64.b64encode(png.read_bytes()).decode()
    return (
        f'<figure><img src="data:image/png;base64,{picture}" alt="{escape(title)}">'
        f"<figcaption><b>{escape(title)}</b><br>{origin(results, png, runs)}."
        f" {', '.join(links)}</figcaption></figure>\n"
    )


def claim_rows(results, run):
    name = link(results, run.page, run.name)
    lines = [f'<tr><th colspan="5">{name}, {run.profile} profile</tr>']
    for row in run.claims:
        trouble = "bad" if row["required"] == "true" else "open"
        if is_undecided(row):
            trouble = "undecided"
        style = "good" if row["holds"] == "true" else trouble
        measured = f"{float(row['measured'] or 'nan'):.6g}"
        cells = row["claim"], measured, row["expected"], row["tolerance"]
        text = "".join(f"<td>{escape(cell)}" for cell in cells)
        lines.append(f'<tr>{text}<td class="{style}">{escape(row["verdict"])}</tr>')
    return "\n".join(lines) + "\n"
