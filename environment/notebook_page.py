"""Saves an executed notebook, and its page, which needs no network."""

import functools
import os
import re
import shutil
from pathlib import Path
from urllib.parse import quote

import nbformat
from nbconvert import HTMLExporter

from kernel import PROJECT

MATHJAX = PROJECT / "target" / "mathjax"
FORMULAS = """
<script>
MathJax = {
  tex: {inlineMath: [['$', '$'], ['\\\\(', '\\\\)']], tags: 'ams'},
  options: {ignoreHtmlClass: 'mathjax_ignore'},
};
</script>
<script src="mathjax/tex-svg-full.js"></script>
</head>"""


@functools.cache
def exporter():
    return HTMLExporter()


def keep(folder, source, notebook):
    """The page's links lead where the notebook's did."""
    nbformat.write(notebook, folder / source.name)
    resources = {"metadata": {"name": source.stem}}
    page, _ = exporter().from_notebook_node(notebook, resources)
    page = re.sub(r'href="([\w-]+)\.ipynb', r'href="\1.html', page)
    project = quote(Path(os.path.relpath(source.parent.parent, folder)).as_posix())
    page = page.replace('href="../', f'href="{project}/')
    page = re.sub(r'<script src="https://[^"]*/mathjax/[^"]*">\s*</script>', "", page)
    page = page.replace("</head>", FORMULAS, 1)
    shutil.copytree(MATHJAX, folder / "mathjax", dirs_exist_ok=True)
    (folder / f"{source.stem}.html").write_text(page, encoding="utf-8")
