"""Numbers as people write them: with decimal points or commas, Fortran exponents, thousands marks and units."""

import re
from collections.abc import Iterable
from functools import lru_cache

from propwright.base.errors import InputError
from propwright.files.tables.corrections import Corrections, offer
from propwright.files.tables.fields import is_unit

_PLAIN = re.compile(r"[-+−–]?(\d{1,400}([.,]\d{0,400})?|[.,]\d{1,400})([eEdD][-+−]?\d{1,4})? ?[%°]?", re.ASCII)
_GROUPED = re.compile(
    r"[-+−–]?[1-9]\d{0,2}([.,'’ \u00a0\u2009\u202f])\d{3}(?:\1\d{3}){0,5}(?:(?!\1)[.,]\d{1,400})?", re.ASCII
)
_EITHER = re.compile(r"[-+−–]?[1-9]\d{0,2}([.,])\d{3}", re.ASCII)  # "1,200" is 1.2 in Hamburg and 1200 in London
_WITH_UNIT = re.compile(r"([-+−–]?[\d.,][\d.,'’ \u00a0\u202f]{0,30}?)\s*([^\d\s.,/](?!\d).{0,11}|(?<=\s)1/\w{1,3})")
_TO_PYTHON = str.maketrans({",": ".", "−": "-", "–": "-", "d": "e", "D": "e", "%": None, "°": None})
_LARGEST = 1e100
_SMALLEST = 1e-50  # a smaller number is read as zero, since dividing by it or its square could overflow
_MARK_NAMES = {".": "point", ",": "comma"}


def is_number(cell: str) -> bool:
    """Whether the cell holds one number. A comma at its end is a separator, not a decimal mark."""
    return bool(_PLAIN.fullmatch(cell) or _GROUPED.fullmatch(cell)) and not cell.endswith(",")


@lru_cache(maxsize=4096)
def split_unit(cell: str) -> tuple[str, str]:
    """The number and the unit of a cell such as "12 kn" or "0.7R". Any other cell is returned whole."""
    found = _WITH_UNIT.fullmatch(cell)
    if found and is_number(found[1]) and (found[2] == "R" or (is_unit(found[2]) and found[2] not in "oO")):
        return found[1], found[2]
    return (cell[:-1].rstrip(), cell[-1]) if cell[-1:] in ("%", "°") and is_number(cell) else (cell, "")


def is_value(cell: str) -> bool:
    """Whether the cell holds a number, with or without a unit."""
    return is_number(cell) or bool(split_unit(cell)[1])


def open_mark(cell: str) -> str:
    """The mark of a number such as 14.200, where it may stand before decimals or between thousands; else empty."""
    either = _EITHER.fullmatch(cell)
    return either[1] if either else ""


def shown_mark(cells: Iterable[str]) -> str:
    """The decimal mark that the cells show beyond doubt: a point if any does, and empty if none shows one."""
    comma = False
    for cell in cells:
        if ("." in cell or "," in cell) and not _EITHER.fullmatch(cell) and is_number(cell):
            grouped = _GROUPED.fullmatch(cell)
            if "." in (cell.replace(grouped[1], "") if grouped else cell) or (grouped and grouped[1] == ","):
                return "."
            comma = True
    return "," if comma else ""


def decimal_mark(cells: Iterable[str], separator: str = "") -> str:
    """The decimal mark that the cells show, or else the one that goes with the separator."""
    return shown_mark(cells) or ("," if separator == ";" else ".")


def both_readings(cell: str) -> str:
    """What a number such as 14.200 may mean, with the offer of each reading."""
    mark = open_mark(cell)
    small, large = cell.replace(",", "."), cell.replace(mark, "")
    other = _MARK_NAMES["," if mark == "." else "."]
    offers = offer(small.rstrip("0").rstrip("."), Corrections(decimal=_MARK_NAMES[mark]))
    return f"'{cell}' may mean {small} or {large}.{offers}{offer(large, Corrections(decimal=other))}"


def to_number(cell: str, mark: str = ".", thousands: bool = False) -> float:
    """The cell's value in a table whose decimal mark is `mark`. A percent or degree sign is dropped, not applied.

    With `thousands`, the other mark is known to stand between thousands.
    """
    if not is_number(cell):
        raise InputError("", f"'{cell[:40]}' is not a number" if cell else "the cell is empty")
    if either := open_mark(cell):
        if either != mark:
            if not thousands:
                raise InputError("", both_readings(cell))
            cell = cell.replace(either, "")
    elif grouped := _GROUPED.fullmatch(cell):
        cell = cell.replace(grouped[1], "")
    value = float(cell.translate(_TO_PYTHON))
    if abs(value) > _LARGEST:
        raise InputError("", f"'{cell[:40]}' is too large a number")
    return value if abs(value) >= _SMALLEST else 0.0


def shows_thousands(cells: Iterable[str], mark: str) -> bool:
    """Whether some cell, such as 1.500,0, shows beyond doubt that the other mark stands between thousands."""
    other = "," if mark == "." else "."
    groups = (_GROUPED.fullmatch(cell) for cell in cells if other in cell and not _EITHER.fullmatch(cell))
    return any(grouped and grouped[1] == other for grouped in groups)
