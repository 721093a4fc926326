"""The cases that the tests and notebook 09 cite, and the file that holds their numbers."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from . import burgers, plane, space

Case = Callable[[], dict[str, float]]

FILE = Path(__file__).resolve().parents[2] / "resources/org/dyngal/reference.properties"

# Each takes a second or so, and comes out the same but for round-off.
CHEAP: dict[str, Case] = {
    "entropy": burgers.entropy,
    **{f"front.{name}": partial(burgers.front, name) for name in burgers.FILTERS},
    **{f"removal.{ratio}": partial(burgers.removal, ratio) for ratio in (4, 8, 16)},
    "plane.euler": plane.euler,
    "plane.short-cvs": partial(plane.filtered, 20),
    "space.short-cvs": space.short_cvs,
}

COSTLY: dict[str, Case] = {
    **{f"truncated.{n}": partial(burgers.truncated, n) for n in (1024, 2048, 4096)},
    "viscous": burgers.viscous,
    "hyperviscous": burgers.hyperviscous,
    **{
        f"sine.2048.{name}": partial(burgers.filtered, name, 2048)
        for name in ("kingslets", "shannon", "meyer", "daubechies")
    },
    "plane.long-cvs": partial(plane.filtered, 800),
    "space.models": space.three_models,
}


def compute(name: str) -> dict[str, float]:
    found = (CHEAP | COSTLY)[name]()
    return {f"{name}.{key}": float(value) for key, value in found.items()}


def stored() -> dict[str, float]:
    lines = FILE.read_text(encoding="utf-8").splitlines()[1:]
    return {key: float(value) for key, value in (line.split(" = ") for line in lines)}


def store(numbers: dict[str, float]) -> None:
    lines = ["# Written by `python3 -m reference` in src/test/python. Do not edit."]
    lines += [f"{key} = {value!r}" for key, value in sorted(numbers.items())]
    FILE.write_text("\n".join(lines) + "\n", encoding="utf-8")
