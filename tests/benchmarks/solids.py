"""Seeded random propellers with fillets and keyways, as STL and as STEP. `solids.py 10` runs only the first ten."""

import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from tests.support.solids import bodies_and_holes, keyed_project, measure_step, stl_corners, stl_volume

from propwright.base.errors import InputError
from propwright.exporting.by_suffix import export
from propwright.files.cad.step import step_available


def main(folder, count):
    sound, times, errors = 0, [], []
    for seed in range(count):
        project, start = keyed_project(seed), time.process_time()
        try:
            written = export(project, folder / "a.stl")
            times.append(time.process_time() - start)
            corners = stl_corners(folder / "a.stl")
            sound += (closed := bodies_and_holes(corners) == (1, 1))
            line = (
                f"{seed:2d}: {project.propeller.blades} blades, fillet {1000 * written.fillet:6.1f} mm, closed {closed}"
            )
            if step_available():
                export(project, folder / "a.step")
                solids, valid, volume = measure_step(folder / "a.step")
                if solids == 1 and valid:
                    errors.append(abs(volume / (1e-9 * stl_volume(corners)) - 1))
                    line += f", STEP within {100 * errors[-1]:.3f} %"
        except InputError as refusal:
            line = f"{seed:2d}: {refusal}"
        print(f"{line}, {time.process_time() - start:.1f} s of CPU", flush=True)
    within = sum(error < 0.005 for error in errors)
    print(f"One watertight STL body: {sound} of {count} (target all)")
    print(
        f"A valid STEP solid within 0.5 %: {within} of {count} (target all), at worst {100 * max(errors or [0]):.3f} %"
    )
    print(f"A filleted STL: median {np.median(times):.2f} s of CPU, at most {max(times):.2f} s (target 3 s)")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch), int(sys.argv[1]) if sys.argv[1:] else 50)
