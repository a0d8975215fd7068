"""The one page from which a supplier can quote."""

from collections.abc import Sequence
from dataclasses import replace

from propwright.base.quantities import (
    ANGLE,
    DIAMETER,
    FORCE,
    INCH,
    INERTIA,
    MASS,
    POWER,
    RPM,
    SPEED,
    THICKNESS,
)
from propwright.geometry.materials import materials
from propwright.geometry.propeller import Propeller
from propwright.papers.specification import Specification, SupplierSheet
from propwright.project.papers import Papers
from propwright.project.record import Project
from propwright.vessel.engine import ENGINE_KINDS
from propwright.vessel.vessel import Vessel
from propwright_app.present.blocks import Block, Body, Column, Figures, Heading, Paragraph, Report, Table, Value
from propwright_app.present.units import Units
from propwright_app.present.verdict import propeller_title
from propwright_app.present.vessel_figures import hull_values, rating_values
from propwright_app.report.wording import addressed, paper_of, worded_section

_PREDICTED = "These are predictions, not guarantees. Power and thrust are those of one propeller."


def supplier_page(project: Project, sheet: SupplierSheet, units: Units) -> Report:
    """The propeller, its shaft end, the vessel, and how it should run."""
    made, remarks = sheet.specification, (project.papers or Papers()).remarks.strip()
    of_run = [notice for notice in sheet.warnings if notice not in made.warnings and notice.level != "note"]
    of_hub = [notice for notice in made.warnings if notice.code.startswith(("solid.", "papers.no_shaft_end"))]
    of_blade = [notice for notice in made.warnings if notice not in of_hub]
    propeller: list[Block] = [
        Heading(f"{propeller_title(made.propeller, units)}; {made.hands_text}"),
        Figures([*addressed(project), *_texts(made)]),
        Figures(_propeller(made, units)),
        *([Paragraph(f"Remarks: {remarks}")] if remarks else []),
    ]
    bodies = {
        "To supply": Body(propeller, of_blade),
        "Hub and shaft end": Body([Figures(_hub(made))], of_hub),
        **({"Vessel and engine": Body([Figures(_vessel(project.vessel, units))])} if project.vessel else {}),
        "Expected performance": Body(_runs(sheet, project, units), of_run),
    }
    sections = [worded_section(title, body, units) for title, body in bodies.items()]
    return paper_of(project, units, "Supplier's sheet", sections, "one page")


def supplier_values(sheet: SupplierSheet) -> dict[str, object]:
    """The sheet for programs, in SI."""
    made, propeller = sheet.specification, sheet.specification.propeller
    runs = [
        {"condition": run.name, "speed": run.speed, "rpm": 60 * run.rps, "thrust": run.thrust, "power": run.power}
        | {"engine_rpm": run.engine_rps and 60 * run.engine_rps}
        for run in sheet.runs
    ]
    return {
        "diameter": propeller.diameter,
        "pitch": made.shape.pitch_ratio_07 * propeller.diameter,
        "blades": propeller.blades,
        "hands": made.hands,
        "material": propeller.material_key,
        "mass": made.mass,
        "shaft_end": made.finish.shaft_end and made.finish.shaft_end.title,
        "tolerance_class": made.tolerances.name,
        "runs": runs,
        "top_speed_range": sheet.speed_range,
    }


def _texts(made: Specification) -> list[tuple[str, str]]:
    propeller = made.propeller
    alloy = f"{materials()[propeller.material_key].name}" + ("" if propeller.material else ", assumed")
    turning = "clockwise" if propeller.hand == "right" else "anticlockwise"
    hand = f"{propeller.hand.capitalize()}: it turns {turning} going ahead, seen from astern"
    if len(set(made.hands)) > 1:
        hand = "Handed pair; the right-handed one turns clockwise going ahead, seen from astern"
    return [("Material", alloy), ("Hand", hand), ("Tolerances", made.tolerances.title)]


def _propeller(made: Specification, units: Units) -> list[Value]:
    propeller, shape, size = made.propeller, made.shape, made.propeller.diameter
    values = [
        Value("Diameter", size, DIAMETER),
        Value("Pitch at 0.7R, nose to tail", shape.pitch_ratio_07 * size, DIAMETER),
        Value("Mean pitch", shape.mean_pitch_ratio * size, DIAMETER),
        Value("Expanded area ratio", shape.expanded_area_ratio, form=".2f"),
        *(Value(f"Thickness at {radius:g}R", _thickness(propeller, radius, units)) for radius in _gauged(propeller)),
        Value("Skew", shape.skew_angle, ANGLE, form=".0f"),
        Value("Finished mass, each", units.text(made.mass, MASS, 3)),
        Value("Inertia in air", units.text(made.polar_inertia, INERTIA, 3)),
        Value("Inertia in water", units.text(made.polar_inertia + made.entrained_inertia, INERTIA, 3)),
    ]
    if propeller.cup.drop:
        values.append(Value("Cup, beside that pitch", propeller.cup.drop, THICKNESS))
    if edge := made.finish.singing_edge:
        values.append(Value("Anti-singing edge", f"from {edge.start:g}R to the tip"))
    if duct := propeller.duct:
        values.append(Value("Duct", f"{duct.title}, {units.text(duct.length * size, DIAMETER)} long"))
        values.append(Value("Tip gap", duct.tip_gap * size, THICKNESS))
    if control := propeller.controllable:
        stops = (units.text(stop, ANGLE, 3) for stop in (control.lowest, control.highest))
        values.append(Value("Controllable pitch", " to ".join(stops)))
    return values


