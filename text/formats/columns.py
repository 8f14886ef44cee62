"""Column files: a token a line, with a blank line between sentences."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from ..schemes import parse_tag
from .column_roles import SAMPLE_ROWS, holds_names, tag_column, word_column
from .parsed import Reading

_COMMENT = re.compile(r"#+\s*(?:[\w.]+\s*=\s*\S|(?:id|newdoc|newpar|sent_id)\s+\S|newdoc$|newpar$)|#+ (?:\S+ ){4}")
_EXTRA_NODE = re.compile(r"#|\d+[-.]\d+(?:\t[^\t]*){9}$")
"""Where lines open with an id: a comment, or CoNLL-U's line for a contraction or an empty node."""
_QUOTED = re.compile(r'".*"')
_BREAK = re.compile(r"-DOCSTART-(?:\s.*)?|</?(?:doc|s|p|text|sentence|story)\b[^<>]*>|newline", re.IGNORECASE)

Row = tuple[int, str, list[str]]
"""A line's number, its text and its cells."""


def cells_of(line: str) -> list[str]:
    """Tabs part the cells if the line has any, so that a token may hold a space."""
    return [cell.strip() for cell in line.rstrip().split("\t")] if "\t" in line.strip() else line.split()


def is_comment(line: str) -> bool:
    """Whether a line is a comment, and not the token `#` or a hashtag."""
    return line[:1] == "#" and bool(_COMMENT.match(line))


def first_column(lines: Iterable[str], word_at: int = 0) -> Iterator[list[str]]:
    """Each sentence's tokens exactly as given, from the first column or from column `word_at`, counted from 0."""
    words: list[str] = []
    for line in lines:
        if not line.strip():
            if words:
                yield words
            words = []
        elif not is_comment(line) and not (word_at and _EXTRA_NODE.match(line)):
            cells = cells_of(line.lstrip())
            if word := cells[min(word_at, len(cells) - 1)]:
                words.append(word)
    if words:
        yield words


def read_columns(reading: Reading) -> None:
    """The tags' column is found by what it holds. Columns of ids before the words are passed over."""
    rows = _without_headings(reading, [(number, line, cells_of(line)) for number, line in reading.lines])
    _join_spaced_types(rows)
    if all(_QUOTED.fullmatch(cell) for _, _, cells in rows for cell in cells):
        rows = [(number, line, [cell[1:-1].replace('""', '"') for cell in cells]) for number, line, cells in rows]
    plain = [cells for _, line, cells in rows if len(cells) > 1 and not line.startswith("#")]
    width = Counter(map(len, plain)).most_common(1)[0][0] if plain else 2
    full = [cells for cells in plain if len(cells) == width]
    if width == 2 and _has_tags_first(full):
        for cells in plain:
            cells.reverse()
    word_at = word_column(reading, full, width)
    tag_at = tag_column(reading, full, range(word_at + 1, width))
    if width > 2:
        reading.choices.append(f"words in column {word_at + 1}, tags in column {tag_at + 1}")
    has_tabs = 2 * sum("\t" in line for _, line, _ in rows) > len(plain)
    regular = (
        cells
        for _, line, cells in rows
        if len(cells) == width and ("\t" in line.strip()) >= has_tabs and line[0] != "#"
    )
    known = {cells[tag_at] for cells in regular}
    for number, line, cells in rows:
        # A line with too few or too many cells has its last cell where it belongs.
        at = -1 if tag_at == width - 1 else tag_at
        tag = cells[at] if len(cells) > max(at, word_at + 1) else ""
        is_tag = tag in known or bool(parse_tag(tag).prefix) or tag == "O"
        if not any(cells) or _BREAK.fullmatch(line.strip()):
            reading.end_sentence()
        elif not line.startswith("#") or (len(cells) == width and is_tag):
            reading.add(number, cells[min(word_at, len(cells) - 1)], tag if is_tag else "")


def _without_headings(reading: Reading, rows: list[Row]) -> list[Row]:
    """Some files have each sentence's text or number on a line above its tokens."""
    rows = [row for row in rows if row[1][:1] != "#" or not is_comment(row[1]) or any(map(_is_span_tag, row[2][-1:]))]
    firsts = [at for at in range(len(rows) - 1) if rows[at][2] and rows[at + 1][2] and not (at and rows[at - 1][2])]
    headings = {at for at in firsts if _is_heading(rows[at], rows[at + 1])}
    if 2 * len(headings) <= len(firsts) or (len(firsts) == 1 and not _repeats(rows[firsts[0]], rows[firsts[0] + 1])):
        return rows
    reading.choices.append("the line above each sentence's tokens passed over")
    return [row for at, row in enumerate(rows) if at not in headings]


def _is_heading(row: Row, below: Row) -> bool:
    is_untagged = not any(map(_is_span_tag, row[2][1:])) and not row[1].startswith("#")
    return is_untagged and (len(row[2]) != len(below[2]) or _repeats(row, below))


def _repeats(row: Row, below: Row) -> bool:
    """Whether a line opens with the word of the token below it."""
    return any(map(row[1].lstrip().startswith, filter(None, below[2][:-1])))


def _join_spaced_types(rows: list[Row]) -> None:
    """Where spaces part the cells, a type such as `B-Political Party` makes a line longer than those tagged `O`."""
    outside = (cells for _, line, cells in rows if "O" in cells[1:] and not _BREAK.fullmatch(line.strip()))
    widths = Counter(map(len, islice(outside, SAMPLE_ROWS)))
    width = max(widths, key=widths.__getitem__, default=0)
    for _, line, cells in rows:
        if 0 < width < len(cells) and "\t" not in line.strip():
            at = max((at for at, cell in enumerate(cells) if _has_prefix(cell)), default=0)
            parts = cells[at : at + 1 + len(cells) - width]
            if 0 < at < width and "O" not in parts:
                cells[at : at + len(parts)] = [" ".join(parts)]


def _is_span_tag(cell: str) -> bool:
    return cell == "O" or _has_prefix(cell)


def _has_prefix(cell: str) -> bool:
    return parse_tag(cell).prefix.isalpha()


def _has_tags_first(rows: Sequence[Sequence[str]]) -> bool:
    first, second = Counter(row[0] for row in rows), Counter(row[1] for row in rows)
    return holds_names(first) and not holds_names(second)
