"""The triangles of a STEP file, by Open CASCADE. A damaged file can crash it, so it works in a child process."""

import io
import re
from itertools import islice
from typing import Any

import numpy as np

from propwright.base.arrays import Array
from propwright.base.errors import InputError
from propwright.base.notices import Notice
from propwright.base.progress import Progress
from propwright.files.limits import MAX_TRIANGLES

_DEFLECTION = 5e-5  # of the body's size
_ANGLE = 0.3  # radians between neighbouring facets
_DAMAGED = "it is damaged, or is no STEP file with a surface in it"


def step_triangles(content: bytes, progress: Progress) -> tuple[Array, tuple[Notice, ...]]:
    """The faces in millimetres, whatever the file's unit, with notices of what could not be read."""
    from propwright.files.cad.step import MISSING_EXTRA, step_available
    from propwright.files.isolation import parsed_apart

    if not step_available():
        raise InputError("", f"{MISSING_EXTRA}; or save it as STL")
    if re.match(rb"\W*ISO-10303-21", content) and b"END-ISO-10303-21" not in content:
        raise InputError("", "it is cut short: its last line, 'END-ISO-10303-21;', is missing")
    return parsed_apart(_parse, content, "OCP", progress)


def _parse(content: bytes) -> tuple[Array, tuple[Notice, ...]]:
    try:
        return _surface(content)
    except Exception as error:
        if type(error).__module__.startswith("OCP"):  # its errors share no base class
            raise InputError("", _DAMAGED) from error
        raise


def _surface(content: bytes) -> tuple[Array, tuple[Notice, ...]]:
    from OCP.IFSelect import IFSelect_RetDone
    from OCP.STEPControl import STEPControl_Reader

    reader = STEPControl_Reader()
    if reader.ReadStream("", io.BytesIO(content)) != IFSelect_RetDone:
        raise InputError("", _DAMAGED)
    model = reader.StepModel()
    faults = _faults(reader.WS().ModelCheckList(False))
    for number, cause in faults:
        if number > 0 and _is_geometry(model.Value(number)) and "(name)" not in cause:
            raise InputError(_label(model, number, content), f"it is damaged: {cause}")
    if not reader.TransferRoots():
        raise InputError("", _DAMAGED)
    transfer = reader.WS().TransferReader().TransientProcess()
    faults += _faults(transfer.CheckList(True))
    parts = _meshed(reader.OneShape())
    found = [part for part in parts if len(part)]
    if not found:
        raise InputError("", _DAMAGED)
    notices = []
    if lost := _faces_left_out(model, transfer) + len(parts) - len(found):
        text = f"Of the file's {len(found) + lost} faces, {lost} could not be read, which leaves holes in the surface."
        notices.append(Notice("scan.faces_lost", "doubt", f"{text} Check the blade, or export the solid again."))
    if faults:
        number, cause = faults[0]
        first = ", ".join(filter(None, (_label(model, number, content), cause.replace("{", "("))))  # or it is a field
        text = f"The STEP file has faults, so its shape or its size may be wrong. The first is: {first}."
        notices.append(Notice("scan.step_faults", "doubt", text))
    return np.concatenate(found), tuple(notices)


def _faults(checks: Any) -> list[tuple[int, str]]:
    """The entity's number, from 1 in the file's order, and the cause of each failure. The file as a whole is 0."""
    faults = []
    checks.Start()
    while checks.More():
        for at in range(checks.Value().NbFails()):
            try:
                cause = " ".join(checks.Value().CFail(at + 1).split()).rstrip(".")[:200]
            except UnicodeDecodeError:
                cause = "it holds bytes that are no text"
            faults.append((checks.Number(), cause))
        checks.Next()
    return faults


def _label(model: Any, number: int, content: bytes) -> str:
    """What the file calls an entity. The binding finds nothing by an entity, so the text is searched."""
    found = next(islice(re.finditer(rb"(#\d+)\s*=", content), max(number - 1, 0), None), None)
    label = found[1].decode() if found else ""
    return f"entity {label}" if number > 0 and label and model.NextNumberForLabel(label) == number else ""


def _is_geometry(entity: Any) -> bool:
    """Sound files often have faults in their colours, dimensions and authors, which do the shape no harm."""
    if entity.DynamicType().Name().startswith("StepGeom_"):
        return entity.IsKind("StepRepr_RepresentationItem")
    return any(map(entity.IsKind, ("StepShape_TopologicalRepresentationItem", "StepRepr_DefinitionalRepresentation")))


def _faces_left_out(model: Any, transfer: Any) -> int:
    from OCP.StepShape import StepShape_FaceSurface

    stated = sum(isinstance(model.Value(at), StepShape_FaceSurface) for at in range(1, model.NbEntities() + 1))
    tried = (at for at in range(1, transfer.NbMapped() + 1) if isinstance(transfer.Mapped(at), StepShape_FaceSurface))
    return stated - sum((outcome := transfer.MapItem(at)) is not None and outcome.HasResult() for at in tried)


def _meshed(shape: Any) -> list[Array]:
    """Each face's triangles, of which there are none where the mesher failed."""
    from OCP.Bnd import Bnd_Box
    from OCP.BRep import BRep_Tool
    from OCP.BRepBndLib import BRepBndLib
    from OCP.BRepMesh import BRepMesh_IncrementalMesh
    from OCP.TopAbs import TopAbs_FACE, TopAbs_REVERSED
    from OCP.TopExp import TopExp_Explorer
    from OCP.TopLoc import TopLoc_Location
    from OCP.TopoDS import TopoDS

    BRepBndLib.Add_s(shape, box := Bnd_Box())
    BRepMesh_IncrementalMesh(shape, _DEFLECTION * box.SquareExtent() ** 0.5, False, _ANGLE)
    parts, count, faces = [], 0, TopExp_Explorer(shape, TopAbs_FACE)
    while faces.More():
        face, place = TopoDS.Face(faces.Current()), TopLoc_Location()
        facets = BRep_Tool.Triangulation_s(face, place)
        if facets is None or not facets.NbTriangles():
            parts.append(np.empty((0, 3, 3)))
        elif (count := count + facets.NbTriangles()) > MAX_TRIANGLES:
            raise InputError("", f"its faces give more than the limit of {MAX_TRIANGLES:,} triangles")
        else:
            move = place.Transformation()
            nodes = np.array([facets.Node(at + 1).Transformed(move).Coord() for at in range(facets.NbNodes())])
            triangles = np.array([facets.Triangle(at + 1).Get() for at in range(facets.NbTriangles())]) - 1
            parts.append(nodes[triangles[:, :: -1 if face.Orientation() == TopAbs_REVERSED else 1]])
        faces.Next()
    return parts
