"""The body that is exported and shown, with its mass and its inertia."""

import math
from contextlib import suppress
from dataclasses import dataclass, replace

from propwright.analysis.entrained_water import entrained_water
from propwright.base.errors import InputError
from propwright.base.notices import Notice, distinct
from propwright.base.progress import Progress, no_progress
from propwright.base.quantities import THICKNESS
from propwright.files.cad.solid import Solid, build_parts, build_solid
from propwright.geometry.dimensions import SolidDimensions, solid_dimensions
from propwright.geometry.fillet import Fillet, rule_radius
from propwright.geometry.finish import Finish
from propwright.geometry.propeller import Propeller
from propwright.geometry.shaft_end import ShaftEnd
from propwright.project.making import body_inputs
from propwright.project.record import Project
from propwright.sizing.shaft import Shaft

_DUCT_LEFT_OUT = Notice("solid.water_without_duct", "note", "Entrained water leaves out the duct, which adds to it.")
_LARGER_HUBS = 10  # hundredths of the diameter by which the hub is tried larger


@dataclass(frozen=True, eq=False)
class SolidBody:
    """A propeller as it is made. Mass and inertia are those of the finished body, without its cap or its duct.

    Attributes:
        propeller: The designed propeller.
        finish: The choices that it was made with.
        dimensions: Those of its hub, bore and fillets.
        parts: The bodies of an exported file by name, as triangles: the propeller or its pattern, its cap and its duct.
        volume: In m³.
        mass: In kg.
        centre: Of gravity, in metres aft of the hub's forward end.
        polar_inertia: In air, kg m².
        entrained_mass: Of the water that moves with it along the shaft, kg.
        entrained_inertia: Of the water that turns with it, kg m².
        cast_mass: Of the casting with its stock, kg; None without a pattern.
        warnings: What a maker should know.
    """

    propeller: Propeller
    finish: Finish
    dimensions: SolidDimensions
    parts: dict[str, Solid]
    volume: float
    mass: float
    centre: float
    polar_inertia: float
    entrained_mass: float
    entrained_inertia: float
    cast_mass: float | None
    warnings: tuple[Notice, ...]


def solid_body(project: Project, progress: Progress = no_progress) -> SolidBody:
    """Build the body that `export` writes, and weigh it.

    Args:
        project: The project, with its propeller and its finish. The active condition gives the water.
        progress: Called with the fraction done; it may raise `Cancelled`.

    Returns:
        The triangles, the dimensions, the mass and the inertia.
    """
    return body_from(*body_inputs(project), progress=progress)


def body_from(
    propeller: Propeller, finish: Finish, water_density: float, shaft: Shaft | None, progress: Progress = no_progress
) -> SolidBody:
    """The same as `solid_body`, from its inputs alone."""
    parts, found = build_parts(propeller, finish, progress), solid_dimensions(propeller, finish)
    first, density = next(iter(parts.values())), propeller.material_density
    finished = build_solid(propeller, replace(finish, pattern=None), progress) if finish.pattern else first
    progress(0.8, "Weighing the body")
    volume = finished.volume
    said = [
        _with_remedy(each, propeller, finish) if each.code == "solid.fillet_small" else each for each in first.warnings
    ]
    return SolidBody(
        propeller,
        finish,
        found,
        parts,
        volume,
        density * volume,
        finished.centre - found.hub.fore,
        density * finished.polar_moment,
        *entrained_water(propeller, water_density),
        density * first.volume / (1 + finish.pattern.shrinkage) ** 3 if finish.pattern else None,
        distinct(said, _shaft_notices(finish.shaft_end, shaft), [_DUCT_LEFT_OUT] if propeller.duct else []),
    )


def _shaft_notices(end: ShaftEnd | None, shaft: Shaft | None) -> tuple[Notice, ...]:
    if not end or not shaft or end.diameter >= shaft.least:
        return ()
    sentence = f"The shaft of {{shaft}} is thinner than the {{least}} that the engine needs by {shaft.rule}."
    sizes = {"shaft": (end.diameter, THICKNESS), "least": (shaft.least, THICKNESS)}
    return (Notice("solid.shaft_thin", "doubt", sentence, **sizes),)


def _with_remedy(notice: Notice, propeller: Propeller, finish: Finish) -> Notice:
    """The notice of a fillet below the rule's, with what would let the rule's own fit. A stated radius is a choice."""
    if finish.fillet and finish.fillet.radius:
        return notice
    words = "The roots leave no room for more. It needs a larger hub, or a shorter or thinner root section."
    first = math.floor(round(100 * propeller.hub_ratio, 6)) + 1
    hubs = (percent / 100 for percent in range(first, first + _LARGER_HUBS))
    if finish.hub.length and _takes_rule_fillet(propeller, replace(finish, hub=replace(finish.hub, length=None))):
        words = "The hub is too short for more: lengthen it, or leave its length open."
    elif hub := next((each for each in hubs if _takes_rule_fillet(propeller, finish, each)), None):
        words = f"The roots stand too close for more. With the blade's Hub/D at {hub:.2f}, the rule's fillet fits."
    return Notice(notice.code, notice.level, f"{notice.template} {words}", **notice.values)


def _takes_rule_fillet(propeller: Propeller, finish: Finish, hub_ratio: float | None = None) -> bool:
    with suppress(InputError):
        tried = replace(propeller, hub_ratio=hub_ratio or propeller.hub_ratio)
        return solid_dimensions(tried, replace(finish, fillet=Fillet(rule_radius(tried)))).fillet > 0
    return False
