"""Every comparison, by topic."""

from collections.abc import Iterable

from propwright.base.checks import require_one_of
from propwright.validation import (
    breakdown,
    cavitation,
    cavitation_pattern,
    design,
    panel_turns,
    panels,
    ranges,
    resistance,
    rudder,
    series,
    steady,
    strength,
    unsteady,
)
from propwright.validation.comparison import Check

_CHECKS_BY_TOPIC = {
    "steady": steady.CHECKS,
    "panels": panels.CHECKS + panel_turns.CHECKS,
    "ranges": ranges.CHECKS,
    "resistance": resistance.CHECKS,
    "series": series.CHECKS,
    "unsteady": unsteady.CHECKS,
    "cavitation": cavitation.CHECKS + breakdown.CHECKS + cavitation_pattern.CHECKS,
    "design": design.CHECKS,
    "strength": strength.CHECKS,
    "rudder": rudder.CHECKS,
}
TOPICS = tuple(_CHECKS_BY_TOPIC)


def checks(topics: Iterable[str] = TOPICS) -> tuple[Check, ...]:
    """The checks of the given topics. Each computes its comparison afresh when it is called."""
    found: list[Check] = []
    for topic in topics:
        require_one_of("topic", topic, TOPICS)
        found += _CHECKS_BY_TOPIC[topic]
    return tuple(found)
