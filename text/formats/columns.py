"""Column files: a token a line, with a blank line between sentences."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from ..schemes import OUTSIDE_TAGS, parse_tag
from .parsed import Reading

MAX_TAGS = 500
"""A column with more distinct values holds words, not tags."""

_COMMENT = re.compile(r"#+\s*(?:[\w.]+\s*=\s*\S|(?:id|newdoc|newpar|sent_id)\s+\S|newdoc$|newpar$)|#+ (?:\S+ ){4}")
_QUOTED = re.compile(r'".*"')
_BREAK = re.compile(r"-DOCSTART-(?:\s.*)?|</?(?:doc|s|p|text|sentence|story)\b[^<>]*>|newline", re.IGNORECASE)


def cells_of(line: str) -> list[str]:
    """Tabs part the cells if the line has any, so that a token may hold a space."""
    return [cell.strip() for cell in line.rstrip().split("\t")] if "\t" in line.strip() else line.split()


def first_column(lines: Iterable[str]) -> Iterator[list[str]]:
    """Each sentence's tokens exactly as given, whatever other columns there are."""
    words: list[str] = []
    for line in lines:
        if not line.strip():
            if words:
                yield words
            words = []
        elif line[0] != "#" or not _COMMENT.match(line):
            words.append(cells_of(line.lstrip())[0])
    if words:
        yield words


def read_columns(reading: Reading) -> None:
    """The tags' column is found by what it holds. A first column of running numbers is passed over."""
    rows = [(number, line, cells_of(line)) for number, line in reading.lines]
    if all(_QUOTED.fullmatch(cell) for _, _, cells in rows for cell in cells):
        rows = [(number, line, [cell[1:-1].replace('""', '"') for cell in cells]) for number, line, cells in rows]
    plain = [cells for _, line, cells in rows if len(cells) > 1 and not line.startswith("#")]
    width = Counter(map(len, plain)).most_common(1)[0][0] if plain else 2
    full = [cells for cells in plain if len(cells) == width]
    if width == 2 and _has_tags_first(full):
        for cells in plain:
            cells.reverse()
    is_numbered = width > 2 and all(cells[0].isdigit() for cells in full)
    word_at = int(is_numbered)
    tag_at = tag_column(reading, full, range(word_at + 1, width))
    has_tabs = 2 * sum("\t" in line for _, line, _ in rows) > len(plain)
    regular = (
        cells for _, line, cells in rows if len(cells) == width and ("\t" in line) >= has_tabs and line[0] != "#"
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


def tag_column(reading: Reading, rows: Sequence[Sequence[str]], candidates: Sequence[int]) -> int:
    """The user's choice, or else the last of the columns that holds the wanted kind of tag."""
    if reading.column:
        if not reading.column.isdecimal() or int(reading.column) - 1 not in candidates:
            choices = ", ".join(str(column + 1) for column in candidates)
            raise reading.error(f"no column '{reading.column}' holds tags. Give --column one of: {choices}.")
        return int(reading.column) - 1
    values = {column: Counter(row[column] for row in rows) for column in candidates}
    tags = [column for column in candidates if len(values[column]) <= MAX_TAGS and set(values[column]) != {"_"}]
    names = [column for column in tags if _holds_names(values[column])]
    fitting = names if reading.layer == "names" else [column for column in tags if column not in names]
    if rows and not fitting:
        wanted = "name tags such as O and B-PER" if reading.layer == "names" else "parts of speech"
        raise reading.error(f"no column holds {wanted}. Give a labelled file, with a word and its tag on each line.")
    return (fitting or candidates)[-1]


def _has_tags_first(rows: Sequence[Sequence[str]]) -> bool:
    return _holds_names(Counter(row[0] for row in rows)) and not _holds_names(Counter(row[1] for row in rows))


def _holds_names(values: Counter[str]) -> bool:
    outside = sum(count for tag, count in values.items() if tag.lower() in OUTSIDE_TAGS - {"-", "_"})
    prefixed = sum(count for tag, count in values.items() if parse_tag(tag).prefix and parse_tag(tag).type)
    only_numbers = len(values) > 1 and all(tag.isdigit() for tag in values)
    return 4 * (outside + prefixed) > values.total() and not only_numbers
