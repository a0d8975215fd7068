"""What a cavitation pattern means, as blocks: its other kinds, the erosion risk, the noise and the advice. No Qt."""

from dataclasses import asdict
from typing import Any

import numpy as np

from propwright.analysis.point import Analysis
from propwright.base.quantities import THICKNESS
from propwright.cavitation.definitions import cavitation_numbers, solved_cavity
from propwright.cavitation.erosion import HIGH
from propwright.cavitation.noise import ices_limit
from propwright.cavitation.pattern import CavitationPattern
from propwright.cavitation.vortices import VortexCavity
from propwright.hydro.cavity import SIDE_NAMES
from propwright_app.features.cavitation.figures import Row
from propwright_app.present.blade_drawing import flagged
from propwright_app.present.blocks import Block, Data, Figures, Heading, Only, Paragraph, Plots
from propwright_app.present.chart import Chart, Line
from propwright_app.present.units import Units

STANDING = (
    "The sheet is solved with the loading. Bubbles follow from the wetted pressure. The vortex cavities follow from "
    "the circulation and an empirical core, fitted to one model's tip vortex. Cloud cavitation is not modelled."
)
EROSION_STANDING = (
    "Erosion risk is an indicator from 0 to 1, not a rate, and no test has calibrated it. It marks where face sheets, "
    "bubbles and quickly retreating sheets collapse on the blade."
)
_NOISE_STANDING = (
    "By Brown's formula (1976), from the share of the disc that cavitation sweeps. It holds above the spectrum's peak. "
    "Its constant is unconfirmed, and it is checked against no measurement: use it to rank designs."
)
_LEVEL = "dB re 1 µPa² m²/Hz"


def kind_figures(pattern: CavitationPattern, units: Units) -> list[Row]:
    """The kinds other than the sheet, and the erosion risk."""

    def rope(vortex: VortexCavity) -> str:
        radius = vortex.greatest_radius * pattern.propeller.diameter
        return f"radius {units.text(radius, THICKNESS, 2)}" if radius else "none"

    bubbles, risk = 100 * pattern.bubbles.area.sum(axis=1).mean(), pattern.erosion
    cause, side, radius, x = risk.worst_place
    place = f" The worst is from {cause}, on the {SIDE_NAMES[side]} at r/R {radius:.2f} and x/c {x:.2f}."
    word = "high" if risk.greatest >= HIGH else "low"
    absent = "under the sheet" if pattern.bubbles.tension.max() > 0 else "none"
    return [
        ("Bubbles", f"{bubbles:.1f} %" if bubbles else absent, "Their share of the blade; the mean of a turn"),
        ("Tip vortex", rope(pattern.tip_vortex), "The greatest radius of its cavity; empirical"),
        ("Hub vortex", rope(pattern.hub_vortex), "The greatest radius of its cavity; it depends on the cap's shape"),
        (
            "Erosion indicator",
            f"{risk.greatest:.2f}, {word}" if risk.greatest else "none",
            EROSION_STANDING + (place if risk.greatest else ""),
        ),
    ]


def advice_lines(pattern: CavitationPattern) -> list[str]:
    """Each sentence after a mark of its weight."""
    return [f"{'•' if notice.level == 'note' else '⚠'} {notice}" for notice in pattern.advice]


def sheet_values(result: Analysis) -> dict[str, Any]:
    """For programs: the loads, and the sheet by angle and radius."""
    solution = result.solution
    cavity, diameter = solved_cavity(solution), solution.propeller.diameter
    sizes = {"angle_deg": np.degrees(cavity.angle), "radius": cavity.radius, "converged": cavity.converged}
    sides = {
        name: {
            "area": cavity.area[:, side],
            "start": cavity.detachment[:, side],
            "length": cavity.length[:, side],
            "thickness": cavity.thickness[:, side].max(axis=-1) * diameter,
        }
        for side, name in enumerate(SIDE_NAMES)
    }
    names = (
        "J",
        "KT",
        "KQ",
        "eta",
        "converged",
        "cavity_area",
        "cavity_area_by_angle",
        "bubble_area",
        "tip_vortex_radius",
    )
    return {
        **{name: getattr(result, name) for name in names},
        "sigma": solution.point.sigma,
        "KZ": float((solution.shaft_loads + solution.duct_loads)[:, 2].mean()),
        "wetted": {name: getattr(solution.wetted, name) for name in ("KT", "KQ", "eta")},
        "cavity": {**sizes, **sides, "volume": cavity.volume * diameter**3},
        "sigma_definitions": asdict(cavitation_numbers(solution.point, diameter)),
        "settings": solution.method.settings,
    }


def pattern_values(pattern: CavitationPattern) -> dict[str, Any]:
    """For programs. The vortices' sizes are in metres."""
    diameter, risk, bubbles = pattern.propeller.diameter, pattern.erosion, pattern.bubbles
    vortices = {
        name: {"x": vortex.path[:, 0] * diameter, "radius": vortex.radius.max(axis=0) * diameter}
        for name, vortex in (("tip_vortex", pattern.tip_vortex), ("hub_vortex", pattern.hub_vortex))
    }
    return {
        **vortices,
        "hub_vortex_radius": pattern.hub_vortex.greatest_radius,
        "bubbles": dict(zip(SIDE_NAMES, bubbles.area.T, strict=True)),
        "erosion_indicator": {
            "greatest": risk.greatest,
            "radius": risk.radius,
            "x": risk.x,
            **dict(zip(SIDE_NAMES, risk.level.round(3), strict=True)),
        },
        "advice": [{"code": each.code, "level": each.level, "text": str(each)} for each in pattern.advice],
    }


def noise_content(result: Analysis, units: Units) -> list[Block]:
    """The spectrum beside the ICES limit, or why there is none."""
    pattern, heading = result.pattern, Only(["command", "report"], [Heading("Broadband noise")])
    if (noise := pattern.noise) is None:
        cause = "it needs a shaft speed" if pattern.point.rps is None else "neither the blades nor their tips cavitate"
        return [heading, Paragraph(f"There is no estimate of cavitation noise: {cause}."), Data({"noise": None})]
    marks = [
        Line(noise.frequency / 1e3, noise.level, "Brown's estimate", 0),
        Line(noise.frequency / 1e3, ices_limit(noise.frequency), "ICES 209, for research ships", "grey", "dash"),
    ]
    title = flagged("One propeller's source level", pattern.converged)
    start = float(noise.frequency[0])
    level = ("At 1 kHz", noise.at_1kHz) if start <= 1e3 else (f"At {start / 1e3:.3g} kHz", noise.level[0])
    rows = [
        (level[0], f"{level[1]:.0f} dB", f"{_LEVEL}. It falls by 20 dB for each tenfold frequency"),
        ("Disc swept", f"{100 * noise.swept:.0f} %", "The share of the disc that cavitation passes through"),
        ("Peak, roughly", f"{float(f'{noise.peak_frequency:.2g}'):g} Hz", "From the largest cavity's time to collapse"),
    ]
    values = {name: getattr(noise, name) for name in ("swept", "peak_frequency", "frequency", "level")}
    return [
        heading,
        Figures(rows),
        Plots([Chart(marks, "Frequency (kHz)", _LEVEL, title, log_x=True)], 1, 190),
        Paragraph(_NOISE_STANDING, muted=True),
        Data({"noise": values | {"ices_209": ices_limit(np.asarray(noise.frequency))}}),
    ]
