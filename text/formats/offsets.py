"""Spans given by offsets. Tools count them in different ways, so the way that fits a file's words is found."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

import regex

from ..tokens import Token, tokenise
from .parsed import Reading

_WIDTHS: dict[str, Callable[[str], int]] = {
    "characters": lambda _: 1,
    "utf-16": lambda character: 1 + (character > "\uffff"),
    "no-cr": lambda character: int(character != "\r"),
    "crlf": lambda character: 1 + (character == "\n"),
    "utf-16-no-cr": lambda character: (character != "\r") + (character > "\uffff"),
    "bytes": lambda character: len(character.encode()),
}
"""How much a character counts in each unit. Browsers count UTF-16, and some tools drop or add carriage returns."""
_INCLUSIVE = "-inclusive"
_BY_CHARACTER = [unit + end for end in ("", _INCLUSIVE) for unit in _WIDTHS]
_BY_TOKEN = ["tokens", "tokens" + _INCLUSIVE]
_GRAPHEMES = "graphemes", "split-graphemes"
"""Since Unicode 15.1 a conjunct such as `श्री` is one grapheme. Older tools split it after each virama."""
_BY_GRAPHEME = [unit + end for end in ("", _INCLUSIVE) for unit in _GRAPHEMES]
COUNTINGS = (*_BY_CHARACTER, *_BY_GRAPHEME, *_BY_TOKEN)

IMPOSSIBLE, MISFIT, SPLITS_LETTER, PLAUSIBLE, EXACT = -4, 0, 1, 3, 4
"""How well a span fits. One that has a space at its edge, or that ends before a case ending, is plausible."""
MISFIT_SHARE = 0.1
"""Labellers cut a few words by mistake. Past this share of the spans, the offsets are counted wrongly."""
STARTS_INSIDE = "names that start inside a word"

_GRAPHEME = regex.compile(r"\X")
_BEFORE_JOINED_CONSONANT = regex.compile(
    r"[\u094d\u09cd\u0acd\u0b4d\u0c4d\u0d4d][\p{InSC=Nukta}\u200d]*(?=\p{InSC=Consonant})"
)
_UNSEEN = re.compile(r"\s|\\n")
"""Label Studio writes a line end in a span's own text as a backslash and an n."""


class Mark(NamedTuple):
    """A span as the file gives it, with its own text if it has one."""

    start: int
    end: int
    type: str
    quote: str | None = None


class MarkedText:
    """A text and its marks. `words` are the file's own tokens, if it has any."""

    def __init__(self, line: int | None, text: str, marks: Sequence[Mark], words: Sequence[str] = ()) -> None:
        self.line, self.text, self.marks, self.words = line, text, marks, words
        self._positions: dict[str, dict[int, int]] = {}

    @cached_property
    def tokens(self) -> list[Token]:
        return tokenise(self.text)

    def place(self, mark: Mark, counting: str) -> tuple[int, int] | None:
        """The mark's characters if offsets are counted so, or `None` if it then lies outside the text."""
        unit = counting.removesuffix(_INCLUSIVE)
        start, end = mark.start, mark.end + (unit != counting)
        if unit == "tokens":
            ranges = self._word_ranges
            return (ranges[start][0], ranges[end - 1][1]) if 0 <= start < end <= len(ranges) else None
        if unit != "characters":
            if unit not in self._positions:
                self._positions[unit] = _positions_by_count(self.text, unit)
            start, end = self._positions[unit].get(start, -1), self._positions[unit].get(end, -1)
        return (start, end) if 0 <= start < end <= len(self.text) else None

    def fit(self, mark: Mark, counting: str) -> int:
        """How well the mark fits the words if offsets are counted so."""
        if not (place := self.place(mark, counting)):
            return IMPOSSIBLE
        start, end = place
        name = self.text[start:end]
        if mark.quote:
            return IMPOSSIBLE if _bare(mark.quote) != _bare(name) else EXACT if name == name.strip() else PLAUSIBLE
        if not name.strip() or self.is_inside_word(start):
            return MISFIT
        if not self.is_inside_word(end):
            return EXACT if name == name.strip() else PLAUSIBLE
        if len(name.split()[-1]) <= 2:
            return MISFIT
        return SPLITS_LETTER if unicodedata.category(self.text[end])[0] == "M" else PLAUSIBLE

    def is_inside_word(self, position: int) -> bool:
        around = self.text[max(position - 1, 0) : position + 1]
        return len(around) == 2 and position > 0 and all(unicodedata.category(c)[0] in "LM" for c in around)

    @cached_property
    def _word_ranges(self) -> list[tuple[int, int]]:
        ranges, end = [], 0
        for word in self.words or self.text.split():
            if (start := self.text.find(word, end)) < 0:
                return []
            ranges.append((start, end := start + len(word)))
        return ranges


