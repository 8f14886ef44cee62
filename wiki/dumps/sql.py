"""The rows in an SQL dump of one table, as `mysqldump` writes it."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from ...runtime.errors import CutOffError, display_name, file_error
from ...runtime.progress import progress
from ...runtime.reading import open_binary

MAX_STATEMENT_BYTES = 64 << 20
"""Wikimedia's statements are of about 1 MB."""

_COLUMN = re.compile(rb"^[ \t]+`(\w+)`", re.MULTILINE)
_VALUE = rb"\s*+('(?:[^'\\]++|\\.|'')*+'|[^,()']*+)"
_NUMBER = re.compile(rb"-?\d{1,18}")
_ESCAPE = re.compile(rb"\\(.)|'(')", re.DOTALL)
_ESCAPED = {b"n": b"\n", b"r": b"\r", b"0": b"\0", b"Z": b"\x1a"}


def columns_in(statement: bytes) -> list[str]:
    """The columns that a `CREATE TABLE` statement, or a line of it, defines."""
    return [column.decode() for column in _COLUMN.findall(statement)]


def read_rows(path: Path, wanted: Sequence[str], numbers: Sequence[str] = ()) -> Iterator[dict[str, Sequence[bytes]]]:
    """The rows on each line, as the values of each `wanted` column that the table has. Values are as written.

    Raises:
        NaamkoshError: if the file is cut off, a row does not fit, or one of the columns `numbers` holds no number.
    """
    columns: list[str] = []
    in_statement = False
    with open_binary(path) as stream, progress(f"Reading {display_name(path)}", unit="rows") as advance:
        for number, line in enumerate(iter(lambda: stream.readline(MAX_STATEMENT_BYTES), b""), 1):
            if not in_statement and not line.startswith(b"INSERT INTO"):
                columns = [] if line.startswith(b"CREATE TABLE") else columns + columns_in(line)
                continue
            in_statement = not line.rstrip().endswith(b";")
            rows = _rows_on(line, len(columns))
            values = dict(zip(columns, zip(*rows, strict=True), strict=True)) if rows else {}
            if rows is None or not all(all(map(_NUMBER.fullmatch, values.get(name, ()))) for name in numbers):
                if in_statement and not line.endswith(b"\n"):
                    break
                raise file_error(path, "a row does not fit the table. Download the file again.", line=number)
            yield {name: values[name] for name in wanted if name in values}
            advance(len(rows))
    if in_statement:
        raise CutOffError(f"{display_name(path)}: the file is cut off. Download it again.")


def text_of(value: bytes) -> str:
    """The text in a quoted value."""
    unescaped = _ESCAPE.sub(lambda escape: escape[2] or _ESCAPED.get(escape[1], escape[1]), value[1:-1])
    return unescaped.decode(errors="replace")


def _rows_on(line: bytes, width: int) -> list[tuple[bytes, ...]] | None:
    """The rows on a line, or None if anything else stands among them."""
    row = re.compile(rb"\s*\(" + b",".join([_VALUE] * width) + rb"\)[,;]", re.DOTALL)
    position = line.find(b"VALUES") + len(b"VALUES") if line.startswith(b"INSERT") else 0
    rows = []
    while found := row.match(line, position):
        rows.append(found.groups())
        position = found.end()
    return None if line[position:].strip() else rows
