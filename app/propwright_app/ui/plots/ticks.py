"""Where an axis is marked, and with what numbers. No Qt."""

import math
from collections.abc import Callable

from propwright_app.present.units import number_text

Ticks = list[tuple[float, str]]
"""Places along an axis, with their labels. On a log axis the places are logarithms."""

_PLAIN = (1e-6, 1e9)  # the least step and the greatest value that are written without an exponent


def even_ticks(low: float, high: float, pixels: float, room: Callable[[str], float]) -> Ticks:
    """Round values, as close as `room`, the pixels that a label needs, allows. Two are shown wherever two fit."""
    if not (pixels > 0 and 0 < high - low < math.inf):
        return []
    power = 10.0 ** math.floor(math.log10((high - low) * room("0") / pixels))
    finer: Ticks = []
    for step in (factor * power for factor in (1, 2, 5, 10, 20, 50, 100)):
        counts = range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)
        ticks = [(count * step, _label(count * step, step, max(-low, high))) for count in counts]
        if len(ticks) < 2:
            return (
                [finer[0], finer[-1]] if finer and _fit([finer[0], finer[-1]], pixels / (high - low), room) else ticks
            )
        if _fit(ticks, pixels / (high - low), room):
            return ticks
        finer = ticks
    return []


def log_ticks(low: float, high: float, pixels: float, room: Callable[[str], float]) -> Ticks:
    """Plain numbers at 1, 2 and 5 times the powers of ten, as far as there is room. The ends are logarithms."""
    low, high = max(low, -300.0), min(high, 300.0)
    if not (pixels > 0 and high > low):
        return []
    if high - low < 0.5:
        ticks = even_ticks(10**low, 10**high, 0.6 * pixels, room)
        return [(math.log10(value), label) for value, label in ticks if value > 0]
    labels = pixels / (high - low) / room("0.01")  # to a decade
    steps = (1, 1.5, 2, 3, 4, 5, 7) if labels > 10 else (1, 2, 5) if labels > 3 else (1,)
    decades = range(math.floor(low), math.floor(high) + 1, math.ceil(1 / labels))
    places = (decade + math.log10(step) for decade in decades for step in steps)
    return [(place, number_text(10**place)) for place in places if low <= place <= high]


def _fit(ticks: Ticks, scale: float, room: Callable[[str], float]) -> bool:
    return (ticks[1][0] - ticks[0][0]) * scale >= room(max((label for _, label in ticks), key=len))


def _label(value: float, step: float, greatest: float) -> str:
    if step >= _PLAIN[0] and greatest < _PLAIN[1]:
        return f"{value:z.{max(0, -math.floor(math.log10(step) + 1e-9))}f}"
    return f"{value:z.{max(1, math.ceil(math.log10(greatest / step)) + 1)}g}"
