"""CSV and TSV, through the standard parser."""

import csv
import io
import re
from collections import Counter, deque
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from .errors import StrPath, file_error
from .pieces import FENCE, MAX_TEXT_LINE

DELIMITERS = "\t;,|"
LINES_IN_A_CELL = 20
"""In a list, a quotation mark that does not close within so many lines is a stray one."""
SAMPLE_LINES = 1000
"""The opening lines from which a list's usual number of cells is taken."""
DECLARED_DELIMITER = re.compile(r'"?sep=(.)"?')
"""A first line by which Excel is told the delimiter."""
HEADER_WITHIN = 10
"""Lines, apart from comments. A title may stand above a table's header."""
LONGEST_TITLE = 100
"""Characters in a column's title."""


class Layout(NamedTuple):
    """How a text is a table."""

    delimiter: str
    above: int = 0
    """The number of lines above the header."""
    quoted: bool = True


class Opening(NamedTuple):
    """The first rows of a text, read by one layout."""

    layout: Layout
    header: list[str]
    rows: list[list[str]]
    is_on_top: bool
    """Whether only comments and empty lines stand above the header."""
    is_first: bool
    """Whether nothing but those and titles of one cell do."""
    is_spaced: bool
    """Whether a space follows a delimiter in the header, as in prose."""


def delimiter_of(lines: Sequence[str], delimiters: str = DELIMITERS) -> str:
    """The mark that most lines have, or else a tab."""
    counts = {mark: sum(mark in line for line in lines) for mark in delimiters}
    commonest = max(counts, key=counts.__getitem__)
    has_open_quotes = any(line.count('"') % 2 for line in lines) and commonest in lines[0]
    return commonest if 2 * counts[commonest] > len(lines) or (has_open_quotes and counts[commonest] > 1) else "\t"


def split_line(line: str, delimiter: str) -> list[str]:
    """The cells of one line. A stray quotation mark is kept as text."""
    if '"' not in line or line.count('"') % 2 or len(line) > csv.field_size_limit():
        return line.split(delimiter)
    return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])


def split_lines(lines: Sequence[tuple[int, str]], delimiter: str) -> Iterator[tuple[int, list[str]]]:
    """The rows of a list. A quoted cell may span lines, but a stray quotation mark swallows no rows."""
    widths = Counter(line.count(delimiter) for _, line in lines[:SAMPLE_LINES] if '"' not in line)
    usual = max(widths, key=widths.__getitem__, default=None)
    place = 0
    while place < len(lines):
        number, line = lines[place]
        cells, taken = split_line(line, delimiter), 1
        if line.count('"') % 2:
            following = [line for _, line in lines[place : place + LINES_IN_A_CELL]]
            whole, length = _first_row(following, delimiter)
            each_is_a_row = all(line.count(delimiter) == usual for line in following[:length])
            if length > 1 and not (each_is_a_row and (usual or length > 2)):
                cells, taken = whole, length
        yield number, cells
        place += taken


def _first_row(lines: list[str], delimiter: str) -> tuple[list[str], int]:
    """The first row and how many lines it takes, or no lines if it is not well formed."""
    reader = csv.reader((f"{line}\n" for line in lines), delimiter=delimiter, skipinitialspace=True, strict=True)
    try:
        return next(reader), reader.line_num
    except csv.Error:
        return [], 0


def table_rows(pieces: Iterable[str], layout: Layout, path: StrPath) -> Iterator[list[tuple[int, list[str]]]]:
    """The rows of a table whose cells may be whole documents, each with its first line's number, as they arrive."""
    csv.field_size_limit(max(csv.field_size_limit(), MAX_TEXT_LINE))
    waiting: deque[str] = deque()

    def lines() -> Iterator[str]:
        for piece in pieces:
            waiting.extend(io.StringIO(piece, newline=""))
            while waiting:
                yield waiting.popleft()

    reader = csv.reader(
        islice(lines(), layout.above, None),
        delimiter=layout.delimiter,
        quoting=csv.QUOTE_MINIMAL if layout.quoted else csv.QUOTE_NONE,
        strict=True,
    )
    rows, number, size = [], layout.above + 1, 0
    try:
        for cells in reader:
            if any(map(str.strip, cells)) and not (len(cells) == 1 and FENCE.fullmatch(cells[0])):
                rows.append((number, cells))
            number, size = layout.above + reader.line_num + 1, size + sum(map(len, cells))
            if not waiting or size > 1 << 16:
                yield rows
                rows, size = [], 0
    except csv.Error as error:
        problem = f"not valid CSV ({error}). A quoted cell must close, and a quotation mark inside it is doubled."
        raise file_error(path, problem, line=number) from None
    yield rows


def possible_tables(opening: str) -> Iterator[Opening]:
    """A text's opening read as a table, from each of its first lines that could be a header, with each delimiter."""
    csv.field_size_limit(max(csv.field_size_limit(), MAX_TEXT_LINE))
    text, passed = io.StringIO(opening), list[str]()
    for above, line in enumerate(iter(text.readline, "")):
        if not line.strip() or DECLARED_DELIMITER.match(line) or line.lstrip('"').startswith(("# ", "##", "//", "```")):
            continue
        start = text.tell() - len(line)
        for delimiter in sorted(filter(line.count, DELIMITERS), key=line.count, reverse=True) or ",":
            if max(map(len, line.split(delimiter))) > LONGEST_TITLE:
                continue
            try:
                rows = list(filter(any, csv.reader(io.StringIO(opening[start:]), delimiter=delimiter)))
            except csv.Error:
                continue
            is_first = all(delimiter not in each.strip(f"{delimiter} \n") or each[0] == "#" for each in passed)
            if rows:
                header, is_on_top = [title.strip() for title in rows[0]], all(each[0] == "#" for each in passed)
                yield Opening(Layout(delimiter, above), header, rows[1:], is_on_top, is_first, f"{delimiter} " in line)
        passed.append(line)
        if len(passed) == HEADER_WITHIN:
            return
