from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest

from propwright.base.arrays import dot
from propwright.base.errors import InputError
from propwright.base.notices import codes
from propwright.base.progress import Cancelled
from propwright.files.project.document import example
from propwright.flow.condition import Condition, OperatingPoint
from propwright.flow.history import History, MotionTable, Oscillation
from propwright.flow.sea import Sea
from propwright.flow.synthetic_wakes import harmonic_wake, synthetic_wake
from propwright.flow.track import straight_track
from propwright.geometry.surface import blade_angles, turned
from propwright.hydro.inflow import rotation_onset
from propwright.hydro.settings import LatticeSettings
from propwright.lattice.axial_flow import solve_steady
from propwright.lattice.forces import blade_loads, onset_wash
from propwright.lattice.steady.field import mean_induced_velocity
from propwright.lattice.steady.wake import wake_core
from propwright.lattice.unsteady import periodic, simulation
from propwright.lattice.unsteady.effective_wake import effective_wake
from propwright.lattice.unsteady.moving_wake import PropellerOnTrack
from propwright.lattice.unsteady.periodic import solve_periodic
from propwright.lattice.unsteady.simulation import simulate
from propwright.lattice.unsteady.stepping import WakeShape
from propwright.lattice.unsteady.viscous_table import ViscousTable
from propwright.lattice.viscosity import Viscosity, inviscid
from propwright.singularities.segments import sheet

PROPELLER = example("dtmb4119").propeller
LEFT = replace(PROPELLER, hand="left")
COARSE = LatticeSettings(chordwise=5, spanwise=8, steps_per_turn=24)
CONDITION = Condition(speed=2.4, rps=10.0)
MIRROR = np.array([1, -1, 1, 1, 1, -1])


def solve(propeller=PROPELLER, J=0.8, **flow):
    return solve_periodic(propeller, OperatingPoint(J, **flow), COARSE)


@pytest.fixture(scope="module")
def inclined():
    return solve(inclination=0.2)


def test_a_step_agrees_with_a_plain_sum_over_every_vortex():
    settings = LatticeSettings(hub_image=False)
    track = straight_track(0.8, 0.3, 0.0, 36, 150)
    passage = PropellerOnTrack(PROPELLER, OperatingPoint(0.8), settings, track, 36, 108, lambda *_: None)
    lattice, grid, angles = passage.lattice, passage.paths.grid, blade_angles(3)
    ago = np.arange(1, grid.memory.shape[1] + 1) * 2 * np.pi / 36
    past = passage.steady_circulation(0)[:, None] * (1 + 0.6 * np.sin(angles[:, None, None] - ago))
    nodes, nothing = passage.paths.nodes(110)[0], np.zeros((*lattice.control.shape, 17))
    nodes[..., :2, :] = passage.paths.steady_nodes[..., :2, :]  # where the stepper keeps the newest shed vortex
    onset = rotation_onset(lattice.control) + np.array([0.7, 0.8, 0.9])[:, None, None, None] * [1, 0, 0]
    step = passage.stepper.solve(onset, inviscid(lattice), WakeShape(nodes, nothing), past)

    points, summed = turned(lattice.control, angles[:, None, None]), 0.0
    core = np.append(np.zeros(lattice.shape[1] + 3), wake_core(grid.ages[3:]))
    for blade, angle in enumerate(angles):
        ends = np.concatenate([lattice.nodes, nodes[blade, 0, :, 1:], nodes[blade, 0, :, -1:]], axis=1)
        strengths = np.hstack([step.strengths[blade], step.strengths[blade, :, -1:], past[blade] @ grid.memory[1:].T])
        vortices = sheet(turned(ends, angle), strengths, np.append(core, 0.03), open_end=True)
        summed += turned(vortices.velocity(points), -angles[:, None, None])
    left_over = onset_wash(lattice, onset, inviscid(lattice)) + dot(summed, lattice.normal)
    assert np.std(left_over) < 0.005 * np.abs(dot(summed, lattice.normal)).mean()
    assert np.std(step.induced - summed) < 0.005 * np.abs(summed).mean()


@pytest.mark.parametrize("model", ["aligned", "conical", "helix"])
def test_uniform_inflow_gives_the_steady_result_with_any_wake_model(model):
    propeller, settings = example("pptc").propeller, replace(COARSE, wake_model=model)
    steady, turning = (solver(propeller, OperatingPoint(1.0), settings) for solver in (solve_steady, solve_periodic))
    assert (turning.KT, turning.KQ, turning.eta) == pytest.approx((steady.KT, steady.KQ, steady.eta), rel=1e-4)


