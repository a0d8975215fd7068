"""The time of a crash stop, and the solved bollard astern against the four-quadrant tables."""

import math
import time
from dataclasses import replace
from unittest.mock import patch

import numpy as np

import propwright as pw
from propwright.analysis import quadrants
from propwright.series.four_quadrant_tables import AREAS, OTHER_BLADES, PITCHES, table_coefficients

SCREWS = [
    *(("B4-70", pitch) for pitch in PITCHES),
    *((f"B4-{100 * area:.0f}", 1.0) for area in AREAS if area != 0.7),
    *((f"B{blades}-{100 * area:.0f}", 1.0) for blades, area in OTHER_BLADES.items()),
]
SETTING = math.radians(-35)


def timed(name, target, solve, craft):
    wall, processor = time.perf_counter(), time.process_time()
    solve(craft)
    wall, processor = time.perf_counter() - wall, time.process_time() - processor
    print(f"{name:<52} {wall:6.2f} s ({processor:.2f} of CPU)   {f'target {target} s' if target else 'no target'}")


def bollard_errors(name, pitch):
    """Of the solved thrust and torque astern against the tables, in percent."""
    member = pw.SeriesPropeller.named(name, pitch)
    solved = pw.analyse(pw.series_blade(member, 0.24), pw.Condition(0.0, -10.0))
    tabled = table_coefficients(member.blades, member.area_ratio, pitch, math.pi)
    return 100 * (np.array([solved.CT, solved.CQ]) / tabled - 1)


def reversed_shaft():
    errors = np.array([bollard_errors(*screw) for screw in SCREWS])
    with patch.object(quadrants, "BACKWARD_CAMBER", 1.0):
        errors = np.column_stack([errors, [bollard_errors(*screw)[0] for screw in SCREWS]])
    row = "thrust {:+.1f} %, torque {:+.1f} %, thrust with the whole camber {:+.1f} %"
    for (name, pitch), each in zip(SCREWS, errors, strict=True):
        print(f"Bollard astern of {name}, P/D {pitch}:", row.format(*each))
    print("Their mean size:", row.format(*np.abs(errors).mean(axis=0)), "  target 15 % on the B4-70")


def negative_pitch():
    blades = {
        f"B4-{100 * area:.0f}, P/D {pitch}": pw.series_blade(
            pw.SeriesPropeller("B", 4, area, pitch, hub_ratio=0.3), 2.0
        )
        for area, pitch in ((0.4, 0.8), (0.55, 1.0))
    }
    blades["The trawler's blade without its duct"] = replace(pw.example("trawler").propeller, duct=None)
    for name, blade in blades.items():
        blade, flow = replace(blade, controllable=pw.PitchControl(lowest=SETTING)), pw.Condition(0.0, 4.0)
        solved = pw.analyse(blade, replace(flow, pitch_setting=SETTING))
        tabled = quadrants.tabled_quadrants(blade).loads(np.zeros(()), np.array(flow.rps), flow.water, SETTING)
        ratios = f"thrust {solved.thrust / tabled.thrust:.2f}, torque {solved.torque / tabled.torque:.2f}"
        print(f"{name} at {math.degrees(SETTING):.0f}°, the {solved.method} over the tables: {ratios}")


def main():
    reversed_shaft()
    negative_pitch()
    yacht = pw.example("sailing_yacht")
    timed("A crash stop, with both sectors to solve", 0.5, pw.crash_stop, yacht.craft)
    edited = replace(yacht, manoeuvres=pw.ManoeuvreCase(reversal_time=5.0))
    timed("The same after an edit of the vessel or its handling", 0.5, pw.crash_stop, edited.craft)
    timed("An acceleration run", None, pw.acceleration_run, edited.craft)


if __name__ == "__main__":
    main()
