"""Finding a sentence's quantities, and setting them beside a tagger's names."""

from collections.abc import Sequence
from decimal import Decimal
from functools import cache, lru_cache
from typing import NamedTuple

from ...text.spans import Span
from ...text.types import canonical_type
from .amounts import MEASURE, MONEY, NUMBER, PERCENT, read_amount, read_number
from .dates import DATE, read_date
from .lexicon import Lexicon, shared_settings
from .pieces import Piece, Pieces, pieces_of
from .times import TIME, read_time

QUANTITY_TYPES = DATE, TIME, NUMBER, MONEY, PERCENT, MEASURE
READERS = read_date, read_time, read_amount, read_number
"""The longest reading is taken, and of two as long the earlier reader's."""
OPENING_ROLES = (
    *("months", "short_months", "weekdays", "relative_days", "before_year", "periods"),
    *("currencies", "units_before", "fractions", "minus"),
)
"""The roles of the words, besides numbers, with which a quantity can start."""
REMEMBERED_WORDS = 1 << 17


class Quantity(NamedTuple):
    """A `DATE`, `TIME`, `NUMBER`, `MONEY`, `PERCENT` or `MEASURE` over `words[start:end]`."""

    start: int
    end: int
    type: str
    value: str | int | float | None
    """ISO 8601 for a date or a time. `None` for a range, and for a date that depends on the day of writing."""
    unit: str | None = None
    """The ISO 4217 code of money, or CLDR's name for the unit of a measure."""


class QuantityFinder(NamedTuple):
    """Finds quantities in the language with this Wikipedia code. It needs no model.

    Example:
        >>> QuantityFinder("hi").find(["₹", "2.5", "करोड़"])
        [Quantity(start=0, end=3, type='MONEY', value=25000000, unit='INR')]
    """

    language: str

    def find(self, words: Sequence[str]) -> list[Quantity]:
        """The quantities among one sentence's tokens, in order. They do not overlap."""
        analysed = [_analysed(word, self.language) for word in words]
        if not any(may_open for _, may_open in analysed):
            return []
        tokens = [token for token, (own, _) in enumerate(analysed) for _ in own]
        pieces = Pieces([piece for own, _ in analysed for piece in own], _lexicon(self.language))
        found: list[Quantity] = []
        for place, token in enumerate(tokens):
            is_free = not found or token >= found[-1].end
            if is_free and analysed[token][1] and (not place or tokens[place - 1] != token):
                readings = filter(None, (read(pieces, place) for read in READERS))
                if best := max(readings, key=lambda reading: tokens[reading.end - 1], default=None):
                    found.append(Quantity(token, tokens[best.end - 1] + 1, best.type, _plain(best.value), best.unit))
        return found


def beside_names(quantities: Sequence[Quantity], spans: Sequence[Span]) -> tuple[list[Quantity], list[Span]]:
    """A sentence's quantities and a tagger's spans, less those that give way where the two overlap.

    A name stays if it reaches beyond the quantity, as `26 January Road` does, or is a word such as `April` or `Sunday`.
    A model's own dates and numbers always give way, since they have no value.
    """
    names = [span for span in spans if canonical_type(span.type) not in shared_settings()["quantity_types"]]
    name_at = {token: name for name in names for token in range(name.start, name.end)}

    def gives_way(quantity: Quantity) -> bool:
        is_word = quantity.type == DATE and quantity.end == quantity.start + 1 and not str(quantity.value)[0].isdigit()
        others = filter(None, map(name_at.get, range(quantity.start, quantity.end)))
        return any(is_word or name.start < quantity.start or name.end > quantity.end for name in others)

    kept = [quantity for quantity in quantities if not gives_way(quantity)]
    taken = {token for quantity in kept for token in range(quantity.start, quantity.end)}
    return kept, [span for span in spans if taken.isdisjoint(range(span.start, span.end))]


@cache
def _lexicon(language: str) -> Lexicon:
    return Lexicon(language)


@cache
def _openings(language: str) -> frozenset[str]:
    roles = _lexicon(language).roles
    return frozenset(phrase.partition(" ")[0] for role in OPENING_ROLES for phrase in roles[role])


@lru_cache(REMEMBERED_WORDS)
def _analysed(word: str, language: str) -> tuple[list[Piece], bool]:
    """A word's pieces, and whether a quantity can start with it."""
    lexicon = _lexicon(language)
    pieces = pieces_of(word, lexicon)
    first = pieces[0]
    may_open = first.numeral is not None or first.key[0].isdecimal() or first.key in _openings(language)
    roles = OPENING_ROLES if lexicon.may_be_in(OPENING_ROLES, first.key) else ()
    return pieces, may_open or any(lexicon.meaning(role, first.key) is not None for role in roles)


def _plain(value: Decimal | str | None) -> str | int | float | None:
    if isinstance(value, Decimal):
        return int(value) if value == value.to_integral() else float(value)
    return value