def test_an_inclined_shaft_loads_the_downgoing_blade_and_lifts_its_wake(inclined):
    assert 45 < np.degrees(inclined.angle[inclined.blade[:, 0].argmax()]) < 135
    assert inclined.mean_eccentricity[0] > 0.05
    assert inclined.KZ > 0
    assert inclined.eta == pytest.approx(
        0.8 * (inclined.KT * np.cos(0.2) - inclined.KZ * np.sin(0.2)) / (2 * np.pi * inclined.KQ)
    )
    centres = inclined.trailing_wake(0).mean(axis=(0, 1))
    assert centres[-1, 2] == pytest.approx(0.8 * np.sin(0.2) * inclined.paths.grid.ages[-1], rel=0.01)


def test_yaw_is_inclination_turned_by_a_right_angle(inclined):
    yawed = solve(yaw=0.2)
    assert (yawed.KT, yawed.KY, yawed.KZ) == pytest.approx((inclined.KT, inclined.KZ, -inclined.KY), rel=1e-3)
    assert yawed.blade[:, 0] == pytest.approx(np.roll(inclined.blade[:, 0], 6), rel=1e-3)


def test_a_wake_of_even_cross_flow_is_an_inclined_shaft(inclined):
    wake = harmonic_wake(1, 0.0)
    angle = np.array(wake.angle)
    parts = np.array([np.cos(0.2) + 0 * angle, -np.sin(0.2) * np.sin(angle), np.sin(0.2) * np.cos(angle)])
    behind = solve(wake=wake.with_values(parts[:, None] * wake.values[0]))
    assert behind.shaft == pytest.approx(inclined.shaft, abs=1e-4)


def test_a_left_handed_propeller_in_the_mirrored_flow_has_mirrored_loads():
    wake = replace(synthetic_wake("twin-screw"), kind="nominal")
    right = solve(inclination=0.1, yaw=0.15, wake=wake)
    left = solve(LEFT, inclination=0.1, yaw=-0.15, wake=wake.mirrored())
    assert left.blade == pytest.approx(right.blade * MIRROR, abs=1e-8)
    assert left.eta == pytest.approx(right.eta)
    assert abs(solve(LEFT, inclination=0.1, yaw=0.15, wake=wake).KY + right.KY) > 0.01


def test_the_same_holds_in_motion_and_waves():
    def run(propeller, sign):
        phase = 0.0 if sign > 0 else np.pi
        motions = tuple(Oscillation(name, 0.03, 0.5, phase) for name in ("sway", "roll", "yaw"))
        history = History(None, motions, Sea(0.3, 2.0, heading=sign * 2.0), 0.1, (2.0, sign * 0.3, -0.2))
        return simulate(propeller, replace(CONDITION, immersion=0.7), history, COARSE).shaft

    assert run(LEFT, -1) == pytest.approx(run(PROPELLER, 1) * MIRROR, abs=1e-8)


@pytest.mark.parametrize(("order", "thrust", "side"), [(1, None, 0), (2, None, 3), (3, 3, None), (4, None, 3)])
def test_the_shaft_feels_wake_orders_kz_as_thrust_and_their_neighbours_sideways(order, thrust, side):
    felt = np.abs(solve(wake=harmonic_wake(order, 0.02)).shaft_harmonics(6))
    assert [n for n in range(1, 7) if felt[n, 0] > 2e-4] == [thrust] * (thrust is not None)
    assert [n for n in range(7) if felt[n, 1:3].max() > 2e-4] == [side] * (side is not None)


def test_pressure_over_a_thin_section_gives_its_varying_force():
    thin = replace(PROPELLER, table=PROPELLER.table.scaled("thickness", 0.1))
    result, strip = solve_periodic(thin, OperatingPoint(0.8, wake=harmonic_wake(3, 0.1))), 8
    lattice, pressure = result.flow.lattice, result.pressure()
    jump = np.trapezoid(pressure.face[:, strip] - pressure.back[:, strip], pressure.x)
    from_pressure = 0.5 * jump * lattice.strips.chord[strip] * lattice.strips.width[strip]
    from_vortices = dot(result.loads.panel_forces[:, strip], lattice.normal[strip]).sum(axis=-1)
    assert np.fft.rfft(from_pressure)[3] == pytest.approx(np.fft.rfft(from_vortices)[3], rel=0.03)
    back, _ = result.pressure_at(result.radius[strip], pressure.x[10])
    assert back == pytest.approx(pressure.back[:, strip, 10])


