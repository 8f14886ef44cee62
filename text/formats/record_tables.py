"""CSV with a sentence a row, whose cells hold lists: Label Studio's export, and tables saved by pandas."""

import ast
import json
import re
import warnings
from itertools import chain
from typing import Any

from ...runtime.delimited import find_table
from ..documents.records import table_records
from ..schemes import parse_tag
from .parsed import Reading
from .records import read_records

_STRING = r"""'(?:[^'\\]|\\.)*+'|"(?:[^"\\]|\\.)*+\""""
_ITEM = re.compile(rf"{_STRING}|-?\d++")
_NUMPY_ARRAY = re.compile(rf"\[\s*+(?:(?:{_ITEM.pattern})\s*+)++\]")
"""NumPy prints no commas, and Python would run the strings together."""


def record_delimiter(opening: str) -> str | None:
    """The delimiter, if a text opens with a header over rows that have lists of labels in their cells."""
    for delimiter, rows in find_table(opening):
        cells = [cell for row in rows[1:] if len(row) == len(rows[0]) for cell in row]
        has_header = bool(rows) and all(title.isascii() and "[" not in title for title in rows[0])
        if has_header and any(_is_list_of_labels(cell) for cell in cells):
            return delimiter
    return None


def read_record_table(reading: Reading, delimiter: str) -> None:
    rows = chain.from_iterable(table_records(reading.pieces, delimiter, reading.path))
    read_records(reading, ((n, {field: _parsed(cell) for field, cell in row.items() if cell}) for n, row in rows))


def _is_list_of_labels(cell: str) -> bool:
    tags = cell.split()
    is_row_of_tags = len(tags) > 2 and all(tag == "O" or parse_tag(tag).prefix.isalpha() for tag in tags)
    return is_row_of_tags or (len(cell) > 5 and isinstance(_parsed(cell), list))


def _parsed(cell: str) -> Any:
    """A list written as JSON, or as Python or NumPy print it. Any other cell stays text."""
    if not (cell.startswith("[") and cell.rstrip().endswith("]")):
        return cell
    try:
        try:
            value = json.loads(cell)
        except ValueError:
            listed = f"[{','.join(_ITEM.findall(cell))}]" if _NUMPY_ARRAY.fullmatch(cell) else cell
            with warnings.catch_warnings(action="ignore"):
                value = ast.literal_eval(listed)
        json.dumps(value, ensure_ascii=False).encode()  # An escape can spell half of a surrogate pair.
    except (MemoryError, RecursionError, SyntaxError, TypeError, ValueError):
        return cell
    return value
