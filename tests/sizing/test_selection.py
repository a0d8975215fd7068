import math
import re
from dataclasses import replace

import numpy as np
import pytest

from propwright.base.errors import InputError
from propwright.base.notices import codes
from propwright.cavitation.burrill import AREA_RULES, burrill_line, chart_point, keller_area
from propwright.flow.water import GRAVITY, SEA_WATER
from propwright.series.curve import series_curve
from propwright.series.families import FAMILIES, SeriesPropeller, expanded_area
from propwright.series.polynomial import evaluate
from propwright.series.scaling import AS_TESTED, Scaling, reynolds_075
from propwright.sizing.balance import Balance
from propwright.sizing.duty import KINDS, Duty, Limits
from propwright.sizing.ranking import rank, trade_offs
from propwright.sizing.refusal import Infeasible
from propwright.sizing.selection import select
from propwright.validation.series import worked_example

KNOT = 1852 / 3600
SHIP = Duty(8.0, power=6e6, rps=2.5, immersion=5.0)


def recomputed(case):
    return worked_example(case, "recomputed")


def given(case, scaling=AS_TESTED):
    return Limits("B4", "given", case["EAR"], diameter=case["D_m"], scaling=scaling)


def test_kuipers_best_rpm_and_pitch():
    case = recomputed("kuiper_9.3")
    duty = Duty(case["Va_m_s"], case["thrust_N"])
    best = select(duty, given(case))
    ours = (best.member.pitch_ratio, best.J, best.rps, best.eta)
    assert ours == pytest.approx((case["PD"], case["J"], case["n_rps"], case["eta0"]), rel=0.005)
    point = Balance(duty, given(case)).find_rps(1.0, case["D_m"])  # the table's KT and KQ are those at P/D 1
    assert (point.J, point.KT, point.KQ) == pytest.approx((case["J"], case["KT"], case["KQ"]), rel=0.005)


def test_pops_working_point_with_the_reynolds_correction():
    case = recomputed("pop_na470")
    duty = Duty(case["Va_kn"] * KNOT, case["thrust_N"], immersion=case["shaft_depth_m"])
    point = Balance(duty, given(case, Scaling())).find_rps(case["PD"], case["D_m"])
    reynolds = reynolds_075(4, case["EAR"], case["D_m"], point.rps, duty.speed, case["nu"])
    ours = (60 * point.rps, point.J, point.KT, point.KQ, point.merit * duty.speed, reynolds, point.sigma)
    assert ours == pytest.approx([case[key] for key in ("rpm", "J", "KT", "KQ", "eta0", "Re", "sigma07")], rel=0.005)


def test_holtrops_pitch():
    case = recomputed("holtrop_1982")
    duty = Duty(case["Vs_kn"] * KNOT * (1 - case["wake"]), case["thrust_N"], rps=case["n_rps"])
    chosen = select(duty, given(case))
    ours = (chosen.member.pitch_ratio, chosen.KT, chosen.KQ, chosen.eta)
    assert ours == pytest.approx((case["PD"], case["KT"], case["KQ"], case["eta0"]), rel=0.005)


def test_kellers_area():
    case = recomputed("keller_itu")
    assert keller_area(case["thrust_N"], 7, 4, 5, SEA_WATER, case["K"]) == pytest.approx(case["EAR_min"], rel=0.005)
    chosen = select(Duty(8.65, case["thrust_N"], immersion=5), Limits("B4", "keller", diameter=7))
    assert chosen.member.area_ratio == pytest.approx(case["EAR_min"], rel=0.005)


def test_burrills_area_by_sheng_and_liu():
    case = recomputed("burrill_sheng_liu")
    depth = (case["p0_kgf_m2"] * GRAVITY - SEA_WATER.pressure_over_vapour(0)) / (SEA_WATER.density * GRAVITY)
    flow = (case["thrust_kgf"] * GRAVITY, case["Va_m_s"], case["rpm"] / 60, case["D_m"], case["PD"])
    sigma, tau_of_a_full_disc = chart_point(*flow, 1.0, depth, SEA_WATER)
    ratio = tau_of_a_full_disc / case["tau_c"]
    area = ratio * math.pi / 4 * case["D_m"] ** 2
    ours = (sigma, ratio, area, area * (1.067 - 0.229 * case["PD"]))
    assert ours == pytest.approx((case["sigma07"], case["EAR_min"], case["AE_m2"], case["AP_m2"]), rel=0.005)


