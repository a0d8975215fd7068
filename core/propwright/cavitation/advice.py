"""What to change, in a designer's words. These are the trade's rules of thumb, placed by the solved cavity."""

import numpy as np

from propwright.base.arrays import Array
from propwright.base.notices import Notice
from propwright.cavitation.bubbles import NOSE, Bubbles, sheet_end, strips_at
from propwright.cavitation.erosion import HIGH, ErosionRisk
from propwright.cavitation.vortices import VortexCavity
from propwright.flow.condition import OperatingPoint
from propwright.hydro.cavity import Cavity

ACCEPTED_MEAN, ACCEPTED_PEAK = 0.10, 0.20  # of the blade: Burrill's usual limit, and twice that for part of a turn
_SHORTEST = 0.02  # chords: a shorter cavity is within the mesh's error
_APART = 0.12  # r/R: stretches that lie closer are named as one
_ROOT = 0.25  # the inner share of the span


def advice_on(
    cavity: Cavity, bubbles: Bubbles, erosion: ErosionRisk, tip: VortexCavity, hub: VortexCavity, point: OperatingPoint
) -> tuple[Notice, ...]:
    """A sentence for each kind that is present, with the most harmful first."""
    sheets = np.minimum(sheet_end(cavity), cavity.cover) * cavity.converged[:, None]
    strip_areas = cavity.chord * np.diff(cavity.edges) / (cavity.chord @ np.diff(cavity.edges))
    back, face, found = sheets[:, 0] @ strip_areas, sheets[:, 1] @ strip_areas, []
    if not cavity.converged.all():
        words = "The cavity did not converge everywhere, so this advice may miss a part of it."
        found.append(Notice("advice.unconverged", "failed", words))
    large = back.mean() > ACCEPTED_MEAN or back.max() > ACCEPTED_PEAK
    if sheets[:, 1].max() > _SHORTEST:
        index = int(face.argmax())
        remedy = "less camber or more pitch there"
        if (sheets[:, 0, sheets[index, 1] > _SHORTEST] > _SHORTEST).any():
            remedy += ". The back cavitates there too, so also give it a thicker nose"
        place = _place(cavity, face, _span(cavity.edges, sheets[index, 1] * cavity.chord))
        found.append(Notice("advice.face", "doubt", f"Face sheet {place}: {remedy}."))
    found += _on_bubbles(cavity, bubbles, cavity.cover * cavity.converged[:, None] - sheets)
    if erosion.collapse.max() >= HIGH:
        worst = erosion.collapse.max(axis=1)
        place = _place(cavity, worst, _span(cavity.edges, erosion.collapse[worst.argmax()], 0.7))
        causes = {"a more even wake": point.wake, "a less inclined shaft": point.inclination, "less yaw": point.yaw}
        inflow = " or ".join(remedy for remedy, present in causes.items() if present) or "a more even inflow"
        words = f"The back sheet collapses quickly on the blade {place}: {inflow}, or more skew."
        found.append(Notice("advice.collapse", "doubt", words))
    if sheets[:, 0].max() > _SHORTEST:
        place = _place(cavity, back, _span(cavity.edges, sheets[back.argmax(), 0] * cavity.chord))
        words = f"Back sheet on {100 * back.max():.0f} % of the blade {place}: "
        words += "" if large else "usually accepted. To shorten it, "
        words += "less pitch and more camber there" + (", or a longer chord." if large else ".")
        found.append(Notice("advice.back", "doubt" if large else "note", words))
    if tip.greatest_radius > 0:
        place = _place(cavity, tip.radius[:, 0], "", "strongest at")
        words = f"Tip vortex {place}: where noise matters, less pitch and camber outside 0.9R."
        found.append(Notice("advice.tip_vortex", "note", words))
    if hub.greatest_radius > 0:
        words = "Hub vortex: it may erode a rudder behind it. Less pitch at the root, or a blunt cap or cap fins."
        found.append(Notice("advice.hub_vortex", "note", words))
    return tuple(found) or (Notice("advice.none", "note", "There is no cavitation to speak of."),)


def _on_bubbles(cavity: Cavity, bubbles: Bubbles, behind_nose: Array) -> list[Notice]:
    """A solved cavity that starts behind the nose has the same cause and the same remedy."""
    step, width, found = bubbles.x[1] - bubbles.x[0], bubbles.radius[1] - bubbles.radius[0], []
    edges = np.append(bubbles.radius - 0.5 * width, bubbles.radius[-1] + 0.5 * width)
    for side, name in enumerate(("back", "face")):
        solved = behind_nose[:, side, strips_at(cavity, bubbles.radius)]
        lengths = np.maximum(bubbles.present[:, side].sum(axis=-1) * step, np.where(solved > NOSE, solved, 0.0))
        if lengths.max() > _SHORTEST:
            worst = lengths[lengths.sum(axis=1).argmax()]
            at_root = bubbles.radius[worst > 0].max() < edges[0] + _ROOT * (1 - edges[0])
            remedy = "a longer or thinner root section" if at_root else "a longer chord or a thinner section there"
            remedy += ", or less camber" if side == 0 else ", or more camber"
            place = _place(cavity, lengths.sum(axis=1), _span(edges, worst))
            kind = "Bubbles" if bubbles.present[:, side].any() else "A sheet that starts behind the nose"
            found.append(Notice("advice.bubbles", "doubt", f"{kind} on the {name} {place}: {remedy}."))
    return found


def _place(cavity: Cavity, by_angle: Array, span: str, at: str = "at") -> str:
    """Such as "at 210°, 0.4 to 0.6R". What hardly varies in a turn is "all round"."""
    varies = np.ptp(by_angle) > 0.2 * by_angle.max()
    angle = f"{at} {np.degrees(cavity.angle[by_angle.argmax()]):.0f}°" if varies else "all round"
    return f"{angle}, {span}" if span else angle


def _span(edges: Array, by_strip: Array, share: float = 0.25) -> str:
    """The stretches of radius over which a size is at least this share of its greatest."""
    changes = np.flatnonzero(np.diff(by_strip >= share * by_strip.max(), prepend=False, append=False))
    spans: list[list[float]] = []
    for inner, outer in (np.round(20 * edges[changes]) / 20).reshape(-1, 2).tolist():
        if spans and inner - spans[-1][1] < _APART:
            spans[-1][1] = outer
        else:
            spans.append([inner, outer])
    return " and ".join(f"{inner:g} to {outer:g}R" if outer > inner else f"near {inner:g}R" for inner, outer in spans)
