"""A blade from a solid: known propellers are exported, turned at random and read back."""

import json
from dataclasses import replace

import numpy as np
import pytest
from scans import errors, random_propeller, scanned, solid_of, write_mesh

import propwright as pw
from propwright.base.notices import codes
from propwright.files.scan.meshes import Mesh, read_mesh
from propwright.files.scan.reading import scan_of
from propwright.geometry.pitch_setting import about_spindle
from propwright.project import edits
from propwright_app.main import main

PPTC = pw.example("pptc").propeller


def test_the_pptc_comes_back_through_the_command(tmp_path, capsys):
    write_mesh(path := tmp_path / "a.stl", scanned(solid_of(PPTC), PPTC.diameter, 3), "stl")
    out = tmp_path / "a.propwright"
    assert main(["scan", str(path), "--out", str(out), "--json"]) == 0
    answer, found = json.loads(capsys.readouterr().out), pw.open_source(out).project.propeller
    assert (answer["blades"], answer["hand"], len(answer["deviations"])) == (5, "right", 5)
    assert "scan.unit_assumed" in {notice["code"] for notice in answer["notices"]}
    assert (found.diameter, found.hub_ratio) == pytest.approx((0.25, 0.3), rel=0.002)
    pitch, chord = errors(found, PPTC)
    assert pitch < 0.005 and chord < 0.01
    thrusts = [pw.analyse(each, pw.OperatingPoint(1.1)).KT for each in (found, PPTC)]
    assert thrusts[0] == pytest.approx(thrusts[1], rel=0.02)


def test_noise_holes_and_a_duct_are_withstood():
    true = replace(random_propeller(1), hand="left")
    corners = scanned(solid_of(replace(true, duct=pw.Duct(tip_gap=0.01))), true.diameter, 1, noise=2e-4, holes=6)
    found = scan_of(Mesh(corners, "mm")).propeller
    assert (found.blades, found.hand) == (true.blades, "left") and max(errors(found, true)) < 0.01
    assert found.table.at("skew", 0.9) == pytest.approx(true.table.at("skew", 0.9), abs=0.01)


def test_a_bent_blade_is_named_and_does_not_spoil_the_others():
    true = pw.example("dtmb4119").propeller
    solid, size = solid_of(true), 1000 * true.diameter
    points = solid.vertices / size
    first = (np.hypot(points[:, 1], points[:, 2]) > 0.13) & (np.abs(np.arctan2(points[:, 1], points[:, 2])) < 1.0)
    points[first] = about_spindle(true, points[first], np.radians(1))
    scan = scan_of(Mesh(size * points[solid.triangles], "mm"))
    pitches = sorted(blade.pitch for blade in scan.deviations)
    assert "scan.uneven_blades" in codes(scan.warnings) and errors(scan.propeller, true)[0] < 0.005
    # One degree at a pitch angle of 26° is 4.4 % of the pitch.
    assert pitches == pytest.approx([0, 0, 0.044], abs=0.005)


@pytest.mark.parametrize("form", ["stl", "stl text", "obj", "ply", "ply big", "ply text", "ply mixed"])
def test_every_form_gives_the_same_triangles_and_is_refused_when_cut_short(tmp_path, form):
    corners = np.random.default_rng(0).normal(size=(120, 3, 3)).astype("f4")
    write_mesh(path := tmp_path / f"a.{form[:3].upper()}", corners, form, "units = inches")
    mesh = read_mesh(path)
    assert mesh.corners[:120] == pytest.approx(corners, abs=1e-6) and mesh.unit == "in"
    path.write_bytes(path.read_bytes()[: path.stat().st_size // 2])
    with pytest.raises(pw.InputError, match=path.name):
        read_mesh(path)


def test_what_is_no_propeller_is_refused():
    random = np.random.default_rng(0)
    lump = random.normal(size=(20, 1, 3)).repeat(10, axis=0) + 0.1 * random.normal(size=(200, 3, 3))
    with pytest.raises(pw.InputError, match="whole propeller"):
        scan_of(Mesh(lump, "mm"))


def test_a_mesh_past_the_limit_is_refused(tmp_path, monkeypatch):
    write_mesh(path := tmp_path / "a.stl", np.ones((200, 3, 3)), "stl")
    for limit in ("MAX_TRIANGLES", "MAX_MESH_BYTES"):
        monkeypatch.setattr(f"propwright.files.scan.meshes.{limit}", 150)
        with pytest.raises(pw.InputError, match="triangles" if limit == "MAX_TRIANGLES" else "larger than the limit"):
            read_mesh(path)


def test_a_dropped_solid_is_previewed_and_replaces_the_propeller(window, qtbot, tmp_path):
    from propwright_app.features.scan.preview import ScanPreview

    true = random_propeller(1)
    write_mesh(path := tmp_path / "a.stl", scanned(solid_of(true), true.diameter, 2), "stl")
    ruled = edits.with_allowed_stress(edits.with_class_rule(window.workbench.project, "rina"), 30e6)
    window.workbench.document.edit(ruled, "Name a rule")
    window.files.open(path)
    qtbot.waitUntil(lambda: any(each.scan for each in window.findChildren(ScanPreview)), timeout=120_000)
    window.findChild(ScanPreview).replace_propeller()
    project = window.workbench.project
    assert project.propeller.diameter == pytest.approx(true.diameter, rel=0.001) and len(project.study.variants) == 1
    assert (project.propeller.class_rule, project.propeller.stress_limit) == ("rina", 30e6)
