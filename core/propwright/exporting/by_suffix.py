"""Write a project in the format that a file's suffix names."""

import filecmp
import shutil
from contextlib import ExitStack
from dataclasses import dataclass, replace
from pathlib import Path

from propwright.base.errors import InputError
from propwright.base.notices import Notice, distinct
from propwright.base.progress import Progress, no_progress
from propwright.files.atomic import replacing
from propwright.files.backups import unused_name
from propwright.files.blades.ist import write_ist
from propwright.files.blades.offsets import write_offset_table
from propwright.files.blades.pff import write_pff
from propwright.files.blades.table import write_blade_table
from propwright.files.cad.dxf import write_dxf
from propwright.files.cad.mesh_files import write_3mf, write_stl
from propwright.files.cad.step import require_step, write_step
from propwright.files.names import fitted_name, name_notices
from propwright.files.project.document import SUFFIX, save_project
from propwright.geometry.finish import Finish
from propwright.geometry.propeller import Propeller
from propwright.project.record import Project

FORMATS = {
    ".stl": "STL solid",
    ".3mf": "3MF solid",
    ".step": "STEP solid",
    ".stp": "STEP solid",
    ".dxf": "DXF section curves",
    ".pff": "PFF",
    ".dat": "IST propeller format",
    ".ist": "IST propeller format",
    ".csv": "blade table",
    ".xlsx": "blade table",
    ".vtk": "VTK results on the blades",
    SUFFIX: "Propwright project",
}
SOLIDS = (".stl", ".3mf", ".step", ".stp")
_NAME_ROOM = {
    ".stl": ("ascii", 56),
    ".vtk": ("ascii", 220),
    ".pff": ("cp1252", 72),
    **dict.fromkeys((".dat", ".ist"), ("utf-8", 72)),
}
"""The encoding and the length of the name, in formats that limit it."""


@dataclass(frozen=True)
class Exported:
    """What was written. `unit` is that of the file's lengths.

    The rest are a solid's: the bore at its forward end, the least thickness and the fillets' radius (m), the volume of
    the propeller or its pattern (m³), the names of the file's bodies, and the file that holds the other hand. Mass
    and inertia are the finished propeller's, as `solid_body` gives them.
    """

    format: str
    warnings: tuple[Notice, ...] = ()
    unit: str | None = None
    bore: float | None = None
    edge: float | None = None
    volume: float | None = None
    fillet: float | None = None
    parts: tuple[str, ...] | None = None
    other_hand: str | None = None
    mass: float | None = None
    polar_inertia: float | None = None
    entrained_inertia: float | None = None


def export(project: Project, path: str | Path, progress: Progress = no_progress, *, offsets: bool = False) -> Exported:
    """Write a solid, an exchange file, a table or the project. A failed export leaves an existing file as it was.

    Args:
        project: The project.
        path: The file, whose suffix names the format. The result gives the unit of its lengths.
        progress: Called with the fraction done; it may raise `Cancelled`.
        offsets: Whether to write the table of section offsets in place of the blade table.
    """
    name = project.name
    if room := _NAME_ROOM.get(Path(path).suffix.lower()):
        name = fitted_name(name, *room)
    written = _write(project, name, path, progress, offsets)
    lost = name_notices(project.name, name) if room else ()
    return replace(written, warnings=distinct(project.propeller.table.warnings, written.warnings, lost))


def _write(project: Project, name: str, path: str | Path, progress: Progress, offsets: bool) -> Exported:
    propeller, finish = project.propeller, project.finish or Finish()
    suffix = Path(path).suffix.lower()
    if offsets:
        write_offset_table(propeller, path)
        return Exported("offset table")
    if suffix not in FORMATS:
        raise InputError(str(path), f"its suffix names no format; use one of {', '.join(FORMATS)}")
    kind = FORMATS[suffix]
    if suffix in SOLIDS:
        return _write_solids(project, name, Path(path), progress)
    if suffix == ".dxf":
        write_dxf(propeller, path, finish.unit)
        return Exported(kind, unit=finish.unit)
    if suffix == ".vtk":
        from propwright.exporting.vtk_file import write_vtk

        return Exported(kind, write_vtk(replace(project, name=name), path, progress), "m")
    if suffix == ".pff":
        return Exported(kind, write_pff(propeller, path, name), "mm")
    if suffix == SUFFIX:
        save_project(project, path)
        return Exported(kind)
    return Exported(kind, (write_blade_table if kind == "blade table" else write_ist)(propeller, path, name))


def other_hand_path(path: Path, propeller: Propeller) -> Path:
    """Where the second propeller of a pair is written, such as "blade-left.stl" beside "blade.stl"."""
    return path.with_stem(f"{path.stem.removesuffix('-' + propeller.hand)}-{_other_hand(propeller).hand}")


def _other_hand(propeller: Propeller) -> Propeller:
    return replace(propeller, hand="left" if propeller.hand == "right" else "right")


def _write_solids(project: Project, name: str, path: Path, progress: Progress) -> Exported:
    from propwright.exporting.body import solid_body

    suffix = path.suffix.lower()
    writer = {".stl": write_stl, ".3mf": write_3mf}.get(suffix)
    if not writer:
        require_step(path)
    made = solid_body(project, progress)
    propeller, finish, parts, found = made.propeller, made.finish, made.parts, made.dimensions
    body = next(iter(parts.values()))
    volume, other = body.volume, other_hand_path(path, propeller) if finish.pair else None
    with ExitStack() as pending:
        files = [(propeller, parts, path)]
        if other:  # it waits in a scratch file until the first is written, so that a failure replaces neither
            mirrored = {title: solid.mirrored() for title, solid in parts.items()}
            files.insert(0, (_other_hand(propeller), mirrored, pending.enter_context(replacing(other))))
        for handed, solids, target in files:
            if writer:
                writer(solids, target, name)
            else:
                volume = write_step(handed, finish, solids, target, name, progress)
        kept = _kept_beside(other, files[0][2]) if other else ()
    unit, bore = body.unit if writer else "mm", found.bore.fore_diameter if found.bore else 0.0
    sizes = bore, found.edge, volume, found.fillet
    masses = made.mass, made.polar_inertia, made.entrained_inertia
    warnings = (*made.warnings, *kept)
    return Exported(FORMATS[suffix], warnings, unit, *sizes, tuple(parts), str(other) if other else None, *masses)


def _kept_beside(old: Path, successor: Path) -> tuple[Notice, ...]:
    """Copy the file that the other hand is about to replace, since the user never named it."""
    if not old.exists() or filecmp.cmp(old, successor, shallow=False):
        return ()
    backup = Path(shutil.copy2(old, unused_name(old, "backup")))
    return (Notice("file.backup", "note", f"The old {old.name} is kept beside it as {backup.name}."),)