def brute_force(duty, limits):
    """The best η on a grid of diameters and shaft speeds, with the pitch from bisection."""
    series, blades, water = limits.series, limits.blades, duty.water
    family = FAMILIES[series]
    diameters = limits.diameter or np.linspace(0.3, 1.0, 400 if duty.rps else 22) * limits.largest_diameter
    J = np.linspace(0.3, 1.5, 240)
    diameter, J = np.meshgrid(diameters, duty.speed / duty.rps if duty.rps else J)
    J = J / diameter if duty.rps else J
    rps, (least, most) = duty.speed / (J * diameter), family.areas[blades]
    force, area = water.density * rps**2 * diameter**4, np.full_like(J, limits.area_ratio)
    for _ in range(1 if limits.area_rule == "given" else 4):
        reynolds = reynolds_075(blades, expanded_area(series, blades, area), diameter, rps, duty.speed, water.viscosity)
        low, high = (np.full_like(J, end) for end in family.pitches)
        for _ in range(14):
            pitch = (low + high) / 2
            KT, KQ = (
                evaluate(K, J) for K in limits.scaling.polynomials(series, blades, area, pitch, diameter, reynolds)
            )
            KT, KQ = (np.where(J < 1.25 * pitch, K, 0.0) for K in (KT, KQ))
            met = KT * force / duty.thrust if duty.thrust else 2 * np.pi * rps * diameter * force * KQ / duty.power
            low, high = np.where(met < 1, pitch, low), np.where(met < 1, high, pitch)
        sigma, tau = chart_point(KT * force, duty.speed, rps, diameter, pitch, area, duty.immersion, water)
        needed = area if limits.area_rule == "given" else area * tau / burrill_line(limits.area_rule, sigma)
        area = np.clip(needed, least, most)
    allowed = (np.abs(met - 1) < 0.003) & (needed <= most) & (J >= family.least_J) & (KT > 0)
    allowed &= (sigma >= 0.2) | (limits.area_rule == "given")
    return np.max(J * KT / (2 * np.pi * np.maximum(KQ, 1e-9)), where=allowed, initial=0.0)


@pytest.mark.parametrize("seed", range(24))
def test_the_search_agrees_with_brute_force(seed):
    rng = np.random.default_rng(seed)
    kind = rng.choice(["B3", "B4", "B5", "B6", "B7", "KCA3", "MAU4", "MAU5"])
    size, speed, J = rng.uniform(1.0, 7.0), rng.uniform(4.0, 7.5), rng.uniform(0.55, 0.8)
    thrust = rng.uniform(0.25, 0.6) * 1025 * (speed * size) ** 2
    load = {"thrust": thrust} if seed % 2 else {"power": thrust * speed / 0.6}
    duty = Duty(speed, **load, rps=speed / (J * size) if seed % 3 == 0 else None, immersion=2 * size)
    limits = Limits(
        str(kind),
        str(rng.choice(["given", "5%", "2.5%"])),
        rng.uniform(*FAMILIES[KINDS[kind][0]].areas[KINDS[kind][1]]),
        diameter=size if seed % 3 == 1 else None,
        largest_diameter=size * rng.choice([1.0, 1.3, 2.0]),
        scaling=Scaling(str(rng.choice(["reynolds", "ittc78", "none"]))),
        thicken=False,
    )
    chosen, best = select(duty, limits), brute_force(duty, limits)
    assert chosen.feasible == (best > 0)
    if chosen.feasible:
        assert -3e-4 < chosen.eta - best < 0.003  # the grid may miss the peak, but must not beat the search


@pytest.mark.parametrize(
    ("duty", "limits"),
    [
        (Duty(7.634, 169180, immersion=2.533), Limits("MAU4", diameter=2.533)),
        (Duty(7.747, power=3.646e6, immersion=3.013), Limits("MAU4", largest_diameter=3.013)),
        (Duty(9.445, 118092, immersion=1.987), Limits("B6", largest_diameter=1.987)),
    ],
)
def test_the_search_agrees_with_brute_force_where_cavitation_binds(duty, limits):
    chosen = select(duty, replace(limits, thicken=False))
    assert "held by cavitation" in chosen.bounds[1]
    assert -3e-4 < chosen.eta - brute_force(duty, limits) < 0.003


