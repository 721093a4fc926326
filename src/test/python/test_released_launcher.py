"""Holds the launcher to the commands and options in each release's launcher.json."""

import json
import os
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any
from unittest import mock

from support import PROJECT, ScratchTest

RELEASES = PROJECT / "src/test/resources/org/dyngal/release"


def released(part: str) -> Iterator[Any]:
    listings = sorted(RELEASES.glob("*/launcher.json"))
    assert listings, f"no launcher.json under {RELEASES}"
    for listing in listings:
        entries = json.loads(listing.read_text(encoding="utf-8"))[part]
        yield from entries.items() if isinstance(entries, dict) else entries


def split(line: str) -> tuple[list[str], dict[str, str]]:
    """The arguments of a command line, and the variables that it sets."""
    words = line.split()
    variables = [word for word in words if word.startswith("DYNGAL_")]
    arguments = [word for word in words if word not in variables]
    return arguments, dict(word.split("=") for word in variables)


def text(value: object) -> str:
    if isinstance(value, list):
        return " ".join(map(text, value))
    return value.stem if isinstance(value, Path) else str(value)


class ReleasedLauncherTest(ScratchTest):
    def test_each_command_gets_as_far_as_looking_for_java(self) -> None:
        (self.folder / "Job.java").touch()
        for command in released("commands"):
            with self.subTest(command):
                done = self.launch(*command.split(), JAVA_HOME=str(self.folder))
                self.assertIn("no javac found", done.stderr)

    def test_each_way_to_ask_for_help_is_answered(self) -> None:
        for line in released("help"):
            with self.subTest(line):
                done = self.launch(*line.split())
                self.assertEqual(done.returncode, 0, done.stderr)
                self.assertIn("usage:", done.stdout.lower())

    def test_options_of_reproduce_keep_their_meaning(self) -> None:
        with mock.patch("sys.path", [str(PROJECT / "environment"), *sys.path]):
            import options
        for line, meaning in released("reproduce"):
            arguments, variables = split(line)
            with self.subTest(line), mock.patch("sys.argv", ["reproduce", *arguments]):
                with mock.patch.dict(os.environ, variables, clear=True):
                    parsed = vars(options.parse())
                self.assertEqual({key: text(parsed[key]) for key in meaning}, meaning)

    def test_options_of_lab_reach_jupyter(self) -> None:
        python = self.folder / "python"
        python.write_text('#!/bin/sh\necho "profile=$DYNGAL_PROFILE" "$@"\n')
        python.chmod(0o755)
        for line, words in released("lab"):
            arguments, variables = split(line)
            with self.subTest(line):
                done = self.launch(
                    "lab", *arguments, DYNGAL_PYTHON=str(python), **variables
                )
                self.assertEqual(done.returncode, 0, done.stderr)
                self.assertLessEqual(
                    set(words), set(done.stdout.splitlines()[-1].split())
                )

    def test_each_part_of_the_benchmark_is_there(self) -> None:
        # To run one takes minutes.
        source = (PROJECT / "src/test/java/org/dyngal/bench/Bench.java").read_text(
            "utf-8"
        )
        for part in released("bench"):
            self.assertIn(f'case "{part}" ->', source)
