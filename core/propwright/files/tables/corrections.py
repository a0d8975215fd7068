"""What a user says about how to read a table, and the other readings that a message offers.

An offer stands at the end of a notice or an error, as "For radians, add --column skew=rad." The command line shows it
as it is, and the window makes a button of it, so both always offer the same.
"""

import os
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path

from propwright.base.checks import require_one_of
from propwright.base.errors import InputError

UNUSED = "unused"
DECIMAL_MARKS = {"point": ".", "comma": ","}
READINGS = {
    "flat-face": "a blade with no camber column has flat-faced, ogival sections",
    "no-camber": "a blade with no camber column has symmetric sections",
    "round-tip": "a blade table stops short of the tip, which is rounded off",
    "from-trailing-edge": "the stations of offsets run from the trailing edge",
    "face-positive": "the face's offsets are positive away from the back",
    "sides-swapped": "the offsets of back and face have changed places",
    "torque-reversed": "a tank test counts the driving torque as negative",
    "as-written": "the numbers are right, though they look unlikely",
}
FLAGS = ("--worksheet", "--table-line", "--column", "--decimal", "--read-as")

_FLAG = rf'({"|".join(FLAGS)}) ("[^"]*"|[\w=/-]+)'
_OFFER = re.compile(rf" For ((?:(?! For ).){{1,120}}?), add ((?:{_FLAG} ?)+)\.")


@dataclass(frozen=True)
class Corrections:
    """`columns` pairs a title or a column's number with a unit, a meaning, "meaning[unit]" or "unused"."""

    worksheet: str = ""
    table_line: int | None = None
    columns: tuple[tuple[str, str], ...] = ()
    decimal: str = ""
    read_as: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        if self.decimal and self.decimal not in DECIMAL_MARKS:
            raise InputError("--decimal", f"'{self.decimal}' is neither point nor comma")
        for reading in self.read_as:
            require_one_of("--read-as", reading, READINGS)

    def plus(self, later: "Corrections") -> "Corrections":
        """These and then `later`. Choosing another table drops what was said of this one's columns."""
        moved = bool(later.worksheet or later.table_line)
        return Corrections(
            later.worksheet or self.worksheet,
            later.table_line if moved else self.table_line,
            later.columns if moved else (*self.columns, *later.columns),
            later.decimal or self.decimal,
            (*self.read_as, *later.read_as),
        )

    def flags(self) -> str:
        """The corrections as a command line gives them."""
        pairs = [
            ("--worksheet", self.worksheet),
            ("--table-line", str(self.table_line or "")),
            *(("--column", f"{key}={meaning}") for key, meaning in self.columns),
            ("--decimal", self.decimal),
            *(("--read-as", reading) for reading in self.read_as),
        ]
        return " ".join(f"{flag} {_quoted(value)}" for flag, value in pairs if value)


def corrections_from(flags: Iterable[tuple[str, str]]) -> Corrections:
    """The corrections that pairs of a flag and its value give."""
    given: dict[str, list[str]] = {flag: [] for flag in FLAGS}
    for flag, value in flags:
        given[flag].append(value)
    worksheet, line, decimal = ((given[flag] or [""])[-1] for flag in ("--worksheet", "--table-line", "--decimal"))
    if line and not re.fullmatch(r"[1-9][0-9]{0,8}", line):
        raise InputError("--table-line", f"'{line}' is not a line's number")
    columns = []
    for value in given["--column"]:
        key, _, meaning = (part.strip() for part in value.rpartition("="))
        if not (key and meaning):
            raise InputError("--column", f"'{value}' is not a title and its unit or meaning, such as skew=mm")
        columns.append((key, meaning))
    return Corrections(worksheet, int(line) if line else None, tuple(columns), decimal, tuple(given["--read-as"]))


class CorrectedFile(str):
    """A table's path that carries corrections to its reading. It serves wherever a path does."""

    corrections: Corrections


def corrected_file(
    path: str | Path,
    *,
    worksheet: str = "",
    table_line: int | None = None,
    columns: Mapping[str, str] | None = None,
    decimal: str = "",
    read_as: Iterable[str] = (),
) -> CorrectedFile:
    """A table's path with corrections to how it is read, for `open_source` or `read_wake`.

    Args:
        path: The file.
        worksheet: The name of the sheet to read.
        table_line: The line of the header, where a sheet holds several tables.
        columns: For a column's title or number, its unit, its meaning, "meaning[unit]" or "unused".
        decimal: "point" or "comma". The other mark then stands between thousands.
        read_as: Other readings that a warning offers, such as "flat-face".

    Returns:
        The path, which every reader of tables accepts.
    """
    file = CorrectedFile(os.fspath(path))
    file.corrections = Corrections(worksheet, table_line, tuple((columns or {}).items()), decimal, tuple(read_as))
    return file


def offer(label: str, corrections: Corrections) -> str:
    """The sentence that offers another reading, with a blank before it."""
    return f" For {label}, add {corrections.flags()}."


def offer_reading(label: str, reading: str) -> str:
    """The offer of one of `READINGS`."""
    return offer(label, Corrections(read_as=(reading,)))


def offer_column(label: str, key: str, meaning: str) -> str:
    """The offer of another unit or meaning for one column."""
    return offer(label, Corrections(columns=((key, meaning),)))


def offers_in(message: str) -> dict[str, Corrections]:
    """The readings that a message offers, by their labels."""
    offers = {}
    for found in _OFFER.finditer(message):
        try:
            offers[found[1]] = corrections_from((flag, text.strip('"')) for flag, text in re.findall(_FLAG, found[2]))
        except InputError:  # words of the file's own that only look like an offer
            continue
    return offers


def without_offers(message: str) -> str:
    """The message for a window, which shows the offers as buttons."""
    return _OFFER.sub("", message)


def without_flags(message: str) -> str:
    """A reader's message for a window that has no preview open: it names no flag of the command line."""
    message = re.sub(r" Name a column with --column \S+", "", without_offers(message))
    return re.sub(r" with --(wake-[\w-]+( axial)?|diameter|blades)", " as you import the file", message)


def _quoted(value: str) -> str:
    return value if re.fullmatch(r"[\w=/-]+", value) else f'"{value}"'
