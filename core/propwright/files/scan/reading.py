"""A propeller from a scan or a CAD model, with each blade's deviation from the others."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from propwright.base.arrays import Array, as_tuple
from propwright.base.checks import require_one_of
from propwright.base.errors import InputError, located
from propwright.base.notices import Notice
from propwright.base.progress import Progress, no_progress
from propwright.base.quantities import DIAMETER, PERCENT
from propwright.files.scan.cuts import STATIONS, Cutter, Section
from propwright.files.scan.meshes import MESH_UNITS, Mesh, read_mesh
from propwright.files.scan.shaft import Mounted, mounted
from propwright.geometry.offsets import SectionOffsets, with_offsets
from propwright.geometry.propeller import Propeller
from propwright.geometry.table import BladeTable

# All of our own choosing.
_RADII = np.r_[np.arange(0.1, 0.91, 0.05), 0.925, 0.95, 0.975, 0.99].round(3)
_TIP_CUT = 0.997  # r/R of a last cut, which tells a round tip from a square one
_ROOT_STEPS = np.arange(0.01, 0.16, 0.01)  # r/R outside the hub, in the search for the fillet's end
_FILLET_TAPER = 0.17
_CLEAR_CAMBER = 0.003  # f/c that tells the back from the face
_UNEVEN_PITCH = 0.015  # a blade's mean pitch against the others'
_ROUGH_FIT = 0.0015  # over D


@dataclass(frozen=True)
class BladeDeviation:
    """One blade less the median of all. Pitch, chord and thickness are shares, as means from root to tip.

    Attributes:
        pitch: Of the mean pitch.
        worst_pitch: Of the pitch at the radius where it differs most.
        worst_radius: That r/R.
        chord: Of the chords.
        thickness: Of the greatest thicknesses.
        spacing: Radians ahead of its even place round the shaft.
        track: Metres aft.
    """

    pitch: float
    worst_pitch: float
    worst_radius: float
    chord: float
    thickness: float
    spacing: float
    track: float


@dataclass(frozen=True)
class Scan:
    """The median blade as a propeller, and the blades in their order with the rotation.

    `scatter` is the root mean square distance in metres of the surface from the fitted sections.
    """

    propeller: Propeller
    deviations: tuple[BladeDeviation, ...]
    scatter: float
    warnings: tuple[Notice, ...]

    @property
    def summary(self) -> str:
        """A sentence on where the blade came from, with each blade's pitch."""
        pitches = ", ".join(f"{100 * blade.pitch:+z.1f}" for blade in self.deviations)
        return f"The median blade of a scan or solid, whose blades differ from it in pitch by {pitches} %."


class _Measured(NamedTuple):
    """The parts of a `Section`, each by radius and blade."""

    chord: Array
    pitch_angle: Array
    axial: Array
    angle: Array
    scatter: Array
    camber: Array
    thickness: Array


_PARTS = range(len(_Measured._fields))


def read_scan(
    path: str | Path,
    unit: str | None = None,
    diameter: float | None = None,
    flipped: bool = False,
    progress: Progress = no_progress,
) -> Scan:
    """Find the propeller in an STL, OBJ, PLY or STEP file, which may lie any way round.

    Args:
        path: The file.
        unit: "mm", "cm", "m" or "in". Without it the file's own is taken, or else mm with a notice.
        diameter: In metres, to scale the propeller to.
        flipped: Whether to take the other end of the hub as the forward one.
        progress: Called with the fraction done; it may raise `Cancelled`.
    """
    progress(0.0, "Reading the triangles")
    mesh = read_mesh(path, progress)
    with located(str(path)):
        return scan_of(mesh, unit, diameter, flipped, progress)


