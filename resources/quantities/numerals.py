"""The arithmetic of numbers in words: `2 lakh 50 thousand` is 250000, and `five six` is two numbers."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

LEAST_SCALE = 100
"""From a hundred up, a number word multiplies what stands before it."""


class Numeral(NamedTuple):
    """A number in digits, or one number word."""

    value: Decimal
    is_in_digits: bool = False
    needs_factor: bool = False
    """Whether it is a number only after another, as `millions` is."""

    @property
    def is_scale(self) -> bool:
        """Whether it multiplies what stands before it, as hundred, lakh and million do."""
        return not self.is_in_digits and LEAST_SCALE <= self.value == self.room

    @property
    def room(self) -> Decimal:
        """What follows is added if it is less than this: 10 after `twenty`, and 100 after `hundred`."""
        zeros = int(self.value.normalize().as_tuple().exponent)
        return Decimal(0 if self.is_in_digits or zeros < 1 or self.value <= 10 else 10**zeros)


class _Term(NamedTuple):
    value: Decimal
    room: Decimal
    first: int
    """The place of its first numeral."""


def combined(numerals: Sequence[Numeral], fraction: Decimal = Decimal(0)) -> tuple[int, Decimal]:
    """How many of the numerals, from the first, make one number, and its value.

    `fraction` is added to the first factor, as साढ़े adds a half.
    """
    terms: list[_Term] = []
    for place, numeral in enumerate(numerals):
        if not numeral.is_scale:
            is_past_tens = bool(terms) and numeral.is_in_digits and terms[-1].room < LEAST_SCALE
            if terms and (is_past_tens or not 0 < numeral.value < terms[-1].room):
                return place, _sum(terms)
            terms.append(_Term(numeral.value + (0 if place else fraction), numeral.room, place))
            continue
        if not terms:
            if numeral.needs_factor and not fraction:
                return 0, Decimal(0)
            terms.append(_Term((1 + fraction) * numeral.value, numeral.value, place))
            continue
        kept = [term for term in terms if term.room >= numeral.value]
        factors = terms[len(kept) :]
        product = (_sum(factors) if factors else 1) * numeral.value
        first = factors[0].first if factors else place
        if kept and product >= kept[-1].room:
            return first, _sum(kept)
        terms = [*kept, _Term(product, numeral.value, first)]
    return len(numerals), _sum(terms)


def _sum(terms: Sequence[_Term]) -> Decimal:
    return sum((term.value for term in terms), Decimal(0))
