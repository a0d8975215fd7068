"""The propeller and its parts as STEP solids with true surfaces, through the optional Open CASCADE binding."""

import re
from collections.abc import Mapping
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import numpy as np

from propwright.base.errors import InputError
from propwright.base.progress import Progress, no_progress
from propwright.files.atomic import replacing
from propwright.files.cad.solid import Solid, turned_parts
from propwright.files.names import step_string
from propwright.geometry.dimensions import solid_shape
from propwright.geometry.finish import Finish
from propwright.geometry.propeller import Propeller

MISSING_EXTRA = "STEP needs the optional extra 'step': install it with pip install 'propwright[step]'"

_VOLUME_TOLERANCE = 0.005
_STAND_IN_NAME = "PROPWRIGHT_NAME"  # the writer codes no other script, and numbers the name; ours goes in afterwards


def step_available() -> bool:
    """Whether the optional package that writes STEP is installed."""
    return find_spec("OCP") is not None


def require_step(path: str | Path) -> None:
    """Refuse to write this file without the optional package."""
    if not step_available():
        raise InputError(str(path), MISSING_EXTRA)


def write_step(
    propeller: Propeller,
    finish: Finish,
    parts: Mapping[str, Solid],
    path: str | Path,
    name: str = "",
    progress: Progress = no_progress,
) -> float:
    """Write the solids in millimetres, and return the propeller's volume in m³. `parts` are the same as triangles.

    The file is read back, and takes its place only if it holds as many valid solids, of the same volume.
    """
    from OCP.Message import Message

    from propwright.files.cad import step_bodies

    Message.DefaultMessenger_s().ChangePrinters().Clear()
    shape, volumes = solid_shape(propeller, finish), [solid.volume for solid in parts.values()]
    others = [step_bodies.revolved(outline) for outline in turned_parts(propeller, finish).values()]
    with replacing(path) as scratch:
        progress(0.4, "Uniting blades and hub")
        for body in step_bodies.propeller_bodies(shape):
            progress(0.7, "Writing and checking the solid")
            _write(step_bodies.assembled([body, *others], shape.size, propeller.hand), scratch, name)
            valid, found = solids_in(scratch)
            if valid and len(found) == len(volumes) and np.allclose(found, volumes, _VOLUME_TOLERANCE, 0.0):
                return found[0]
        raise InputError(str(path), "this shape gives no valid STEP solid; try a thicker least edge, or export STL")


def solids_in(path: str | Path) -> tuple[bool, list[float]]:
    """Whether the solids of a STEP file that we wrote are valid, and their volumes in m³."""
    from OCP.BRepCheck import BRepCheck_Analyzer
    from OCP.BRepGProp import BRepGProp
    from OCP.GProp import GProp_GProps
    from OCP.STEPControl import STEPControl_Reader
    from OCP.TopAbs import TopAbs_SOLID
    from OCP.TopExp import TopExp_Explorer

    reader = STEPControl_Reader()
    reader.ReadFile(str(path))
    if not reader.TransferRoots():
        return False, []
    shape, volumes = reader.OneShape(), []
    explorer = TopExp_Explorer(shape, TopAbs_SOLID)
    while explorer.More():
        measures = GProp_GProps()
        BRepGProp.VolumeProperties_s(explorer.Current(), measures, 1e-4)
        volumes.append(measures.Mass() * 1e-9)
        explorer.Next()
    return BRepCheck_Analyzer(shape).IsValid(), volumes


def _write(body: Any, path: Path, name: str) -> None:
    from OCP.IFSelect import IFSelect_RetDone
    from OCP.Interface import Interface_Static
    from OCP.STEPControl import STEPControl_AsIs, STEPControl_Writer

    writer = STEPControl_Writer()
    Interface_Static.SetCVal_s("write.step.product.name", _STAND_IN_NAME)
    writer.Transfer(body, STEPControl_AsIs)
    if writer.Write(str(path)) != IFSelect_RetDone:
        raise OSError("the disk may be full")
    coded = step_string(name.strip() or "Propeller").encode()
    path.write_bytes(re.sub(_STAND_IN_NAME.encode() + rb"[ \d.]*", lambda _: coded, path.read_bytes()))
