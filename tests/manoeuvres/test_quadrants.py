"""The four-quadrant tables, their join to the solved blade, and an analysis at any sign of speed, rpm and pitch."""

import math
from dataclasses import replace

import numpy as np
import pytest

import propwright as pw
from propwright.analysis.methods import method_for
from propwright.analysis.quadrants import four_quadrant_curve, regime, tabled_quadrants
from propwright.base.errors import NoSolvedFlow
from propwright.base.notices import codes
from propwright.base.published import published_table
from propwright.flow.water import SEA_WATER
from propwright.geometry.cup import Cup
from propwright.geometry.duct import Duct
from propwright.geometry.pitch_control import PitchControl
from propwright.series.blade import series_blade
from propwright.series.families import SeriesPropeller
from propwright.series.four_quadrant_tables import BLADE_SPEED, table_coefficients, table_notices

B4_70 = series_blade(SeriesPropeller.named("B4-70", 1.0), 0.24)
CONTROLLABLE = replace(series_blade(SeriesPropeller.named("B4-40", 1.0), 1.0), controllable=PitchControl(-0.8, 0.1))
RPS = 10.0


@pytest.fixture(scope="module")
def curve():
    return four_quadrant_curve(B4_70, method_for(B4_70), RPS)


def at_angle(degrees, propeller=B4_70):
    """A condition at β, with the shaft at RPS either way."""
    beta = math.radians(degrees)
    rps = math.copysign(RPS, math.cos(beta))
    return pw.Condition(round(math.tan(beta), 12) * BLADE_SPEED * rps * propeller.diameter, rps)


def test_the_tables_give_what_others_computed_from_them():
    for blades, area, pitch, beta, CT, CQ in zip(
        *published_table("series/b_four_quadrant_checks").values(), strict=True
    ):
        assert table_coefficients(int(blades), area, pitch, math.radians(beta)) == pytest.approx([CT, CQ], abs=1e-4)


def test_each_tested_screw_keeps_its_own_series_and_needs_no_notice():
    table = published_table("series/b_four_quadrant")
    for blades, area in ((3, 0.65), (4, 0.4), (7, 0.85)):
        rows = (table["Z"] == blades) & (table["EAR"] == area)
        thrust = table["AT"][rows] @ np.cos(2.0 * table["k"][rows]) + table["BT"][rows] @ np.sin(2.0 * table["k"][rows])
        assert table_coefficients(blades, area, 1.0, 2.0)[0] == pytest.approx(thrust / 100)
        assert not table_notices(blades, area, 1.0)
    said = codes(table_notices(2, 0.3, -0.6, ducted=True))
    assert said == {f"quadrants.{name}" for name in ("interpolated", "low_pitch", "outside", "ducted")}


def test_negative_pitch_turning_ahead_is_positive_pitch_turning_astern():
    beta = np.random.default_rng(1).uniform(0, 2 * np.pi, 20)
    CT, CQ = table_coefficients(5, 0.6, 0.9, np.pi - beta)
    assert table_coefficients(5, 0.6, -0.9, beta) == pytest.approx(np.array([CT, -CQ]))


def test_loads_and_their_slopes_are_continuous_round_the_circle(curve):
    values = curve.coefficients(np.radians(np.arange(-1.0, 361.0, 0.1)))
    assert (np.abs(np.diff(values)).max(axis=1) < [0.01, 0.002]).all()
    assert (np.abs(np.diff(values, 2)).max(axis=1) < [4e-4, 6e-5]).all()
    assert curve.coefficients(np.radians([90.0, 270.0])) == pytest.approx(curve.tabled(np.radians([90.0, 270.0])))
    still = curve.loads(np.zeros(1), np.zeros(1), SEA_WATER)
    assert still.thrust == 0 and still.torque == 0


def test_the_solved_bollard_astern_is_near_the_tested_one():
    solved, tabled = pw.analyse(B4_70, at_angle(180)), table_coefficients(4, 0.7, 1.0, math.pi)
    assert solved.method == "lattice" and "quadrants.backward" in codes(solved.warnings)
    assert [solved.CT, solved.CQ] == pytest.approx(tabled, rel=0.15)
    assert solved.power > 0
    with pytest.raises(NoSolvedFlow):
        _ = solved.solution


@pytest.mark.parametrize("index", [0, 1])
def test_an_analysis_hands_over_to_the_tables_without_a_step(curve, index):
    sector = curve.sectors[index]
    for edge, outward in ((180.0 * index, -1), (180.0 * index + math.degrees(sector.width), 1)):
        inside, outside = (pw.analyse(B4_70, at_angle(edge + side * outward * 0.01)) for side in (-1, 1))
        assert (inside.method, outside.method) == ("lattice", "tables")
        assert "quadrants.tables" in codes(outside.warnings) - codes(inside.warnings)
        assert outside.KT == pytest.approx(inside.KT, abs=0.003)
        assert outside.KQ == pytest.approx(inside.KQ, abs=0.0005)


def test_a_stopped_shaft_has_the_locked_screws_drag():
    locked = pw.analyse(B4_70, pw.Condition(2.0, 0.0))
    assert locked.thrust == pytest.approx(-0.772 * 0.5 * SEA_WATER.density * 4 * math.pi * 0.12**2, rel=0.02)
    assert math.isnan(locked.KT) and locked.beta_deg == 90 and "engine.driven" in codes(locked.warnings)
    assert pw.analyse(B4_70, pw.Condition(0.0, 0.0)).thrust == 0


def test_negative_pitch_is_solved_and_mixed_pitch_is_handed_over():
    backing = pw.analyse(CONTROLLABLE, pw.Condition(0.0, RPS, pitch_setting=-0.8))
    tabled = tabled_quadrants(CONTROLLABLE).coefficients(0.0, -0.8)
    assert backing.method == "lattice" and backing.torque > 0
    assert tabled[0] * 1.1 < backing.CT < tabled[0] * 0.6
    flat = pw.analyse(CONTROLLABLE, pw.Condition(0.0, RPS, pitch_setting=-0.45))
    assert flat.method == "tables" and abs(flat.thrust) < 0.3 * abs(backing.thrust)
    with pytest.raises(pw.InputError, match="stops"):
        pw.analyse(CONTROLLABLE, pw.Condition(0.0, RPS, pitch_setting=-0.85))


def test_a_duct_is_not_solved_astern():
    assert "duct" in regime(replace(B4_70, duct=Duct()), at_angle(180))


def test_a_cup_adds_no_pitch_astern():
    def both(propeller, condition):
        cupped = replace(propeller, cup=Cup(0.004 * propeller.diameter))
        plain, with_cup = (
            pw.analyse(each, condition, pw.LatticeSettings(3, 6, "helix")) for each in (propeller, cupped)
        )
        return with_cup.thrust / plain.thrust, codes(with_cup.warnings) - codes(plain.warnings)

    assert both(B4_70, at_angle(0))[0] > 1.03
    assert both(B4_70, at_angle(180)) == (pytest.approx(1.0), {"cup.leading"})
    share, said = both(CONTROLLABLE, pw.Condition(0.0, RPS, pitch_setting=-0.75))
    assert 0.7 < share < 0.97 and "cup.opposing" in said
    assert "cup.not_in_tables" in both(B4_70, at_angle(120))[1]
