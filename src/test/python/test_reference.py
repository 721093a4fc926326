"""The stored numbers that the Java tests and notebook 09 cite are the reference code's."""

import re
import unittest

from reference import cases
from support import PROJECT


class ReferenceTest(unittest.TestCase):
    def test_cheap_cases_give_the_stored_numbers(self) -> None:
        stored = cases.stored()
        for name in cases.CHEAP:
            for key, value in cases.compute(name).items():
                with self.subTest(key):
                    # A δ is a difference of energies, and the others are of order one.
                    tolerance = 1e-14 if ".delta." in key else 1e-9
                    self.assertAlmostEqual(value, stored[key], delta=tolerance)

    def test_every_stored_number_has_a_case_and_every_case_has_numbers(self) -> None:
        names = cases.CHEAP | cases.COSTLY
        owners = {
            next((name for name in names if key.startswith(name + ".")), key)
            for key in cases.stored()
        }
        self.assertEqual(owners, set(names))

    def test_notebook_09_quotes_the_stored_numbers(self) -> None:
        notebook = (PROJECT / "notebooks/09-euler-3d.ipynb").read_text("utf-8")
        quoted = re.findall(r"NumPy code[,:].*\.withinPercent\(([\d.]+),", notebook)
        keys = ["euler.enstrophy", "navier-stokes.energy", "navier-stokes.enstrophy"]
        keys += ["cvs.energy", "cvs.enstrophy", "cvs.significant", "cvs.kept"]
        stored = cases.stored()
        self.assertEqual(
            quoted, [f"{stored['space.models.' + key]:.9g}" for key in keys]
        )