def scan_of(
    mesh: Mesh,
    unit: str | None = None,
    diameter: float | None = None,
    flipped: bool = False,
    progress: Progress = no_progress,
) -> Scan:
    """The propeller in a mesh. The other arguments are those of `read_scan`."""
    if unit is not None:
        require_one_of("unit", unit, MESH_UNITS)
    progress(0.2, "Finding the shaft")
    surface = mounted(mesh.corners)
    size, notices = _size(surface, unit or mesh.unit, diameter)
    progress(0.5, "Cutting the sections")
    backward, doubts = _runs_backward(Cutter(surface), surface.blades)
    if backward != flipped:
        surface.corners[..., :2] *= -1
        surface = replace(surface, hub_axial=-surface.hub_axial[::-1], hub_radius=surface.hub_radius[::-1])
    cutter = Cutter(surface)
    hub_ratio, root = _root(cutter, surface)
    radii, rows = _sections(
        cutter, surface.blades, np.array([root, *_RADII[_RADII > root + 0.015], _TIP_CUT]), progress
    )
    measured = _Measured(*(np.array([[blade[part] for blade in row] for row in rows]) for part in _PARTS))
    table, sections = with_offsets(*_median_blade(radii, measured))
    propeller = Propeller(surface.blades, size, round(hub_ratio, 4), table, sections, surface.hand)
    deviations, scatter = _deviations(radii, measured, size), float(np.median(measured.scatter))
    notices += [*doubts, *_doubts(surface, deviations, radii, measured), *table.warnings]
    return Scan(propeller, deviations, scatter * size, (*mesh.warnings, *notices))


def _size(surface: Mounted, unit: str | None, diameter: float | None) -> tuple[float, list[Notice]]:
    size = diameter or float(f"{surface.diameter * MESH_UNITS[unit or 'mm']:.5g}")
    if not diameter and not 0.01 <= size <= 20:
        cause = f"{surface.diameter:.4g} {unit or 'mm'} across is no propeller's size; give its unit or its diameter"
        raise InputError("", cause)
    sentence = "The file states no unit. It is taken as mm, which gives a diameter of {diameter:.4g}."
    return size, [] if unit or diameter else [Notice("scan.unit_assumed", "doubt", sentence, diameter=(size, DIAMETER))]


def _runs_backward(cutter: Cutter, blades: int) -> tuple[bool, list[Notice]]:
    """Sections bulge forward. Without camber, they are thicker toward the leading edge."""
    sections = [blade for row in _sections(cutter, blades, np.array([0.6, 0.7, 0.8, 0.9]))[1] for blade in row]
    camber = np.median([np.trapezoid(section.camber, STATIONS) for section in sections]) * 1.5
    if abs(camber) > _CLEAR_CAMBER:
        return bool(camber < 0), []
    fullness = np.median([np.trapezoid(section.thickness * (STATIONS - 0.5), STATIONS) for section in sections])
    sentence = "The sections have too little camber to tell fore from aft. Check the skew and the rake, or flip it."
    return bool(fullness > 0), [Notice("scan.end_uncertain", "doubt", sentence)]


def _root(cutter: Cutter, surface: Mounted) -> tuple[float, float]:
    """The hub ratio under the middle of the roots, and r/R of the first section that is clear of hub and fillet."""
    outer = cutter.cut(min(float(surface.hub_radius.max()) + 0.02, 0.4))
    if outer is None:
        raise InputError("", "no blades were found on its hub")
    under = np.interp(
        np.quantile(outer.points.imag, np.linspace(0.05, 0.95, 19)), surface.hub_axial, surface.hub_radius
    )
    for radius in 2 * under.max() + _ROOT_STEPS:
        if (cut := cutter.cut(radius / 2)) and cut.taper < _FILLET_TAPER:
            return 2 * float(np.median(under)), round(radius, 4)
    return 2 * float(np.median(under)), round(2 * under.max() + _ROOT_STEPS[2], 4)


