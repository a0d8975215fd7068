"""Solids and curves, measured on the files as another program reads them."""

import errno
import math
import zipfile
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from tests.support.solids import bodies_and_holes, measure_step, stl_corners
from tests.support.solids import stl_volume as volume

from propwright.base.errors import InputError
from propwright.base.notices import codes
from propwright.exporting.by_suffix import FORMATS, export
from propwright.files.cad import step
from propwright.files.project.document import example
from propwright.files.project.opening import starting_condition
from propwright.geometry.finish import Finish
from propwright.geometry.particulars import particulars
from propwright.geometry.propeller import Propeller
from propwright.geometry.table import BladeTable
from propwright.project.record import Project
from propwright.structure.stresses import BEAM_NOTICE


def project_of(propeller, **finish):
    return Project(propeller, starting_condition(propeller), finish=Finish(**finish))


def plain_blade(skew=0.0, rake=0.0, hand="right"):
    table = BladeTable(
        (0.2, 0.7, 1), (0.2, 0.3, 0), (0.9, 1.1, 1), (0, 0, 0), (0.15, 0.04, 0.03), (0, 0, skew), (0, 0, rake)
    )
    return Propeller(1, 2.0, 0.2, table, hand=hand)


@pytest.fixture
def stl(tmp_path):
    def corners(propeller, **finish):
        export(project_of(propeller, **finish), tmp_path / "a.stl")
        return stl_corners(tmp_path / "a.stl")

    return corners


def middle(values):
    return (values.min() + values.max()) / 2


def cut(corners, radius):
    """Axial place and arc length (clockwise from astern) where the edges cross a cylinder."""
    start, end = corners.reshape(-1, 3), np.roll(corners, -1, axis=1).reshape(-1, 3)
    inner, outer = (np.hypot(points[:, 1], points[:, 2]) - radius for points in (start, end))
    crossing = (inner < 0) & (outer >= 0)
    points = start[crossing] + (inner / np.where(crossing, inner - outer, 1))[crossing, None] * (end - start)[crossing]
    return points[:, 0], radius * np.arctan2(points[:, 1], points[:, 2])


@pytest.mark.parametrize("seed", range(5))
def test_random_blades_give_one_closed_oriented_body_of_the_geometrys_volume(stl, random_propeller, seed):
    propeller = random_propeller(seed)
    corners = stl(propeller, bore=0.0, unit="m")
    assert bodies_and_holes(corners) == (1, 0)
    assert volume(corners) == pytest.approx(particulars(propeller).volume, rel=0.01)


@pytest.mark.parametrize(("hand", "clockwise"), [("right", 1), ("left", -1)])
def test_rake_skew_chord_and_pitch_measured_on_the_stl(stl, hand, clockwise):
    x, arc = cut(stl(plain_blade(rake=0.05, hand=hand)), 999.9)
    assert (middle(x), middle(arc)) == pytest.approx((100, 0), abs=1)
    corners = stl(plain_blade(skew=0.3, hand=hand))
    assert clockwise * middle(cut(corners, 999.9)[1]) == pytest.approx(-300, abs=1)

    x, arc = cut(corners, 700)
    ahead = clockwise * arc
    nose = np.argmax(ahead * 0.9 - x * 0.45)
    distance = np.hypot(x - x[nose], ahead - ahead[nose])
    tail = distance > distance.max() - 0.02  # both corners of the blunt trailing edge
    assert distance.max() == pytest.approx(600, rel=0.002)
    pitch = 2 * math.pi * 700 * (x[tail].mean() - x[nose]) / (ahead[nose] - ahead[tail].mean())
    assert pitch == pytest.approx(2200, rel=0.003)


def test_bore_least_thickness_and_unit(stl, tmp_path):
    corners = 25.4 * stl(plain_blade(), bore=0.15, edge=0.012, unit="in")
    assert b"units: in" in (tmp_path / "a.stl").read_bytes()[:80]
    assert np.hypot(corners[..., 1], corners[..., 2]).min() == pytest.approx(75, rel=1e-3)
    x, arc = cut(corners, 700)
    angle = math.atan2(1.1, 0.7 * math.pi)
    along, across = x * math.sin(angle) - arc * math.cos(angle), x * math.cos(angle) + arc * math.sin(angle)
    assert np.ptp(across[along > along.max() - 1]) == pytest.approx(12, rel=0.02)


def test_a_thick_edge_that_changes_the_volume_is_warned_of(tmp_path):
    assert "solid.edge_adds_metal" in codes(export(project_of(plain_blade(), edge=0.05), tmp_path / "a.stl").warnings)
    with pytest.raises(InputError, match="bore"):
        export(project_of(plain_blade(), bore=0.39), tmp_path / "a.stl")


