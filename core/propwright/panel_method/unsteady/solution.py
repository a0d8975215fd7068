"""The panel method's turn, seen as a `Solution`."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from propwright.base.arrays import Array
from propwright.base.errors import InputError
from propwright.base.notices import Notice, distinct
from propwright.flow.ship_wake import ShipWake
from propwright.geometry.surface import blade_angles, turned
from propwright.hydro.loads import in_shaft_axes
from propwright.hydro.method import Solution
from propwright.hydro.turn import advance_point, course_efficiency, over_blades, turn_warnings
from propwright.panel_method.forces import hub_vortex_drag, resultant
from propwright.panel_method.limits import failures, range_warnings
from propwright.panel_method.solution import PanelSolution
from propwright.panel_method.unsteady.mean_flow import mean_point
from propwright.panel_method.unsteady.periodic import PeriodicFlow
from propwright.panel_method.unsteady.shed_wake import drift_times


@dataclass(frozen=True, eq=False)
class PanelTurn(PanelSolution):
    """A flow round a turn. `flow` is the steady flow in the mean inflow."""

    turn: PeriodicFlow

    @property
    def panel_pressure(self) -> Array:
        return self.turn.pressure

    @property
    def panel_velocity(self) -> Array:
        return self.turn.velocity

    @property
    def panel_onset(self) -> Array:
        return self.turn.onset

    @property
    def panel_potential(self) -> Array:
        return self.turn.potential

    @property
    def circulation(self) -> Array:
        return self.turn.circulation[:, : len(self.radius)]

    def part_loads(self, part: str) -> Array:
        mesh, angles = self.flow.mesh, blade_angles(self.steps_per_turn)
        sector = in_shaft_axes(*resultant(mesh, self.forces, part), angles, self.propeller)
        loads = over_blades(sector, self.propeller.blades)
        if part == "hub":
            loads[:, 0] -= hub_vortex_drag(mesh, self.circulation, self.method.settings)
        if part == "duct":
            loads[:, 3] = 0.0  # the swirl's friction on the duct is no part of the shaft's torque
        return loads

    @property
    def converged(self) -> bool:
        return super().converged and bool(np.isfinite(self.turn.potential).all())

    @cached_property
    def warnings(self) -> tuple[Notice, ...]:
        propeller, settings, wake = self.propeller, self.method.settings, self.effective_wake
        point, loads = replace(self.point, wake=wake), (self.KT, self.KQ, float(self.duct_loads[:, 0].mean()))
        return distinct(
            self.cavity_warnings,
            failures(replace(self.flow, by_pressure=self.turn.by_pressure), point.J),
            wake.warnings(propeller.hub_ratio) if wake else (),
            range_warnings(propeller, advance_point(propeller, point), settings, *loads),
            turn_warnings(propeller, point, settings),
        )

    @property
    def eta(self) -> float:
        return course_efficiency(self.point, self.shaft_loads + self.duct_loads)

    @property
    def steps_per_turn(self) -> int:
        return len(self.turn.potential)

    @property
    def effective_wake(self) -> ShipWake | None:
        return self.turn.ship_wake

    @cached_property
    def mean_flow(self) -> Solution:
        point = mean_point(self.propeller, replace(self.point, wake=self.effective_wake, sigma=None))
        return PanelSolution(self.method, point, self.flow)

    def velocity(self, points: Array) -> Array:
        if not self.point.is_uniform:
            raise InputError("velocity", "the panel method gives it only in uniform, axial flow")
        return super().velocity(points)

    def trailing_wake(self, step: int = 0) -> Array:
        nodes = turned(super().trailing_wake(), 2 * np.pi * step / self.steps_per_turn)
        return nodes + drift_times(self.flow.wake)[: nodes.shape[1], : nodes.shape[2], None] * self.turn.cross_flow
