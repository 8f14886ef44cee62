"""A command's result goes to the file that `--output` names, or else to standard output."""

import sys
from collections.abc import Iterable, Sequence
from pathlib import Path

from ..runtime.tables import Rows, tsv_lines, write_table
from ..runtime.writing import atomic_write_text


def write_lines(pieces: Iterable[str], path: Path | None, *, at_once: bool = False) -> None:
    """With `at_once`, a pipe gets each piece as soon as it is made."""
    if path:
        with atomic_write_text(path) as file:
            file.writelines(pieces)
        return
    for piece in pieces:
        print(piece, end="", file=sys.stdout, flush=at_once)


def write_rows(header: Sequence[str], rows: Rows, path: Path | None, *, at_once: bool = False) -> None:
    """A table, in the format that the file's extension names. Standard output gets TSV."""
    if path:
        write_table(path, header, rows)
    else:
        write_lines(tsv_lines(header, rows), None, at_once=at_once)
