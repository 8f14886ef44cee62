"""A sentence as the pieces that quantities are read from. `5km` is two pieces, and so is `2020లో`."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from .lexicon import Lexicon, keys_of
from .numerals import Numeral, combined

LONGEST_WORD = 40
"""Characters. No longer word is a number."""
LONGEST_NUMBER = 24
"""Words. The limit keeps a long row of numbers from taking quadratic time."""

NUMBER_ROLES = "numbers", "multipliers", "bound"

_DIGITS_AND_REST = re.compile(r"(\d+(?:[.,:/-]\d+)*)(.*)")
_NUMBER = re.compile(r"(?:\d+|\d{1,3}(?:,\d\d\d?)*,\d{3})(?:\.\d+)?")
"""Plain, or grouped in thousands or in lakhs and crores."""
_SWAPPED_MARKS = str.maketrans(".,", ",.")


class Piece(NamedTuple):
    key: str
    numeral: Numeral | None = None
    is_ending: bool = False
    """Whether it is written on to the piece before it."""
    is_lower_case: bool = False
    is_capital: bool = False
    """Whether it is one capital letter."""


class Reading(NamedTuple):
    """A quantity that ends before the piece `end`."""

    end: int
    type: str
    value: Decimal | str | None
    unit: str | None = None


def pieces_of(word: str, lexicon: Lexicon) -> list[Piece]:
    """A token's pieces. A token of a labelled file may hold several words, as `రూ.500` does."""
    keys = keys_of(word) if len(word) <= LONGEST_WORD else []
    pieces = [piece for key in keys for piece in _split(key, lexicon)] or [Piece("?")]
    return [
        piece._replace(is_lower_case=word.islower(), is_capital=word.isupper() and len(piece.key) == 1)
        for piece in pieces
    ]


def _split(key: str, lexicon: Lexicon) -> list[Piece]:
    if found := _DIGITS_AND_REST.fullmatch(key):
        digits, rest = found.groups()
        plain = digits.translate(_SWAPPED_MARKS) if lexicon.has_decimal_comma else digits
        number = Numeral(Decimal(plain.replace(",", "")), is_in_digits=True) if _NUMBER.fullmatch(plain) else None
        after = [piece._replace(is_ending=True) for piece in _split(rest, lexicon)] if rest else []
        return [Piece(digits, number), *after]
    if not lexicon.may_be_in(NUMBER_ROLES, key):
        return [Piece(key)]
    if spelt := _spelt(key, lexicon):
        return [Piece(key, numeral) for numeral in spelt]
    for ending in lexicon.roles["counters"]:
        if key.endswith(ending) and (spelt := _spelt(key.removesuffix(ending), lexicon)):
            return [*(Piece(key, numeral) for numeral in spelt), Piece(ending, is_ending=True)]
    for role in "multipliers", "numbers":
        if (meaning := lexicon.meaning(role, key)) and (
            number := Numeral(Decimal(meaning), needs_factor=True)
        ).is_scale:
            return [Piece(key, number), Piece("", is_ending=True)]
    return [Piece(key)]


def _spelt(word: str, lexicon: Lexicon) -> list[Numeral]:
    """The number words in a word, which may be several written as one, as in दोनशे and ఇరవైఐదు."""
    if meaning := lexicon.roles["numbers"].get(word):
        return [Numeral(Decimal(meaning))]
    if meaning := lexicon.roles["multipliers"].get(word):
        return [Numeral(Decimal(meaning), needs_factor=True)]
    return next((parts for parts in _divided(word, lexicon) if combined(parts)[0] == len(parts) > 1), [])


def _divided(word: str, lexicon: Lexicon) -> Iterator[list[Numeral]]:
    if not word:
        yield []
    for length in range(len(word), 0, -1):
        meanings = (lexicon.roles[role].get(word[:length]) for role in NUMBER_ROLES)
        if meaning := next(filter(None, meanings), None):
            yield from ([Numeral(Decimal(meaning)), *rest] for rest in _divided(word[length:], lexicon))


class Pieces:
    """A sentence's pieces. Each method reads on from a place, and any place past the end holds nothing."""

    def __init__(self, pieces: Sequence[Piece], lexicon: Lexicon) -> None:
        self._pieces, self.lexicon = pieces, lexicon

    def __getitem__(self, place: int) -> Piece:
        return self._pieces[place] if 0 <= place < len(self._pieces) else Piece("")

    def word(self, role: str, place: int) -> tuple[int, str] | None:
        """The end and the meaning of the longest phrase in this role."""
        if not self.lexicon.may_be_in((role,), self[place].key):
            return None
        keys = [piece.key for piece in self._pieces[place : place + self.lexicon.longest(role)]]
        for length in range(len(keys), 0, -1):
            if (meaning := self.lexicon.meaning(role, " ".join(keys[:length]))) is not None:
                return place + length, meaning
        return None

    def past(self, role: str, place: int) -> int:
        """The place after a phrase in this role, or the same place if there is none."""
        return found[0] if (found := self.word(role, place)) else place

    def past_ending(self, place: int) -> int:
        return place + self[place].is_ending

    def is_ambiguous(self, place: int) -> bool:
        """Whether a word is also a common one, and so no quantity by itself."""
        return self[place].key in self.lexicon.roles["ambiguous"]

    def number(self, place: int) -> tuple[int, Decimal] | None:
        """The end and the value of the longest number in digits, words or both."""
        fraction = self.lexicon.roles["fractions"].get(self[place].key)
        numerals, ends = list[Numeral](), list[int]()
        place += bool(fraction)
        while (numeral := self[place].numeral) and len(numerals) < LONGEST_NUMBER:
            numerals.append(numeral)
            ends.append(place := place + 1)
            link, following = self.lexicon.roles["number_links"].get(self[place].key), self[place + 1].numeral
            if link and following and not following.is_in_digits:
                place += link == ("after_scale" if numeral.is_scale else "after_tens")
        count, value = combined(numerals, Decimal(fraction or 0))
        return self._with_decimals(ends[count - 1], value) if count else None

    def _with_decimals(self, place: int, whole: Decimal) -> tuple[int, Decimal]:
        """A number as it is spoken may go on, as in `two point five lakh`."""
        end, digits = place + 1, ""
        while self[place].key in self.lexicon.roles["decimal_point"] and len(digits) < LONGEST_NUMBER:
            if not (numeral := self[end].numeral) or numeral.is_scale or numeral.value % 1:
                break
            end, digits = end + 1, digits + (self[end].key if self[end].key.isdecimal() else f"{numeral.value:.0f}")
        if not digits:
            return place, whole
        scale = self[end].numeral
        value = whole + Decimal(f"0.{digits}")
        return (end + 1, value * scale.value) if scale and scale.is_scale else (end, value)
