"""Charts of ship wakes and of varying loads, with no Qt."""

from dataclasses import dataclass

import numpy as np

from propwright.analysis.by_inclination import ByInclination
from propwright.analysis.lattice_only import Simulation
from propwright.base.arrays import Array
from propwright.base.quantities import FORCE, LENGTH, NUMBER, POWER, RPM, SPEED, TORQUE, Quantity
from propwright.flow.harmonics import harmonics
from propwright.flow.ship_wake import COMPONENTS, WAKE_KINDS, ShipWake
from propwright.geometry.surface import cartesian
from propwright.hydro.loads import LOADS
from propwright_app.present.chart import Bars, Chart, Contours, Line, Mark, Markers, Text, Vectors
from propwright_app.present.turn import Turn
from propwright_app.present.units import Units

TURN_QUANTITIES = {**LOADS, "eccentricity": "Eccentricity", "pressure": "Pressure"}
RUN_QUANTITIES = {
    **TURN_QUANTITIES,
    "power": "Power",
    "rps": "Shaft speed",
    "speed": "Ship's speed",
    "depth": "Immersion",
}

PARTS = {"shaft": "Shaft", "blade": "One blade"}
DUCTED_PARTS = {**PARTS, "duct": "Duct"}
DUCTED_QUANTITIES = {**TURN_QUANTITIES, "duct_pressure": "Cp on duct"}

_PLAIN = {"power": POWER, "rps": RPM, "speed": SPEED, "depth": LENGTH}
_ANGLE_TICKS = tuple((degrees, str(degrees)) for degrees in range(0, 361, 90))
_HIGHEST_ORDER = 12
_ARROW_LENGTH = 0.2  # R, for the largest cross-flow


@dataclass(frozen=True)
class Shown:
    """Which quantity a chart shows: a load on one of `DUCTED_PARTS`, or a pressure at a place.

    On a blade that place is r/R and x/c. On a duct it is x over the duct's length, and an angle from the top.
    """

    quantity: str = "thrust"
    part: str = "shaft"
    radius: float = 0.7
    x: float = 0.1
    duct_x: float = 0.3
    duct_angle: float = 0.0


def turn_charts(result: Turn, units: Units, shown: Shown = Shown()) -> list[Chart]:
    """A quantity against the blade angle, and its harmonics; for the eccentricity, its path over the disc."""
    label, curves = _curves(result, result.scale, units, shown)
    degrees = np.append(np.degrees(result.angle), 360.0)
    lines = [Line(degrees, np.append(y, y[0]), name, i) for i, (name, y) in enumerate(curves.items())]
    by_angle = Chart(lines, "Angle of the first blade (°)", label, x_range=(0, 360), x_ticks=_ANGLE_TICKS)
    if shown.quantity == "eccentricity":
        return [by_angle, _thrust_path(np.vstack([result.eccentricity, result.eccentricity[:1]]))]
    highest = max(_HIGHEST_ORDER, 3 * result.propeller.blades)
    return [by_angle, _order_chart({name: np.abs(harmonics(y, highest)) for name, y in curves.items()}, label)]


def run_charts(run: Simulation, units: Units, shown: Shown = Shown()) -> list[Chart]:
    """A quantity against time, and its spectrum by shaft order."""
    label, curves = _curves(run, run.scale, units, shown)
    lines = [Line(run.time[-len(y) :], y, name, i, width=1.5) for i, (name, y) in enumerate(curves.items())]
    in_time = Chart(lines, "Time (s)", label, x_range=(run.time[0], run.time[-1]))
    if shown.quantity == "eccentricity":
        return [in_time, _thrust_path(run.eccentricity)]
    spectra = [Line(*run.spectrum(y), colour=i, width=1.5, name=name) for i, (name, y) in enumerate(curves.items())]
    highest = 3.2 * run.propeller.blades
    return [in_time, Chart(spectra, "Shaft order", f"Amplitude: {label}", x_range=(0, highest), y_range=(0, None))]


def loading_charts(loading: ByInclination, units: Units) -> list[Chart]:
    """The mean circulation and thrust along the radius, for each inclination."""
    names = [f"{np.degrees(result.point.inclination):.4g}°" for result in loading.results]
    circulation, thrust = [], []
    for colour, (name, result) in enumerate(zip(names, loading.results, strict=True)):
        circulation.append(Line(result.radius, result.circulation.mean(axis=0), name, colour))
        grading = result.blade_loads().thrust_grading(result.propeller.blades)
        thrust.append(Line(result.radius, grading, colour=colour, name=name))
    return [Chart(circulation, "r/R", "Mean circulation Γ/(nD²)"), Chart(thrust, "r/R", "Mean dKT/d(r/R)")]


