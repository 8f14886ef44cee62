"""Rows of cells from a table in any form: tabs, commas, semicolons, an xlsx workbook, JSON or Parquet."""

import io
import warnings
import zipfile
from collections.abc import Iterable
from itertools import chain, islice
from typing import Any, NamedTuple

from .delimited import DECLARED_DELIMITER, DELIMITERS, delimiter_of, split_lines
from .errors import StrPath, file_error
from .json_records import is_json, json_records
from .json_tables import Row, as_pairs, rows_of
from .parquet import ParquetTable, is_parquet
from .pieces import all_pieces, numbered_lines, text_pieces
from .reading import open_binary

MAX_ROWS = 5_000_000
"""A table is read into memory, and this is far more than any list of names has."""
MAX_CELLS = 20 * MAX_ROWS
MAX_WORKBOOK_SIZE = 256 << 20
"""Bytes of an unpacked workbook: room for a spreadsheet's million rows."""

_FORMULA_START = tuple('=+-@"')
"""A spreadsheet drops an opening quotation mark, so a formula could hide behind one."""


class Sheet(NamedTuple):
    """The rows that hold anything, each with its number. Only a workbook's sheets have titles."""

    title: str
    rows: list[tuple[int, list[str]]]
    has_header: bool = False
    """Whether the format makes the first row a header, as the fields of JSON and Parquet are. Else it may be one."""


def read_sheets(path: StrPath, delimiters: str = DELIMITERS) -> list[Sheet]:
    """A workbook's sheets, or a text file as one sheet. Lines that start with `#` are comments."""
    with open_binary(path) as stream:
        if stream.peek(4).startswith(b"PK\x03\x04"):
            sheets = _workbook_sheets(stream.read(), path)
        elif is_parquet(stream):
            sheets = [_sheet_of_records(chain.from_iterable(ParquetTable(stream, path).rows()), path)]
        else:
            sheets = [_sheet_of_text(all_pieces(text_pieces(stream, path), path, MAX_ROWS), path, delimiters)]
    return [sheet._replace(rows=_tidy_rows(sheet.rows)) for sheet in sheets]


def as_text(cell: str) -> str:
    """A cell for a TSV file: on one line, and behind an apostrophe if a spreadsheet would run it as a formula."""
    cell = " ".join(cell.split())
    return f"'{cell}" if cell.startswith(_FORMULA_START) else cell


def _tidy(cell: str) -> str:
    cell = " ".join(cell.replace("\ufeff", "").split())
    return cell[1:] if cell[:1] == "'" and cell[1:].startswith(_FORMULA_START) else cell


def _tidy_rows(rows: Iterable[tuple[int, list[str]]]) -> list[tuple[int, list[str]]]:
    tidy = ((number, list(map(_tidy, cells))) for number, cells in rows)
    return [(number, cells) for number, cells in tidy if any(cells) and not (number and cells[0].startswith("#"))]


def _sheet_of_text(pieces: list[str], path: StrPath, delimiters: str) -> Sheet:
    if pieces and is_json(pieces[0]):
        return _sheet_of_records(chain.from_iterable(json_records(pieces, path)), path)
    lines = [(n, line) for n, line in numbered_lines(pieces, path) if line.strip() and line.lstrip()[0] != "#"]
    if lines and (declared := DECLARED_DELIMITER.fullmatch(lines[0][1])):
        return Sheet("", list(split_lines(lines[1:], declared[1])))
    return Sheet("", list(split_lines(lines, delimiter_of([line for _, line in lines], delimiters))))


def _sheet_of_records(records: Iterable[tuple[int, Any]], path: StrPath) -> Sheet:
    """A row for each record, under a header of the records' fields."""
    rows: list[tuple[int, Row]] = []
    try:
        for number, record in records:
            rows += ((number, row) for row in islice(rows_of(record), MAX_ROWS + 1))
            if len(rows) > MAX_ROWS:
                raise file_error(path, f"over {MAX_ROWS:,} rows, which is the limit. Split the file.")
    except RecursionError:
        raise file_error(path, "it is nested too deeply. Give a list of objects.", line=number) from None
    if len(rows) == 1:
        rows = [(rows[0][0], row) for row in as_pairs(rows[0][1])]
    fields = list(dict.fromkeys(field for _, row in rows for field in row))
    if len(fields) * len(rows) > MAX_CELLS:
        raise file_error(path, f"its objects have {len(fields):,} different keys. Give rows with the same fields.")
    # A row that is a list has its cells' places for fields, and no titles.
    header = [field if isinstance(field, str) else "" for field in fields]
    return Sheet(
        "", [(0, header), *((number, [_cell(row.get(field)) for field in fields]) for number, row in rows)], any(header)
    )


def _cell(value: object) -> str:
    return str(value) if isinstance(value, str | int | float) else ""


def _workbook_sheets(content: bytes, path: StrPath) -> list[Sheet]:
    from openpyxl import load_workbook

    # openpyxl reports a bad workbook with whatever its XML and zip readers raise.
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            size = sum(member.file_size for member in archive.infolist())
        if size <= MAX_WORKBOOK_SIZE:
            with warnings.catch_warnings(action="ignore"):
                workbook = load_workbook(io.BytesIO(content), read_only=True, data_only=True)
                return [_sheet(sheet) for sheet in workbook if sheet.sheet_state == "visible"]
    except Exception:
        problem = "a zip archive, but no xlsx workbook that can be read. Unpack it, or save the list as CSV."
        raise file_error(path, problem) from None
    raise file_error(path, f"the workbook unpacks to over {MAX_WORKBOOK_SIZE >> 20} MB. Save the list as CSV.")


def _sheet(worksheet: Any) -> Sheet:
    worksheet.reset_dimensions()  # Some programs state a sheet's size wrongly, and openpyxl would trust it.
    rows = (["" if cell is None else str(cell) for cell in row] for row in worksheet.values)
    return Sheet(worksheet.title, list(enumerate(rows, 1)))
