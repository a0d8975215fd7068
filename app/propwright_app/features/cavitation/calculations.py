"""Inception, the sheet cavity, thrust breakdown and the pressure on the hull, at one point."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from propwright.analysis.point import Analysis, analyse
from propwright.analysis.quadrants import regime
from propwright.base.errors import NoSolvedFlow
from propwright.base.notices import Notice, distinct
from propwright.base.progress import Progress, part_of
from propwright.base.quantities import PERCENT
from propwright.cavitation.case import CavitationCase
from propwright.cavitation.definitions import required_sigma
from propwright.flow.condition import Condition, OperatingPoint
from propwright.flow.track import immersion_warnings
from propwright.geometry.propeller import Propeller
from propwright.hydro.method import Method
from propwright.project.record import Project
from propwright_app.features.cavitation.inclinations import Inclinations
from propwright_app.present.blocks import Block, Column, Data, Figures, Heading, Only, Paragraph, Plots, Table
from propwright_app.present.calculation import Calculation, Inputs, Priority
from propwright_app.present.content import with_notices
from propwright_app.present.units import Units

if TYPE_CHECKING:
    from propwright.cavitation.bucket import SectionLoop
    from propwright.cavitation.curves import CavitatingCurve
    from propwright.cavitation.hull_pressure import HullPressure
    from propwright.cavitation.inception import Inception, InceptionDiagram

_WETTED_ELSEWHERE = Notice(
    "cavitation.left_out",
    "doubt",
    "The blades cavitate at the working condition. The rest of this report leaves the cavity out; "
    "the values with it are in this section.",
)


@dataclass(frozen=True)
class CavitatingFlow:
    """A propeller at a point with a σ, and the cavitating condition that the point stands for, if there is one."""

    propeller: Propeller
    point: OperatingPoint
    method: Method
    condition: Condition | None = None

    @property
    def notices(self) -> tuple[Notice, ...]:
        """What the condition has to say of every result."""
        if self.condition is None:
            return ()
        return distinct(self.condition.warnings, immersion_warnings(self.condition, self.propeller.diameter))


def cavitating_flow(project: Project) -> CavitatingFlow:
    """The active condition with its cavity, whether or not the project counts that in thrust and torque."""
    condition = replace(project.condition, cavitating=True)
    propeller, point = project.working_propeller, condition.point(project.propeller.diameter)
    if isinstance(why := regime(project.propeller, condition), str):
        raise NoSolvedFlow("condition", f"{why}, so only the mean loads are known")
    return CavitatingFlow(propeller, point, project.solver, condition)


def has_sheet(found: "Inception") -> bool:
    """Whether the back or the face has a sheet at the point's own σ."""
    sigma = required_sigma(found.point)
    return min(found.back.margin(sigma), found.face.margin(sigma)) < 0


def left_out_notices(project: Project, found: "Inception") -> tuple[Notice, ...]:
    """For a report, a warning that there is a sheet which its other sections leave out."""
    return (_WETTED_ELSEWHERE,) if has_sheet(found) and not project.condition.cavitating else ()


def _inputs_with(*names: str) -> Callable[[Project], Inputs]:
    """Picks the flow and only these fields of the case, so that a change to the rest solves nothing again."""
    return lambda project: (cavitating_flow(project), *(getattr(project.cavitation_case, name) for name in names))


def _hull_inputs(project: Project) -> Inputs:
    return cavitating_flow(project), replace(project.cavitation_case, sketch_angles=())


def _cavity(flow: CavitatingFlow, progress: Progress) -> Analysis:
    return analyse(flow.propeller, flow.condition or flow.point, flow.method, progress)


def _inception(flow: CavitatingFlow, least_length: float, progress: Progress) -> "Inception":
    from propwright.analysis.cavitation import inception

    turn = flow.point.rps is not None  # as for the cavity, where depth makes even a uniform flow vary round a turn
    wetted = analyse(flow.propeller, replace(flow.point, sigma=None), flow.method, progress, unsteady=turn).solution
    return with_notices(replace(inception(wetted, least_length), point=flow.point), flow.notices)


def _bucket(flow: CavitatingFlow, radius: float, progress: Progress) -> "SectionLoop":
    from propwright.analysis.cavitation import section_loop

    loop = section_loop(_cavity(flow, progress).solution, required_sigma(flow.point), radius)
    return with_notices(loop, flow.notices)


def _hull(flow: CavitatingFlow, case: CavitationCase, progress: Progress) -> "HullPressure":
    from propwright.analysis.cavitation import hull_pressure

    analysis = _cavity(flow, part_of(progress, 0.0, 0.9))
    return with_notices(hull_pressure(analysis.solution, case, part_of(progress, 0.9, 1.0)), analysis.warnings)


