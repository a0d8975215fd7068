"""Reads ods and xls workbooks with calamine, which lays out a whole sheet in memory before any limit is seen."""

import io
import struct
import zipfile
from typing import Any
from xml.etree.ElementTree import Element, SubElement, register_namespace, tostring

from defusedxml.ElementTree import fromstring

from propwright.base.errors import InputError
from propwright.files.limits import check_size

Merge = tuple[tuple[int, int], tuple[int, int]]
"""The row and the column, from 0, of a merged cell's first and last place."""

NO_WORKBOOK = "it is not a workbook, or it is damaged or has a password; save it as xlsx or CSV"

_SPACES = {name: f"urn:oasis:names:tc:opendocument:xmlns:{name}:1.0" for name in ("office", "table", "text", "style")}
_OFFICE, _TABLE, _TEXT = (f"{{{_SPACES[name]}}}" for name in ("office", "table", "text"))

_END_OF_CHAIN = 0xFFFFFFFA  # and above: the marks of a compound file that are no sector's number
_DIMENSIONS, _START_OF_SHEET, _STRINGS = 0x0200, 0x0809, 0x00FC
_CELL_RECORDS = (0x0006, 0x00BD, 0x00FD, 0x0203, 0x0204, 0x0205, 0x027E, 0x00D6)
_XLS_ROWS, _XLS_COLUMNS = 65_536, 256


def prepared_ods(archive: zipfile.ZipFile) -> tuple[bytes, dict[int, list[Merge]]]:
    """The workbook within the limits, and each sheet's merged cells.

    Calamine drops a cell that has text but no type, and gives 20 % as 0.2. Both are made into text here.
    """
    root = fromstring(archive.read("content.xml"))
    merges: dict[int, list[Merge]] = {}
    rows = cells = 0
    for index, table in enumerate(root.iter(f"{_TABLE}table")):
        line = height = width = 0
        for row in table.iter(f"{_TABLE}table-row"):
            at, repeats = 0, _count(row, "number-rows-repeated")
            for cell in row:
                count = _count(cell, "number-columns-repeated")
                if _typed(cell):
                    height, width = line + repeats, max(width, at + count)
                    spans = _count(cell, "number-rows-spanned"), _count(cell, "number-columns-spanned")
                    if spans != (1, 1):
                        merges.setdefault(index, []).append(((line, at), (line + spans[0] - 1, at + spans[1] - 1)))
                at += count
            line += repeats
        rows, cells = rows + height, cells + height * width
        check_size(rows, cells)
    for name, space in _SPACES.items():
        register_namespace(name, space)  # calamine knows tags by their usual prefixes
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as copy:
        copy.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        copy.writestr("META-INF/manifest.xml", "<manifest/>")
        copy.writestr("content.xml", tostring(root, encoding="utf-8", short_empty_elements=False))
    return packed.getvalue(), merges