def _gauged(propeller: Propeller) -> list[float]:
    """The radii at which class rules state a thickness. A series' name does not say that its blade was thickened."""
    root = 0.25 if propeller.hub_ratio < 0.25 else 0.35
    return [radius for radius in (root, 0.6) if radius > propeller.hub_ratio]


def _thickness(propeller: Propeller, radius: float, units: Units) -> str:
    over_diameter = propeller.table.at("thickness", radius) * propeller.table.at("chord", radius)
    return units.text(float(over_diameter) * propeller.diameter, THICKNESS, 3)


def _hub(made: Specification) -> list[Value]:
    found, end, shaft = made.dimensions, made.finish.shaft_end, made.least_shaft
    bore, sizes = found.bore if made.bore_is_chosen else None, dict[str, float]()
    if end and bore:
        values = [Value("Shaft end", end.title), Value("Taper on the diameter", f"1:{1 / end.slope:g}")]
        sizes = {"Bore, forward": bore.fore_diameter, "Bore, aft": bore.aft_diameter, "Taper length": bore.taper_length}
        sizes |= {"Keyway width": bore.key_width, "Keyway side depth": bore.key_depth}
    else:
        plain = "Plain bore" if bore else "No bore"
        values = [Value("Shaft end", plain if made.bore_is_chosen else "To be confirmed")]
        sizes = {"Bore": bore.fore_diameter if bore else 0.0}
    sizes |= {"Hub diameter": found.hub.diameter, "Hub length": found.hub.length, "Root fillet radius": found.fillet}
    sizes["Least shaft for the engine"] = shaft.least if shaft else 0.0
    values += [Value(label, size, THICKNESS) for label, size in sizes.items() if size]
    if shaft and not end:
        inches = f" or {shaft.inch_size / INCH:.6g} in" if shaft.inch_size < 8 * INCH else ""
        values.append(Value("Next usual shaft", f"{1000 * shaft.metric_size:.0f} mm{inches}"))
    return values


def _vessel(vessel: Vessel, units: Units) -> list[Value]:
    engine, drive = vessel.engine, vessel.drive
    stated = (
        ("Largest diameter", vessel.max_diameter, DIAMETER),
        ("Shaft to hull", vessel.hull_distance, DIAMETER),
        ("Shaft inclination", drive.inclination, ANGLE),
    )
    values = [
        *hull_values(vessel.hull, "Displacement"),
        *(Value(label, value, quantity) for label, value, quantity in stated if value),
        Value("Engines" if drive.shafts > 1 else "Engine", f"{drive.shafts} × {ENGINE_KINDS[engine.kind].lower()}"),
        *rating_values(vessel, units),
    ]
    if vessel.is_rated:
        values.append(Value("Rated shaft speed", engine.rated_rps / drive.gear_ratio, RPM))
    if (present := vessel.present) and not present.unstated:
        values.append(Value("Fitted today", units.propeller_size(present.diameter, present.pitch)))
    return values


def _runs(sheet: SupplierSheet, project: Project, units: Units) -> Sequence[Block]:
    runs, words = sheet.runs, _PREDICTED
    if not runs:
        return []
    columns = [
        Column("Condition", [run.name if run.found else f"{run.name} (as given)" for run in runs]),
        Column("Speed", [run.speed for run in runs], SPEED, form=".1f" if project.vessel else ""),
        *([Column("Engine", [run.engine_rps for run in runs], RPM)] if project.vessel else []),
        Column("Shaft", [run.rps for run in runs], RPM),
        Column("Delivered power", [run.power for run in runs], POWER),
        Column("Thrust", [run.thrust for run in runs], FORCE),
    ]
    if project.propeller.controllable:
        columns.append(
            replace(columns[-1], label="Setting", values=[run.pitch_setting for run in runs], quantity=ANGLE)
        )
    blocks: list[Block] = [Table(columns)]
    if sheet.speed_range:
        low, high = (speed * units.factor(SPEED) for speed in sheet.speed_range)
        blocks.append(
            Paragraph(f"Nine such vessels in ten should reach {low:.1f} to {high:.1f} {units.symbol(SPEED)}.")
        )
    return [*blocks, Paragraph(words, muted=True)]
