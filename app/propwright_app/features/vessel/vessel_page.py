"""The vessel's fields, in the order in which a designer knows them."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QVBoxLayout, QWidget

from propwright.base.quantities import (
    ANGLE,
    DIAMETER,
    LENGTH,
    NUMBER,
    PERCENT,
    POWER,
    ROUGHNESS,
    RPM,
    SPEED,
    THICKNESS,
    VESSEL_MASS,
    Quantity,
)
from propwright.project.outfit import usual_series
from propwright.resistance.estimates import known_form, usual_diameter
from propwright.resistance.factors import hull_factors
from propwright.vessel.engine import ENGINE_KINDS
from propwright.vessel.hull import HULL_KINDS
from propwright.vessel.trial import FittedPropeller
from propwright.vessel.vessel import Vessel
from propwright_app.features.vessel.bindings import ShownVessel, estimated_area, estimated_immersion
from propwright_app.features.vessel.estimates import LENGTH_ON_WATERLINE
from propwright_app.present.series_kinds import SERIES_TITLES, is_open
from propwright_app.state.binding import with_values
from propwright_app.ui.widgets.fields import Check, Choice, Field, More, Number, Switch
from propwright_app.ui.widgets.form import Form
from propwright_app.ui.widgets.layout import fill, plain_label
from propwright_app.ui.workbench import Workbench

When = Callable[[Vessel], bool]

_NO_VESSEL = "This project has no vessel yet. Your first entry gives it one."


def _optional(
    path: str, label: str, tooltip: str, quantity: Quantity, placeholder: str, when: When | None = None
) -> Number:
    return Number(path, label, tooltip, quantity, optional=True, placeholder=placeholder, when=when)


def _rated(vessel: Vessel) -> bool:
    return not vessel.engine.curve_rps


def _has_trial(vessel: Vessel) -> bool:
    return bool(vessel.present and vessel.present.trial and vessel.present.trial.speed)


def _predicted(vessel: Vessel) -> bool:
    return not vessel.hull.particulars.missing


def _one_point(vessel: Vessel) -> bool:
    rows = len(vessel.hull.speeds)
    return not _predicted(vessel) and (rows == 1 or (not rows and _has_trial(vessel)))


def _draught(vessel: Vessel) -> float | None:
    form = known_form(vessel.hull)
    return form.draught if form else None


def _largest(vessel: Vessel) -> float | None:
    if vessel.hull_distance:
        return vessel.hull_distance / (0.5 + vessel.min_tip_clearance)
    return vessel.present.diameter if vessel.present else usual_diameter(vessel.hull)


def _new_present(vessel: Vessel) -> FittedPropeller:
    """Of the series that such a hull usually has, with its size and its area ratio empty."""
    return with_values(FittedPropeller(usual_series(vessel.hull)), dict.fromkeys(("diameter", "pitch", "area_ratio")))


_SIZE = "hull.particulars."
_ESSENTIAL: list[Field | str] = [
    "Hull",
    Choice("hull.kind", "Kind", "Sets the estimates.", {kind: hull.title for kind, hull in HULL_KINDS.items()}),
    _optional(_SIZE + "length_overall", "Length overall", "Not needed if you know that on the waterline.", LENGTH, ""),
    Number(_SIZE + "length", *LENGTH_ON_WATERLINE[1:4], estimate=LENGTH_ON_WATERLINE.estimate),
    _optional(_SIZE + "beam", "Beam", "The greatest.", LENGTH, ""),
    _optional(_SIZE + "mass", "Weight", "The displacement as she floats, with fuel, stores and crew.", VESSEL_MASS, ""),
    Number(_SIZE + "draught", "Draught", "The greatest, with any keel.", LENGTH, estimate=_draught),
    "Engine and shaft",
    Number(
        "engine.power", "Rated power", "Of one engine. Type kW, hp or PS.", POWER, placeholder="needed", when=_rated
    ),
    Number(
        "engine.rps",
        "Rated speed",
        "The engine's, at rated power; an electric motor's base speed.",
        RPM,
        placeholder="needed",
        when=_rated,
    ),
    Number("drive.gear_ratio", "Gear ratio", "Engine rpm over shaft rpm, such as 2.5; 1 for a direct drive."),
    Number("drive.shafts", "Shafts", "Each has its own engine and propeller.", whole=True),
    Number(
        "drive.inclination", "Inclination", "The angle between the shaft and the flow, running trim included.", ANGLE
    ),
    Number(
        "drive.immersion",
        "Immersion",
        "The depth of the propeller's centre below the surface, under way.",
        LENGTH,
        estimate=estimated_immersion,
    ),
    "Space for the propeller",
    Number(
        "max_diameter",
        "Maximum diameter",
        "The largest that fits.",
        DIAMETER,
        placeholder="no limit",
        estimate=_largest,
    ),
    _optional("hull_distance", "Shaft to hull", "From the propeller's centre up to the hull.", DIAMETER, "no limit"),
    Number(
        "min_tip_clearance",
        "Tip clearance",
        "The least gap between tip and hull, as a share of the diameter.",
        PERCENT,
        when=lambda vessel: vessel.hull_distance is not None,
    ),
    "Present propeller",
    Switch(
        "present",
        "There is a present or stock propeller",
        "Describe it as the nearest series propeller, to see how it suits the engine.",
        make=_new_present,
    ),
    Choice("present.kind", "Like", "The series that it is most like, and its number of blades.", SERIES_TITLES),
    Number("present.diameter", "Diameter", "Type m, mm or in.", DIAMETER, placeholder="needed"),
    Number("present.pitch", "Pitch", "As stamped on the hub. Type m, mm or in.", DIAMETER, placeholder="needed"),
    Number("present.cup.drop", "Cup", "The trailing edge's drop toward the face. It acts as more pitch.", THICKNESS),
    Number(
        "present.area_ratio",
        "Area ratio",
        "Blade area over disc area: expanded, or developed for Gawn-Burrill.",
        estimate=estimated_area,
        when=lambda vessel: is_open(vessel.present.kind),
    ),
    _optional("present.trial.speed", "Trial speed", "In calm water. The hull is fitted to it.", SPEED, "no trial"),
    Number(
        "present.trial.engine_rps",
        "Engine reached",
        "The engine's rpm in the trial, not the shaft's.",
        RPM,
        placeholder="needed",
        when=_has_trial,
    ),
    Check(
        "present.trial.full_throttle",
        "At full throttle",
        "The power is then calibrated to give the trial's rpm.",
        when=_has_trial,
    ),
]
_FURTHER: list[Field | str] = [
    "Engine and shaft",
    Choice("engine.kind", "Engine", "Sets the power below rated rpm, where no power curve is given.", ENGINE_KINDS),
    _optional("engine.most_rps", "Highest speed", "Up to here it holds its rated power.", RPM, "rated", _rated),
    Number("drive.losses", "Losses", "The share of the engine's power lost in the gear and the bearings.", PERCENT),
    _optional(
        "present.trial.gear_ratio",
        "Gear in the trial",
        "The ratio that was fitted for the trial, where the drive now has another.",
        NUMBER,
        "as the drive",
        _has_trial,
    ),
    "In service",
    Number("hull.sea_margin", "Sea margin", "Added to the calm-water resistance, for weather and fouling.", PERCENT),
    Number("hull.head_wind", "Head wind", "The true wind from ahead. It raises no waves.", SPEED, when=_predicted),
    _optional(
        "hull.roughness",
        "Fouling",
        "The bottom's roughness: 150 µm is new paint, about 300 µm slime, and 1,000 µm weed or small barnacles.",
        ROUGHNESS,
        "clean",
        _predicted,
    ),
    Number(
        "hull.exponent",
        "Speed exponent",
        "Near the trial's speed, resistance grows as speed to this power.",
        estimate=lambda vessel: vessel.hull.typical.exponent,
        when=_one_point,
    ),
    "Hull factors",
]
_FACTORS = {
    "wake": ("Wake fraction", "w = 1 − Va/V: how much slower the water reaches the propeller."),
    "deduction": ("Thrust deduction", "t = 1 − R/T: the share of thrust lost to suction on the hull, running free."),
    "bollard_deduction": ("At the bollard", "The thrust deduction at rest."),
    "rotative": ("Rotative efficiency", "ηR: the propeller's torque in open water over that behind the hull."),
}


class VesselPage(QWidget):
    """One form for the whole vessel. An empty field that has an estimate shows it in grey."""

    def __init__(self, workbench: Workbench) -> None:
        super().__init__()
        self.workbench, self.vessel = workbench, ShownVessel(workbench)
        factors = [
            Number(f"hull.{name}", *words, estimate=partial(self._factor, name)) for name, words in _FACTORS.items()
        ]
        self.form = Form(self.vessel, [*_ESSENTIAL, More(), *_FURTHER, *factors])
        self._no_vessel = plain_label(_NO_VESSEL, "muted")
        fill(QVBoxLayout(self), self._no_vessel, self.form, None, margin=4)
        self.vessel.changed.connect(self._refresh)
        self._refresh()

    def _factor(self, name: str, vessel: Vessel) -> float:
        """With the project's propeller, unless that only stands in."""
        project = self.workbench.project
        own = None if project.provisional else project.facts().factors
        return float(getattr(own or hull_factors(vessel.hull, vessel.drive.shafts), name))

    def _refresh(self) -> None:
        self._no_vessel.setVisible(self.workbench.project.vessel is None)
        self.form.editors["drive.gear_ratio"].setPlaceholderText("best" if self.vessel.finds_gear else "needed")
