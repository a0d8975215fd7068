"""Sheet cavities: the loss of thrust against tunnel tests, and the panels against theory and the lattice."""

from dataclasses import replace

import numpy as np

from propwright.base.arrays import Array, as_tuple
from propwright.base.progress import Progress, no_progress, part_of
from propwright.base.published import published_table
from propwright.cavitation.definitions import solved_cavity
from propwright.files.project.document import example
from propwright.flow.condition import OperatingPoint
from propwright.geometry.propeller import Propeller
from propwright.geometry.table import BladeTable
from propwright.hydro.method import Method, Solution
from propwright.hydro.settings import LatticeSettings
from propwright.lattice.method import LatticeMethod
from propwright.panel_method.method import PanelMethod
from propwright.series.blade import series_blade
from propwright.series.families import SeriesPropeller
from propwright.series.polynomial import published_polynomial
from propwright.validation.cavitation import PPTC_LIMITS, PPTC_WETTED_KT, plate_theory, pptc_point
from propwright.validation.comparison import Comparison, Figure, Trace, within

# Developed area ratio, P/D and J, each with a tenth of its thrust lost at a σ inside the range of Radojcic's fit.
GAWN_BURRILL_POINTS = (
    (0.5, 1.2, 0.9),
    (0.65, 1.0, 0.7),
    (0.65, 1.6, 1.15),
    (0.8, 1.4, 1.0),
    (0.95, 1.2, 0.8),
    (1.1, 1.6, 1.05),
)
PLATE_LENGTHS = (0.1, 0.2, 0.4, 0.5, 1.5, 2.0)
METHODS: tuple[Method, ...] = (LatticeMethod(), PanelMethod())
_LOSS = 0.1
_KCA_DIAMETER, _KCA_RPS = 0.406, 20.0  # the models' 16 in; the shaft speed only sets the Reynolds number
_SLOPE = -0.45  # of KT against J, near enough for one small step
_PLATE_CHORD, _PLATE_THICKNESS, _PLATE_ANGLE, _PLATE_J = 0.01, 0.005, 0.1, 2.0
_DTMB_J, _DTMB_KT, _DTMB_SIGMAS = 0.6, 0.24, (3.0, 2.0, 1.5, 1.0)
_B_DIAMETER, _NEAR_BOLLARD = 0.24, OperatingPoint(0.16, sigma=1.5)


def tabled_breakdown(area_ratio: float, pitch_ratio: float, J: float) -> float:
    """σ on nD at which Radojcic's fit to the Gawn-Burrill tests has lost a tenth of the thrust."""
    KT = float(SeriesPropeller("KCA", 3, area_ratio, pitch_ratio).coefficients(J)[0])
    sigma = J**2 * np.geomspace(0.5, 2.0, 200)
    at_07 = sigma / (J**2 + (0.7 * np.pi) ** 2)
    loss = published_polynomial("kca_cavitating", quantity="dKT")(area_ratio, at_07, KT, pitch_ratio) / KT
    return float(sigma[np.argmax(loss < _LOSS)])


def solved_breakdown(method: Method, area_ratio: float, pitch_ratio: float, J: float) -> float:
    """The same by a method, on the series' own blade. It is NaN if the thrust has not fallen so far by σ 0.3."""
    blade = series_blade(SeriesPropeller("KCA", 3, area_ratio, pitch_ratio), _KCA_DIAMETER)
    wetted, before = method.solve(blade, OperatingPoint(J, _KCA_RPS)), (0.0, np.nan)
    for sigma in np.geomspace(2.5, 0.3, 12).tolist():
        loss = 1 - wetted.with_cavity(sigma).KT / wetted.KT
        if loss > _LOSS:
            return float(np.interp(_LOSS, (before[0], loss), (before[1], sigma)))
        before = loss, sigma
    return np.nan


