"""Labelled data saved from a spreadsheet: a token a row, under a header, perhaps with sentence numbers."""

import re
from collections.abc import Sequence

from ...runtime.sheets import split_line
from .columns import tag_column
from .parsed import Reading

HEADER_WITHIN = 10
"""Lines. A title may stand above the header."""

_WORD = re.compile(r"words?|tokens?|form|text")
_SENTENCE = re.compile(r"sent(?:ence)?[ _]?(?:id|no|num|number|#)?")
_TAGS = {
    "names": re.compile(r"(?:ner?[ _]?)?(?:tags?|labels?)|ner?|entity"),
    "pos": re.compile(r"[ux]?pos(?:[ _]?tag)?"),
}


def find_header(lines: Sequence[tuple[int, str]]) -> tuple[int, str] | None:
    """The place of a header that names a column of words and one of tags, and its delimiter."""
    for place, (_, line) in enumerate(lines[:HEADER_WITHIN]):
        for delimiter in ",;\t":
            names = [cell.strip(' "').lower() for cell in line.split(delimiter)]
            if any(map(_WORD.fullmatch, names)) and any(
                tag.fullmatch(name) for tag in _TAGS.values() for name in names
            ):
                return place, delimiter
    return None


def read_spreadsheet(reading: Reading) -> None:
    """A new sentence number ends a sentence, or a blank row where there are no such numbers."""
    header = find_header(reading.lines)
    place, delimiter = header or (0, ";" if all(";" in line for _, line in reading.lines[:5] if line) else ",")
    rows = [(number, split_line(line, delimiter)) for number, line in reading.lines[place:]]
    if header:
        word_at, tag_at, sentence_at = _named_columns(reading, [cell.strip().lower() for cell in rows.pop(0)[1]])
    else:
        width = max(len(rows[0][1]), 2)
        full = [cells for _, cells in rows if len(cells) == width]
        word_at = next((at for at in range(width - 1) if not all(cells[at].isdigit() for cells in full)), 0)
        tag_at, sentence_at = tag_column(reading, full, range(word_at + 1, width)), 0 if word_at else None
    sentence = ""
    for number, cells in rows:
        cells += [""] * (max(word_at, tag_at, sentence_at or 0) + 1 - len(cells))
        if sentence_at is not None and cells[sentence_at].strip() not in ("", sentence):
            sentence = cells[sentence_at].strip()
            reading.end_sentence()
        if any(map(str.strip, cells)):
            reading.add(number, cells[word_at], cells[tag_at])
        elif not sentence:
            reading.end_sentence()


def _named_columns(reading: Reading, names: list[str]) -> tuple[int, int, int | None]:
    def find(pattern: re.Pattern[str]) -> int | None:
        return next((column for column, name in enumerate(names) if pattern.fullmatch(name)), None)

    if choice := (reading.column or "").lower():
        numbers = [str(number) for number in range(1, len(names) + 1)]
        tag_at = names.index(choice) if choice in names else numbers.index(choice) if choice in numbers else None
    elif (tag_at := find(_TAGS[reading.layer])) is None and reading.layer == "pos":
        tag_at = find(_TAGS["names"])
    if tag_at is None:
        raise reading.error(f"no column holds the wanted tags. Give --column one of: {', '.join(names)}.")
    return find(_WORD) or 0, tag_at, find(_SENTENCE)
