"""What is said of an order, of the sizes and gears next to it, and of the solver's difference from the series."""

from dataclasses import dataclass

from propwright.base.notices import Notice
from propwright.base.quantities import FORCE, INCH, POWER, RPM, SPEED, THICKNESS
from propwright.geometry.materials import USUAL_MATERIAL
from propwright.sizing.difference import SolverDifference
from propwright.sizing.job import Proposal
from propwright.sizing.order import Neighbours, Order
from propwright_app.present.blocks import Block, Data, Figures, Grid, Heading, Paragraph
from propwright_app.present.units import Units


@dataclass(frozen=True)
class OrderSheet:
    """A proposal as it is ordered, among the sizes next to it."""

    proposal: Proposal
    near: Neighbours

    @property
    def warnings(self) -> tuple[Notice, ...]:
        """Those of the ordered size at full throttle, and any that another size adds."""
        return self.near.warnings


def order_heading(order: Order) -> list[Block]:
    """The order in a line, with its values for programs."""
    selection, shaft = order.selection, order.shaft
    values = {
        "text": order.text,
        "diameter": selection.diameter,
        "pitch": selection.pitch,
        "blades": selection.member.blades,
        "hands": order.hands,
        "stock": order.stock,
        "cup": selection.limits.cup.drop,
        "gear_ratio": order.boat.case.drive.gear_ratio,
        "least_shaft_diameter": shaft.least,
        "shaft_rule": shaft.rule,
    }
    return [Heading(f"Order: {order.text}"), Data({f"order.{key}": value for key, value in values.items()})]


def order_content(sheet: OrderSheet, units: Units) -> list[Block]:
    """The order's heading, then its details."""
    return [*order_heading(sheet.near.order), *order_details(sheet, units)]


def order_details(sheet: OrderSheet, units: Units) -> list[Block]:
    """What a supplier needs beside the size, then the neighbouring sizes and the gears on offer."""
    order = sheet.near.order
    member, shaft, limits = order.selection.member, order.shaft, order.selection.limits
    sizes = f"{shaft.metric_size * 1000:.0f} mm or {shaft.inch_size / INCH:.6g} in"
    thicker = f", {100 * (member.thickening - 1):.0f} % thicker" if member.thickening > 1 else ""
    alloy = limits.alloy.name if limits.own_material else (limits.material or USUAL_MATERIAL).upper()
    figures = [
        ("Blade", f"{member.name}{thicker}", "The series, the number of blades and the area ratio in percent."),
        ("Material", alloy, f"{limits.alloy.name}, which is the propeller's own."),
        ("Gear ratio", f"{order.boat.case.drive.gear_ratio:.3g}", "The engine's rpm over the shaft's."),
        ("Least shaft", units.text(shaft.least, THICKNESS, 3), f"By {shaft.rule}."),
        ("Next shaft", sizes, "The next usual size."),
    ]
    if len(order.hands) > 1:
        figures.append(
            ("Starboard", "right hand", "With a left hand to port, they turn outward at the top, as is usual.")
        )
    method = f"At full throttle, by {order.selection.method}. The shaft is by {shaft.rule}, and is no approval."
    return [Figures(figures), *_neighbours(sheet.near, units), *_gears(sheet, units), Paragraph(method, muted=True)]


def _neighbours(near: Neighbours, units: Units) -> list[Block]:
    order, case = near.order, near.order.boat.case
    towing = case.basis == "towing"
    name, quantity = ("pull", FORCE) if towing else ("speed", SPEED)
    own = next(size.point for size in near.sizes if size.chosen)
    rows, factor = [], units.factor(quantity)
    form = ".2f" if (middle := factor * getattr(own, name)) < 50 else ".1f" if middle < 500 else ".0f"
    for size in near.sizes:
        point = size.point
        value, change = factor * getattr(point, name), factor * (getattr(point, name) - getattr(own, name))
        marks = {"ordered": size.chosen, "too large": not size.fits, "see note": size.doubtful}
        rows.append(
            [
                order.size_text(size.diameter, size.pitch),
                f"{60 * point.engine_rps:.0f}",
                "" if size.chosen else f"{60 * (point.engine_rps - own.engine_rps):+z.0f}",
                format(value, form),
                "" if size.chosen or not (towing or order.boat.resistance) else format(change, "+z" + form),
                f"{100 * point.power / case.engine.rated_power:.0f} %",
                ", ".join([size.state, *(mark for mark, applies in marks.items() if applies)]),
            ]
        )
    values = [
        {
            **{key: getattr(size, key) for key in ("diameter", "pitch", "state", "chosen", "fits")},
            **{key: getattr(size.point, key) for key in ("speed", "power", "pull")},
            "engine_rpm": 60 * size.point.engine_rps,
        }
        for size in near.sizes
    ]
    header = ["Size", "Engine rpm", "Δ", units.label(name.title(), quantity), "Δ", "Power", "Engine"]
    return [Grid(header, rows), Data({"order.neighbours": values})]


def _gears(sheet: OrderSheet, units: Units) -> list[Block]:
    proposal, rows, values = sheet.proposal, [], []
    if not proposal.gears:
        return []
    for gear in proposal.gears:
        if (one := gear.selection) is None:
            rows.append([f"{gear.ratio:g}", "", "", "", "", "", f"not feasible: {gear.refusal}"])
            values.append({"ratio": gear.ratio, "feasible": False})
            continue
        marks = {"best": gear.ratio == proposal.gear, "cavitates": not one.feasible, "too weak": one.too_weak}
        size = f"{sheet.near.order.size_text(one.diameter, one.pitch)} {one.member.name}"
        figures = {"rps": (one.rps, RPM), "speed": (gear.speed, SPEED), "thrust": (one.thrust, FORCE)}
        texts = [units.text(value, quantity) for value, quantity in (*figures.values(), (one.power, POWER))]
        rows.append([f"{gear.ratio:g}", size, *texts, ", ".join(mark for mark, applies in marks.items() if applies)])
        entry = {key: getattr(one, key) for key in ("feasible", "diameter", "pitch", "thrust", "power", "eta")}
        values.append({"ratio": gear.ratio, "speed": gear.speed, **entry})
    header = ["Gear", "Propeller", "Shaft", "Speed", "Thrust", "Delivered", "Remark"]
    return [Grid(header, rows), Data({"order.gears": values})]


def difference_content(difference: SolverDifference, units: Units) -> list[Block]:
    """The series and the solver side by side, on the selected blade."""
    selection = difference.selection
    columns = (("KT", "10 KQ", "η"), (1, 10, 1), difference.series, difference.solver, difference.shares)
    rows = [
        [name, f"{scale * series:.4f}", f"{scale * solver:.4f}", f"{100 * share:+z.1f} %"]
        for name, scale, series, solver, share in zip(*columns, strict=True)
    ]
    sides = {"series": difference.series, "solver": difference.solver}
    words = (
        f"{selection.member.name} at J {selection.J:.3f}, wetted and in axial flow. The Size step's figures are by the "
        "series, and those of the blade in the other steps are by the flow solver."
    )
    return [
        Paragraph(words),
        Grid(["", f"{selection.member.family.title} series", "Flow solver", "Difference"], rows),
        Data({f"difference.{side}": dict(zip(("KT", "KQ", "eta"), own, strict=True)) for side, own in sides.items()}),
    ]