def wake_charts(wake: ShipWake, hub_ratio: float, radius: float = 0.7) -> list[Chart]:
    """The wake seen from astern, and its harmonics at a radius."""
    amplitudes = dict(zip((name.capitalize() for name in COMPONENTS), np.abs(wake.harmonics(radius, 8)).T, strict=True))
    return [wake_disc(wake, hub_ratio), _order_chart(amplitudes, f"v/V at r/R {radius:g}")]


def wake_disc(wake: ShipWake, hub_ratio: float) -> Chart:
    """Contours of the axial velocity, with arrows of the cross-flow."""
    angle = np.radians(np.arange(0, 361, 5.0))
    fine = cartesian(0.0, np.linspace(hub_ratio, 1.0, 17)[:, None], angle)
    coarse = cartesian(0.0, np.linspace(hub_ratio + 0.1, 0.92, 4)[:, None], angle[:-1:4]).reshape(-1, 3)
    _, sideways, upward = wake.velocity(coarse / 2).T
    largest = float(np.hypot(sideways, upward).max())
    marks: list[Mark] = [
        Contours(fine[..., 1], fine[..., 2], wake.velocity(fine / 2)[..., 0], "Axial v/V"),
        Text(-1.0, -1.0, "Port", "grey", (0.0, 1.0)),
        Text(1.0, -1.0, "Stbd", "grey", (1.0, 1.0)),
    ]
    if largest > 1e-6:
        marks.append(
            Vectors(
                coarse[:, 1],
                coarse[:, 2],
                sideways,
                upward,
                f"Cross-flow, up to {largest:.2f}",
                scale=_ARROW_LENGTH / largest,
            )
        )
    title = WAKE_KINDS[wake.kind].split()[0] + (", synthetic, from astern" if wake.synthetic else ", from astern")
    return Chart(
        marks, "To starboard (R)", "Up (R)", title, (-1.05, 1.05), (-1.05, 1.05), equal_aspect=True, axes=False
    )


def _curves(result: Turn | Simulation, scale: Array, units: Units, shown: Shown) -> tuple[str, dict[str, Array]]:
    """The axis label, and each curve's name and values in the units shown."""
    if shown.quantity == "duct_pressure":
        duct = result.solution.duct_pressure() if isinstance(result, Turn) else None
        assert duct is not None
        inside, outside = duct.at_place(shown.duct_angle, np.array([shown.duct_x]), len(result.angle))
        return "−Cp, on nD", {"Inside": -inside[:, 0], "Outside": -outside[:, 0]}
    name = RUN_QUANTITIES[shown.quantity]
    if shown.quantity == "eccentricity":
        return "Thrust centre (R)", dict(zip(("To starboard", "Up"), result.eccentricity.T, strict=True))
    if shown.quantity == "pressure":
        back, face = result.pressure_at(max(shown.radius, result.propeller.hub_ratio), shown.x)
        return "−Cp, on nD", {"Back": -back, "Face": -face}
    quantity: Quantity = _PLAIN.get(shown.quantity, NUMBER)
    if shown.quantity in _PLAIN:
        return units.label(name, quantity), {name: getattr(result, shown.quantity) * units.factor(quantity)}
    index = list(LOADS).index(shown.quantity)
    quantity = FORCE if index < 3 else TORQUE
    values = (getattr(result, shown.part) * scale)[:, index] * units.factor(quantity)
    return units.label(name, quantity), {DUCTED_PARTS[shown.part]: values}


def _order_chart(amplitudes: dict[str, Array], label: str) -> Chart:
    """Bars side by side for each order from 1 up."""
    width, bars = 0.8 / len(amplitudes), []
    for index, (name, values) in enumerate(amplitudes.items()):
        places = np.arange(1, len(values)) + (index + 0.5) * width - 0.4
        bars.append(Bars(places, values[1:], name if len(amplitudes) > 1 else "", index, width, name))
    orders = range(1, len(bars[0].x) + 1)
    ticks = [(order, str(order)) for order in orders if len(orders) <= _HIGHEST_ORDER or order % 2 == 0]
    return Chart(bars, "Order", f"Amplitude: {label}", y_range=(0, None), x_ticks=ticks)


def _thrust_path(places: Array) -> Chart:
    path = Line(places[:, 0], places[:, 1], "Thrust centre", 2, width=1.5)
    marks: list[Mark] = [Markers([0.0], [0.0], "Shaft", "grey", "cross"), path]
    return Chart(marks, "To starboard (R)", "Up (R)", "From astern", equal_aspect=True)
