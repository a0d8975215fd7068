"""One comparison of a method with something that we did not compute."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from propwright.base.arrays import Array
from propwright.base.progress import Progress

_NEGLIGIBLE = 1e-4


@dataclass(frozen=True)
class Figure:
    """A measure of agreement, with the range that counts as meeting the target; no limits means for information."""

    name: str
    value: float
    unit: str = "%"
    low: float | None = None
    high: float | None = None

    @property
    def met(self) -> bool:
        """Whether the value is within its limits."""
        return (self.low is None or self.value >= self.low) and (self.high is None or self.value <= self.high)

    @property
    def shown(self) -> str:
        """The value with its unit. One that is no more than rounding or a solver's tolerance is given as a bound."""
        if 0 < abs(self.value) < _NEGLIGIBLE:
            return f"under {_NEGLIGIBLE:g} {self.unit}".rstrip()
        return f"{self.value:{'.1f' if self.unit == '%' and abs(self.value) >= 0.095 else '.3g'}} {self.unit}".rstrip()

    @property
    def target(self) -> str:
        """The limits in words; empty where there are none."""
        if self.low is None:
            words = "" if self.high is None else f"at most {self.high:g}"
        elif self.high is None:
            words = f"at least {self.low:g}"
        else:
            words = f"within {self.high:g}" if self.low == -self.high else f"{self.low:g} to {self.high:g}"
        return f"{words} {self.unit}".rstrip() if words else ""


@dataclass(frozen=True)
class Trace:
    """Points to plot. Reference data are drawn as markers, in the colour of the computed line of the same quantity."""

    quantity: str
    x: tuple[float, ...]
    y: tuple[float, ...]
    reference: str = ""  # who measured or printed the points; empty for our own


@dataclass(frozen=True)
class Comparison:
    """The figures and the plot of one comparison."""

    title: str
    source: str
    figures: tuple[Figure, ...]
    traces: tuple[Trace, ...] = ()
    x_label: str = ""
    y_label: str = ""
    remark: str = ""


Check = Callable[[Progress], Comparison]


def within(name: str, error: float, percent: float | None) -> Figure:
    """A relative error in percent, which may go so far to either side. With None it is for information."""
    return Figure(name, 100 * float(error), "%", None if percent is None else -percent, percent)


def worst(errors: Array) -> float:
    """The error of greatest size, with its sign."""
    return float(errors[np.abs(errors).argmax()])
