from dataclasses import replace

import numpy as np
import pytest

from propwright.analysis.open_water import open_water
from propwright.base.arrays import cosine_spacing
from propwright.base.errors import InputError
from propwright.base.notices import codes
from propwright.base.progress import Cancelled
from propwright.files.project.document import example
from propwright.flow.condition import OperatingPoint
from propwright.geometry.propeller import Propeller
from propwright.geometry.sections import Sections, SectionShape
from propwright.geometry.surface import cartesian, turned
from propwright.geometry.table import BladeTable
from propwright.hydro.friction import skin_friction
from propwright.hydro.settings import LatticeSettings
from propwright.hydro.slipstream import mean_slipstream
from propwright.lattice.axial_flow import solve_steady
from propwright.lattice.steady import solver as steady
from propwright.lattice.steady import wake as wake_module
from propwright.lattice.steady.field import field_velocity, induced_velocity
from propwright.lattice.steady.pressure import steady_pressure, surface_pressure
from propwright.lattice.steady.wake import TrailingWake, shed_strengths

DTMB = example("dtmb4119").propeller
DESIGN = OperatingPoint(0.833)
INVISCID = LatticeSettings(friction="none")


def random_propeller(seed):
    rng = np.random.default_rng(seed)
    base = example(("dtmb4119", "dtmb4381", "pptc")[seed % 3]).propeller
    table = base.table.scaled("pitch", rng.uniform(0.7, 1.1)).scaled("chord", rng.uniform(0.6, 1))
    span = np.array(table.radius) - table.radius[0]
    table = replace(table, skew=span * rng.uniform(0, 1), rake=span * rng.uniform(-0.1, 0.1))
    return replace(base, table=table, blades=int(rng.integers(2, 6)))


@pytest.mark.parametrize(
    ("name", "J", "staggered"),
    [("dtmb4119", 0.833, False), ("dtmb4381", 0.889, False), ("pptc", 1.2, False), ("pptc", 1.2, True)],
)
def test_surface_forces_obey_munks_stagger_theorem(name, J, staggered):
    """The same circulation on a straight lifting line has the same ratio of torque to thrust.

    The theorem is linear, and the slipstream's radial flow acts on a raked and skewed blade. With its rake and skew the
    PPTC is 0.7 % off, on doubled panels too.
    """
    propeller = example(name).propeller
    if not staggered:
        none = (0.0,) * len(propeller.table.radius)
        propeller = replace(propeller, table=replace(propeller.table, skew=none, rake=none))
    result = solve_steady(propeller, OperatingPoint(J), replace(INVISCID, wake_model="helix"))
    lattice, wake, r = result.flow.lattice, result.flow.wake, result.radius / 2
    straight = TrailingWake(wake.ages, wake.x - wake.x[:, :1], wake.r, wake.angle - wake.angle[:, :1])
    trailing = lattice.everywhere(straight.lines(lattice)).merged(shed_strengths(result.circulation))
    axial, swirl, _ = trailing.velocity(cartesian(0, r, 0)).T
    bound = result.circulation * lattice.strips.width
    ratio = np.sum(bound * (J + axial) * r) / np.sum(bound * (2 * np.pi * r - swirl))
    assert -result.loads.moment[0] / result.loads.force[0] == pytest.approx(ratio, rel=0.0075 if staggered else 0.004)


def test_the_inviscid_solution_matches_the_propan_panel_code():
    """Baltazar's published example. It models the thick blade itself, and its thrust holds no hub vortex drag."""
    result = solve_steady(DTMB, DESIGN, INVISCID)
    assert -3 * result.loads.force[0] == pytest.approx(0.1550, rel=0.04)
    assert result.KQ / (-3 * result.loads.force[0]) == pytest.approx(0.02549 / 0.1550, rel=0.015)
    assert result.KT < -3 * result.loads.force[0]


