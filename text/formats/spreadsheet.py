"""Labelled data saved from a spreadsheet: a token a row, under a header, perhaps with sentence numbers."""

import re
import unicodedata
from collections.abc import Sequence
from itertools import pairwise

from ...runtime.delimited import HEADER_WITHIN, split_lines
from .column_roles import chosen_column, tag_column, word_column
from .parsed import Reading

_WORD = re.compile(r"words?|tokens?|form|text|word[ _]?forms?")
_SENTENCE = re.compile(r"sent(?:ence)?[ _]?(?:id|no|num|number|#)?")
_MISSING = re.compile(r"nan|n/?a|null|none|#[a-z/0]+[!?]?", re.IGNORECASE)
_TAGS = {
    "names": re.compile(r"(?:ner?[ _]?)?(?:tags?|labels?)|ner?|entity"),
    "pos": re.compile(r"[ux]?pos(?:[ _]?tag)?"),
}


def find_header(lines: Sequence[tuple[int, str]]) -> tuple[int, str] | None:
    """The place of a header that names a column of tags and one of words or sentences, and its delimiter."""
    for place, (_, line) in enumerate(lines[:HEADER_WITHIN]):
        for delimiter in ",;\t":
            names = [cell.strip(' "').lower() for cell in line.split(delimiter)]
            has_tags = any(tag.fullmatch(name) for tag in _TAGS.values() for name in names)
            if has_tags and any(_WORD.fullmatch(name) or _SENTENCE.fullmatch(name) for name in names):
                return place, delimiter
    return None


def read_spreadsheet(reading: Reading) -> None:
    """A new sentence number ends a sentence, or a blank row where there are no such numbers."""
    header = find_header(reading.lines)
    place, delimiter = header or (0, ";" if all(";" in line for _, line in reading.lines[:5] if line) else ",")
    rows = list(split_lines(reading.lines[place:], delimiter))
    if header:
        names = [cell.strip().lower() for cell in rows.pop(0)[1]]
        word_at, tag_at, sentence_at = _named_columns(reading, names)
        reading.choices.append(f"words in '{names[word_at]}', tags in '{names[tag_at]}'")
        rows = [row for row in rows if [cell.strip().lower() for cell in row[1]] != names]
    else:
        width = max(len(rows[0][1]), 2) if rows else 2
        full = [cells for _, cells in rows if len(cells) == width]
        word_at = word_column(reading, full, width)
        tag_at, sentence_at = tag_column(reading, full, range(word_at + 1, width)), 0 if word_at else None
        reading.choices.append(f"words in column {word_at + 1}, tags in column {tag_at + 1}")
        # A first column that counts the tokens, and not the sentences, changes on every row.
        if word_at and len(full) > 2 and all(above[0] != below[0] for above, below in pairwise(full)):
            sentence_at = None
    sentence = ""
    for number, cells in rows:
        cells += [""] * (max(word_at, tag_at, sentence_at or 0) + 1 - len(cells))
        if sentence_at is not None and (own := _sentence_id(cells[sentence_at])) not in ("", sentence):
            if sentence:
                reading.end_sentence()
            sentence = own
        if any(map(str.strip, cells)):
            reading.add(number, cells[word_at].replace("\n", " "), cells[tag_at])
        elif not sentence:
            reading.end_sentence()


def _sentence_id(cell: str) -> str:
    """One spelling of an id. A cell that stands for a missing value continues its sentence, as an empty one does."""
    cell = unicodedata.normalize("NFKC", cell).strip().removesuffix(".0")
    return "" if _MISSING.fullmatch(cell) else cell


def _named_columns(reading: Reading, names: list[str]) -> tuple[int, int, int | None]:
    def find(pattern: re.Pattern[str]) -> int | None:
        return next((column for column, name in enumerate(names) if pattern.fullmatch(name)), None)

    if reading.column:
        tag_at = chosen_column(reading.column, names)
    elif (tag_at := find(_TAGS[reading.layer])) is None and reading.layer == "pos":
        tag_at = find(_TAGS["names"])
    if tag_at is None:
        raise reading.error(f"no column holds the wanted tags. Give --column one of: {', '.join(names)}.")
    # A column called `text` beside one called `word` holds the whole sentence.
    word_at = next((names.index(name) for name in sorted(names, key="text".__eq__) if _WORD.fullmatch(name)), None)
    if given := reading.options.get("word_column"):
        word_at = chosen_column(given, names)
    if word_at is None:
        raise reading.error(f"no column holds the words. Give --word-column one of: {', '.join(names)}.")
    return word_at, tag_at, find(_SENTENCE)
