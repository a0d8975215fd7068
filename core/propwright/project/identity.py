"""Keeps a project's name, notes and published points true when its blade is edited or replaced."""

import json
import re
from dataclasses import replace
from functools import cache
from importlib.resources import files
from operator import attrgetter

from propwright.geometry.propeller import MATERIAL_FIELDS, Propeller
from propwright.project.record import Project
from propwright.project.variants import with_propeller_set_aside

_shape = attrgetter("blades", "diameter", "hub_ratio", "table", "sections", "duct", "cup")
_EDITED = ", edited"
_UNEDITED = " (unedited blade)"
_SIZE = re.compile(r", [\d.]+ × [\d.]+ m$")  # how a name made by `blade_name` ends
_BLADE_NOTES = (
    "Wageningen B",
    "Wageningen Ka",
    "Flat-faced ",
    "Not the true ",
)  # how the notes on a series blade begin


def blade_name(kind: str, diameter: float, pitch: float) -> str:
    """Such as "B4-70, 0.762 × 0.860 m"."""
    return f"{kind}, {diameter:.3f} × {pitch:.3f} m"


def in_material_of(old: Propeller, blade: Propeller) -> Propeller:
    """The blade with another's material, density, allowed stress and class rule."""
    return replace(blade, **{name: getattr(old, name) for name in MATERIAL_FIELDS})


def with_new_blade(project: Project, propeller: Propeller, name: str, notes: str = "") -> Project:
    """The project on another propeller. The old one becomes a variant, and the user's own name and notes are kept."""
    if propeller != project.propeller and not project.provisional:
        project = with_propeller_set_aside(project, project.name if _names_a_blade(project.name) else "Earlier blade")
    old = project.notes
    own_notes = "" if old in _examples().values() or old.startswith(_BLADE_NOTES) else old
    return replace(
        project,
        propeller=propeller,
        provisional=False,
        name=name if project.name == "Untitled" or _names_a_blade(project.name) else project.name,
        notes=notes if not own_notes else own_notes if notes in own_notes else f"{own_notes} {notes}",
    )


def after_edit(before: Project, after: Project) -> Project:
    """Mark what described the blade before an edit. Points measured on another number of blades are dropped.

    An example's blade that is given its first vessel only stands in, until a propeller is taken for that vessel.
    Until then, the best gear ratio is found, unless one is typed.
    """
    old, new = before.propeller, after.propeller
    if _shape(new) == _shape(old):
        if after.vessel and not before.vessel and after.name in _examples():
            if after.sizing and after.vessel.drive.unstated:
                after = replace(after, sizing=replace(after.sizing, shaft_rule="best"))
            return replace(after, name="Untitled", notes="", measured=(), provisional=True)
        typed = _gear(after) not in (None, _gear(before))
        if after.provisional and after.sizing and after.sizing.shaft_rule == "best" and typed:
            return replace(after, sizing=replace(after.sizing, shaft_rule="gear"))
        return after
    name, measured = after.name, after.measured if new.blades == old.blades else ()
    if name == before.name and _names_a_blade(name):
        name = name.removesuffix(_EDITED) + _EDITED
    measured = tuple(replace(each, source=each.source.removesuffix(_UNEDITED) + _UNEDITED) for each in measured)
    return replace(after, name=name, measured=measured, provisional=False)


def _gear(project: Project) -> float | None:
    return project.vessel.drive.gear_ratio if project.vessel and not project.vessel.drive.unstated else None


def _names_a_blade(name: str) -> bool:
    name = name.removesuffix(_EDITED)
    return bool(_SIZE.search(name)) or name in _examples()


@cache
def _examples() -> dict[str, str]:
    """Notes by name. Building the whole projects would hold up the first edit."""
    paths = (path for path in (files("propwright_resources") / "examples").iterdir() if path.is_file())
    documents = (json.loads(path.read_bytes()) for path in paths)
    return {document["name"]: document.get("notes", "") for document in documents}