def test_the_selection_lies_on_its_own_curve_and_meets_the_duty_along_the_course():
    for duty in (replace(SHIP, inclination=0.2), Duty(8.0, 5e5, immersion=5.0, inclination=0.2)):
        chosen = select(duty, Limits(largest_diameter=5.0))
        point, force = chosen.curve.at(chosen.J), SEA_WATER.density * chosen.rps**2 * chosen.diameter**4
        assert (point.KT, point.KQ, point.KZ) == pytest.approx((chosen.KT, chosen.KQ, chosen.KZ), rel=1e-4)
        assert chosen.thrust == pytest.approx(force * (point.KT * math.cos(0.2) - point.KZ * math.sin(0.2)), rel=1e-4)
        assert (chosen.thrust if duty.thrust else chosen.power) == pytest.approx(duty.thrust or duty.power)
        assert chosen.eta == pytest.approx(chosen.thrust * duty.speed / chosen.power)


def test_the_inclinations_scatter_steers_neither_the_size_nor_the_ranking():
    level, inclined = (rank(replace(SHIP, inclination=angle), Limits()).rows for angle in (0.0, math.radians(10)))
    assert [row.kind for row in level] == [row.kind for row in inclined]
    for one, other in ((a.selection, b.selection) for a, b in zip(level, inclined, strict=True)):
        assert (one.diameter, one.member.area_ratio) == (other.diameter, other.member.area_ratio)
        assert one.member.family.ducted or one.member.pitch_ratio != other.member.pitch_ratio


def test_a_selection_scales_with_froude_when_scale_effects_are_off():
    limits = Limits("B5", "given", 0.6, scaling=AS_TESTED)
    small, large = select(Duty(2.0, 1e3, rps=10.0), limits), select(Duty(4.0, 64e3, rps=5.0), limits)
    assert (large.diameter, large.eta) == pytest.approx((4 * small.diameter, small.eta), rel=1e-4)


@pytest.mark.parametrize(
    ("limits", "diameter", "words"),
    [
        (Limits(largest_diameter=4.5), 4.5, "held by the largest diameter"),
        (Limits(hull_distance=3.08, tip_clearance=0.2), 4.4, "held by the tip clearance"),
        (Limits(diameter=4.7), 4.7, "as given"),
        (Limits(largest_diameter=9.0), 4.87, "the most efficient"),
    ],
)
def test_it_says_what_bound_the_diameter(limits, diameter, words):
    chosen = select(SHIP, limits)
    assert chosen.diameter == pytest.approx(diameter, rel=1e-3)
    assert words in chosen.bounds[0] and chosen.warnings == ()
    assert chosen.load.tau == pytest.approx(burrill_line("5%", chosen.load.sigma), rel=5e-3)


@pytest.mark.parametrize("diameter", [3.0, 7.5])
def test_the_advice_on_what_to_relax_works(diameter):
    limits = Limits(area_rule="given", diameter=diameter)
    with pytest.raises(Infeasible) as error:
        select(SHIP, limits)
    size, rpm = map(float, re.search(r"at \w+ ([\d.]+) m, or turn the shaft at ([\d.]+)", str(error.value)).groups())
    assert select(SHIP, replace(limits, diameter=size)).power == pytest.approx(SHIP.power)
    assert select(replace(SHIP, rps=rpm / 60), limits).power == pytest.approx(SHIP.power)


def test_too_little_blade_area_is_not_feasible_and_says_what_to_relax():
    chosen = select(Duty(12.0, power=5e5, immersion=0.8), Limits(largest_diameter=0.7))
    assert not chosen.feasible and chosen.member.area_ratio == 1.0 and chosen.eta > 0.6
    assert "selection.area" in codes(chosen.warnings)


@pytest.mark.parametrize("rule", ["given", "5%", "keller"])
def test_a_racing_boat_gets_a_cavitation_warning(rule):
    chosen = select(Duty(80 * 0.44704, power=5e5, rps=75.0, immersion=0.4), Limits(area_rule=rule))
    assert "do not hold" in chosen.warnings[0]
    with pytest.raises(Infeasible, match="cavitation at this speed"):
        select(chosen.duty, Limits(area_rule=rule, diameter=0.3))