def test_a_run_that_never_repeats_says_so(monkeypatch):
    monkeypatch.setattr(periodic, "MAX_TURNS", 2)
    result = solve(inclination=0.3)
    assert not result.converged
    assert "turn.unconverged" in codes(result.warnings)


def test_a_nominal_wake_is_filled_in_by_the_propellers_suction():
    wake = replace(synthetic_wake("single-screw"), kind="nominal")
    light, heavy = (effective_wake(PROPELLER, OperatingPoint(J, wake=wake), COARSE) for J in (1.3, 0.6))
    assert wake.mean_fraction(0.2) > light.mean_fraction(0.2) > heavy.mean_fraction(0.2) + 0.02 > 0.12
    even = effective_wake(PROPELLER, OperatingPoint(0.6, wake=replace(harmonic_wake(1, 0.0), kind="nominal")), COARSE)
    assert even.values[0] == pytest.approx(1.0)  # a flow without vorticity is its own effective wake
    assert solve(wake=replace(wake, wake_fraction=0.2)).wake.mean_fraction(0.2) == pytest.approx(0.2)


def test_a_total_field_less_the_induced_velocity_is_the_effective_wake():
    wake = synthetic_wake("single-screw")
    known = solve(J=1.0, wake=wake)
    induced = mean_induced_velocity(known.mean_flow.flow, np.array(-0.25), np.maximum(np.array(wake.radius), 0.21) / 2)
    total = wake.with_values(wake.values + induced.T[..., None], kind="total")
    assert solve(J=1.0, wake=total).shaft == pytest.approx(known.shaft, abs=5e-4)
    assert abs(solve(J=1.0, wake=replace(total, kind="effective")).KT - known.KT) > 0.01
    with pytest.raises(InputError, match="ahead of the blades"):
        solve(wake=replace(total, plane=0.02))


def test_sinking_steadily_gives_the_loads_of_an_inclined_shaft():
    table = MotionTable((0, 0.1), (10, 10), (2.4 * np.cos(0.2),) * 2, heave=(-2.4 * np.sin(0.2),) * 2)
    run = simulate(PROPELLER, CONDITION, History(table), COARSE)
    turning = solve_periodic(PROPELLER, replace(CONDITION, inclination=0.2).point(PROPELLER.diameter), COARSE)
    assert run.blade[:-1] == pytest.approx(turning.blade, abs=1e-4)
    assert run.pressure_on_blades(5).back == pytest.approx(turning.pressure_on_blades(5).back, rel=0.01, abs=0.01)


def test_rolling_to_port_takes_from_a_right_handed_shafts_speed():
    rolling = MotionTable((0, 0.1), (10, 10), (2.4, 2.4), roll_rate=(-0.3 * 2 * np.pi,) * 2)
    run = simulate(PROPELLER, CONDITION, History(rolling), COARSE)
    slower = simulate(PROPELLER, replace(CONDITION, rps=9.7), History(duration=0.1), COARSE)
    assert run.thrust[-1] == pytest.approx(slower.thrust[-1], rel=0.02)


def test_quick_surge_meets_an_added_mass_near_that_of_the_blades_as_plates():
    amplitude, period = 1e-4, 0.025
    history = History(None, (Oscillation("surge", amplitude, period),), None, 0.1)
    settings = replace(COARSE, steps_per_turn=72)
    run = simulate(PROPELLER, CONDITION, history, settings)
    acceleration = -amplitude * (2 * np.pi / period) ** 2 * np.sin(2 * np.pi * run.time[:-1] / period)
    mass = -np.mean(run.thrust[:-1] * acceleration) / np.mean(acceleration**2)
    radius = np.linspace(0.2, 1.0, 200)
    across = (PROPELLER.table.at("chord", radius) * np.cos(PROPELLER.pitch_angle(radius))) ** 2
    strips = 3 * run.density * np.pi / 4 * np.trapezoid(across, radius / 2) * PROPELLER.diameter**3
    assert 0.4 < mass / strips < 0.8  # a disc has 0.64 of its strips' added mass


def greatest_error(run, exact):
    """Of one blade's loads at any step: forces over the mean thrust, and moments over the mean torque."""
    return np.abs((run.blade - exact.blade) / np.repeat(exact.blade.mean(axis=0)[[0, 3]], 3)).max()