def test_3mf_holds_the_same_body_with_its_unit_and_a_plain_name(stl, tmp_path):
    export(replace(project_of(plain_blade()), name="<b>A&B</b>"), tmp_path / "a.3mf")
    with zipfile.ZipFile(tmp_path / "a.3mf") as archive:
        model = ElementTree.fromstring(archive.read("3D/3dmodel.model"))
    points = np.array([[float(item.get(axis)) for axis in "xyz"] for item in model.iterfind(".//{*}vertex")])
    triangles = [[int(item.get(f"v{corner}")) for corner in "123"] for item in model.iterfind(".//{*}triangle")]
    assert (model.get("unit"), model.find("{*}metadata").text) == ("millimeter", "<b>A&B</b>")
    assert volume(points[triangles]) == pytest.approx(volume(stl(plain_blade())), rel=1e-6)


@pytest.mark.skipif(not step.step_available(), reason="the step extra is not installed")
def test_step_reads_back_as_one_valid_solid_with_true_surfaces(stl, tmp_path, random_propeller, capfd):
    propeller = random_propeller(2)  # left-handed, with a pointed tip
    export(project_of(propeller), tmp_path / "a.step")
    assert measure_step(tmp_path / "a.step") == (1, True, pytest.approx(1e-9 * volume(stl(propeller)), rel=0.002))
    text = (tmp_path / "a.step").read_text()
    assert "B_SPLINE_SURFACE" in text and "CYLINDRICAL_SURFACE" in text and text.count("ADVANCED_FACE") < 30
    assert capfd.readouterr().out == ""


def test_step_names_its_extra_when_it_is_missing(tmp_path, monkeypatch):
    monkeypatch.setattr(step, "find_spec", lambda name: None)
    with pytest.raises(InputError, match=r"propwright\[step\]"):
        export(project_of(plain_blade()), tmp_path / "a.step")


def test_dxf_sections_lie_on_their_cylinders_and_have_their_chord(tmp_path):
    ezdxf = pytest.importorskip("ezdxf")
    export(project_of(plain_blade(skew=0.3)), tmp_path / "a.dxf")
    drawing = ezdxf.readfile(tmp_path / "a.dxf")
    assert not drawing.audit().has_errors
    wrapped, flat = (
        np.array(list(drawing.modelspace().query(f'POLYLINE[layer=="{layer}"]')[1].points()))
        for layer in ("SECTIONS", "EXPANDED_SECTIONS")
    )
    assert np.hypot(wrapped[:, 1], wrapped[:, 2]) == pytest.approx(700)
    assert np.ptp(flat, axis=0) == pytest.approx([600, 24, 0], rel=1e-3)


def test_vtk_pressure_sums_to_the_thrust(tmp_path):
    import pyvista

    from propwright.lattice.axial_flow import solve_steady

    project = example("dtmb4119")
    project = replace(project, propeller=replace(project.propeller, hand="left"))
    export(project, tmp_path / "a.vtk")
    mesh = pyvista.read(tmp_path / "a.vtk")
    corners, pressure = mesh.points[mesh.regular_faces], mesh["pressure_Pa"][mesh.regular_faces].mean(axis=1)
    outward = 0.5 * np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    KT = solve_steady(project.propeller, project.condition.point(0.3048)).KT
    assert pressure @ outward[:, 0] == pytest.approx(KT * project.condition.force_scale(0.3048), rel=0.02)
    assert BEAM_NOTICE in list(mesh.field_data["warnings"]) and np.nanmax(mesh["mean_stress_Pa"]) > 0


def test_vtk_shows_each_blade_at_its_own_angle(tmp_path):
    import pyvista

    project = example("dtmb4119")
    condition = replace(project.condition, inclination=0.25, sigma=1.2, cavitating=True)
    export(replace(project, condition=condition, settings=project.settings.preview()), tmp_path / "a.vtk")
    mesh = pyvista.read(tmp_path / "a.vtk")
    on_back = np.reshape(mesh["cavity_thickness_m"] * mesh["is_back"], (3, -1)).sum(axis=1)
    starboard = np.reshape(mesh.points[:, 1], (3, -1)).mean(axis=1)
    assert on_back[starboard.argmax()] > 2 * on_back[starboard.argmin()]  # that blade goes down, against the flow


@pytest.mark.parametrize("suffix", [suffix for suffix in FORMATS if suffix not in (".stp", ".step", ".ist")])
def test_a_full_disk_leaves_the_old_file(tmp_path, monkeypatch, suffix):
    def full(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    path = tmp_path / f"a{suffix}"
    path.write_text("old")
    monkeypatch.setattr("os.fsync", full)
    with pytest.raises(InputError, match="No space left"):
        export(project_of(plain_blade()), path)
    assert path.read_text() == "old" and list(Path(tmp_path).iterdir()) == [path]
