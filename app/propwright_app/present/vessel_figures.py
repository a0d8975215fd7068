"""What the report and the supplier's sheet both say of a vessel. Whatever nobody has given is left out."""

from propwright.base.quantities import LENGTH, POWER, RPM, VESSEL_MASS
from propwright.vessel.hull import Hull
from propwright.vessel.vessel import Vessel
from propwright_app.present.blocks import Value
from propwright_app.present.units import Units


def hull_values(hull: Hull, mass_label: str = "Weight") -> list[Value]:
    """Its kind, and its main particulars."""
    given = hull.particulars
    stated = (
        ("Length overall", given.length_overall, LENGTH),
        ("Waterline length", given.length, LENGTH),
        ("Beam", given.beam, LENGTH),
        ("Draught", given.draught, LENGTH),
        (mass_label, given.mass, VESSEL_MASS),
    )
    return [Value("Hull", hull.typical.title), *(Value(*each) for each in stated if each[1])]


def rating_values(vessel: Vessel, units: Units) -> list[Value]:
    """The engine's rating and the gear ratio."""
    engine, drive = vessel.engine, vessel.drive
    rating = f"{units.text(engine.rated_power, POWER)} at {units.text(engine.rated_rps, RPM)}"
    return [
        *([] if engine.unstated else [Value("Rating", rating)]),
        *([] if drive.unstated else [Value("Gear ratio", f"{drive.gear_ratio:.4g} : 1")]),
    ]