@pytest.mark.parametrize(
    ("name", "J", "settings"),
    [
        ("dtmb4119", 1.0, LatticeSettings(steps_per_turn=36)),
        ("pptc", 1.3, LatticeSettings(steps_per_turn=40, hub_image=False)),
        ("tanker", 0.05, LatticeSettings(steps_per_turn=36)),
    ],
)
def test_a_run_hardly_differs_from_one_in_double_precision_with_no_far_wake_apart(monkeypatch, name, J, settings):
    propeller = example(name).propeller
    size = propeller.diameter
    condition = Condition(speed=J * 2 * size, rps=2.0, immersion=2 * size, wake=synthetic_wake("single-screw"))
    history = History(None, (Oscillation("heave", 0.05 * size, 1.5), Oscillation("pitch", 0.05, 1.5)), None, 0.5)
    run = simulate(propeller, condition, history, settings)
    monkeypatch.setattr(simulation, "PropellerOnTrack", lambda *arguments, quick: PropellerOnTrack(*arguments))
    exact = simulate(propeller, condition, history, settings)
    assert 0 < greatest_error(run, exact) < 3e-3
    assert run.shaft.mean(axis=0)[[0, 3]] == pytest.approx(exact.shaft.mean(axis=0)[[0, 3]], rel=2e-4)


def test_the_viscous_table_gives_the_loads_of_layers_that_are_marched_at_every_step(monkeypatch):
    history = History(MotionTable((0, 0.2), (8, 12), (2.4, 1.5)))
    run = simulate(PROPELLER, CONDITION, history, COARSE)
    monkeypatch.setattr(
        simulation, "ViscousTable", lambda solve, J, rps: SimpleNamespace(at=lambda step: solve(J[step], rps[step]))
    )
    assert 0 < greatest_error(run, simulate(PROPELLER, CONDITION, history, COARSE)) < 5e-4


def test_the_viscous_table_solves_each_entry_once():
    asked = []

    def plane(J, rps):
        asked.append((J, rps))
        return Viscosity(np.array([J + np.log(rps)]), np.zeros(1), np.inf, False)

    swing = np.linspace(0, 40, 1000)
    J, rps = 0.8 + 0.02 * np.sin(swing), 10 + 0.2 * np.cos(swing)
    table = ViscousTable(plane, J, rps)
    assert [table.at(step).drag[0] for step in range(len(J))] == pytest.approx(J + np.log(rps))
    assert len(asked) == len(set(asked)) <= 20
    assert table.at(7).nose_peak == np.inf


def test_loads_that_are_found_for_many_steps_at_once_are_those_of_each_step():
    def of_one_step(instant):
        flow = instant.flow
        arrays = flow.strengths, flow.onset, flow.induced
        return blade_loads(flow.lattice, *arrays, instant.viscosity, flow.potential_rate)

    history = History(None, (Oscillation("heave", 0.02, 0.3),), None, 0.5)
    together, singly = (simulate(PROPELLER, CONDITION, history, COARSE, loads_of=how) for how in (None, of_one_step))
    assert together.shaft == pytest.approx(singly.shaft, abs=1e-12)
    assert np.array_equal(together.all_blades.strengths, singly.all_blades.strengths)


def test_a_long_run_keeps_only_its_last_flow_and_can_be_cancelled(monkeypatch):
    monkeypatch.setattr(simulation, "KEPT_BYTES", 0)
    run = simulate(PROPELLER, CONDITION, History(duration=0.3), COARSE)
    assert (len(run.time), run.first_kept, len(run.pressure_at(0.7, 0.2)[0])) == (73, 48, 25)

    def cancel_half_way(fraction, step):
        if fraction > 0.5:
            raise Cancelled

    with pytest.raises(Cancelled):
        simulate(PROPELLER, CONDITION, History(duration=0.1), COARSE, cancel_half_way)


def test_a_nearly_stopped_shaft_is_refused_with_its_time():
    with pytest.raises(InputError, match=r"time 0.9.* s: J is"):
        simulate(PROPELLER, CONDITION, History(MotionTable((0, 1, 2), (10, 0.1, 0.1), (2.4,) * 3)), COARSE)


@pytest.mark.parametrize(("degrees", "spiked"), [(15, False), (26, True)])
def test_a_false_spike_of_load_in_a_strong_cross_flow_is_marked(degrees, spiked):
    point = OperatingPoint(J=1.6, inclination=np.radians(degrees), wake=synthetic_wake("single-screw"))
    result = solve_periodic(example("pptc").propeller, point, LatticeSettings())
    orders = np.abs(np.fft.rfft(result.circulation[:, -1]))
    assert (orders[-5:].mean() > 0.02 * orders[1]) == spiked == ("turn.false_spike" in codes(result.warnings))
