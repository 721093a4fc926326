"""Computes the cases whose names start with an argument, or all, and stores their numbers."""

import sys

from . import cases

starts = tuple(sys.argv[1:]) or ""
names = [name for name in cases.CHEAP | cases.COSTLY if name.startswith(starts)]
if not names:
    sys.exit("The cases are " + ", ".join(cases.CHEAP | cases.COSTLY))
for name in names:
    found = cases.compute(name)
    print(found, flush=True)
    others = {k: v for k, v in cases.stored().items() if not k.startswith(name + ".")}
    cases.store(others | found)
