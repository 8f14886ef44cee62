"""CSV with a sentence a row, whose cells hold lists: Label Studio's export, and tables saved by pandas."""

import ast
import json
import re
import warnings
from itertools import chain
from typing import Any

from ...runtime.delimited import Layout, possible_tables
from ..documents.records import table_records
from ..schemes import parse_tag
from .parsed import Reading
from .records import read_records

_STRING = r"""'(?:[^'\\]|\\.)*+'|"(?:[^"\\]|\\.)*+\""""
_ITEM = re.compile(rf"{_STRING}|-?\d++")
_NUMPY_ARRAY = re.compile(rf"\[\s*+(?:(?:{_ITEM.pattern})\s*+)++\]")
"""NumPy prints no commas, and Python would run the strings together."""


def record_layout(opening: str) -> Layout | None:
    """The layout, if a text opens with a header over rows that have lists of labels in their cells."""
    for layout, titles, rows, _, is_first, _ in possible_tables(opening):
        cells = (cell for row in rows if len(row) == len(titles) for cell in row)
        has_header = sum(map(bool, titles)) > 1 and all(title.isascii() and "[" not in title for title in titles)
        if is_first and has_header and any(map(_is_list_of_labels, cells)):
            return layout
    return None


def read_record_table(reading: Reading, layout: Layout) -> None:
    rows = chain.from_iterable(table_records(reading.pieces, layout, reading.path))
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