def test_flaws_of_the_polynomials_do_not_win_the_ranking():
    light = Duty(7.0, 6e4, immersion=3.0)
    assert "B2" not in [row.kind for row in rank(light, Limits(diameter=3.0)).rows]
    rows = rank(light, Limits(diameter=3.0), two_blades=True).rows
    flawed = {row.kind: row for row in rows if row.kind in ("B2", "MAU4")}
    assert all(row.selection.tank_eta > rows[0].selection.tank_eta for row in flawed.values())
    assert "unreliable" in flawed["B2"].remark and "overrated" in flawed["MAU4"].remark


def test_a_nozzle_wins_at_the_bollard():
    rows = rank(Duty(0.0, power=1e6, rps=4.0, immersion=3.0), Limits(area_rule="10%", largest_diameter=2.5)).rows
    assert rows[0].kind.startswith("Ka") and rows[-1].kind == "KCA3" and "below the series' least" in rows[-1].remark


def test_other_sizes_peak_at_the_selected_one():
    chosen = select(SHIP, Limits(largest_diameter=5.2))
    others = trade_offs(chosen)
    sizes = others.by_diameter
    assert (sizes.diameter[sizes.eta.argmax()], sizes.eta.max()) == pytest.approx(
        (chosen.diameter, chosen.eta), rel=1e-3
    )
    assert not sizes.allowed[sizes.diameter > 5.2].any() and np.all(others.by_rps.diameter <= 5.2001)
    (_, slower), (_, faster) = others.pitch_by_speed
    assert slower < chosen.pitch < faster


def test_no_input_gives_a_nan_or_an_unmarked_extrapolation():
    rng, answered = np.random.default_rng(7), 0
    for _ in range(120):
        size, speed = 10 ** rng.uniform(-1.5, 1.1), rng.choice([0, 10 ** rng.uniform(-2, 1.8)], p=[0.1, 0.9])
        thrust = min(1e3 * size**2 * max(speed, 2) ** 2 * 10 ** rng.uniform(-3, 1), 1e7)
        load = {"thrust": thrust} if rng.random() < 0.5 else {"power": min(thrust * max(speed, 2), 1e8)}
        rps = max(speed, 3) / size * 10 ** rng.uniform(-0.5, 0.8) if rng.random() < 0.5 else None
        room = {rng.choice(["diameter", "largest_diameter", "hull_distance"]): size}
        try:
            duty = Duty(speed, **load, rps=rps, inclination=rng.choice([0, 0.2, -0.5]))
            chosen = select(duty, Limits(rng.choice(list(KINDS)), rng.choice(list(AREA_RULES)), **room))
        except InputError as error:
            assert not re.search(r"\b(nan|inf)\b", str(error))
            continue
        answered += 1
        assert np.isfinite([chosen.diameter, chosen.rps, chosen.KT, chosen.KQ, chosen.load.tau, chosen.tank_eta]).all()
        assert 0 <= chosen.eta < 1 and chosen.thrust > 0
        member = SeriesPropeller(**vars(chosen.member))
        assert set(series_curve(member).notes) <= set(chosen.warnings)
    assert answered > 50


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: Duty(5, thrust=0), "thrust: it must be above zero"),
        (lambda: Duty(5, power=-3), "power: it must be above zero"),
        (lambda: Duty(500, 1e3), "speed: 500 m/s is outside"),
        (lambda: Duty(5, math.nan), "thrust: nan is not a finite"),
        (lambda: Duty(5), "either a thrust or a power"),
        (lambda: Limits(diameter=600), "diameter: 600 m is outside"),
        (lambda: select(Duty(0, 1e3), Limits()), "give a diameter"),
    ],
)
def test_bad_input_is_named(make, words):
    with pytest.raises(InputError, match=words):
        make()


def test_a_root_that_is_thickened_too_far_for_the_flow_is_flagged():
    flagged = []
    for allowed in (1e8, 6e7, 4e7, 2.5e7, 1.5e7):
        chosen = select(SHIP, Limits(largest_diameter=5.0, allowed_stress=allowed))
        flagged.append(any(each.code == "selection.thick_root" for each in chosen.warnings))
        assert flagged[-1] == (chosen.blade().table.thickness[0] > 0.3)
    assert flagged[-1] and not flagged[0]
