"""What a project says about making its propeller: the finish, and the shaft that the engine needs."""

from propwright.base.quantities import INCH
from propwright.geometry.finish import Finish
from propwright.geometry.propeller import Propeller
from propwright.geometry.shaft_end import ShaftEnd, sae_diameters
from propwright.project.record import Project
from propwright.sizing.shaft import Shaft, least_shaft

_USUAL_SHAFT = 0.45  # of the hub's diameter, where no engine asks for a size


def body_inputs(project: Project) -> tuple[Propeller, Finish, float, Shaft | None]:
    """All that the exported body depends on: the propeller, its finish, the water's density and the least shaft."""
    return project.propeller, project.finish or Finish(), project.active_condition.water.density, needed_shaft(project)


def needed_shaft(project: Project) -> Shaft | None:
    """The least shaft for the vessel's engine and gear; None without a vessel that has them."""
    if not (project.vessel and project.vessel.is_rated and project.sizing):
        return None
    engine, gear = project.vessel.engine, project.vessel.drive.gear_ratio
    return least_shaft(engine.rated_power, engine.rated_rps / gear, project.vessel.hull.kind, project.sizing.order)


def usual_shaft_end(project: Project) -> ShaftEnd:
    """A shaft end to start from: the next size above the least shaft. It is SAE's for a propeller of whole inches."""
    propeller, shaft, sizes = project.propeller, needed_shaft(project), sae_diameters()
    usual, inches = _USUAL_SHAFT * propeller.hub_ratio * propeller.diameter, propeller.diameter / INCH
    least = shaft.least if shaft else usual
    if abs(inches - round(inches)) < 1e-3 and 0.8 * sizes[0] <= least <= sizes[-1]:
        return ShaftEnd("sae", float(sizes[sizes >= least][0]))
    return ShaftEnd("iso", shaft.metric_size if shaft else max(float(f"{usual:.2g}"), 0.001))
