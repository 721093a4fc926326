"""`environment/dyngal run`, with the real jar and the vector engine."""

import os
import re
import shutil
import signal
import subprocess
import sys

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

# Stands in for the JDK, and prints the options and variables that Java would get.
JAVA = """#!/bin/sh
[ "$1" != -version ] || exec echo 'openjdk version "17"'
echo "$@" "tasks=${SLURM_STEP_NUM_TASKS-}" "pmi=${PMI_SIZE-}"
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


class SlurmTest(ScratchTest):
    """What the launcher makes of the variables that Slurm sets."""

    def setUp(self):
        super().setUp()
        (self.folder / "Job.java").touch()
        (self.folder / "bin").mkdir()
        for name in "java", "javac":
            (self.folder / "bin" / name).write_text(JAVA)
            (self.folder / "bin" / name).chmod(0o755)

    def options(self, before=":", **variables):
        """Runs the launcher in a shell, after a command."""
        variables = {
            name if name.startswith(("OMP_", "PMI_")) else "SLURM_" + name: str(value)
            for name, value in variables.items()
        }
        done = subprocess.run(
            ["bash", "-c", before + '; exec "$0" run Job.java', LAUNCHER],
            cwd=self.folder,
            env={"PATH": os.environ["PATH"], "JAVA_HOME": self.folder, **variables},
            capture_output=True,
            text=True,
            timeout=HANG_SECONDS,
        )
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stdout.split()

    def test_the_list_of_tasks_is_indexed_by_the_node(self):
        step = {"STEP_NUM_TASKS": 51, "STEP_TASKS_PER_NODE": "2(x3),1,4(x11)"}
        for node, share in (0, 40), (2, 40), (3, 80), (4, 20), (14, 20):
            with self.subTest(node):
                options = self.options(NODEID=node, **step)
                self.assertIn(f"-XX:MaxRAMPercentage={share}.00", options)

    def test_openmp_does_not_limit_the_cores(self):
        self.need(hasattr(os, "sched_getaffinity"), "Linux")
        options = self.options(
            STEP_NUM_TASKS=2,
            STEP_TASKS_PER_NODE=2,
            CPUS_ON_NODE=4,
            OMP_NUM_THREADS=1,
            OMP_THREAD_LIMIT=1,
        )
        cores = min(2, len(os.sched_getaffinity(0)))
        self.assertIn(f"-XX:ActiveProcessorCount={cores}", options)

    def test_a_lone_process_keeps_to_its_cores(self):
        self.assertIn("-XX:ActiveProcessorCount=1", self.options(CPUS_ON_NODE=1))

    def test_the_heap_is_a_share_of_the_memory_granted(self):
        self.need(sys.platform == "linux", "Linux")
        for before, variables, limits in [
            (":", {"MEM_PER_NODE": 900}, ["900m"]),
            (":", {"MEM_PER_NODE": 900, "STEP_NUM_TASKS": 2}, ["900m"]),
            (":", {"MEM_PER_CPU": 300, "CPUS_ON_NODE": 2}, ["600m"]),
            ("ulimit -m 512000", {"MEM_PER_NODE": 900, "JOB_ID": 1}, ["500m"]),
            ("ulimit -m 512000", {}, []),
            (":", {"MEM_PER_NODE": 0}, []),
            (":", {"MEM_PER_NODE": 10**9}, []),
        ]:
            with self.subTest(variables):
                options = " ".join(self.options(before, **variables))
                self.assertEqual(re.findall(r"MaxRAM=(\S+)", options), limits)

    def test_what_is_typed_under_pty_is_no_rank_but_a_task_of_srun_is(self):
        step = {"STEP_NUM_TASKS": 2, "PTY_PORT": 1, "PMI_SIZE": 2}
        self.assertEqual(self.options(**step)[-2:], ["tasks=", "pmi="])
        task = self.options("export SLURM_TASK_PID=$$", **step)
        self.assertEqual(task[-2:], ["tasks=2", "pmi=2"])