def _sections(
    cutter: Cutter, blades: int, radii: Array, progress: Progress = no_progress
) -> tuple[Array, list[list[Section]]]:
    """The radii at which every blade could be cut, with its sections there."""
    found: dict[float, list[Section]] = {}
    angles = [0.0]
    for index, radius in enumerate(radii):
        progress(0.6 + 0.4 * index / len(radii), "Cutting the sections")
        if (cut := cutter.cut(radius / 2)) and (row := cut.blades(blades, angles[-1])):
            found[radius] = row
            angles.append(float(np.median([section.angle for section in row])))
    if len(found) < 0.7 * len(radii):
        raise InputError("", f"only {len(found)} of {len(radii)} cylinders cut every blade; is part of it missing?")
    return np.array(list(found)), list(found.values())


def _median_blade(radii: Array, measured: _Measured) -> tuple[BladeTable, list[SectionOffsets]]:
    """The table, with no skew or rake at the root. The last cut serves only to carry the outline on to the tip."""
    chord, pitch_angle, axial, angle, _, camber, thickness = (np.median(part, axis=1) for part in measured)
    tip_chord = float(np.polyfit(np.sqrt(1 - radii[-3:]), chord[-3:], 2)[-1])
    tip_chord = min(tip_chord, 1.1 * chord[-1]) if tip_chord > 0.25 * chord[-2] else 0.0
    pitch, skew = np.pi * radii * np.tan(pitch_angle), angle[0] - angle
    rake = axial - axial[0] - skew * pitch / (2 * np.pi)
    pitch, skew, rake = (
        np.append(part[:-1], np.polyval(np.polyfit(radii[-4:-1], part[-4:-1], 1), 1.0)) for part in (pitch, skew, rake)
    )
    unset = np.zeros(len(radii))
    columns = (np.append(radii[:-1], 1.0), np.append(chord[:-1], tip_chord), pitch, unset, unset, skew, rake)
    offsets = [
        SectionOffsets(float(radius), STATIONS, line + 0.5 * thick, line - 0.5 * thick)
        for radius, line, thick in zip(radii[:-1], camber, thickness, strict=False)
    ]
    return BladeTable(*(as_tuple(column.round(6)) for column in columns)), offsets


def _deviations(radii: Array, measured: _Measured, size: float) -> tuple[BladeDeviation, ...]:
    inner = radii <= 0.95
    chord, pitch, axial, angle = (part[inner] for part in measured[:4])
    pitch, thickness = np.tan(pitch), measured.thickness[inner].max(axis=-1) * chord
    pitch, chord, thickness = (part / np.median(part, axis=1)[:, None] - 1 for part in (pitch, chord, thickness))
    angle, axial = (part - np.median(part, axis=1)[:, None] for part in (angle, size * axial))
    weights = radii[inner] * np.gradient(radii[inner])
    means = np.average([pitch, chord, thickness, angle, axial], axis=1, weights=weights)
    return tuple(
        BladeDeviation(*as_tuple([mean[0], pitch[worst, blade], radii[worst], *mean[1:]]))
        for blade, (mean, worst) in enumerate(zip(means.T, np.abs(pitch).argmax(axis=0), strict=True))
    )


def _doubts(
    surface: Mounted, deviations: tuple[BladeDeviation, ...], radii: Array, measured: _Measured
) -> list[Notice]:
    notices = []
    if surface.had_ring:
        notices.append(Notice("scan.duct_left_out", "doubt", "A ring round the blades was left out. Add it as a duct."))
    worst = max(range(surface.blades), key=lambda blade: abs(deviations[blade].pitch))
    if abs(share := deviations[worst].pitch) > _UNEVEN_PITCH:
        sentence = f"Blade {worst + 1} is {{share:+.1f}} off the others' pitch. The analysis takes the median blade."
        notices.append(Notice("scan.uneven_blades", "doubt", sentence, share=(share, PERCENT)))
    if np.any(rough := np.median(measured.scatter, axis=1) > _ROUGH_FIT):
        sentence = "The surface is too rough or broken for a fair section at r/R {radius:.2f}. Check the blade there."
        notices.append(Notice("scan.rough", "doubt", sentence, radius=radii[rough.argmax()]))
    return notices