def gawn_burrill(progress: Progress) -> Comparison:
    """Where six Gawn-Burrill propellers have lost a tenth of their thrust."""
    numbers, name = as_tuple(np.arange(1, len(GAWN_BURRILL_POINTS) + 1)), "σ at a tenth lost"
    tabled = [tabled_breakdown(*point) for point in GAWN_BURRILL_POINTS]
    figures: list[Figure] = []
    traces = [Trace(name, numbers, tuple(tabled), "Radojcic 1988")]
    for method in METHODS:
        found = []
        for (area, pitch, J), reference in zip(GAWN_BURRILL_POINTS, tabled, strict=True):
            progress(len(figures) / (len(METHODS) * len(tabled)), method.title)
            found.append(solved_breakdown(method, area, pitch, J))
            label = f"{method.title}: KCA3-{100 * area:.0f}, P/D {pitch:g}, J {J:g}"
            figures.append(_departure(label, found[-1] / reference, 25.0))
        traces.append(Trace(f"{name}, {method.title.lower()}", numbers, tuple(found)))
    return Comparison(
        "Gawn-Burrill series: thrust breakdown",
        "Radojcic's (1988) fit to the tunnel tests, from one second-hand copy",
        tuple(figures),
        tuple(traces),
        "Point",
        "σ",
        "Nothing is fitted to these. Each loss is a share of the method's own wetted thrust, at the same J.",
    )


def _at_thrust(method: Method, propeller: Propeller, near: OperatingPoint, KT: float, progress: Progress) -> Solution:
    """The wetted flow where a method gives this thrust, by one step from a point near it."""
    first = method.solve(propeller, near, part_of(progress, 0.0, 0.5))
    point = replace(near, J=near.J + (KT - first.KT) / _SLOPE)
    return method.solve(propeller, point, part_of(progress, 0.5, 1.0), first)


def pptc_on_panels(progress: Progress) -> Comparison:
    """The three cavitating cases of the smp'11 workshop, in steady flow."""
    table, figures, kept = published_table("measured/pptc_cavitating"), [], []
    for index, (KT, limit) in enumerate(zip(PPTC_WETTED_KT, PPTC_LIMITS, strict=True)):
        share = part_of(progress, index / 3, (index + 1) / 3)
        wetted = _at_thrust(PanelMethod(), example("pptc").propeller, pptc_point(KT), KT, share)
        result = wetted.with_cavity(float(table["sigma_nc"][index]))
        kept.append(100 * result.KT / wetted.KT)
        figures.append(_departure(f"Case {index + 1}: KT", result.KT / table["KT"][index], limit))
    name, measured = "Thrust kept", as_tuple(100 * table["KT"] / PPTC_WETTED_KT)
    return Comparison(
        "PPTC: thrust with cavitation, on panels",
        "SVA Potsdam, report 3753; compared at equal wetted thrust",
        tuple(figures),
        (Trace(name, PPTC_WETTED_KT, tuple(kept)), Trace(name, PPTC_WETTED_KT, measured, "SVA Potsdam")),
        "Wetted KT",
        "Share of the wetted thrust (%)",
        "The separation behind the root's cavity was fitted to this propeller, so these are no independent test.",
    )


def plate_lengths_on_panels(chordwise: int) -> Array:
    """The cavity's length where linear theory has each of `PLATE_LENGTHS`.

    The plate is the middle of a very narrow, flat blade at even incidence. Linear theory's σ/2 is the rise in speed.
    """
    radius = np.linspace(0.2, 1.0, 9)
    pitch, ones = np.pi * radius * np.tan(np.arctan(_PLATE_J / (np.pi * radius)) + _PLATE_ANGLE), np.ones(len(radius))
    columns = radius, _PLATE_CHORD * ones, pitch, 0 * ones, _PLATE_THICKNESS * ones, 0 * ones, 0 * ones
    blade = replace(example("dtmb4119").propeller, blades=2, table=BladeTable(*map(as_tuple, columns)))
    settings = LatticeSettings(
        wake_model="helix", friction="none", hub_image=False, surface_chordwise=chordwise, surface_spanwise=4
    )
    wetted, strip = PanelMethod(settings).solve(blade, OperatingPoint(_PLATE_J)), 2
    speed = wetted.pressure().onset_speed[0, strip]
    angle = wetted.circulation[0, strip] / (np.pi * _PLATE_CHORD * speed)
    sigmas = (speed**2 * ((1 + 0.5 * angle * plate_theory(length)[0]) ** 2 - 1) for length in PLATE_LENGTHS)
    return np.array([solved_cavity(wetted.with_cavity(sigma)).length[0, 0, strip] for sigma in sigmas])


