"""A selection as it is ordered: its size, hands and shaft, and the sizes next to it."""

from dataclasses import dataclass, replace

from propwright.base.errors import InputError
from propwright.base.notices import Notice, codes
from propwright.base.progress import Progress, no_progress
from propwright.base.quantities import INCH, THICKNESS
from propwright.geometry.propeller import Hand
from propwright.series.blade import hub_ratio_of
from propwright.sizing.boat import Boat
from propwright.sizing.matching import Running, State, running, top_running, top_warnings, verdict_on
from propwright.sizing.selection import Selection
from propwright.sizing.shaft import Shaft, least_shaft

_WIDEST_SHAFT = 0.7  # of the hub's diameter, which leaves it a wall; an estimate
_DIAMETER_STEP, _PITCH_STEP = 0.02, 0.03  # between neighbouring sizes that are made to measure
_STEPS = ((0, -2), (0, -1), (0, 0), (0, 1), (0, 2), (-1, 0), (-1, 1), (-1, 2), (1, -2), (1, -1), (1, 0))


@dataclass(frozen=True)
class Order:
    """What to ask a supplier for. `boat` has the gear ratio that it needs, and `hands` one for each shaft."""

    boat: Boat
    selection: Selection
    stock: bool
    hands: tuple[Hand, ...]
    shaft: Shaft
    warnings: tuple[Notice, ...]

    def size_text(self, diameter: float, pitch: float) -> str:
        """A diameter and a pitch in metres, in the unit that this propeller is ordered in."""
        if self.stock:
            return f"{round(diameter / INCH, 2):g} × {round(pitch / INCH, 2):g} in"
        return f"{1000 * diameter:.0f} × {1000 * pitch:.0f} mm"

    @property
    def text(self) -> str:
        """Such as "17 × 12 in, 3 blades, right hand"."""
        selection, count = self.selection, len(self.hands)
        right = self.hands.count("right")
        hands = {1: f"{self.hands[0]} hand", 2: "a handed pair"}.get(count, f"{right} right and {count - right} left")
        parts = [self.size_text(selection.diameter, selection.pitch), f"{selection.member.blades} blades", hands]
        if drop := selection.limits.cup.drop:
            parts.append(f"{drop / INCH:.3f} in of cup" if self.stock else f"{1000 * drop:.1f} mm of cup")
        return ", ".join([*parts, "in nozzle 19A"] if selection.member.family.ducted else parts)


def order_for(boat: Boat, selection: Selection, stock: bool, hand: Hand = "right") -> Order:
    """The order for a selection. Shafts are handed in pairs, and an odd one has the `hand` that is given."""
    case, member = boat.case, selection.member
    pairs, odd = divmod(case.drive.shafts, 2)
    pair: tuple[Hand, Hand] = ("left", "right")
    shaft = least_shaft(case.engine.rated_power, boat.rated_shaft_rps, case.hull.kind, case.order)
    hub = max(hub_ratio_of(member.series, member.blades), member.hub_ratio or 0.0) * selection.diameter
    warnings = []
    if shaft.least > _WIDEST_SHAFT * hub:
        sentence = "A shaft of {shaft} leaves little wall in a hub of {hub}. Take a stronger shaft or a larger hub."
        sizes = {"shaft": (shaft.least, THICKNESS), "hub": (hub, THICKNESS)}
        warnings.append(Notice("order.shaft_fills_hub", "doubt", sentence, **sizes))
    return Order(boat, selection, stock, (*pair * pairs, *[hand] * odd), shaft, tuple(warnings))


@dataclass(frozen=True)
class Neighbour:
    """A size in metres, at full throttle: towing where the selection is for that, and otherwise running free."""

    diameter: float
    pitch: float
    point: Running
    state: State
    chosen: bool
    fits: bool
    doubtful: bool  # it has a doubt of a kind that the chosen size has not


@dataclass(frozen=True)
class Neighbours:
    """The ordered size among the sizes next to it, which have its area ratio, thickening and cup."""

    order: Order
    sizes: tuple[Neighbour, ...]
    warnings: tuple[Notice, ...]


def neighbours(order: Order, progress: Progress = no_progress) -> Neighbours:
    """Two steps of pitch and one of diameter each way: an inch for stock sizes, and otherwise a few percent.

    Args:
        order: From `propose(case).order()`.
        progress: Called with the fraction done; it may raise `Cancelled`.
    """
    chosen, case = order.selection, order.boat.case
    steps = (INCH, INCH) if order.stock else (_DIAMETER_STEP * chosen.diameter, _PITCH_STEP * chosen.pitch)
    largest = max(chosen.limits.max_diameter(chosen.duty.immersion)[0], chosen.diameter)
    found: dict[tuple[int, int], tuple[Neighbour, list[Notice]]] = {}
    for done, step in enumerate(_STEPS):
        progress(done / len(_STEPS), "Neighbouring sizes")
        diameter, pitch = chosen.diameter + step[0] * steps[0], chosen.pitch + step[1] * steps[1]
        try:
            cup = chosen.limits.cup.added_pitch / diameter
            member = replace(chosen.member, pitch_ratio=pitch / diameter, cup_pitch=cup)
        except InputError:  # a P/D that no series curve reaches has no row
            continue
        screw = order.boat.series_screw("", member, diameter)
        boat = order.boat.fitted_with(screw)
        towing = case.basis == "towing"
        point = running(boat, screw, case.towing_speed) if towing else top_running(boat, screw)[0]
        notices = list(screw.curve.warnings(point.J)) if towing else top_warnings(boat, screw, point)
        fits = diameter <= largest * (1 + 1e-9)
        size = Neighbour(diameter, pitch, point, verdict_on(boat, point)[0], step == (0, 0), fits, False)
        found[step] = size, notices
    known, sizes = codes(found[0, 0][1]), []
    new: dict[str, Notice] = {}
    for _, (size, notices) in sorted(found.items()):
        title = order.size_text(size.diameter, size.pitch)
        added = {each.code: _aside(each, title) for each in notices if each.code not in known}
        new |= added
        sizes.append(replace(size, doubtful=bool(added)))
    return Neighbours(order, tuple(sizes), (*order.warnings, *found[0, 0][1], *new.values()))


def _aside(notice: Notice, title: str) -> Notice:
    """A doubt on a size that is not ordered is only a note on the order."""
    return Notice(notice.code, "note", notice.template, title, **notice.values)
