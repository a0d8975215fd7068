"""The cells of an xlsx, xls or ods workbook. Formulas give their saved values, and nothing in the file is run."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np

from propwright.base.errors import InputError
from propwright.files.limits import MAX_CELLS, MAX_NESTING, MAX_UNPACKED_BYTES, check_size
from propwright.files.tables.foreign_workbooks import NO_WORKBOOK, Merge, calamine_sheets, check_xls, prepared_ods

_MAX_PARTS = 2000
_MAX_TAGS = 3_000_000
_MERGE = re.compile(rb'mergeCell ref="([A-Z]{1,3}\d{1,7}:[A-Z]{1,3}\d{1,7})"')


class Tab(NamedTuple):
    """A worksheet's rows that hold something, each with its number. A merged cell's text is in all of its places."""

    name: str
    hidden: bool
    rows: list[tuple[int, tuple[str, ...]]]


def workbook_tabs(content: bytes) -> list[Tab]:
    """The worksheets that hold something."""
    try:
        if not content.startswith(b"PK"):
            check_xls(content)
            tabs = _calamine_tabs(content, {})
        else:
            _check_archive(content)
            with zipfile.ZipFile(io.BytesIO(content)) as archive:
                is_ods = "content.xml" in archive.namelist()
                tabs = _calamine_tabs(*prepared_ods(archive)) if is_ods else _xlsx_tabs(content, archive)
    except InputError:
        raise
    except Exception as error:  # the libraries raise many kinds on a damaged file
        raise InputError("", NO_WORKBOOK) from error
    if not (tabs := [tab for tab in tabs if tab.rows]):
        raise InputError("", "it is empty")
    return tabs


def _xlsx_tabs(content: bytes, archive: zipfile.ZipFile) -> list[Tab]:
    """By openpyxl, which alone gives a cell's format, and so tells 20 % from 0.2."""
    from openpyxl import load_workbook
    from openpyxl.utils import range_boundaries

    tabs = []
    rows = cells = 0
    with warnings.catch_warnings(action="ignore"):
        book = load_workbook(io.BytesIO(content), read_only=True, data_only=True, keep_links=False)
        for sheet in book.worksheets:
            sheet.reset_dimensions()
            grid = []
            for row in sheet.iter_rows():
                rows, cells = rows + 1, cells + len(row)
                check_size(rows, cells)
                grid.append([_formatted(cell) for cell in row])
            ranges = (range_boundaries(found.decode()) for found in _MERGE.findall(archive.read(sheet._worksheet_path)))
            merges = [((top - 1, left - 1), (bottom - 1, right - 1)) for left, top, right, bottom in ranges]
            tabs.append(_tab(sheet.title, sheet.sheet_state != "visible", grid, merges))
    return tabs


def _calamine_tabs(content: bytes, merges: dict[int, list[Merge]]) -> list[Tab]:
    from propwright.files.isolation import parsed_apart

    return [
        _tab(name, hidden, [[_text(value) for value in row] for row in values], merges.get(index) or own)
        for index, name, hidden, values, own in parsed_apart(calamine_sheets, content, "python_calamine")
    ]


def _tab(name: str, hidden: bool, grid: Sequence[list[str]], merges: Iterable[Merge]) -> Tab:
    width, filled = max(map(len, grid), default=0), 0
    for (top, left), (bottom, right) in merges:
        if top < len(grid) and left < len(grid[top]) and (text := grid[top][left]):
            count = min(right + 1, width) - left
            for row in grid[top : bottom + 1] if count > 0 else ():
                row += [""] * (left + count - len(row))
                row[left : left + count] = [text] * count
                if (filled := filled + left + count) > MAX_CELLS:
                    check_size(cells=filled)
    for row in grid:
        while row and not row[-1]:
            row.pop()
    return Tab(name, hidden, [(line, tuple(row)) for line, row in enumerate(grid, 1) if row])


def _formatted(cell: Any) -> str:
    if type(cell.value) in (int, float) and "%" in cell.number_format and '"%"' not in cell.number_format:
        return f"{100 * cell.value:.15g}%"
    return _text(cell.value)


def _text(value: object) -> str:
    if type(value) not in (int, float):
        return "" if value is None else " ".join(str(value).split())
    text = repr(value).removesuffix(".0")
    return text + "0" if text[-4:-3] == "." and "e" not in text else text  # 1.2340 is not taken for thousands


def _check_archive(content: bytes) -> None:
    """Measure the parts before any parser sees them. `zipfile` never unpacks more than a part's stated size."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = archive.infolist()
        if len(parts) > _MAX_PARTS or sum(part.file_size for part in parts) > MAX_UNPACKED_BYTES:
            limit = f"{MAX_UNPACKED_BYTES // 2**20} MB or {_MAX_PARTS} parts"
            raise InputError("", f"unpacked, it is larger than the limit of {limit}")
        rows = cells = tags = 0
        for part in parts:
            with archive.open(part) as file:
                xml = file.read(part.file_size)
            if not xml[:64].lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n").startswith(b"<"):
                continue
            xml = xml.replace(b"\0", b"")
            tags += xml.count(b"<")
            if tags > _MAX_TAGS:
                raise InputError("", f"it has more than the limit of {_MAX_TAGS:,} XML tags")
            rows += xml.count(b"<row") + xml.count(b":row ")
            cells += xml.count(b"<c ") + xml.count(b"<c>") + xml.count(b":c ")
            check_size(rows, cells)
            if b"<!ENTITY" in xml or _nesting(xml) > MAX_NESTING:
                raise InputError("", f"its XML defines entities or is nested past the limit of {MAX_NESTING} levels")


def _nesting(xml: bytes) -> int:
    letters = np.frombuffer(xml + b" ", np.uint8)
    starts = np.flatnonzero(letters == ord("<"))
    following = letters[starts + 1]
    steps = np.where(following == ord("/"), -1, ~np.isin(following, list(b"?!")))
    closings = np.flatnonzero((letters[:-1] == ord("/")) & (letters[1:] == ord(">")))
    steps[np.searchsorted(starts, closings) - 1] -= 1
    return int(np.cumsum(steps).max())
