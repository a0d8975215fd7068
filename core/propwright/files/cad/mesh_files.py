"""Solids' triangles as binary STL and as 3MF."""

import zipfile
from collections.abc import Mapping
from pathlib import Path
from xml.sax.saxutils import escape

import numpy as np

from propwright.base.arrays import unit
from propwright.files.atomic import replacing, write_atomically
from propwright.files.cad.solid import Solid
from propwright.files.tables.writing import one_line

STL_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attributes", "<u2")])
_UNITS_3MF = {"mm": "millimeter", "m": "meter", "in": "inch"}
_XML = '<?xml version="1.0" encoding="UTF-8"?>\n'
_CONTENT_TYPES = (
    '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">'
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
    '<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/></Types>'
)
_RELATIONSHIPS = (
    '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">'
    '<Relationship Target="/3D/3dmodel.model" Id="rel0" '
    'Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/></Relationships>'
)


def write_stl(parts: Mapping[str, Solid], path: str | Path, name: str = "") -> None:
    """STL has no field for its unit, so the header names it."""
    triangles = np.concatenate([solid.vertices[solid.triangles] for solid in parts.values()])
    facets, corners = np.zeros(len(triangles), STL_FACET), triangles.astype(float)
    facets["corners"] = triangles
    facets["normal"] = unit(np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]))
    header = f"Propwright; units: {_unit_of(parts)}; {one_line(name)}".encode("ascii", errors="replace")[:80].ljust(80)
    write_atomically(path, header + len(facets).to_bytes(4, "little") + facets.tobytes())


def write_3mf(parts: Mapping[str, Solid], path: str | Path, name: str = "") -> None:
    """One named object for each part, with the file's unit and its name."""
    objects = "".join(_object(number, *part) for number, part in enumerate(parts.items(), 1))
    items = "".join(f'<item objectid="{number + 1}"/>' for number in range(len(parts)))
    model = (
        f'<model unit="{_UNITS_3MF[_unit_of(parts)]}" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">'
        f'<metadata name="Title">{escape(one_line(name))}</metadata><metadata name="Application">Propwright</metadata>'
        f"<resources>{objects}</resources><build>{items}</build></model>"
    )
    with replacing(path) as scratch, zipfile.ZipFile(scratch, "w", zipfile.ZIP_DEFLATED, compresslevel=3) as archive:
        archive.writestr("[Content_Types].xml", _XML + _CONTENT_TYPES)
        archive.writestr("_rels/.rels", _XML + _RELATIONSHIPS)
        archive.writestr("3D/3dmodel.model", _XML + model)


def _unit_of(parts: Mapping[str, Solid]) -> str:
    return next(iter(parts.values())).unit


def _object(number: int, name: str, solid: Solid) -> str:
    vertices = "".join(f'<vertex x="{x:.9g}" y="{y:.9g}" z="{z:.9g}"/>\n' for x, y, z in solid.vertices.tolist())
    triangles = "".join(f'<triangle v1="{a}" v2="{b}" v3="{c}"/>\n' for a, b, c in solid.triangles.tolist())
    return (
        f'<object id="{number}" type="model" name="{name}"><mesh><vertices>\n{vertices}</vertices>'
        f"<triangles>\n{triangles}</triangles></mesh></object>"
    )
