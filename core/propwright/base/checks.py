"""The checks with which records refuse a value that is out of range."""

import math
from collections.abc import Collection

from propwright.base.errors import CellError, InputError

DIAMETERS = (0.02, 15.0)  # m
SHAFT_RPMS = (5.0, 30_000.0)
MAX_SPEED = 70.0  # m/s


def told_apart(value: float, limit: float, digits: int = 3, kind: str = "g") -> tuple[str, str]:
    """A value and the limit that it misses, as text, with more than `digits` digits where they would read alike.

    `kind` is "g" to count significant figures, and "f" to count decimals.
    """
    form = form_apart(value, limit, digits, kind)
    first, second = format(value, form), format(limit, form)
    return (f"{float(first):.15g}", f"{float(second):.15g}") if kind == "g" else (first, second)


def form_apart(value: float, limit: float, digits: int = 2, kind: str = "f") -> str:
    """The format, of at least `digits` digits, in which a value and a limit differ."""
    forms = [f".{count}{kind}" for count in range(digits, 17)]
    return next((form for form in forms if format(value, form) != format(limit, form)), forms[0])


def require_range(place: str, value: float, low: float, high: float, unit: str = "") -> None:
    """Refuse a value that is not a number from `low` to `high`."""
    suffix = f" {unit}" if unit else ""
    if not math.isfinite(value):
        raise InputError(place, f"{value} is not a finite number")
    if not low <= value <= high:
        raise InputError(place, f"{value:g}{suffix} is outside {low:g} to {high:g}{suffix}")


def require_one_of(place: str, name: str, known: Collection[str]) -> None:
    """Refuse a name that is not among the known ones, and list them."""
    if name not in known:
        raise InputError(place, f"'{name}' is not one of {', '.join(known)}")


def require_angle(place: str, radians: float, low_degrees: float, high_degrees: float) -> None:
    """Refuse an angle outside a range, and name both in degrees."""
    require_range(place, round(math.degrees(radians), 9), low_degrees, high_degrees, "degrees")


def require_positive(place: str, value: float | None, low: float, high: float, unit: str = "") -> None:
    """Refuse zero, a negative value or an absurd one, each in its own words. None passes."""
    if value is None:
        return
    if value <= 0:
        raise InputError(place, f"it must be above zero, and is {value:g} {unit}".rstrip())
    require_range(place, value, low, high, unit)


def require_rps(place: str, rps: float | None) -> None:
    """Refuse an absurd speed of rotation, in rpm."""
    require_positive(place, None if rps is None else 60 * rps, *SHAFT_RPMS, "rpm")


def require_rising(names: tuple[str, str], fields: tuple[str, str], x: tuple[float, ...], y: tuple[float, ...]) -> None:
    """Refuse a table of two columns unless its values are above zero and its first column rises."""
    if len(x) != len(y):
        raise InputError(f"{names[1]} table", f"it has {len(y)} values for {len(x)} rows")
    for row, values in enumerate(zip(x, y, strict=True)):
        for name, field, value in zip(names, fields, values, strict=True):
            if not 0 < value < 1e12:
                raise CellError(f"row {row + 1}, column {name}", "it must be a number above zero", row, field)
        if row and x[row] <= x[row - 1]:
            raise CellError(f"row {row + 1}, column {names[0]}", "it must be above the row before", row, fields[0])
