"""Rows of cells from whatever a spreadsheet saves: tabs, commas, semicolons or an xlsx workbook."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from typing import NamedTuple

from .errors import StrPath, file_error
from .reading import numbered_lines, open_binary

DELIMITERS = "\t;,|"
MAX_WORKBOOK_SIZE = 256 << 20
"""Bytes of an unpacked workbook: room for a spreadsheet's million rows."""

_FORMULA_START = tuple('=+-@"')
"""A spreadsheet drops an opening quotation mark, so a formula could hide behind one."""
_DECLARED_DELIMITER = re.compile(r'"?sep=(.)"?')


class Sheet(NamedTuple):
    """The rows that hold anything, each with its number. Only a workbook's sheets have titles."""

    title: str
    rows: list[tuple[int, list[str]]]


def read_sheets(path: StrPath) -> list[Sheet]:
    """A workbook's sheets, or a text file as one sheet. Lines that start with `#` are comments."""
    with open_binary(path) as stream:
        if stream.peek(4).startswith(b"PK\x03\x04"):
            sheets = _workbook_sheets(stream.read(), path)
        else:
            sheets = [Sheet("", list(_split(list(numbered_lines(stream, path)))))]
    tidy = [Sheet(title, [(number, list(map(_tidy, cells))) for number, cells in rows]) for title, rows in sheets]
    return [Sheet(title, [row for row in rows if _has_content(row[1])]) for title, rows in tidy]


def split_line(line: str, delimiter: str) -> list[str]:
    """Each line is read alone, so that a stray quotation mark cannot swallow the rest of the file."""
    if '"' not in line or line.count('"') % 2 or len(line) > csv.field_size_limit():
        return line.split(delimiter)
    return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])


def as_text(cell: str) -> str:
    """A cell for a TSV file: on one line, and behind an apostrophe if a spreadsheet would run it as a formula."""
    cell = " ".join(cell.split())
    return f"'{cell}" if cell.startswith(_FORMULA_START) else cell


def _tidy(cell: str) -> str:
    cell = " ".join(cell.replace("\ufeff", "").split())
    return cell[1:] if cell[:1] == "'" and cell[1:].startswith(_FORMULA_START) else cell


def _has_content(cells: list[str]) -> bool:
    return any(cells) and not cells[0].startswith("#")


def _split(lines: list[tuple[int, str]]) -> Iterator[tuple[int, list[str]]]:
    lines = [(number, line) for number, line in lines if line.strip() and not line.lstrip().startswith("#")]
    if lines and (declared := _DECLARED_DELIMITER.fullmatch(lines[0][1])):
        delimiter, lines = declared[1], lines[1:]
    else:
        counts = {mark: sum(mark in line for _, line in lines) for mark in DELIMITERS}
        commonest = max(counts, key=counts.__getitem__)
        delimiter = commonest if 2 * counts[commonest] > len(lines) else "\t"
    return ((number, split_line(line, delimiter)) for number, line in lines)


def _workbook_sheets(content: bytes, path: StrPath) -> list[Sheet]:
    from openpyxl import load_workbook

    # openpyxl reports a bad workbook with whatever its XML and zip readers raise.
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            size = sum(member.file_size for member in archive.infolist())
        if size <= MAX_WORKBOOK_SIZE:
            with warnings.catch_warnings(action="ignore"):
                workbook = load_workbook(io.BytesIO(content), read_only=True, data_only=True)
                return [_sheet(sheet.title, sheet.values) for sheet in workbook if sheet.sheet_state == "visible"]
    except Exception:
        raise file_error(path, "a zip archive, but no xlsx workbook that can be read. Save the list as CSV.") from None
    raise file_error(path, f"the workbook unpacks to over {MAX_WORKBOOK_SIZE >> 20} MB. Save the list as CSV.")


def _sheet(title: str, values: Iterator[tuple[object, ...]]) -> Sheet:
    rows = (["" if cell is None else str(cell) for cell in row] for row in values)
    return Sheet(title, list(enumerate(rows, 1)))
