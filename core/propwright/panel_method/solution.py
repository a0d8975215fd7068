"""The panel method's steady flow, seen as a `Solution`."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from propwright.base.arrays import Array, dot, interpolation, length
from propwright.base.errors import InputError
from propwright.base.notices import Notice
from propwright.base.progress import Progress, no_progress, part_of
from propwright.flow.condition import OperatingPoint
from propwright.flow.ship_wake import ShipWake
from propwright.geometry.propeller import Propeller
from propwright.geometry.surface import blade_angles, duct_leading_edge, turned
from propwright.hydro.cavity import BladeOnsets, Cavity
from propwright.hydro.duct_pressure import DuctPressure
from propwright.hydro.loads import BladeVolume, SurfaceLoads, efficiency
from propwright.hydro.method import Method, Solution
from propwright.hydro.pressure import STATIONS, SurfacePressure
from propwright.hydro.sheet.notices import cavity_warnings, depth_warnings
from propwright.hydro.slipstream import FIELD_CORE
from propwright.panel_method.cavity.sheet import PanelSheet, WettedPanels
from propwright.panel_method.cavity.solver import PanelCavity, solve_cavity
from propwright.panel_method.forces import blade_loads, hub_vortex_drag, panel_forces, resultant
from propwright.panel_method.inception import blade_onsets
from propwright.panel_method.limits import failures, range_warnings
from propwright.panel_method.mesh import PropellerMesh
from propwright.panel_method.steady import SteadyFlow

_LISTED_STEPS = 36  # at least, round a turn
_DRAWN_LENGTH = 1.0  # D, of the wake


@dataclass(frozen=True, eq=False)
class PanelSolution:
    """A steady flow. `hydro.method.Solution` describes each attribute.

    The loads and the pressures all follow from the `panel_` properties and `circulation`, whose first axis is the
    blade's angle. They are the wetted flow's, and a cavity brings its own forces.
    """

    method: Method
    point: OperatingPoint
    flow: SteadyFlow
    cavitation: PanelCavity | None = field(default=None, kw_only=True)
    without_cavity: "PanelSolution | None" = field(default=None, kw_only=True)

    @property
    def panel_pressure(self) -> Array:
        """Cp (angles, panels) in wetted flow, on the first blade and its sectors of the hub and the duct."""
        return self.flow.pressure[None]

    @property
    def panel_velocity(self) -> Array:
        """(angles, panels, 3), as the turning panels see it."""
        return self.flow.velocity[None]

    @property
    def panel_onset(self) -> Array:
        """(angles, panels, 3): the same for the undisturbed water."""
        return self.flow.onset[None]

    @property
    def panel_potential(self) -> Array:
        """(angles, panels)."""
        return self.flow.potential[None]

    @cached_property
    def forces(self) -> Array:
        """(angles, panels, 3): pressure and friction on each panel."""
        if self.cavitation:
            return self.cavitation.forces
        on_panels = self.panel_pressure, self.panel_velocity, self.panel_potential
        return panel_forces(self.flow.mesh, *on_panels, self.flow.viscosity)

    def part_loads(self, part: str) -> Array:
        """The six `LOADS` (angles, 6) on all of the "blade"s, the "hub" or the "duct"."""
        force, moment = resultant(self.flow.mesh, self.forces, part)
        loads = np.zeros((1, 6))
        loads[:, 0], loads[:, 3] = -self.propeller.blades * force[:, 0], self.propeller.blades * moment[:, 0]
        if part == "hub":
            loads[:, 0] -= hub_vortex_drag(self.flow.mesh, self.circulation, self.method.settings)
        if part == "duct":
            loads[:, 3] = 0.0  # the swirl's friction on the duct is no part of the shaft's torque
        return loads

    @property
    def propeller(self) -> Propeller:
        return self.flow.mesh.propeller

    @property
    def converged(self) -> bool:
        return not any(notice.level == "failed" for notice in failures(self.flow, self.point.J) + self.cavity_warnings)

    @cached_property
    def warnings(self) -> tuple[Notice, ...]:
        loads = self.KT, self.KQ, float(self.duct_loads[:, 0].mean())
        outside = range_warnings(self.propeller, self.point, self.method.settings, *loads)
        return self.cavity_warnings + failures(self.flow, self.point.J) + outside

    @property
    def cavity_warnings(self) -> tuple[Notice, ...]:
        """The cavity's own notices."""
        if self.cavitation is None:
            return ()
        deep = depth_warnings(self.KT, self.wetted.KT, self.cavitation.least_sigma, self.cavitation.choked)
        return cavity_warnings(self.cavitation.cavity) + deep

    @property
    def KT(self) -> float:
        return float((self.shaft_loads + self.duct_loads)[:, 0].mean())

    @property
    def KQ(self) -> float:
        return float(self.shaft_loads[:, 3].mean())

    @property
    def eta(self) -> float:
        return efficiency(self.point.J, self.KT, self.KQ)

    @cached_property
    def shaft_loads(self) -> Array:
        return self.part_loads("blade") + self.part_loads("hub")

    @cached_property
    def duct_loads(self) -> Array:
        return self.part_loads("duct")

    @property
    def steps_per_turn(self) -> int:
        blades = self.propeller.blades
        return blades * -(-(self.method.settings.steps_per_turn or _LISTED_STEPS) // blades)

    @property
    def radius(self) -> Array:
        return self.flow.mesh.radius

    @property
    def circulation(self) -> Array:
        return self.flow.circulation[None, : len(self.radius)]

    @property
    def effective_wake(self) -> ShipWake | None:
        return None

    @property
    def axial_inflow(self) -> float:
        return float(self.flow.onset[self.flow.mesh.blade, 0].mean())

    @property
    def cavity(self) -> Cavity | None:
        return self.cavitation.cavity if self.cavitation else None

    @property
    def wetted(self) -> "PanelSolution":
        return self.without_cavity or self

    @property
    def mean_flow(self) -> Solution:
        return self.wetted

    def blade_loads(self) -> SurfaceLoads:
        return blade_loads(self.flow.mesh, self.forces)

    def blade_volume(self) -> BladeVolume:
        surface, (back, face) = self.flow.mesh.surface, self.flow.mesh.sides
        between, areas = (values[back] - values[face] for values in (surface.centres, surface.area_vectors))
        centres = 0.5 * (surface.centres[back] + surface.centres[face])
        return BladeVolume(0.5 * dot(between, areas).ravel(), centres.reshape(-1, 3))

    def pressure(self, x: Array = STATIONS) -> SurfacePressure:
        mesh = self.flow.mesh
        back, face = pressure_at(mesh, self.panel_pressure, x)
        return SurfacePressure(mesh.radius, x, back, face, length(self.panel_onset[:, mesh.blade]).mean(axis=-1))

    def duct_pressure(self) -> DuctPressure | None:
        if self.propeller.duct is None:
            return None
        surface, nose = self.flow.mesh.surface, duct_leading_edge(self.propeller)
        duct, ends = surface.index["duct"], (nose, nose + self.propeller.duct.length)
        on_duct = surface.centres[duct], surface.area_vectors[duct], self.panel_pressure[:, duct]
        return DuctPressure(self.propeller, ends, surface.grids["duct"], *on_duct)

    def velocity(self, points: Array) -> Array:
        if self.cavitation:
            raise InputError("velocity", "the panel method gives it only in wetted flow")
        points = np.asarray(points, dtype=float)
        if points.shape[-1:] != (3,) or not np.all(np.isfinite(points)):
            raise InputError("field points", "each needs three finite coordinates")
        mirror = np.array([1.0, self.propeller.hand_sign, 1.0])
        return self.flow.induced(points * mirror, FIELD_CORE) * mirror + np.array([self.point.J, 0.0, 0.0])

    def mesh(self) -> tuple[Array, ...]:
        return tuple(nodes for name, nodes in self.flow.mesh.surface.grids.items() if name != "gap")

    def trailing_wake(self, step: int = 0) -> Array:
        nodes = self.flow.wake.sheets[0][: len(self.radius) + 1]
        drawn = 1 + np.searchsorted((nodes[..., 0] - nodes[:, :1, 0]).mean(axis=0), _DRAWN_LENGTH)
        return turned(nodes[:, :drawn], blade_angles(self.propeller.blades)[:, None, None])

    def onsets(self, least_length: float) -> BladeOnsets:
        return blade_onsets(self.flow.mesh, self.point, self.panel_pressure, least_length)

    def with_cavity(self, sigma: float, progress: Progress = no_progress) -> Solution:
        wetted, point = self.wetted, replace(self.point, sigma=sigma)
        if not wetted._sheets:
            wetted._sheets.append(PanelSheet(self.flow, part_of(progress, 0.0, 0.2)))
        on_panels = WettedPanels(self.panel_pressure, self.panel_velocity, self.panel_onset, self.panel_potential)
        found = solve_cavity(wetted._sheets[0], on_panels, point, part_of(progress, 0.2, 1.0))
        return replace(wetted, point=point, cavitation=found, without_cavity=wetted)

    @cached_property
    def _sheets(self) -> list[PanelSheet]:
        """The cavity's operators once they are made, since they serve every σ."""
        return []


def pressure_at(mesh: PropellerMesh, pressure: Array, x: Array) -> tuple[Array, Array]:
    """The back's and the face's Cp (..., span, stations) at x/c, from that on the panels (..., panels).

    It is interpolated round the nose in the root of x/c.
    """
    around, wanted = np.sqrt(mesh.x), np.sqrt(x)
    back, face = (interpolation(sign * wanted, np.append(-around[::-1], around)).T for sign in (1, -1))
    return pressure[..., mesh.blade] @ back, pressure[..., mesh.blade] @ face
