"""Fillets, hubs, shaft ends and patterns, measured on the bodies that are written."""

import json
import re
from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import quad
from tests.support.solids import bodies_and_holes, measure_step, stl_corners, stl_volume

import propwright as pw
from propwright.analysis.entrained_water import entrained_water
from propwright.base.notices import codes
from propwright.base.quantities import INCH
from propwright.files.cad import step
from propwright.files.project.opening import starting_condition
from propwright.geometry.dimensions import solid_dimensions, solid_shape
from propwright.geometry.finished_blade import TAIL_INTERVALS
from propwright.geometry.surface import cartesian
from propwright_app.main import main

YACHT = pw.series_blade(pw.SeriesPropeller("B", 3, 0.5, 0.75), 17 * INCH)


def paddle(blades=1, chord=0.2, pitch=0.02):
    """Blades of one chord and thickness, with a diameter of 1 m."""
    table = pw.BladeTable((0.2, 0.6, 1), *((value,) * 3 for value in (chord, pitch, 0, 0.1, 0, 0)))
    return pw.Propeller(blades, 1.0, 0.2, table)


def project_of(propeller, **finish):
    return pw.Project(propeller, starting_condition(propeller), finish=pw.Finish(**finish))


def refusal(propeller, **finish):
    with pytest.raises(pw.InputError) as caught:
        solid_dimensions(propeller, pw.Finish(**finish))
    return caught.value.cause


def test_the_command_writes_a_keyed_pair_with_the_standards_bore(tmp_path, capsys):
    pw.save_project(project_of(YACHT), source := tmp_path / "a.propwright")
    flags = [
        "--fillet",
        "8mm",
        "--shaft-end",
        "sae:1in",
        "--hub-aft",
        "65mm",
        "--cap",
        "cone",
        "--pair",
        "--unit",
        "in",
    ]
    assert main(["export", str(source), str(tmp_path / "a.stl"), *flags, "--json"]) == 0
    said, right, left = (
        json.loads(capsys.readouterr().out),
        *(stl_corners(tmp_path / f"a{end}.stl") for end in ("", "-left")),
    )
    assert bodies_and_holes(right) == (2, 1) and said["parts"] == ["Propeller", "Cap"] and said["fillet"] == 0.008
    assert np.array_equal(left[:, ::-1] * [1, -1, 1], right)

    assert main(["export", str(source), str(tmp_path / "b.propwright"), *flags]) == 0
    finish = pw.open_source(tmp_path / "b.propwright").project.finish
    hub = solid_dimensions(YACHT, finish).hub.scaled(1 / INCH)
    in_cap = (right[..., 0] > hub.aft + 1e-3) & (np.hypot(right[..., 1], right[..., 2]) < 1.3)
    body = right[~in_cap.all(axis=1)]
    assert said["mass"] == pytest.approx(7600 * stl_volume(body) * INCH**3)
    x, y, z = body.reshape(-1, 3).T
    r = np.hypot(y, z)
    aft, fore = ((abs(x - end) < 1e-4) & (r < 1.6) for end in (hub.aft, hub.fore))
    assert (2 * r[aft].min(), 2 * r[fore].min(), 2 * r[aft].max()) == pytest.approx((0.813, 1, 65 / 25.4), rel=1e-3)
    key = aft & (r < 0.8) & (abs(abs(y) - 0.125) < 1e-5) & (z > 0)
    assert np.ptp(z[key]) == pytest.approx(0.125, rel=0.01)


def test_a_fillet_is_an_arc_of_its_radius_from_the_hub_to_the_blade():
    """A flat blade stands square on the hub, so the middle of its fillet is a quarter circle along the shaft."""
    arc = solid_shape(paddle(chord=0.1), pw.Finish(fillet=pw.Fillet(0.015))).filleted.arc
    for side, sign in zip(arc[:, :, 32], (-1, 1), strict=True):
        x, r, _ = side.T
        assert np.hypot(x - sign * (0.005 + 0.015), r - 0.115) == pytest.approx(0.015, rel=0.01)
        assert (r[0], r[-1]) == pytest.approx((0.1, 0.115), rel=0.002)


def test_what_does_not_fit_is_refused_with_the_largest_that_does():
    for hub, cause in ((pw.Hub(), "next blade|too large"), (pw.Hub(0.11), "end of the hub")):
        said = refusal(YACHT, fillet=pw.Fillet(0.1 if hub.length is None else 0.02), hub=hub)
        largest = float(re.search(r"largest that fits is ([\d.]+) mm", said)[1]) / 1000
        assert re.search(cause, said) and solid_dimensions(YACHT, pw.Finish(fillet=pw.Fillet(largest), hub=hub)).fillet
        assert refusal(YACHT, fillet=pw.Fillet(1.02 * largest), hub=hub)
    assert refusal(YACHT, shaft_end=pw.ShaftEnd("sae", 2 * INCH)).endswith("SAE J755, 1.75 in")
    assert "solid.hub_thin" in codes(
        solid_dimensions(YACHT, pw.Finish(shaft_end=pw.ShaftEnd("sae", 1.75 * INCH))).warnings
    )
    largest = float(re.search(r"would do is (\d+) mm", refusal(YACHT, shaft_end=pw.ShaftEnd("iso", 0.07)))[1])
    assert solid_dimensions(YACHT, pw.Finish(shaft_end=pw.ShaftEnd("iso", largest / 1000))).bore
    assert refusal(YACHT, shaft_end=pw.ShaftEnd("iso", (largest + 1) / 1000))
    assert "nearest, 1 in" in refusal(YACHT, shaft_end=pw.ShaftEnd("sae", 0.025))
    assert "shortest" in refusal(YACHT, hub=pw.Hub(0.02))


