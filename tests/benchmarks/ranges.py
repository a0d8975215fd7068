"""Make the tables behind the ranges on KT, KQ and η. Run it after any change to a method's physics.

    python -m tests.benchmarks.ranges [--solve lattice panel ducted]

`--solve` renews those methods' rows of residuals.csv, which takes a minute or so for each. The widths are then fitted
to that table, and the share of the points that they hold is printed.
"""

import argparse
import csv
from pathlib import Path

from tests.benchmarks.fit import CONSTANTS, Constant, leave_one_out
from tests.benchmarks.range_propellers import ducted_tests, further_open_tests

import propwright_resources
from propwright.analysis.ranges.shapes import Shape, shape_of
from propwright.analysis.ranges.widths import QUANTITIES, TERMS
from propwright.lattice.method import LatticeMethod
from propwright.panel_method.method import PanelMethod
from propwright.validation.families import point_errors, tank_tests
from propwright.validation.range_fit import fit_factors, residuals
from propwright.validation.ranges import CHECKS

FOLDER = Path(propwright_resources.__file__).parent / "tables" / "ranges"
PANEL_CONSTANTS = (
    Constant("propwright.panel_method.viscosity", "LIFT_LOSS", 0.0, 0.2),
    Constant("propwright.panel_method.viscosity", "NOSE_SUCTION", 0.6, 2.6),
    Constant("propwright.panel_method.separation", "TIP_VORTEX_LIFT", 0.4, 3.0),
)
KINDS = {
    "lattice": (LatticeMethod(), CONSTANTS),
    "panel": (PanelMethod(), PANEL_CONSTANTS),
    "ducted": (PanelMethod(), ()),
}
RESIDUALS = ("kind", "family", "name", "J", "measured_KT", "measured_KQ", "KT", "KQ", "mesh_KT", "mesh_KQ")
ABOUT_RESIDUALS = """Each method at measured points, on its default panels; NaN where it did not converge.
The five families of validation.families are solved with the constants fitted without them.
No constant was fitted to the other open propellers; one was to three of the Ka blades.
mesh_KT and mesh_KQ are the changes on half the panels each way."""


def write(name, about, header, rows):
    with open(FOLDER / f"{name}.csv", "w", newline="", encoding="utf-8") as file:
        file.writelines(f"# {line}\n" for line in [*about.splitlines(), "Written by tests/benchmarks/ranges.py."])
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(header)
        writer.writerows([cell if isinstance(cell, str) else f"{cell:.5g}" for cell in row] for row in rows)


def solve(kind):
    """Renew one kind's rows of the residuals."""
    method, constants = KINDS[kind]
    tests = (*tank_tests(), *further_open_tests()) if constants else ducted_tests()
    usual, halved = point_errors(method, tests), point_errors(method.refined(0.5), tests)
    left_out = {(error.name, error.J): error for error in (leave_one_out(method, constants) if constants else ())}
    rows = []
    for own, half in zip(usual, halved, strict=True):
        error = left_out.get((own.name, own.J), own)
        loads = error.measured_KT, error.measured_KQ, error.KT, error.KQ, half.KT - own.KT, half.KQ - own.KQ
        rows.append((kind, error.family, error.name, error.J, *loads))
    path = FOLDER / "residuals.csv"
    lines = path.read_text(encoding="utf-8").splitlines() if path.exists() else []
    others = [row for row in csv.reader(lines) if row[0] in KINDS and row[0] != kind]
    write("residuals", ABOUT_RESIDUALS, RESIDUALS, sorted(others + rows, key=lambda row: list(KINDS).index(row[0])))


def fit():
    """Write the tested shapes, and the factors that the residuals give."""
    groups = {"open": tank_tests(), "no": further_open_tests(), "ducted": ducted_tests()}
    rows = [(test.name, test.family, known, *shape_of(test.propeller)) for known in groups for test in groups[known]]
    about = "The propellers of residuals.csv. A blade's distance is taken from those that are known, open or ducted."
    write("shapes", about, ("name", "family", "known", *Shape._fields), rows)
    rows = [
        (kind, quantity, *factors)
        for kind in KINDS
        for quantity, factors in zip(QUANTITIES, fit_factors(residuals(kind)), strict=True)
    ]
    write(
        "widths", "The factors of analysis.ranges.widths, fitted to residuals.csv.", ("kind", "quantity", *TERMS), rows
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--solve", nargs="+", choices=KINDS, default=(), help="renew these methods' residuals")
    for kind in parser.parse_args().solve:
        solve(kind)
    fit()
    for check in CHECKS:
        comparison = check()
        print(f"\n{comparison.title}")
        for figure in comparison.figures:
            print(f"  {figure.name:64} {figure.shown:>8}  {figure.target}")


if __name__ == "__main__":
    main()