def _diagram(flow: CavitatingFlow, least_length: float, progress: Progress) -> "InceptionDiagram":
    from propwright.analysis.cavitation import inception_diagram

    diagram = inception_diagram(flow.propeller, flow.point, flow.method, least_length, progress)
    return with_notices(replace(diagram, at_point=replace(diagram.at_point, point=flow.point)), flow.notices)


def _breakdown(flow: CavitatingFlow, progress: Progress) -> "CavitatingCurve":
    from propwright.analysis.cavitation import thrust_breakdown

    return with_notices(thrust_breakdown(flow.propeller, flow.point, flow.method, progress), flow.notices)


def _open_water(flow: CavitatingFlow, progress: Progress) -> "CavitatingCurve":
    from propwright.analysis.cavitation import cavitating_open_water

    return with_notices(cavitating_open_water(flow.propeller, flow.point, flow.method, progress), flow.notices)


def _inclinations(flow: CavitatingFlow, progress: Progress) -> Inclinations:
    from propwright.analysis.cavitation import cavity_by_inclination

    found = cavity_by_inclination(flow.propeller, flow.point, flow.method, progress)
    return Inclinations(tuple(found.results), distinct(flow.notices, found.warnings))


def _cavity_content(result: Analysis, units: Units) -> list[Block]:
    """The figures and the advice. The pictures take a while to draw, so each medium asks for its own."""
    from propwright_app.features.cavitation import figures, meaning

    return [
        Figures([*figures.cavity_figures(result, units), *meaning.kind_figures(result.pattern, units)]),
        Heading("What to change"),
        *map(Paragraph, meaning.advice_lines(result.pattern)),
        Paragraph(f"{meaning.STANDING} {meaning.EROSION_STANDING}", muted=True),
        Data(meaning.sheet_values(result) | meaning.pattern_values(result.pattern)),
    ]


def _noise_content(result: Analysis, units: Units) -> list[Block]:
    from propwright_app.features.cavitation.meaning import noise_content

    return noise_content(result, units)


def _inception_content(found: "Inception", units: Units) -> list[Block]:
    from propwright.cavitation.inception import KINDS
    from propwright_app.features.cavitation import figures

    onsets, point, sigma = [getattr(found, kind) for kind in KINDS], found.point, required_sigma(found.point)
    values = {
        "kind": [label.lower() for label in KINDS.values()],
        "sigma": [onset.sigma for onset in onsets],
        "radius": [onset.radius for onset in onsets],
        "margin": [onset.margin(sigma) for onset in onsets],
    }
    if point.rps is not None:
        rps = [point.rps * onset.speed_ratio(sigma) for onset in onsets]
        values |= {"rpm": [60 * each for each in rps], "speed": [point.J * each * found.diameter for each in rps]}
    method = (
        "A margin is σ over that at inception, less 1, in the worst place of a turn; the speeds are those of inception "
        f"at the same J. A sheet counts once it covers {units.text(found.least_length, PERCENT)} of the chord."
    )
    return [
        Only(["report"], [Figures(figures.sigma_figures(point, found.diameter, units))]),
        Heading("Inception"),
        Figures(figures.inception_figures(found, units)),
        Only(["command", "report"], [Paragraph(method, muted=True)]),
        Data({"inception": values}),
    ]


def _hull_content(hull: "HullPressure", units: Units) -> list[Block]:
    from propwright.cavitation.hull_pressure import PARTS
    from propwright_app.features.cavitation import charts, figures

    point, order = np.indices(hull.KP.T.shape).reshape(2, -1)
    columns = {**dict(zip("xyz", hull.points[point].T, strict=True)), "harmonic": order + 1}
    columns["KP"] = hull.KP[order, point]
    columns |= {f"KP_{name}": np.abs(part[order, point]) for name, part in zip(PARTS, hull.at_points, strict=True)}
    if hull.of_vortices is not None and hull.holden is not None:
        columns["KP_vortices"] = np.abs(hull.of_vortices[order, point])
        columns["KP_Holden"] = np.where(order == 0, hull.holden.KP[point], np.nan)
    if hull.pascals:
        columns["kPa"] = columns["KP"] * hull.pascals / 1e3
    method = (
        f"Single amplitudes at multiples of the blade rate, above the tips on a flat plate {hull.case.clearance:.3g} D "
        f"clear of them, with a solid boundary factor of {hull.case.boundary_factor:g}. The cavity's part includes "
        f"bubbles and vortex cavities. {figures.HOLDEN_STANDING}"
    )
    return [
        Heading("Pressure on the hull"),
        Figures(figures.hull_figures(hull, units)),
        Plots(charts.hull_charts(hull, units), height=220),
        Paragraph(method, muted=True),
        Only(["command"], [Paragraph("By point, with x, y and z in metres:"), _table("hull_pressure", columns)]),
        Data({"hull_plate": {"x": hull.plate_x, "y": hull.plate_y, "KP": hull.plate_KP}}),
    ]