def test_swirl_behind_the_disc_obeys_stokes_and_the_jet_doubles(monkeypatch):
    monkeypatch.setattr(wake_module, "_LARGEST_CORE", 1e-6)  # the theorems hold for thin vortices
    result = solve_steady(DTMB, DESIGN, LatticeSettings(wake_model="helix"))
    r, circulation, angles = result.radius[6] / 2, 3 * result.circulation[6], np.linspace(0, 2 * np.pi / 3, 201)[1:]
    points = cartesian(np.array([[-0.4], [0.5], [3.0]]), r, angles)
    ahead, behind, far = turned(induced_velocity(result.flow, points, core=0.0), -angles).mean(axis=1)
    pitch = np.diff(result.flow.wake.coordinates(np.array([1.0, 2.0]))[0][0])[0]
    assert ahead[1] == pytest.approx(0, abs=1e-3)
    assert behind[1] == pytest.approx(circulation / (2 * np.pi * r), rel=0.01)
    assert far[0] == pytest.approx(circulation / pitch, rel=0.02)


def test_the_aligned_slipstream_speeds_up_and_contracts():
    result = solve_steady(DTMB, OperatingPoint(0.5))
    flow = mean_slipstream(DTMB, lambda points: field_velocity(result, points))
    assert np.all(np.diff(flow.axial[:, 20]) > 0)
    assert flow.radial[0, 30] < 0
    assert 0.8 < result.flow.wake.r[-1, -1] / result.flow.wake.r[-1, 0] < 0.97


def test_the_conical_wake_gathers_into_tip_and_hub_vortices():
    wake = solve_steady(DTMB, DESIGN, LatticeSettings(wake_model="conical")).flow.wake
    assert wake.r[-5:, -1] == pytest.approx(0.83 * 0.5, rel=0.01)
    assert wake.r[:4, -1] == pytest.approx(0.1, rel=0.01)


def test_a_left_handed_propeller_mirrors_a_right_handed_one():
    right, left = (solve_steady(replace(DTMB, hand=hand), DESIGN) for hand in ("right", "left"))
    point, mirror = np.array([0.4, 0.05, 0.3]), np.array([1, -1, 1])
    assert (left.KT, left.KQ) == (right.KT, right.KQ)
    assert field_velocity(right, point)[1] > 0.05
    assert field_velocity(left, point * mirror) == pytest.approx(field_velocity(right, point) * mirror)


def test_size_matters_only_through_friction():
    model, ship = solve_steady(DTMB, DESIGN), replace(DTMB, diameter=6.0)
    assert solve_steady(ship, DESIGN).KQ == model.KQ
    at_sea = replace(DESIGN, rps=2.0)
    smooth, usual, fouled = (solve_steady(ship, at_sea, LatticeSettings(roughness=k)).eta for k in (0.0, None, 1e-3))
    assert solve_steady(DTMB, DESIGN, INVISCID).eta > smooth > usual > model.eta > fouled
    assert usual / model.eta < 1.08


def test_smooth_friction_follows_the_ittc_1957_line_at_ship_scale():
    reynolds = np.array([1e7, 3e7, 1e8])
    assert skin_friction(reynolds) == pytest.approx(0.075 / (np.log10(reynolds) - 2) ** 2, rel=0.05)


def test_tip_separation_adds_thrust_mostly_under_heavy_load():
    def gain(J):
        attached = solve_steady(DTMB, OperatingPoint(J), LatticeSettings(tip_separation=False))
        return solve_steady(DTMB, OperatingPoint(J)).KT / attached.KT

    assert gain(0.3) > 1.05 > 1.03 > gain(0.833) > 1


def test_a_blunter_nose_holds_more_suction():
    def torque_over_thrust(form):
        settings = LatticeSettings(tip_separation=False)
        result = solve_steady(replace(DTMB, sections=Sections(form)), OperatingPoint(0.6), settings)
        return result.KQ / result.KT

    assert torque_over_thrust("naca65a") < torque_over_thrust("ogival")


def test_skew_moves_the_load_behind_the_spindle():
    skewed = replace(DTMB, table=replace(DTMB.table, skew=np.array(DTMB.table.radius) - 0.2))
    heavy = OperatingPoint(0.5)
    assert solve_steady(DTMB, heavy).spindle_torque > 0 > solve_steady(skewed, heavy).spindle_torque


