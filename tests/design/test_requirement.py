import math
from dataclasses import replace

import pytest

from propwright.analysis.point import analyse
from propwright.base.errors import InputError
from propwright.base.notices import codes
from propwright.design.blade import design_blade
from propwright.design.case import DesignCase, InfeasibleDesign
from propwright.design.check import check_blade
from propwright.design.lifting_line import lifting_line
from propwright.design.requirement import design_requirement
from propwright.design.trends import efficiency_trends
from propwright.flow.synthetic_wakes import synthetic_wake
from propwright.geometry.pitch_control import PitchControl
from propwright.hydro.settings import LatticeSettings

COARSE = LatticeSettings(5, 10)
FROM_CONDITION = DesignCase(from_condition=True)


def test_every_solver_asks_for_the_thrust_that_an_analysis_finds(model):
    propeller, condition = model[0], replace(model[1], speed=0.7 * model[1].speed)
    analysis = analyse(propeller, condition, COARSE)
    thrust = analysis.thrust
    inputs = (propeller, condition, FROM_CONDITION, COARSE)
    assert analysis.KT > 0.2
    line, design = lifting_line(*inputs), design_blade(*inputs)
    for result in (line, design, check_blade(*inputs), efficiency_trends(*inputs)):
        assert result.requirement.thrust == pytest.approx(thrust)
        assert result.requirement.power == pytest.approx(thrust * condition.speed / analysis.eta)
    assert (line.thrust, design.thrust, design.achieved) == pytest.approx([thrust] * 3, rel=0.002)
    assert design.case == FROM_CONDITION


@pytest.mark.parametrize(
    "flow",
    [{"inclination": math.radians(15)}, {"wake": replace(synthetic_wake("single-screw"), kind="nominal")}],
    ids=["inclined", "wake"],
)
def test_designing_twice_does_not_drift(model, flow):
    propeller, condition = model[0], replace(model[1], **flow)
    first = design_requirement(propeller, condition, FROM_CONDITION, COARSE)
    assert "design.mean_flow_target" in codes(first.warnings)
    thrusts = [first.value]
    for _ in range(2):
        propeller = design_blade(propeller, condition, FROM_CONDITION, COARSE).propeller
        thrusts.append(analyse(propeller, condition, COARSE).thrust)
    assert thrusts[1] == pytest.approx(thrusts[0], rel=0.003)
    assert thrusts[2] == pytest.approx(thrusts[1], rel=0.003)


@pytest.mark.parametrize("degrees", [-2.0, 3.0])
def test_a_blade_designed_for_a_turned_one_gives_its_thrust_in_the_design_position(model, degrees):
    propeller = replace(model[0], controllable=PitchControl())
    turned = replace(model[1], pitch_setting=math.radians(degrees))
    thrust = analyse(propeller, turned, COARSE).thrust
    design = design_blade(propeller, turned, FROM_CONDITION, COARSE)
    assert abs(thrust / analyse(propeller, model[1], COARSE).thrust - 1) > 0.15
    assert analyse(design.propeller, model[1], COARSE).thrust == pytest.approx(thrust, rel=0.005)
    assert "design.position" in codes(design.warnings) and design.propeller.controllable


def test_a_stated_coefficient_is_also_given_in_newtons_or_watts(model):
    by_thrust, by_torque = (lifting_line(*model, DesignCase(*goal), COARSE) for goal in (("KT", 0.15), ("KQ", 0.03)))
    assert by_thrust.requirement.thrust == pytest.approx(by_thrust.thrust, rel=1e-3)
    assert by_torque.requirement.power == pytest.approx(by_torque.power, rel=1e-3)
    assert by_thrust.requirement.power is by_torque.requirement.thrust is None


def test_a_propeller_that_gives_no_thrust_sets_no_requirement(model):
    with pytest.raises(InputError, match="gives no thrust"):
        lifting_line(model[0], replace(model[1], speed=1.8 * model[1].speed), FROM_CONDITION, COARSE)


def test_a_doubt_about_the_present_thrust_goes_with_the_requirement(model):
    shallow = replace(model[1], immersion=0.1)
    assert "immersion.tips_in_air" in codes(lifting_line(model[0], shallow, FROM_CONDITION, COARSE).warnings)


def test_the_nearest_feasible_thrust_becomes_a_stated_one():
    mended = InfeasibleDesign("required thrust", "it is too much", {"required": 900.0}).mended(FROM_CONDITION)
    assert mended == DesignCase("thrust", 900.0)
