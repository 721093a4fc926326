"""Sends cells to one running kernel, as a notebook would."""


import os
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from jupyter_client import KernelManager
from jupyter_client.kernelspec import KernelSpecManager

from support import HANG_SECONDS, PROJECT

FIRST_CELL = """
var grid = Grid.line(32);
var nu = 1;
var u0 = Field.of(grid, x -> Math.sin(2 * Math.PI * x));
var run = Simulation.of(Burgers.viscous(nu), u0).runUntil(0.01);
var energy = run.energy();
var nu = 0.5;
Plot.profile(run.field())
"""


class KernelTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = folder = scratch.name
        subprocess.run(
            [sys.executable, PROJECT / "environment/kernel.py", "--into", folder],
            check=True,
        )
        specs = KernelSpecManager(kernel_dirs=[str(Path(folder, "kernels"))])
        cls.manager = KernelManager(kernel_name="dyngal", kernel_spec_manager=specs)
        cls.manager.start_kernel(
            cwd=folder,
            stderr=subprocess.DEVNULL,
            env={**os.environ, "DYNGAL_RESULTS": "results"},
        )
        cls.addClassCleanup(cls.manager.shutdown_kernel, now=True)
        cls.client = cls.manager.client()
        cls.client.start_channels()
        cls.addClassCleanup(cls.client.stop_channels)
        cls.client.wait_for_ready(HANG_SECONDS)
        cls.first_outputs = cls.outputs(FIRST_CELL)

    @classmethod
    def outputs(cls, code):
        messages = []
        cls.client.execute_interactive(
            code, output_hook=messages.append, timeout=HANG_SECONDS
        )
        return [message["content"] for message in messages]

    def text(self, code):
        """All that the cell prints and shows, with its error."""
        return "".join(
            output.get("text", "")
            + output.get("data", {}).get("text/plain", "")
            + "\n".join(output.get("traceback", []))
            for output in self.outputs(code)
        )

    def statuses(self, count):
        replies = [
            self.client.get_shell_msg(timeout=HANG_SECONDS) for _ in range(count)
        ]
        return [reply["content"].get("status", "ok") for reply in replies]

    def start_waiting(self, code):
        """Sends a cell, and returns once it has printed something."""
        request = self.client.execute(code)
        while True:
            message = self.client.get_iopub_msg(timeout=HANG_SECONDS)
            if message["msg_type"] == "stream":
                if message["parent_header"]["msg_id"] == request:
                    return

    def test_the_first_cell_runs_a_simulation_and_shows_a_plot(self):
        shown = [output["data"] for output in self.first_outputs if "data" in output]
        self.assertIn("image/png", shown[-1])

    def test_values_outlast_what_they_were_made_from(self):
        check = 'run.time() + " " + (energy == run.energy() && energy > 0)'
        self.assertEqual(self.text("var grid = Grid.line(32);" + check), "0.01 true")
        self.assertEqual(self.text('var u0 = "gone";' + check), "0.01 true")

    def test_values_of_types_without_a_name_last(self):
        self.text(
            "int k = 2; var mixed = List.of(k, 2.5); var type = ((Object) k).getClass();"
            "var box = new Object() { int size = k; };"
        )
        shown = self.text(
            'var k = "k"; mixed.get(1).intValue() + " " + type + box.size'
        )
        self.assertEqual(shown, "2 class java.lang.Integer2")

    def test_a_declaration_can_use_the_earlier_value(self):
        shown = self.text(
            "int n = 1, m[] = {n}; var n = n + 1; var n = n + 0.5;"
            'var word = "abc"; var word = word.length(); n + " " + word + " " + m[0]'
        )
        self.assertEqual(shown, "2.5 3 1")

    def test_a_declaration_that_fails_changes_nothing(self):
        self.assertIn("by zero", self.text("var kept = 1.5; var kept = 0.5 + 1 / 0;"))
        error = self.text("double kept = misspelt;")
        self.assertIn("double kept = ", error)
        self.assertEqual(self.text("kept"), "1.5")
        self.text("var never = 0.5 + 1 / 0;")
        self.assertIn("cannot find symbol", self.text("never"))

    def test_a_method_declared_again_keeps_values_and_names_outdated_lambdas(self):
        self.text(
            "double bump(double x) { return x + later; }"
            "var height = true ? 2 : bump(2); var later = height + 1;"
            "java.util.function.DoubleSupplier top = () -> height, one = () -> bump(1);"
        )
        told = self.text('String bump(double x) { return ""; }')
        self.assertRegex(told, r"\Aone still uses the earlier bump.*\n\Z")
        shown = self.text('height += later; "" + top.getAsDouble()')
        self.assertEqual(shown, "5.0")

    def test_only_a_changed_class_resets_its_objects_and_says_so(self):
        record = "record Case(Field u, int n) {}"
        self.text(
            record
            + "var a = new Case(null, 7); var all = List.of(a); var size = a.n();"
        )
        shown = self.text(f"// Later\nimport java.time.*;\n{record} all.get(0).n()")
        self.assertEqual(shown, "7")
        told = self.text("record Case(int n) {} var a = new Case(size); a")
        self.assertRegex(told, r"\AReset to null: all\. .*\nCase\[n=7\]\Z")

    def test_an_error_cancels_the_queued_cells_but_not_other_requests(self):
        self.start_waiting(
            'int ran = 0; System.out.println("waiting");'
            'while (!Files.exists(Path.of("go"))) Thread.sleep(10); ran = (1'
        )
        self.client.execute("ran++;")
        self.client.kernel_info()
        self.client.execute("ran++;")
        Path(self.folder, "go").touch()
        self.assertEqual(self.statuses(4), ["error", "aborted", "ok", "aborted"])
        self.assertEqual(self.text("ran"), "0")

    def test_the_stop_button_cancels_the_queued_cells(self):
        self.start_waiting(
            'int after = 0; { System.out.println("on"); Thread.sleep(1L << 40); }'
        )
        self.client.execute("after++;")
        self.manager.interrupt_kernel()
        self.assertEqual(self.statuses(2), ["error", "aborted"])
        self.assertEqual(self.text("after"), "0")

    def test_a_quick_run_leaves_the_paper_profiles_results(self):
        save = 'Notebook.saveTable("n", Table.create(IntColumn.create("n", new int[] {%d})));'
        self.text('Notebook.start("sizes", "paper");' + save % 4096)
        told = self.text('Notebook.start("sizes", "quick");' + save % 64)

        self.assertIn("results are kept", told)
        for folder, profile, n in ("", "paper", "4096"), ("quick", "quick", "64"):
            table = Path(self.folder, "results", folder, "tables", "sizes-n.csv")
            self.assertEqual(table.read_text().split(), ["n", n])
            label = table.with_suffix(".label.txt").read_text()
            self.assertIn(f"notebook: sizes\nprofile: {profile}\n", label)

    def test_errors_take_their_text_colour_from_the_theme(self):
        for code in ("misspelt + 1", "Grid.line(-1)"):
            codes = set(re.findall(r"\x1b\[([\d;]*)m", self.text(code)))
            # Plain, bold, and a red background under the fault.
            self.assertLessEqual({"0", "1"}, codes)
            self.assertLessEqual(codes, {"0", "1", "41"})
