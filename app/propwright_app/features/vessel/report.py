"""The report's section on the vessel and its conditions."""

from propwright.papers.specification import own_top_speed
from propwright.project.record import Project
from propwright_app.features.vessel.calculations import VESSEL
from propwright_app.features.vessel.powering import RESISTANCE, TOP_SPEED
from propwright_app.present.blocks import Body
from propwright_app.present.subject import Subject
from propwright_app.present.topic import Topic, content_of


def _has_more_than_one_flow(project: Project) -> bool:
    return project.vessel is not None or len(project.conditions) > 1


def _has_particulars(project: Project) -> bool:
    return project.vessel is not None and not project.vessel.hull.particulars.missing


def _top_speed(subject: Subject) -> Body:
    """With the project's own propeller."""
    result = own_top_speed(subject.project, subject.progress)
    return Body(TOP_SPEED.content(result, subject.units), result.warnings)


TOPICS = (
    Topic("vessel", "Vessel and conditions", 15, content_of(VESSEL), _has_more_than_one_flow),
    Topic("resistance", "Resistance", 16, content_of(RESISTANCE), _has_particulars),
    Topic("speed", "Top speed", 17, _top_speed, _has_particulars),
)
