"""Executes one notebook in the kernel and tidies its outputs for saving."""

import re

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError

import kernel

COLOURS = re.compile(r"\x1b\[[0-9;]*m")


class Execution(NotebookClient):
    """A notebook's run, which can say how far it is and be killed from another thread."""

    def __init__(self, path, seconds_per_cell=None):
        super().__init__(
            nbformat.read(path, as_version=4),
            kernel_name=kernel.NAME,
            timeout=seconds_per_cell,
            startup_timeout=600,
            record_timing=False,
            shutdown_kernel="immediate",
            resources={"metadata": {"path": str(path.parent)}},
        )
        self.cell_number = 0
        self.bar = ""
        self.on_cell_start = self.note_cell

    def note_cell(self, cell, cell_index):
        self.cell_number = cell_index + 1
        self.bar = ""

    def process_message(self, msg, cell, cell_index):
        if msg["msg_type"] == "update_display_data":
            self.bar = msg["content"]["data"].get("text/plain", "")
        return super().process_message(msg, cell, cell_index)

    def position(self):
        return f"cell {self.cell_number} of {len(self.nb.cells)}"

    def run(self, log):
        """Returns what went wrong, or None. The JVM's own messages go to the log file."""
        for cell in self.code_cells():
            cell.outputs, cell.execution_count = [], None
        try:
            with open(log, "wb") as stream:
                self.execute(stdout=stream, stderr=stream)
            return None
        except CellExecutionError:
            return f"{self.position()} failed:\n{self.error_text()}"
        except CellTimeoutError:
            return f"{self.position()} took more than {self.timeout} s"
        except (DeadKernelError, RuntimeError) as death:
            return f"the kernel died at {self.position()} ({death}); see {log}"
        finally:
            for cell in self.code_cells():
                cell.outputs = tidied(cell.outputs)

    def kill(self):
        """IJava outlives its parent, so it must be ended when the launcher is."""
        process = getattr(getattr(self.km, "provisioner", None), "process", None)
        if process:
            process.kill()

    def code_cells(self):
        return [cell for cell in self.nb.cells if cell.cell_type == "code"]

    def error_text(self):
        outputs = self.nb.cells[self.cell_number - 1].outputs
        errors = [output for output in outputs if output.output_type == "error"]
        # The kernel sends no traceback for a method that uses an undefined name.
        lines = [
            line
            for error in errors
            for line in error.traceback or [f"{error.ename}: {error.evalue}"]
        ]
        lines = COLOURS.sub("", "\n".join(lines)).splitlines()
        return "\n".join(line for line in lines if line.strip("- "))


def tidied(outputs):
    """Drops the places where progress bars stood, and joins text that came in pieces."""
    kept = []
    for output in outputs:
        if output.output_type == "display_data" and not any(output.data.values()):
            continue
        if output.output_type == "stream" and kept:
            if kept[-1].get("name") == output.name:
                kept[-1].text += output.text
                continue
        kept.append(output)
    return kept
