"""Tables as TSV, CSV, JSON Lines or an Excel workbook. In each, text stays text and never opens as a formula."""

import csv
import io
import json
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from typing import Any

from .errors import StrPath, file_error
from .output_formats import output_format
from .sheets import as_text
from .writing import atomic_write, atomic_write_text

TABLE_FORMATS = {"tsv": (".tsv",), "csv": (".csv",), "xlsx": (".xlsx",), "jsonl": (".jsonl", ".ndjson")}
TABLE_EXTENSIONS = tuple(extension for extensions in TABLE_FORMATS.values() for extension in extensions)
MAX_WORKBOOK_ROWS = 1_048_576
"""Excel's limit, with the header."""

Rows = Iterable[Iterable[object]]


def tsv_lines(header: Sequence[str], rows: Rows) -> Iterator[str]:
    """The lines of a TSV file. No cell holds a tab or a line end."""
    yield "\t".join(header) + "\n"
    yield from ("\t".join(map(_cell, row)) + "\n" for row in rows)


def write_table(path: StrPath, header: Sequence[str], rows: Rows) -> None:
    """Write the table, whole or not at all, in the format that the file's extension names, or else as TSV."""
    if (form := output_format(path, TABLE_FORMATS)) == "xlsx":
        _write_workbook(path, header, rows)
        return
    with atomic_write_text(path) as file:
        if form == "csv":
            file.write("\ufeff")  # Without the byte-order mark, Excel does not take the file for UTF-8.
            # Every cell is quoted, since some locales would part one at a semicolon and run what follows.
            writer = csv.writer(file, quoting=csv.QUOTE_ALL)
            writer.writerow(header)
            writer.writerows(map(_cell, row) for row in rows)
        elif form == "jsonl":
            file.writelines(json.dumps(dict(zip(header, row, strict=True)), ensure_ascii=False) + "\n" for row in rows)
        else:
            file.writelines(tsv_lines(header, rows))


def _cell(value: object) -> str:
    if isinstance(value, str):
        return as_text(value)
    if isinstance(value, float):
        return f"{value:.6g}"
    return "" if value is None else str(int(value) if isinstance(value, bool) else value)


def _write_workbook(path: StrPath, header: Sequence[str], rows: Rows) -> None:
    from openpyxl import Workbook
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, WriteOnlyCell

    def cell(value: object) -> object:
        if not isinstance(value, str):
            return value
        text = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub(" ", value))
        text.data_type = "s"
        return text

    workbook, packed = Workbook(write_only=True), io.BytesIO()
    sheet = workbook.create_sheet()
    with atomic_write(path) as file:
        try:
            sheet.append(list(header))
            for number, row in enumerate(rows, 2):
                if number > MAX_WORKBOOK_ROWS:
                    raise file_error(path, f"a workbook holds {MAX_WORKBOOK_ROWS:,} rows at most. Name the file .csv.")
                sheet.append(list(map(cell, row)))
            sheet.close()
        except BaseException:
            _abandon(sheet)
            raise
        workbook.save(packed)  # openpyxl leaves its archive open if a write fails, so it gets one that cannot.
        file.write(packed.getbuffer())


def _abandon(sheet: Any) -> None:
    """Close and remove a sheet's temporary file. Left to the garbage collector, a full disk would print a traceback."""
    if writer := sheet._writer:
        for step in sheet.close, writer.close, writer.cleanup:
            with suppress(Exception):
                step()
