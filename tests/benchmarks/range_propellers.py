"""The measured propellers on which the ranges rest: the five families, and series that reach beyond their shapes."""

from dataclasses import replace
from functools import cache

from propwright.series.families import SeriesPropeller
from propwright.validation.families import TankTest, series_test

_OTHER_B = (
    (3, 0.5, 1.2),
    (3, 0.8, 1.0),
    (4, 0.55, 0.6),
    (4, 0.55, 1.0),
    (4, 1.0, 1.1),
    (5, 0.45, 0.8),
    (5, 0.75, 1.4),
    (5, 1.05, 0.9),
    (6, 0.65, 1.0),
    (7, 0.85, 1.2),
)
_GAWN = ((0.5, 1.0), (0.65, 1.3), (0.8, 0.9), (1.1, 1.2))
_GAWN_BURRILL = ((0.5, 1.4), (0.8, 1.7), (1.1, 1.0))
_KA = ((3, 0.65), (4, 0.55), (4, 0.7), (5, 0.75))


@cache
def further_open_tests() -> tuple[TankTest, ...]:
    """Series propellers to which no constant was fitted. The B-series' reach to 0.9 of the J of zero thrust."""
    return (
        *(series_test(SeriesPropeller("B", *member), (0.0, 0.45, 0.7, 0.9)) for member in _OTHER_B),
        *(replace(series_test(SeriesPropeller("Gawn", 3, *member)), family="Gawn") for member in _GAWN),
        *(
            replace(series_test(SeriesPropeller("KCA", 3, *member), (0.35, 0.6, 0.8)), family="Gawn-Burrill")
            for member in _GAWN_BURRILL
        ),
    )


@cache
def ducted_tests() -> tuple[TankTest, ...]:
    """The Ka series in nozzle 19A, from the bollard to about the best efficiency. Each blade is a family."""
    members = (SeriesPropeller("Ka", *blade, pitch) for blade in _KA for pitch in (0.7, 1.0, 1.3))
    return tuple(replace(series_test(member, (0.0, 0.25, 0.5, 0.7)), family=member.name) for member in members)
