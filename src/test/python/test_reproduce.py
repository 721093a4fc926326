"""Runs `dyngal reproduce` on small notebooks of its own, from another folder."""

import csv
import runpy
from pathlib import Path

import nbformat

from support import PROJECT, ScratchTest, start_cell

GOOD = """
try (var bar = org.dyngal.internal.report.Progress.open("waiting")) {
  Thread.sleep(1100);
  bar.update(0.5);
}
var saved = Simulation.of(Burgers.inviscid(), Field.of(Grid.line(16), x -> 1))
    .checkpoint(Notebook.path("run.h5"));
saved.runUntil(0.1);
saved.runUntil(0.1);
System.out.println(Notebook.quickOrPaper(16, 64));
Notebook.saveFigure(5, Plot.function(Math::sin, 0, 1))
"""

CLAIMS = """
Notebook.report(new Claims()
    .require("<i>slope</i>, in the \\"mean\\"", -1.0 / 3).near(-0.3, 0.1)
    .compare("tenfold", 2.5).withinFactor(10, 2)
    .compare("order", 1).tooCoarseIf(true).near(1, 0.1));
"""


class ReproduceTest(ScratchTest):
    def reproduce(self, *arguments):
        return self.launch("reproduce", "--results", "results", *arguments)

    def test_gathers_figures_and_claims_and_updates_the_notebook(self):
        path = self.notebook("good", start_cell("good"), GOOD, CLAIMS)

        done = self.reproduce("good.ipynb", "--profile", "paper", "--update")

        self.assertEqual(done.returncode, 0, done.stderr)
        for name in (
            "figures/figure-05.pdf",
            "figures/figure-05.png",
            "notebooks/good.html",
        ):
            self.assertTrue((self.results / name).exists(), name)
        with open(self.results / "claims.csv", encoding="utf-8") as file:
            header, slope, tenfold, order = csv.reader(file)
        self.assertEqual(header, ["notebook", "claim", "measured", "expected", "holds"])
        self.assertEqual(slope[:2], ["good", '<i>slope</i>, in the "mean"'])
        self.assertEqual(float(slope[2]), -1 / 3)
        self.assertEqual((slope[4], tenfold[4]), ("true", "false"))
        self.assertEqual(order[3:], ["1 (± 0.1; too coarse to decide)", "false"])
        self.assertRegex(done.stdout, "1 of 3 claims hold; 1 compared.*; 1 too coarse")
        index = (self.results / "index.html").read_text(encoding="utf-8")
        self.assertIn("&lt;i&gt;slope", index)
        self.assertIn("does not come out", index)
        self.assertIn('href="api/index.html"', index)
        self.assertTrue((self.results / "api/org/dyngal/plot/Plot.html").exists())
        text, figure = nbformat.read(path, 4).cells[1].outputs
        self.assertEqual(text.text, "64\n")
        executed = nbformat.read(self.results / "notebooks/good.ipynb", 4)
        self.assertIn("Picked up", executed.cells[1].outputs[0].text)
        self.assertIn("image/png", figure.data)
        self.check_quick_run_keeps_all_that()

    def check_quick_run_keeps_all_that(self):
        kinds = "figures/*", "claims/*", "claims.csv", "notebooks/good.*", "logs/*"
        paths = [path for kind in kinds for path in self.results.glob(kind)]
        paper = [path.read_bytes() for path in paths]
        self.notebook(
            "good",
            start_cell("good"),
            'Notebook.saveFigure(5, Plot.function(x -> x, 0, 1).title("<ramp>"));'
            'Notebook.report(new Claims().require("small", 1).atMost(2));',
        )

        done = self.reproduce("good.ipynb")

        self.assertIn("1 of 1 claims hold", done.stdout)
        self.assertEqual([path.read_bytes() for path in paths], paper)
        self.assertIn("small", (self.results / "quick/claims.csv").read_text("utf-8"))
        index = (self.results / "index.html").read_text(encoding="utf-8")
        self.assertRegex(index, r'Figure 5</b>.*"notebooks/good.html.*paper profile')
        self.assertRegex(
            index,
            r'Figure 5: &lt;ramp&gt;</b>.*"quick/notebooks/good.html.*quick profile',
        )

    def test_a_failed_claim_or_cell_fails_the_run(self):
        claim = 'Notebook.report(new Claims().require("conserved", 1).atMost(0));'
        self.notebook("claim", start_cell("claim"), claim)
        cell = self.notebook("cell", "int n() { return misspelt; }\nn()")
        before = cell.read_bytes()

        done = self.reproduce("claim.ipynb", "cell.ipynb", "--update")

        self.assertEqual(done.returncode, 1)
        self.assertIn("FAILS: conserved", done.stderr)
        self.assertIn("misspelt", done.stderr)
        self.assertEqual(cell.read_bytes(), before)
        self.assertEqual(
            (self.results / "index.html").read_text("utf-8").count("FAILED"), 2
        )

    def test_the_time_left_follows_the_machines_speed(self):
        module = runpy.run_path(str(PROJECT / "environment" / "estimate.py"))
        now = [0]
        paths = [Path(f"own-{i}.ipynb") for i in range(10)]
        estimate = module["Estimate"](paths, 2, lambda: now[0])
        self.assertEqual(estimate.text(), "")

        now[0] = 120
        estimate.finished(paths[0], 120)

        self.assertEqual(estimate.text(), "about 8 min left")

    def test_mistakes_get_one_line_with_the_remedy(self):
        self.assertIn("01-start-here", self.reproduce("99").stderr)
        self.assertIn("paper", self.launch("lab", "--profile", "full").stderr)
        without_jdk = self.launch("reproduce", JAVA_HOME=str(self.folder))
        self.assertEqual(without_jdk.returncode, 1)
        self.assertRegex(without_jdk.stderr, r"\A.*install a JDK.*\n\Z")

    def test_committed_notebooks_are_small_and_use_the_launchers_kernel(self):
        for path in PROJECT.glob("notebooks/[0-9][0-9]-*.ipynb"):
            with self.subTest(path.name):
                notebook = nbformat.read(path, 4)
                code = [c.source for c in notebook.cells if c.cell_type == "code"]
                self.assertLess(path.stat().st_size, 2_000_000)
                self.assertEqual(notebook.metadata.kernelspec.name, "dyngal")
                self.assertIn(f'Notebook.start("{path.stem}")', code[0])
                self.assertIn("Notebook.report(", code[-1])
