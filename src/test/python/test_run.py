"""`environment/dyngal run`, with the real jar and the vector engine."""

import os
import shutil
import signal
import subprocess

import h5py

from support import HANG_SECONDS, LAUNCHER, ScratchTest

JOB = """
import org.dyngal.equation.*;
import org.dyngal.field.*;
import org.dyngal.projector.*;
import org.dyngal.simulation.*;
import org.dyngal.wavelet.*;

class Job {
  public static void main(String[] arguments) {
    var start = Fields.random(Grid.cube(16), k -> k > 5 ? 0 : 1 / k, 1);
    Simulation.of(Flow3D.euler(), start)
        .projector(Cvs.of(Wavelet.coiflet(12)))
        .timeStep(1e-3)
        .checkpoint(arguments[0])
        .observe(now -> System.out.println(now.step() + " " + now.energy()))
        .runUntil(Double.parseDouble(arguments[1]));
  }
}
"""


class RunTest(ScratchTest):
    def setUp(self):
        super().setUp()
        (self.folder / "Job.java").write_text(JOB)

    def test_three_ranks_print_what_one_does_and_sigterm_leaves_a_checkpoint(self):
        self.need(shutil.which("mpirun"), "MPI")
        alone = self.launch("run", "Job.java", "alone.h5", "0.002")
        self.assertEqual(len(alone.stdout.splitlines()), 3, alone.stderr)
        with subprocess.Popen(
            [LAUNCHER, "run", "--ranks", "3", "Job.java", "a b.h5", "1e3"],
            cwd=self.folder,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
        ) as job:
            lines = [job.stdout.readline() for _ in range(3)]
            job.send_signal(signal.SIGTERM)
            errors = job.communicate(timeout=HANG_SECONDS)[1]
        self.assertEqual("".join(lines), alone.stdout, errors)
        self.assertNotEqual(job.returncode, 0)
        self.assertEqual(errors.count("Ended by a signal"), 1, errors)
        with h5py.File(self.folder / "a b.h5") as saved:
            self.assertGreaterEqual(saved["state"].attrs["step"], 2)

    def test_a_mistake_gets_one_line(self):
        for arguments, cause in [
            (["--ranks", "2", "Job.java"], "install Open MPI or MPICH"),
            (["--ranks", "two", "Job.java"], "whole number"),
            (["--ranks", "2"], "name a program"),
            (["Jobs.java"], "no file"),
        ]:
            with self.subTest(arguments):
                absent = os.fspath(self.folder / "mpirun")
                done = self.launch("run", *arguments, DYNGAL_MPIRUN=absent)
                self.assertEqual(done.returncode, 1)
                self.assertEqual(len(done.stderr.splitlines()), 1, done.stderr)
                self.assertIn(cause, done.stderr)