@pytest.mark.parametrize("seed", range(6))
def test_curves_converge_and_are_smooth_from_the_bollard_to_zero_thrust(seed):
    curve = open_water(random_propeller(seed), LatticeSettings().preview())
    assert curve.converged.all()
    assert curve.KT[-1] <= 0 < curve.KT[-2]
    assert np.all(np.diff(curve.KT) < 0)
    assert np.abs(np.diff(curve.KT, 2)).max() < 0.03 * curve.KT[0]
    J, KT = curve.J[1:-1], curve.KT[1:-1]
    assert np.all(curve.eta[1:-1] < 2 / (1 + np.sqrt(1 + 8 * KT / (np.pi * J**2))))


def test_small_changes_of_pitch_give_proportional_changes_of_thrust():
    factors = 1 + 0.002 * np.arange(6)
    steps = np.diff([solve_steady(replace(DTMB, table=DTMB.table.scaled("pitch", k)), DESIGN).KT for k in factors])
    assert steps == pytest.approx(steps.mean(), rel=0.02)


def test_pressure_on_an_ellipse_matches_the_exact_solution():
    """A long, narrow blade with an elliptic section, in a flow that is the same at every point."""
    x, ratio, angle = cosine_spacing(80), 0.1, 0.05
    shape = SectionShape(0.5, x, 2 * np.sqrt(x * (1 - x)), 0 * x)
    table = BladeTable((0.2, 1), (0.002,) * 2, (1,) * 2, (0,) * 2, (ratio,) * 2)
    propeller = Propeller(1, 1.0, 0.2, table, Sections("own", "own", (shape,)))
    flow = solve_steady(propeller, OperatingPoint(1.0), INVISCID).flow
    lattice = flow.lattice
    onset = np.cos(angle) * lattice.chordwise + np.sin(angle) * lattice.normal
    bound = np.sin(angle) * 0.002 * 2 * np.pi / 8 * (1 - lattice.x_vortex)
    pressure = surface_pressure(propeller, lattice, np.tile(np.cumsum(bound), (16, 1)), onset, 0 * onset)
    theta = np.arccos(1 - 2 * pressure.x)
    for side, computed in ((1, pressure.back[8]), (-1, pressure.face[8])):
        speed = (1 + ratio) * (np.cos(angle) * np.sin(theta) + side * np.sin(angle) * (1 + np.cos(theta)))
        exact = 1 - speed**2 / (np.sin(theta) ** 2 + ratio**2 * np.cos(theta) ** 2)
        assert computed[:50] == pytest.approx(exact[:50], abs=0.04, rel=0.04)


def test_pressure_is_finite_and_sums_to_the_sections_lift():
    result = solve_steady(DTMB, DESIGN, INVISCID)
    pressure = steady_pressure(result)
    assert np.isfinite([pressure.back, pressure.face]).all()
    strip = 8
    lift = (
        0.5
        * np.trapezoid(pressure.face[strip] - pressure.back[strip], pressure.x)
        * result.flow.lattice.strips.chord[strip]
    )
    assert lift == pytest.approx(pressure.onset_speed[strip] * result.circulation[strip], rel=0.1)


def test_an_unsettled_wake_says_so(monkeypatch):
    monkeypatch.setattr(steady, "_MAX_ALIGNMENTS", 2)
    result = solve_steady(DTMB, DESIGN)
    assert not result.converged
    assert "wake.unconverged" in codes(result.warnings)


def test_results_outside_the_checked_range_say_so():
    assert solve_steady(DTMB, DESIGN).warnings == ()
    assert "range.heavy_load" in codes(solve_steady(DTMB, OperatingPoint(0.0)).warnings)
    assert "range.low_reynolds" in codes(solve_steady(DTMB, replace(DESIGN, rps=1.0)).warnings)


def test_a_request_too_large_for_memory_is_refused():
    with pytest.raises(InputError, match="the limit is"):
        solve_steady(DTMB, DESIGN, LatticeSettings(chordwise=200, spanwise=300))


def test_a_curve_can_be_cancelled():
    def cancel(fraction, step):
        if fraction > 0.1:
            raise Cancelled

    with pytest.raises(Cancelled):
        open_water(DTMB, progress=cancel)
