"""Runs notebooks, shows how far they are, and leaves what they make in results/."""

import copy
import os
import re
import shutil
import signal
import sys
import time
from concurrent.futures import FIRST_COMPLETED, ThreadPoolExecutor, wait

import nbformat

import layout
import notebook_page
import summary
from estimate import Estimate
from execution import Execution
from options import NOTEBOOKS, all_notebooks, parse

PAPER_FIGURES = 11
LARGEST_NOTEBOOK_BYTES = 2_000_000
QUICK_SECONDS_PER_CELL = 1800
# A notice with a caveat, after a semicolon, stays.
PICKED_UP = re.compile(r"^Picked up at t = \S+ from [^;\n]*\n", re.MULTILINE)


class Reproduction:
    def __init__(self, options):
        self.options = options
        self.results = options.results
        self.running = {}
        self.failed = []
        self.estimate = Estimate(options.notebooks, options.jobs)

    def run_all(self):
        notebooks = self.options.notebooks
        with ThreadPoolExecutor(self.options.jobs) as pool:
            pending = {pool.submit(self.run, path): path for path in notebooks}
            try:
                while pending:
                    for job in wait(pending, 0.5, FIRST_COMPLETED).done:
                        path = pending.pop(job)
                        count = f"[{len(notebooks) - len(pending):2}/{len(notebooks)}]"
                        self.finish(count, path, *job.result())
                    self.show_status()
            finally:
                self.stop(pending)

    def stop(self, jobs):
        for job in jobs:
            job.cancel()
        while not all(job.done() for job in jobs):
            for execution in list(self.running.values()):
                execution.kill()
            time.sleep(0.1)

    def run(self, path):
        quick = self.options.profile == "quick"
        try:
            execution = Execution(path, QUICK_SECONDS_PER_CELL if quick else None)
        except (ValueError, AttributeError, nbformat.ValidationError):
            return nbformat.v4.new_notebook(), 0, f"{path} is not a notebook"
        for claims in layout.claims_files(
            self.results, path.stem, self.options.profile
        ):
            claims.unlink()
        if quick or self.options.fresh:
            work = self.results / "work" / path.stem / self.options.profile
            shutil.rmtree(work, ignore_errors=True)
        if not sys.stdout.isatty():
            say(f"        {path.stem} started")
        start = time.monotonic()
        self.running[path.stem] = execution
        try:
            problem = execution.run(self.folder(path, "logs") / f"{path.stem}.log")
        finally:
            del self.running[path.stem]
        return execution.nb, time.monotonic() - start, problem

    def folder(self, path, kind):
        folder = layout.folder_of_run(self.results, path.stem, self.options.profile)
        (folder / kind).mkdir(parents=True, exist_ok=True)
        return folder / kind

    def finish(self, count, path, notebook, seconds, problem):
        notebook.metadata.dyngal = {"profile": self.options.profile}
        if self.options.update and not problem:
            problem = update(path, notebook)
        notebook.metadata.dyngal.update(seconds=round(seconds), problem=problem)
        notebook_page.keep(self.folder(path, "notebooks"), path, notebook)
        claims = summary.claims(self.results, path.stem, self.options.profile)
        verdict = summary.verdict(notebook, claims)
        self.estimate.finished(path, seconds)
        say(f"{count} {path.stem:28}{seconds:6.0f} s   {verdict}")
        if self.time_left() and not sys.stdout.isatty():
            say(f"        {self.time_left()}")
        if problem:
            self.failed.append(path.stem)
            say(problem, file=sys.stderr)

    def time_left(self):
        """In the paper profile the runs' own bars are the better guide."""
        return self.estimate.text() if self.options.profile == "quick" else ""

    def show_status(self):
        if sys.stdout.isatty():
            running = [
                f"{name}, {execution.position()} {execution.bar.rpartition(': ')[2]}"
                for name, execution in list(self.running.items())
            ]
            status = "  |  ".join(filter(None, [self.time_left(), *running]))
            width = shutil.get_terminal_size().columns - 1
            print(f"\r\x1b[K{status[:width]}", end="", flush=True)


