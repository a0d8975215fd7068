"""Times of a combinator and of finding a pitch setting, and the spindle torque against the surface pressure."""

import math
import time
from dataclasses import replace

from tests.controllable.test_turned_blade import pressure_moment

import propwright as pw
from propwright.analysis.methods import method_for
from propwright.controllable.spindle import hydrodynamic_torque


def timed(name, target, solve):
    wall, processor = time.perf_counter(), time.process_time()
    solve()
    wall, processor = time.perf_counter() - wall, time.process_time() - processor
    print(f"{name:<50} {wall:6.2f} s ({processor:.2f} of CPU)   {f'target {target} s' if target else 'no target'}")


def spindle_torques():
    series = pw.series_blade(pw.SeriesPropeller("B", 4, 0.55, 1.0, hub_ratio=0.3), 0.24)
    settings = pw.LatticeSettings(friction="none", tip_separation=False)
    for name, propeller, J in (
        ("DTMB 4119", pw.example("dtmb4119").propeller, 0.7),
        ("PPTC", pw.example("pptc").propeller, 1.1),
        ("B4-55", series, 0.6),
    ):
        point = pw.OperatingPoint(J, pitch_setting=math.radians(2))
        solved = [method_for(propeller, settings, method).solve(propeller, point) for method in ("panel", "lattice")]
        panels, lattice = (hydrodynamic_torque(propeller, each)[0] for each in solved)
        moments = [pressure_moment(propeller, each) for each in solved]
        print(
            f"{name}: torque against the pressure's moment, panels {panels / moments[0] - 1:+.1%}, "
            f"lattice {lattice / moments[1] - 1:+.1%}; lattice against panels {lattice / panels - 1:+.1%}"
        )


def main():
    spindle_torques()
    ducted = pw.example("trawler")
    blade = pw.series_blade(pw.SeriesPropeller("B", 4, 0.55, 0.85, hub_ratio=0.3), 2.2)
    blade = replace(blade, controllable=ducted.propeller.controllable)
    projects = {"open": replace(ducted, propeller=blade), "ducted": ducted}
    for name, project in projects.items():
        pw.analyse(project.propeller, pw.OperatingPoint(0.3), project.solver.coarse()).solution.onsets(0.02)  # kernels
        timed(f"Combinator, {name}", 5, lambda project=project: pw.best_combinator(project))
        timed(f"A setting at constant rpm, {name}", None, lambda project=project: project.condition.pitch_setting)


if __name__ == "__main__":
    main()
