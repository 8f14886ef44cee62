"""Labelled files in any format and tag scheme. Both are known by content."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from typing import NamedTuple

from ..runtime.errors import StrPath, display_name
from ..runtime.progress import note
from ..runtime.reading import read_lines
from .formats import columns, conllu, inline, json_lines, spreadsheet, ssf
from .formats.parsed import Reading, Tagged
from .schemes import decode
from .spans import Sentence

SAMPLE_LINES = 200
MAX_TYPES = 200

_READERS: dict[str, Callable[[Reading], None]] = {
    "columns": columns.read_columns,
    "CoNLL-U": conllu.read_conllu,
    "CSV": spreadsheet.read_spreadsheet,
    "JSON Lines": json_lines.read_json_lines,
    "SSF": ssf.read_ssf,
    "word_TAG": inline.read_inline,
}
_CSV_ROW = re.compile(r"""(?:"[^"]*"+|[^\s,;]*)(?:[,;] ?(?:"[^"]*"+|[^\s,;]*))+""")


class LabelledFile(NamedTuple):
    """A file's sentences with their names, how it was written, and how often each repair was needed."""

    sentences: list[Sentence]
    format: str
    scheme: str
    repairs: dict[str, int]


def read_labelled(path: StrPath, column: str | None = None) -> LabelledFile:
    """The names in a file of columns, CoNLL-U, CSV, JSON Lines, SSF or word_TAG."""
    reading = Reading(path, list(read_lines(path)), "names", column)
    form, tagged = _read(reading)
    spans, scheme, repairs = decode([sentence.tags for sentence in tagged])
    types = Counter(span.type for sentence in spans for span in sentence)
    if len(types) > MAX_TYPES or (scheme == "bare" and not any("O" in s.tags for s in tagged) and form == "word_TAG"):
        raise reading.error("its tags are not those of names, such as O and B-PER. For parts of speech use train-pos.")
    sentences = [Sentence(sentence.words, found) for sentence, found in zip(tagged, spans, strict=True)]
    return LabelledFile(sentences, form, scheme, dict(reading.repairs + repairs))


def read_sentences(path: StrPath, column: str | None = None) -> list[Sentence]:
    """The sentences of `read_labelled`, with its repairs shown to the user."""
    labelled = read_labelled(path, column)
    _show_repairs(path, labelled.repairs)
    return labelled.sentences


def read_pos(path: StrPath, column: str | None = None) -> list[Tagged]:
    """The words and parts of speech in a file of any of the formats."""
    reading = Reading(path, list(read_lines(path)), "pos", column)
    _, tagged = _read(reading)
    _show_repairs(path, reading.repairs)
    return tagged


def _show_repairs(path: StrPath, repairs: dict[str, int]) -> None:
    for repair, count in repairs.items():
        note(f"{display_name(path)}: {repair}: {count:,}")


def _read(reading: Reading) -> tuple[str, list[Tagged]]:
    form = _format_of(reading.lines)
    _READERS[form](reading)
    return form, reading.finish()


def _format_of(lines: Sequence[tuple[int, str]]) -> str:
    sample = [line for _, line in lines[:SAMPLE_LINES] if line.strip() and not line.startswith("#")]
    content = [line for line in sample if not inline.MARKUP.fullmatch(line)]
    tokens = [token for line in content for token in line.split()]

    def most(pattern: re.Pattern[str], items: list[str]) -> bool:
        return 2 * sum(bool(pattern.fullmatch(item)) for item in items) > len(items)

    if sample and re.match(r'\s*(?:\[\s*)?\{\s*"', "".join(sample[:3])):
        return "JSON Lines"
    if any(map(ssf.GROUP_LINE.match, content)):
        return "SSF"
    if most(conllu.TOKEN_LINE, content):
        return "CoNLL-U"
    if spreadsheet.find_header(lines) or most(_CSV_ROW, content):
        return "CSV"
    return "word_TAG" if most(inline.TAGGED_WORD, tokens) else "columns"
