"""What the launcher's tests share. `environment/dyngal test` runs them after the build."""

import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import nbformat

PROJECT = Path(__file__).resolve().parents[3]
LAUNCHER = PROJECT / "environment" / "dyngal"

# Only ends a test that hangs: no machine comes near it.
HANG_SECONDS = 1800

# Long enough to be stopped on any machine, and with steps that take no time.
ENDLESS_RUN = """
var u0 = Field.of(Grid.square(128), (x, y) -> Math.sin(x) * Math.cos(2 * y));
var endless = Simulation.of(Flow2D.navierStokes(0.01), u0).timeStep(1e-3);
endless.observe(Notebook.live(now -> Plot.field(now.field()))).runUntil(1e4)
"""


class ScratchTest(unittest.TestCase):
    """Gives each test a folder outside the project, with a space in its name."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory(prefix="dyngal test ")
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name).resolve()
        self.results = self.folder / "results"

    def notebook(self, name, *cells):
        path = self.folder / f"{name}.ipynb"
        code = [nbformat.v4.new_code_cell(cell) for cell in cells]
        nbformat.write(nbformat.v4.new_notebook(cells=code), path)
        return path

    def launch(self, *arguments, **environment):
        return subprocess.run(
            [LAUNCHER, *arguments],
            cwd=self.folder,
            env={**os.environ, "DYNGAL_PYTHON": sys.executable, **environment},
            capture_output=True,
            text=True,
            timeout=HANG_SECONDS,
        )

    def need(self, present, what):
        if not present:
            if os.environ.get("CI") == "true":
                self.fail(f"install {what}")
            self.skipTest(f"needs {what}")


def start_cell(name):
    return f'org.dyngal.notebook.Notebook.start("{name}");'
