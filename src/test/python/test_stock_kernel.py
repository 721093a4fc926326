"""Loads the full jar into an IJava kernel that has none of the launcher's settings."""

import json
import os
import shutil
import subprocess
from unittest import mock

import nbformat
from nbclient import NotebookClient

from support import HANG_SECONDS, PROJECT, ScratchTest, start_cell

EXPERIMENT = """
var u0 = Field.of(Grid.line(256), x -> Math.sin(2 * Math.PI * x));
var run = Simulation.of(Burgers.inviscid(), u0).runUntil(0.1);
run.field().write(Path.of("u.h5"));
Field.read(Path.of("u.h5"))
"""

AGAIN = "var u0 = 0; run.time()"


class StockKernelTest(ScratchTest):
    def test_runs_reads_hdf5_and_draws_without_noise(self):
        ijava = str(PROJECT / "target" / "ijava.jar")
        home = os.environ.get("JAVA_HOME")
        java = f"{home}/bin/java" if home else "java"
        spec = {
            "argv": [java, "-jar", ijava, "{connection_file}"],
            "display_name": "Java",
        }
        (self.folder / "kernels" / "java").mkdir(parents=True)
        (self.folder / "kernels" / "java" / "kernel.json").write_text(json.dumps(spec))
        shutil.copy(PROJECT / "target" / "dyngal-all.jar", self.folder)
        first = "%jars ./dyngal-all.jar\n" + start_cell("stock")
        notebook = nbformat.read(
            self.notebook("stock", first, first, EXPERIMENT, AGAIN), 4
        )

        with mock.patch.dict(os.environ, JUPYTER_PATH=str(self.folder)):
            NotebookClient(
                notebook,
                kernel_name="java",
                timeout=HANG_SECONDS,
                startup_timeout=HANG_SECONDS,
                resources={"metadata": {"path": str(self.folder)}},
            ).execute(stderr=subprocess.DEVNULL)

        outputs = notebook.cells[2].outputs
        printed, field = [text for text in outputs if "text" in text], outputs[-1]
        self.assertIn("image/png", field.data)
        self.assertEqual(notebook.cells[3].outputs[0].data["text/plain"], "0.1")
        # The only remark is how to get the fast engine.
        self.assertRegex(
            "".join(text.text for text in printed), r"\A.*jdk.incubator.vector.*\n\Z"
        )
