"""Letting a solve start from those before it: the previews of a blade that is being edited, or a run of J."""

from collections.abc import Hashable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

import numpy as np

from propwright.base.arrays import Array

WarmStarts = dict[Hashable, Array]
"""What a method keeps from one preview for the next, under keys of its own choice."""

_starts: ContextVar[WarmStarts | None] = ContextVar("warm starts", default=None)
_trend: ContextVar["Trend | None"] = ContextVar("trend in J", default=None)
_TREND_POINTS = 3
_LONGEST_STEP, _STEP_GROWTH = 0.2, 2.1  # in J, and over the shortest earlier step: a trend is followed no further


@contextmanager
def starting_from(starts: WarmStarts) -> Iterator[None]:
    """Within this block, previews read and renew `starts`. They then depend on it, within their own tolerance."""
    token = _starts.set(starts)
    try:
        yield
    finally:
        _starts.reset(token)


def warm_starts() -> WarmStarts:
    """The starts in force. Outside `starting_from` they are empty, and what is put in them is dropped."""
    starts = _starts.get()
    return {} if starts is None else starts


class Trend:
    """The wake's numbers at the latest values of J, for one blade with one set of settings."""

    def __init__(self) -> None:
        self._J: list[float] = []
        self._numbers: list[Array] = []

    def start_at(self, J: float) -> Array | None:
        """The numbers to expect at J, where it goes on evenly from the earlier ones, or is near the only one."""
        steps = np.diff([*self._J, J])
        if len(steps) == 0 or not np.all(steps * steps[-1] > 0):
            return None
        if abs(steps[-1]) > min(_LONGEST_STEP, _STEP_GROWTH * np.abs(steps[:-1]).min(initial=np.inf)):
            return None
        weights = [np.prod([(J - other) / (own - other) for other in self._J if other != own]) for own in self._J]
        return np.array(weights) @ np.array(self._numbers)

    def add(self, J: float, numbers: Array) -> None:
        """Note a converged wake."""
        self._J, self._numbers = [*self._J, J][-_TREND_POINTS:], [*self._numbers, numbers][-_TREND_POINTS:]


@contextmanager
def along_J() -> Iterator[None]:
    """Within this block, where only J may change, steady solves start from the trend of those before them.

    They then depend on those within the solver's tolerance, and so are not kept for others.
    """
    token = _trend.set(Trend())
    try:
        yield
    finally:
        _trend.reset(token)


def trend_in_force() -> Trend | None:
    """That of the enclosing `along_J`, if there is one."""
    return _trend.get()