def plate_on_panels(progress: Progress) -> Comparison:
    """Partial cavities and supercavities on a thin plate."""
    found = plate_lengths_on_panels(PanelMethod().panels[0])
    ratios = as_tuple([1 / plate_theory(length)[0] for length in PLATE_LENGTHS])
    return Comparison(
        "Cavitating flat plate, on panels",
        "Linear theory of closed cavities",
        tuple(
            _departure(f"Length at {length:g} chords", ours / length, 10.0)
            for length, ours in zip(PLATE_LENGTHS, found, strict=True)
        ),
        (Trace("Length", ratios, as_tuple(found)), Trace("Length", ratios, PLATE_LENGTHS, "Linear theory")),
        "α/σ",
        "Chords",
        "The plate is 0.5 % thick. The treatment of a nose that is finer than its panels was set on this case.",
    )


def back_areas(method: Method, progress: Progress = no_progress) -> Array:
    """The back cavity's area on DTMB 4119 under a heavy load, from a small sheet to a supercavity."""
    wetted = _at_thrust(method, example("dtmb4119").propeller, OperatingPoint(_DTMB_J), _DTMB_KT, progress)
    return np.array([solved_cavity(wetted.with_cavity(sigma)).area[0, 0] for sigma in _DTMB_SIGMAS])


def two_methods(progress: Progress) -> Comparison:
    """The panels' back cavity against the lattice's, and each against its own with twice the panels each way."""
    methods = (*METHODS, *(method.refined(2.0) for method in METHODS))
    areas = [back_areas(method, part_of(progress, index / 4, (index + 1) / 4)) for index, method in enumerate(methods)]
    figures = []
    for index, sigma in enumerate(_DTMB_SIGMAS):
        lattice, panels, fine_lattice, fine_panels = (area[index] for area in areas)
        figures += [
            _departure(f"σ {sigma:g}: panels over lattice", panels / lattice, 25.0 if index else None),
            _departure(f"σ {sigma:g}: doubled lattice", fine_lattice / lattice, 10.0),
            _departure(f"σ {sigma:g}: doubled panels", fine_panels / panels, 10.0),
        ]
    return Comparison(
        "DTMB 4119: the back cavity by both methods",
        "No measurement: the methods against each other",
        tuple(figures),
        tuple(Trace(method.title, _DTMB_SIGMAS, as_tuple(area)) for method, area in zip(METHODS, areas, strict=False)),
        "σ",
        "Share of the blade",
        f"At a wetted KT of {_DTMB_KT:g}, near J {_DTMB_J:g}. The methods differ by over 25 % on the smallest sheet.",
    )


def near_the_bollard(progress: Progress) -> Comparison:
    """The thrust that each method loses to the cavity on a heavily loaded B4-70."""
    blade, figures = series_blade(SeriesPropeller("B", 4, 0.7, 1.0), _B_DIAMETER), []
    for index, method in enumerate(METHODS):
        share = part_of(progress, index / len(METHODS), (index + 1) / len(METHODS))
        result = method.solve(blade, _NEAR_BOLLARD, share)
        figures.append(Figure(f"{method.title}: thrust lost", 100 * (1 - result.KT / result.wetted.KT)))
    remark = f"At P/D 1, J {_NEAR_BOLLARD.J:g} and σ {_NEAR_BOLLARD.sigma:g}."
    source = "No measurement: the methods against each other"
    return Comparison("B4-70: thrust lost near the bollard", source, tuple(figures), remark=remark)


def _departure(name: str, ratio: float, limit: float | None) -> Figure:
    return within(name, ratio - 1, limit)


CHECKS = (plate_on_panels, pptc_on_panels, gawn_burrill, two_methods, near_the_bollard)