def check_xls(content: bytes) -> None:
    """Refuse a compound file whose chains loop, or whose sheets claim more cells than the limit."""
    stream = _workbook_stream(content)
    at = height = width = rows = cells = 0
    while at + 4 <= len(stream):
        kind, size = struct.unpack_from("<HH", stream, at)
        record, at = stream[at + 4 : at + 4 + size], at + 4 + size
        if kind == _START_OF_SHEET:
            rows, cells, height, width = rows + height, cells + height * width, 0, 0
        elif kind == _DIMENSIONS:
            top, bottom, left, right = struct.unpack_from("<IIHH" if size >= 14 else "<HHHH", record)
            if not (top <= max(bottom, 1) <= _XLS_ROWS and left <= max(right, 1) <= _XLS_COLUMNS):
                raise ValueError("a sheet's size is impossible")
        elif kind == _STRINGS:
            check_size(cells=struct.unpack_from("<II", record)[1])
        elif kind in _CELL_RECORDS:
            row, column = struct.unpack_from("<HH", record)
            height, width = max(height, row + 1), max(width, column + 1 + (size // 6 if kind == 0x00BD else 0))
            check_size(rows + height, cells + height * width)


def calamine_sheets(content: bytes) -> list[tuple[int, str, bool, list[list[Any]], list[Merge]]]:
    """Each worksheet's index and name, whether it is hidden, its values and its merged cells.

    Calamine panics on some damaged files and prints its own message, so this is for a child process.
    """
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    sheets = []
    rows = cells = 0
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        for index, about in enumerate(book.sheets_metadata):
            if about.typ == SheetTypeEnum.WorkSheet and (sheet := book.get_sheet_by_index(index)).end:
                rows, cells = rows + sheet.end[0] + 1, cells + (sheet.end[0] + 1) * (sheet.end[1] + 1)
                check_size(rows, cells)
                hidden, values = about.visible != SheetVisibleEnum.Visible, sheet.to_python(skip_empty_area=False)
                sheets.append((index, about.name, hidden, values, sheet.merged_cell_ranges or []))
    except InputError:
        raise
    except BaseException as error:  # a panic is no Exception
        raise InputError("", NO_WORKBOOK) from error
    return sheets


def _count(element: Element, name: str) -> int:
    count = int(element.get(f"{_TABLE}{name}", "1"))
    if count < 1:
        raise ValueError(f"{name} is below 1")
    return count


def _typed(cell: Element) -> bool:
    """Give the cell a type that keeps its meaning, and say whether it holds anything."""
    kind = cell.get(f"{_OFFICE}value-type")
    for note in cell.findall(f"{_OFFICE}annotation"):
        cell.remove(note)
    for blanks in cell.iter(f"{_TEXT}s"):
        blanks.attrib.clear()  # a count of blanks may be of any size
    if kind == "percentage":
        text = f"{100 * float(cell.attrib.pop(f'{_OFFICE}value')):.15g}%"
        del cell[:]
        SubElement(cell, f"{_TEXT}p").text = text
    if kind == "percentage" or (kind is None and "".join(cell.itertext()).strip()):
        cell.set(f"{_OFFICE}value-type", "string")
    return any(key.startswith(_OFFICE) or key.endswith("}formula") for key in cell.attrib)


def _workbook_stream(content: bytes) -> bytes:
    """The stream of records of an xls file, by the chains of its compound file. Every chain is checked."""
    shift, fat_count, directory, small_table, small_count, more, more_count = struct.unpack_from(
        "<H12xII8xIIII", content, 30
    )
    if shift not in (9, 12):
        raise ValueError("the sector size is unknown")
    size = 1 << shift
    sectors = [content[start : start + size] for start in range(size, len(content), size)]
    if max(fat_count, small_count, more_count, struct.unpack_from("<I", content, 40)[0]) > len(sectors):
        raise ValueError("it counts more sectors than it has")
    places = list(_numbers(content[76:512]))
    for _ in range(more_count):
        *listed, more = _numbers(sectors[more])
        places += listed
    if more < _END_OF_CHAIN or len(places := [place for place in places if place < _END_OF_CHAIN]) > len(sectors):
        raise ValueError("its list of tables does not end")
    table = _numbers(b"".join(sectors[place] for place in places))
    entries = _chain(sectors, table, directory)
    streams = {}
    for start in range(0, len(entries) - 127, 128):
        name = entries[start : start + 64].decode("utf-16-le", "replace").partition("\0")[0]
        streams[name if start else ""] = struct.unpack_from("<IQ" if shift == 12 else "<II", entries, start + 116)
    if "EncryptedPackage" in streams:
        raise InputError("", "it has a password; save it without one")
    if any(length > len(content) for _, length in streams.values()):
        raise ValueError("a stream is longer than the file")
    small, small_links = _chain(sectors, table, streams[""][0]), _numbers(_chain(sectors, table, small_table))
    first, length = streams.get("Workbook") or streams["Book"]
    if length >= 4096:
        return _chain(sectors, table, first)[:length]
    return _chain([small[start : start + 64] for start in range(0, len(small), 64)], small_links, first)[:length]


def _numbers(content: bytes) -> tuple[int, ...]:
    return struct.unpack_from(f"<{len(content) // 4}I", content)


def _chain(sectors: list[bytes], links: tuple[int, ...], place: int) -> bytes:
    parts = []
    while place < _END_OF_CHAIN:
        parts.append(sectors[place])
        place = links[place]
        if len(parts) > len(sectors):
            raise ValueError("a chain of sectors loops")
    return b"".join(parts)