@pytest.mark.parametrize(("shaft", "key"), [(0.025, 0.006), (0.03, 0.008)])
def test_metric_keys_are_a_makers(shaft, key):
    bore = solid_dimensions(YACHT, pw.Finish(shaft_end=pw.ShaftEnd("iso", shaft))).bore
    assert (bore.key_width, bore.fore_diameter - bore.aft_diameter) == pytest.approx((key, bore.taper_length / 10))


def test_cup_chamfer_stock_and_shrinkage_have_their_sizes():
    def section(propeller=None, **finish):
        shape = solid_shape(propeller or paddle(), pw.Finish(edge=0.003, **finish))
        return shape.size * shape.sides[:, 40, :-TAIL_INTERVALS, 0], shape

    (back, face), plain = section(pattern=pw.Pattern(0, 0, 0))
    assert section(replace(paddle(), cup=pw.Cup(0.004)))[0][1, -1] - face[-1] == pytest.approx(0.004, rel=2e-3)
    cut_back, cut_face = section(singing_edge=pw.SingingEdge(land=0.001))[0]
    assert cut_face == pytest.approx(face) and cut_face[-1] - cut_back[-1] == pytest.approx(0.001, rel=1e-3)
    assert cut_back[:50] == pytest.approx(back[:50])
    (thick_back, thick_face), pattern = section(pattern=pw.Pattern(0.02, 0.002, 0.005))
    assert (thick_face - thick_back).max() == pytest.approx(1.02 * (0.02 + 0.004), rel=1e-3)
    assert np.hypot(*cartesian(*pattern.sides.T).T[1:]).max() == pytest.approx(0.502)
    assert (
        pattern.hub.length - plain.hub.length,
        plain.bore.aft_diameter - pattern.bore.aft_diameter,
    ) == pytest.approx((0.01, 0.01))


def test_mass_and_inertia_are_those_of_a_bored_hub_and_its_blades():
    body, designed = pw.solid_body(project_of(paddle(), bore=0.12)), pw.particulars(paddle())
    hole = 7600 * np.pi * 0.06**2 * body.dimensions.hub.length
    assert body.mass == pytest.approx(designed.mass - hole, rel=0.004)
    assert body.polar_inertia == pytest.approx(designed.polar_inertia - hole * 0.06**2 / 2, rel=0.004)


def test_a_narrow_blade_entrains_the_water_of_strip_theory():
    def strips(weight):
        return 2 * 1000 * np.pi * 0.005**2 / 4 * quad(lambda r: weight(r, np.arctan2(1, 2 * np.pi * r)), 0.1, 0.5)[0]

    expected = strips(lambda r, angle: np.cos(angle) ** 2), strips(lambda r, angle: (r * np.sin(angle)) ** 2)
    assert entrained_water(paddle(2, 0.005, 1.0), 1000.0) == pytest.approx(expected, rel=0.03)


@pytest.mark.skipif(not step.step_available(), reason="the step extra is not installed")
def test_step_holds_a_filleted_propeller_in_its_duct(tmp_path):
    ducted = replace(paddle(2, pitch=1.0), duct=pw.Duct(), hand="left")
    project = project_of(ducted, fillet=pw.Fillet(), shaft_end=pw.ShaftEnd("own", 0.09), hub=pw.Hub(None, 0.21, 0.17))
    written = pw.export(project, tmp_path / "a.step")
    x, r = ducted.duct.outline(0.0, 400)
    ring = abs(np.trapezoid(np.pi * r**2, x))
    assert measure_step(tmp_path / "a.step") == (2, True, pytest.approx(written.mass / 7600 + ring, rel=0.003))


def test_a_pair_that_cannot_be_written_leaves_both_old_files(tmp_path):
    (tmp_path / "a.stl").mkdir()
    (tmp_path / "a-left.stl").write_text("old")
    with pytest.raises(pw.InputError, match="cannot be written"):
        pw.export(project_of(paddle(), pair=True), tmp_path / "a.stl")
    assert (tmp_path / "a-left.stl").read_text() == "old" and len(list(tmp_path.iterdir())) == 2


def test_a_pair_keeps_the_file_that_its_other_hand_replaces(tmp_path):
    (tmp_path / "a-left.stl").write_text("old")
    first, again = (pw.export(project_of(paddle(), pair=True), tmp_path / "a.stl") for _ in range(2))
    assert "file.backup" in codes(first.warnings) - codes(again.warnings)
    assert (tmp_path / "a-left.backup-1.stl").read_text() == "old" and len(list(tmp_path.iterdir())) == 3


def test_a_fillet_short_of_the_rule_names_a_hub_that_takes_it():
    ship = pw.example("cargo_ship").propeller
    made = pw.solid_body(project_of(ship, fillet=pw.Fillet()))
    (notice,) = (each for each in made.warnings if each.code == "solid.fillet_small")
    hub = float(re.search(r"Hub/D at ([\d.]+),", notice)[1])
    assert hub < 0.2 and not solid_dimensions(replace(ship, hub_ratio=hub), made.finish).warnings