def _diagram_content(diagram: "InceptionDiagram", units: Units) -> list[Block]:
    from propwright.cavitation.inception import KINDS
    from propwright_app.features.cavitation import charts, figures

    columns = {kind: [getattr(each, kind).sigma for each in diagram.curve] for kind in KINDS}
    table = _table("diagram", {"J": [each.J for each in diagram.curve], **columns})
    return [
        Plots([charts.inception_chart(diagram)]),
        Only(["window"], [Figures(figures.inception_figures(diagram.at_point, units))]),
        Only(["command"], [Heading("Sigma at inception"), table]),
    ]


def _bucket_content(loop: "SectionLoop", units: Units) -> list[Block]:
    from propwright_app.features.cavitation.charts import bucket_chart

    bucket = loop.bucket
    columns = {
        "angle_deg": np.degrees(loop.blade_angle),
        "attack_deg": np.degrees(loop.attack),
        "sigma": loop.sigma,
        "sigma_inception": np.interp(loop.attack, bucket.angle, bucket.sigma),
    }
    title = f"The section at r/R {loop.radius:.2f}; sigma is on its own speed"
    return [
        Plots([bucket_chart(loop)]),
        Only(["command"], [Heading(title), _table("loop", columns)]),
        Data({"bucket": {"attack_deg": np.degrees(bucket.angle), "back": bucket.back, "face": bucket.face}}),
    ]


def _breakdown_content(curve: "CavitatingCurve", units: Units) -> list[Block]:
    from propwright.cavitation.curves import BREAKDOWN_LOSS
    from propwright_app.features.cavitation.charts import breakdown_chart

    title = "Thrust breakdown, steady"
    if math.isfinite(curve.breakdown_sigma):
        title += f"; {BREAKDOWN_LOSS:.0%} is lost at sigma {curve.breakdown_sigma:.3g}"
    return [
        Plots([breakdown_chart(curve)]),
        Only(["command"], [Heading(title), _curve_table("breakdown", curve)]),
        Data({"breakdown_sigma": curve.breakdown_sigma}),
    ]


def _open_water_content(curve: "CavitatingCurve", units: Units) -> list[Block]:
    from propwright_app.features.cavitation.charts import open_water_chart

    table = _curve_table("open_water", curve)
    return [Plots([open_water_chart(curve)]), Only(["command"], [Heading("Cavitating open water"), table])]


def _curve_table(key: str, curve: "CavitatingCurve") -> Table:
    performance = dict(zip(("KT", "KQ", "eta"), curve.cavitating.T, strict=True))
    wetted = {"KT_wetted": curve.wetted[:, 0], "cavity_area": curve.area, "converged": curve.trusted}
    return _table(key, {"J": curve.J, "sigma": curve.sigma, **performance, **wetted})


def _table(key: str, columns: dict[str, Any]) -> Table:
    """A table whose headings are its JSON keys."""
    return Table([Column(name, values, key=f"{key}.{name}", form=".4g") for name, values in columns.items()])


CAVITY = Calculation("Cavity", _inputs_with(), _cavity, _cavity_content, Priority.LONG)
NOISE = Calculation("Noise", _inputs_with(), _cavity, _noise_content, Priority.LONG)
INCEPTION = Calculation("Inception", _inputs_with("least_length"), _inception, _inception_content, Priority.LONG)
BUCKET = Calculation("Bucket", _inputs_with("section_radius"), _bucket, _bucket_content, Priority.LONG)
HULL = Calculation("Hull pressure", _hull_inputs, _hull, _hull_content, Priority.LONG)
DIAGRAM = Calculation("Inception diagram", _inputs_with("least_length"), _diagram, _diagram_content, Priority.BATCH)
BREAKDOWN = Calculation("Thrust breakdown", _inputs_with(), _breakdown, _breakdown_content, Priority.BATCH)
OPEN_WATER = Calculation("Cavitating open water", _inputs_with(), _open_water, _open_water_content, Priority.BATCH)
INCLINATIONS = Calculation("Cavity by inclination", _inputs_with(), _inclinations, priority=Priority.BATCH)