def say(text, file=sys.stdout):
    if sys.stdout.isatty():
        print("\r\x1b[K", end="", flush=True)
    print(text + "\n", end="", file=file, flush=True)


def update(path, notebook):
    """Stores the outputs in the source notebook. Returns what went wrong, or None."""
    text = nbformat.writes(without_pick_ups(notebook)) + "\n"
    size = len(text.encode())
    if size >= LARGEST_NOTEBOOK_BYTES:
        return (
            f"not updated: its outputs take {size / 1e6:.1f} MB, and the limit is 2 MB"
        )
    if sources(nbformat.read(path, as_version=4)) != sources(notebook):
        return "not updated: it was edited while it ran"
    temporary = path.with_suffix(".new")
    temporary.write_text(text, encoding="utf-8")
    temporary.replace(path)
    return None


def without_pick_ups(notebook):
    """A run that went on from its checkpoint has the same bits, so a reader need not be told."""
    stored = copy.deepcopy(notebook)
    for cell in stored.cells:
        for output in list(cell.get("outputs", [])):
            if output.output_type == "stream":
                output.text = PICKED_UP.sub("", output.text)
                if not output.text:
                    cell.outputs.remove(output)
    return stored


def sources(notebook):
    return [cell.source for cell in notebook.cells]


def share_cores(jobs):
    """Kernels that each took every core would spend their time waiting for one another."""
    if jobs > 1:
        own = os.sched_getaffinity(0) if hasattr(os, "sched_getaffinity") else None
        cores = max(1, (len(own) if own else os.cpu_count() or 1) // jobs)
        # The user's own options come last, and so count.
        given = os.environ.get("JDK_JAVA_OPTIONS", "")
        os.environ["JDK_JAVA_OPTIONS"] = f"-XX:ActiveProcessorCount={cores} {given}"


def missing_figures(results):
    return [
        f"figure {number}"
        for number in range(1, PAPER_FIGURES + 1)
        if not layout.find(results, f"figures/figure-{number:02}*.pdf")
    ]


def main():
    options = parse()
    results = options.results
    try:
        for folder in ("notebooks", "logs"):
            (results / folder).mkdir(parents=True, exist_ok=True)
    except OSError as error:
        sys.exit(
            f"dyngal: cannot write to {results} ({error.strerror}); use --results."
        )
    os.environ["DYNGAL_PROFILE"] = options.profile
    # A relative path keeps this machine's folder names out of the notebooks' outputs.
    in_project = all(path.parent == NOTEBOOKS for path in options.notebooks)
    os.environ["DYNGAL_RESULTS"] = (
        os.path.relpath(results, NOTEBOOKS) if in_project else str(results)
    )
    share_cores(min(options.jobs, len(options.notebooks)))
    for stop in (signal.SIGTERM, getattr(signal, "SIGHUP", signal.SIGTERM)):
        if signal.getsignal(stop) != signal.SIG_IGN:
            signal.signal(stop, signal.default_int_handler)

    say(
        f"Running {len(options.notebooks)} notebook(s) in the {options.profile} profile"
    )
    start = time.monotonic()
    reproduction = Reproduction(options)
    try:
        reproduction.run_all()
    except KeyboardInterrupt:
        say("Stopped. Finished notebooks and checkpoints are kept.", file=sys.stderr)
        sys.exit(130)
    finally:
        summary.gather(results)
    failed = reproduction.failed
    if not failed and options.notebooks == all_notebooks():
        failed = [f"{figure} is missing" for figure in missing_figures(results)]
    say(f"Done in {time.monotonic() - start:.0f} s. Open {results / 'index.html'}")
    if failed:
        sys.exit("dyngal: FAILED: " + ", ".join(failed))


if __name__ == "__main__":
    main()
