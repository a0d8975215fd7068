"""All that a tunnel would show of a cavitating solution, and what it means."""

from dataclasses import dataclass
from functools import cached_property

from propwright.base.arrays import Array
from propwright.base.notices import Notice
from propwright.cavitation.advice import advice_on
from propwright.cavitation.bubbles import Bubbles, bubbles_of
from propwright.cavitation.definitions import required_sigma, solved_cavity
from propwright.cavitation.erosion import ErosionRisk, erosion_risk_of
from propwright.cavitation.noise import Noise, noise_of
from propwright.cavitation.vortices import VortexCavity, hub_vortex_of, tip_vortex_of
from propwright.flow.condition import OperatingPoint
from propwright.geometry.propeller import Propeller
from propwright.hydro.cavity import Cavity
from propwright.hydro.method import Solution

_IN_A_DUCT = Notice(
    "cavity.gap_vortex",
    "note",
    "In a duct the tip vortex comes from the gap. Its cavity is sized by a law for open tips, so it is only a guide.",
)


@dataclass(frozen=True, eq=False)
class CavitationPattern:
    """The sheet, the bubbles and the vortex cavities of one blade, all at the sheet's blade angles."""

    propeller: Propeller
    point: OperatingPoint
    sheet: Cavity
    bubbles: Bubbles
    tip_vortex: VortexCavity
    hub_vortex: VortexCavity
    converged: bool

    @property
    def warnings(self) -> tuple[Notice, ...]:
        """What it adds to the solution's notices."""
        return (_IN_A_DUCT,) if self.propeller.duct else ()

    @property
    def volume(self) -> Array:
        """(angle,): all the vapour of one blade over D³, with its tip vortex and its share of the hub's."""
        in_vortices = self.tip_vortex.volumes.sum(axis=1) + self.hub_vortex.volumes.sum(axis=1) / self.propeller.blades
        return self.sheet.volume + self.bubbles.volumes.sum(axis=(1, 2)) + in_vortices

    @cached_property
    def erosion(self) -> ErosionRisk:
        """The indicator of erosion risk, over the blade."""
        return erosion_risk_of(self.propeller, self.sheet, self.bubbles, required_sigma(self.point))

    @cached_property
    def noise(self) -> Noise | None:
        """The estimate of broadband noise. It is None without a shaft speed, and where nothing cavitates."""
        if self.point.rps is None:
            return None
        sigma = required_sigma(self.point)
        return noise_of(self.propeller, self.point.rps, sigma, self.sheet, self.bubbles, self.tip_vortex)

    @cached_property
    def advice(self) -> tuple[Notice, ...]:
        """What to change, with the most harmful kind first."""
        return advice_on(self.sheet, self.bubbles, self.erosion, self.tip_vortex, self.hub_vortex, self.point)


def pattern_of(solution: Solution) -> CavitationPattern:
    """From any method's solution with a cavity."""
    vortices = tip_vortex_of(solution), hub_vortex_of(solution)
    sheet, bubbles = solved_cavity(solution), bubbles_of(solution)
    return CavitationPattern(solution.propeller, solution.point, sheet, bubbles, *vortices, solution.converged)