def _positions_by_count(text: str, unit: str) -> dict[int, int]:
    if unit in _WIDTHS:
        return {count: position for position, count in enumerate(accumulate(map(_WIDTHS[unit], text), initial=0))}
    ends = {0, *(found.end() for found in _GRAPHEME.finditer(text))}
    in_conjuncts = {found.end() for found in _BEFORE_JOINED_CONSONANT.finditer(text)}
    return dict(enumerate(sorted(ends - in_conjuncts if unit == _GRAPHEMES[0] else ends | in_conjuncts)))


def _bare(name: str) -> str:
    return unicodedata.normalize("NFC", _UNSEEN.sub("", name))


def find_counting(reading: Reading, texts: Sequence[MarkedText]) -> str:
    """The one way of counting that fits the file's spans. A file that no way fits is refused."""
    marks = [(text, mark) for text in texts for mark in text.marks]
    if (given := reading.options.get("offsets")) and given not in COUNTINGS:
        raise reading.error(f"'{given}' is no way of counting offsets. Give --offsets one of: {', '.join(COUNTINGS)}.")
    counting = given or _best_counting(reading, marks)
    fits = [text.fit(mark, counting) for text, mark in marks]
    if IMPOSSIBLE in fits:
        text, mark = marks[fits.index(IMPOSSIBLE)]
        raise reading.error(f"{_fault_of(text, mark, counting)}. Mend the span, or give --offsets.", text.line)
    if not given and fits.count(MISFIT) > MISFIT_SHARE * len(fits):
        text, mark = marks[fits.index(MISFIT)]
        start, end = text.place(mark, counting) or (0, 0)
        problem = f"the span {mark.start} to {mark.end} cuts a word ('{text.text[start:end][:60]}'), and no way of"
        ways = "The text may have changed since. To take the spans as they are, give --offsets characters."
        raise reading.error(f"{problem} counting offsets fits the file's words. {ways}", text.line)
    if marks:
        reading.choices.append(f"offsets counted as {counting}")
    return counting


def _best_counting(reading: Reading, marks: list[tuple[MarkedText, Mark]]) -> str:
    plain = [text.fit(mark, "characters") for text, mark in marks]
    # One name that ends before a case ending is no evidence for another way of counting.
    if sum(plain) >= EXACT * len(marks) - (EXACT - PLAUSIBLE):
        return "characters"
    fits = {counting: [text.fit(mark, counting) for text, mark in marks] for counting in _BY_CHARACTER}
    best = max(fits, key=lambda counting: sum(fits[counting]))
    # Any small numbers fit as tokens, so these are tried only when characters do not fit.
    if sum(fit <= SPLITS_LETTER for fit in fits[best]) > MISFIT_SHARE * len(marks):
        for counting in _BY_TOKEN:
            if all(text.fit(mark, counting) == EXACT for text, mark in marks):
                return counting
    if min(fits[best]) <= SPLITS_LETTER:
        # A first word of any length is some graphemes by chance, so they need a name that starts later to prove them.
        others = _BY_GRAPHEME if any(mark.start or mark.quote for _, mark in marks) else []
        fits |= {counting: [text.fit(mark, counting) for text, mark in marks] for counting in others}
        best = max(fits, key=lambda counting: sum(fits[counting]))
    for rival in fits if best != "characters" else ():
        is_as_good = sum(fits[rival]) == sum(fits[best]) and rival.endswith(_INCLUSIVE) == best.endswith(_INCLUSIVE)
        if is_as_good and any(text.place(mark, rival) != text.place(mark, best) for text, mark in marks):
            raise reading.error(
                f"its offsets fit the words both as {best} and as {rival}. Give --offsets the right one."
            )
    return best


def _fault_of(text: MarkedText, mark: Mark, counting: str) -> str:
    span = f"the span {mark.start} to {mark.end}"
    if place := text.place(mark, counting):
        return f"{span} covers '{text.text[place[0] : place[1]][:60]}', but its own text is '{(mark.quote or '')[:60]}'"
    if mark.start < 0 or mark.end <= mark.start:
        return f"{span} is empty or starts before its text"
    return f"{span} ends after its text, which has {len(text.text):,} characters"
