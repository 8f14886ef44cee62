"""The SQL dumps: `categorylinks` has every category of a page, and `page_props` every hidden one, Lua's included."""

import re
import unicodedata
from array import array
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import count
from pathlib import Path

import numpy as np

from ...runtime.errors import CutOffError, StrPath, display_name, file_error
from ...runtime.progress import progress
from ...runtime.reading import list_files, open_binary
from ..site import CATEGORY

MAX_STATEMENT_BYTES = 64 << 20
"""Wikimedia's statements are of about 1 MB."""

_CREATE = re.compile(rb"CREATE TABLE (?:IF NOT EXISTS )?`?(\w+)")
_COLUMN = re.compile(rb"\s+`(\w+)`")
_VALUE = rb"('(?:[^'\\]++|\\.|'')*+'|[^,()']*+)"
_NUMBER = re.compile(rb"-?\d{1,18}")
_ESCAPE = re.compile(rb"\\(.)|'(')", re.DOTALL)
_NUMBER_COLUMNS = b"cl_from", b"lt_id", b"lt_namespace", b"pp_page"
_TABLE_COLUMNS = (
    {b"cl_from", b"cl_to"},
    {b"cl_from", b"cl_target_id"},
    {b"lt_id", b"lt_namespace", b"lt_title"},
    {b"pp_page", b"pp_propname"},
)
_HIDING_PROPERTIES = b"'hiddencat'", b"'disambiguation'"
_GIVE_TABLES = "Give files such as tewiki-latest-categorylinks.sql.gz and tewiki-latest-linktarget.sql.gz."


class CategoryLinks:
    """The categories of each page id. New dumps name them in a second table, `linktarget`, which is given too.

    The table `page_props`, with them or alone, tells the hidden categories and the disambiguation pages.
    """

    def __init__(self, paths: Iterable[StrPath] = ()) -> None:
        self.files = list_files(paths)
        self._hidden: set[int] = set()
        has_properties = False
        pages, targets = array("q"), array("q")
        self._names: dict[int, str] = {}
        # Old dumps name a category in each link. Its number is negative, so as to clash with no link target's.
        numbers: dict[bytes, int] = defaultdict(count(-1, -1).__next__)
        for row in (row for path in self.files for row in _rows(path)):
            if b"pp_page" in row:
                has_properties = True
                if row[b"pp_propname"] in _HIDING_PROPERTIES:
                    self._hidden.add(int(row[b"pp_page"]))
            elif b"lt_id" in row:
                if int(row[b"lt_namespace"]) == CATEGORY:
                    self._names[int(row[b"lt_id"])] = _title(row[b"lt_title"])
            elif (name := row.get(b"cl_to", b"''")) != b"''" or _NUMBER.fullmatch(row.get(b"cl_target_id", b"")):
                pages.append(int(row[b"cl_from"]))
                targets.append(int(row[b"cl_target_id"]) if name == b"''" else numbers[name])
        has_only_properties = has_properties and not pages and not self._names
        if self.files and not has_only_properties and not (pages and (self._names or numbers)):
            missing = "linktarget" if pages else "categorylinks"
            raise file_error(self.files[0], f"the rows of the table '{missing}' are needed too. {_GIVE_TABLES}")
        self._names |= {number: _title(name) for name, number in numbers.items()}
        order = np.argsort(pages, kind="stable")
        self._pages, self._targets = np.asarray(pages)[order], np.asarray(targets)[order]

    def is_hidden(self, page_id: int) -> bool:
        return page_id in self._hidden

    def of(self, page_id: int) -> list[str]:
        if not len(self._pages):
            return []
        start, end = self._pages.searchsorted([page_id, page_id + 1])
        return [self._names[target] for target in self._targets[start:end].tolist() if target in self._names]


def _rows(path: Path) -> Iterator[dict[bytes, bytes]]:
    """Each row's values as written, under the column names that the file's `CREATE TABLE` gives."""
    columns: list[bytes] = []
    in_statement = False
    with open_binary(path) as stream, progress(f"Reading {display_name(path)}", unit="rows") as advance:
        for number, line in enumerate(iter(lambda: stream.readline(MAX_STATEMENT_BYTES), b""), 1):
            if _CREATE.match(line):
                columns = []
            elif column := _COLUMN.match(line):
                columns.append(column[1])
            elif in_statement or line.startswith(b"INSERT INTO"):
                _check_table(columns, path)
                in_statement = not line.rstrip().endswith(b";")
                rows = _values(line, len(columns))
                if rows is None or not _has_numbers(rows, columns):
                    if not line.endswith(b"\n"):
                        break
                    raise file_error(path, "a row does not fit the table. Download the file again.", line=number)
                yield from (dict(zip(columns, row, strict=True)) for row in rows)
                advance(len(rows))
    _check_table(columns, path)
    if in_statement:
        raise CutOffError(f"{display_name(path)}: the file is cut off. Download it again.")


def _has_numbers(rows: list[tuple[bytes, ...]], columns: list[bytes]) -> bool:
    places = [place for place, column in enumerate(columns) if column in _NUMBER_COLUMNS]
    return all(_NUMBER.fullmatch(row[place]) for place in places for row in rows)


def _values(line: bytes, width: int) -> list[tuple[bytes, ...]] | None:
    """The rows on a line, or None if anything else stands among them."""
    row = re.compile(rb"\s*\(" + b",".join([_VALUE] * width) + rb"\)[,;]", re.DOTALL)
    position = line.find(b"VALUES") + len(b"VALUES") if line.startswith(b"INSERT") else 0
    rows = []
    while found := row.match(line, position):
        rows.append(found.groups())
        position = found.end()
    return None if line[position:].strip() else rows


def _check_table(columns: list[bytes], path: Path) -> None:
    if not any(needed <= set(columns) for needed in _TABLE_COLUMNS):
        raise file_error(path, f"this is no SQL dump of 'categorylinks', 'linktarget' or 'page_props'. {_GIVE_TABLES}")


def _title(value: bytes) -> str:
    text = _ESCAPE.sub(lambda escape: escape[1] or escape[2], value[1:-1]).decode(errors="replace")
    return unicodedata.normalize("NFC", text).replace("_", " ")
