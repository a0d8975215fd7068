"""The panel method round a turn: its times and memory, its agreement with the lattice, and random blades.

The container ship's wake is not part of the project. Give its file as `--wake`, or a synthetic one is used.
"""

import argparse
import resource
from collections import Counter
from dataclasses import replace
from pathlib import Path

import numpy as np
from tests.benchmarks.panels import random_case, timed

import propwright as pw
from propwright.files.surveys.wake import read_wake
from propwright.flow.synthetic_wakes import synthetic_wake
from propwright.panel_method.method import PanelMethod
from propwright.series.blade import series_blade
from propwright.series.families import SeriesPropeller
from propwright.validation.panel_turns import against_lattice

SAMPLE = Path(__file__).parents[3] / "shared/samples/KCProp_WAKE.INP"


def speeds(wake):
    method = PanelMethod()
    dtmb, ka = pw.example("dtmb4119").propeller, series_blade(SeriesPropeller("Ka", 4, 0.7, 1.0), 0.24)
    method.coarse().solve(dtmb, pw.OperatingPoint(0.8, inclination=0.1))
    for name, propeller, point, target in (
        ("DTMB 4119 in the wake", dtmb, pw.OperatingPoint(1.05, wake=wake), 10),
        ("Ka4-70 in 19A, inclined", ka, pw.OperatingPoint(0.5, inclination=0.15), None),
        ("Ka4-70 in 19A, in the wake", ka, pw.OperatingPoint(0.6, wake=wake), 10),
        ("… taken as nominal", ka, pw.OperatingPoint(0.6, wake=replace(wake, kind="nominal")), 10),
    ):
        timed(name, target, lambda progress, case=(propeller, point): method.solve(*case, progress))
    print(f"{'Peak memory':<36} {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024:6.0f} MB   target 1536 MB")


def agreement(wake):
    for name in ("dtmb4119", "cargo_ship", "ship_wake", "pptc"):
        propeller = pw.example(name).propeller
        J = 0.72 * float(propeller.table.at("pitch", 0.7)) / (1 - wake.mean_fraction(propeller.hub_ratio))
        _, (mean, blade_rate) = against_lattice(propeller, pw.OperatingPoint(J, wake=wake))
        print(f"{name:<12} over the lattice: mean thrust {mean:+.1f} % (5), at the blade rate {blade_rate:+.1f} % (25)")


def random_blades(count, wake):
    tally = Counter()
    for seed in range(count):
        propeller, point = random_case(seed)
        solution = PanelMethod().solve(propeller, replace(point, **({"inclination": 0.35}, {"wake": wake})[seed % 2]))
        failed = any(notice.level == "failed" for notice in solution.warnings)
        tally["converged" if solution.converged else "said so" if failed else "FAILED SILENTLY"] += 1
        tally["NaN"] += not np.isfinite(solution.forces).all()
        tally.update(notice.code for notice in solution.warnings if notice.code.startswith(("panels.", "wake.")))
    print(f"{count} random blades: {dict(tally)}; target no NaN, and none that fails silently")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--wake", type=Path, default=SAMPLE if SAMPLE.exists() else None, help="a ship wake's file")
    parser.add_argument("--blades", type=int, default=20, help="how many random blades")
    arguments = parser.parse_args()
    wake = read_wake(arguments.wake) if arguments.wake else synthetic_wake("single-screw")
    print(f"Wake: {wake.name}")
    speeds(wake)
    agreement(wake)
    random_blades(arguments.blades, wake)


if __name__ == "__main__":
    main()
