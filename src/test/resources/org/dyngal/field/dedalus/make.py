"""Writes the files beside it with Dedalus 3. Run it in this folder on one rank, then on two.

Their three frames hold 3, 2 and 1 times the flow of make_layouts.py.
"""

import dedalus.public as d3
import numpy as np

coordinates = d3.CartesianCoordinates("x", "y")
ranks = d3.Distributor(coordinates, dtype=float)
along_x = d3.RealFourier(coordinates["x"], 8, bounds=(0, 4))


def write(name, along_y, layouts, **options):
    bases = along_x, along_y
    x, y = ranks.local_grids(*bases)
    w, flow = ranks.Field(name="w", bases=bases), ranks.Field(name="flow", bases=bases)
    u = ranks.VectorField(coordinates, name="u", bases=bases)
    a, b = np.pi * x / 2, 2 * np.pi * y / 3
    flow["g"] = np.sin(a + 0.3) * (2 + np.cos(b + 0.7)) + np.sin(0.2)
    w["g"], u["g"][0], u["g"][1] = 3 * flow["g"], 1, 2
    problem = d3.IVP([w], namespace={"w": w, "flow": flow})
    problem.add_equation("dt(w) = -flow")
    solver = problem.build_solver(d3.RK111)
    files = solver.evaluator.add_file_handler(name, iter=1, **options)
    for layout in layouts:
        files.add_task(w, name="w_" + layout, layout=layout)
        files.add_task(w * u, name="u_" + layout, layout=layout)
    for _ in range(3):
        solver.step(1)


periodic = d3.RealFourier(coordinates["y"], 8, bounds=(0, 3))
if ranks.comm.size == 1:
    write("one", periodic, "gc")
else:
    write("two", periodic, "gc", max_writes=5)
    write("modes", periodic, "c", parallel="gather")
    walls = d3.ChebyshevT(coordinates["y"], 8, bounds=(0, 3))
    write("walls", walls, "c", parallel="gather")
