"""Numbers, and the money, percentages and measures that a number and a unit make."""

import re
from decimal import Decimal

from .lexicon import shared_settings
from .pieces import Pieces, Reading

NUMBER, MONEY, PERCENT, MEASURE = "NUMBER", "MONEY", "PERCENT", "MEASURE"

_RANGE = re.compile(r"[\d,.]+-[\d,.]+")
_FRACTION = re.compile(r"(\d)/([1-9])")


def read_amount(pieces: Pieces, start: int) -> Reading | None:
    """A number with a currency or a unit on either side. A range, such as `10-15 km`, has no value."""
    currency, unit = pieces.word("currencies", start), pieces.word("units_before", start)
    if currency and (amount := _amount(pieces, pieces.past("stops", currency[0]))):
        again = pieces.word("currencies", amount[0])  # As in `₹500 रुपये`.
        return Reading(again[0] if again and again[1] == currency[1] else amount[0], MONEY, amount[1], currency[1])
    if unit and (amount := _amount(pieces, pieces.past("stops", unit[0]))):
        return _measure(amount[0], amount[1], unit[1])
    is_negative = pieces[start].key in pieces.lexicon.roles["minus"] and not pieces[start - 1].numeral
    if not (amount := _amount(pieces, start + is_negative)):
        return None
    place, value = amount
    currency, unit = pieces.word("currencies", place), pieces.word("units", pieces.past("unit_links", place))
    if unit and unit[0] == place + 1 and pieces[place].key.isalpha() and pieces[place].is_capital:
        return None  # `5G` is not five grams.
    if is_negative:  # Before any other unit, the sign is more often a dash.
        is_signed = unit and unit[1] in shared_settings()["signed_units"]
        return _measure(unit[0], value and -value, unit[1]) if unit and is_signed else None
    if currency and not (unit and unit[0] > currency[0]) and not _opens_amount(pieces, place, currency[0]):
        return Reading(currency[0], MONEY, value, currency[1])
    return _measure(unit[0], value, unit[1]) if unit else None


def read_number(pieces: Pieces, start: int) -> Reading | None:
    """A number by itself. Those in `5G` and `COVID-19` belong to a name."""
    if not (number := pieces.number(start)) or (number[0] == start + 1 and pieces.is_ambiguous(start)):
        return None
    return None if is_part_of_word(pieces, start, number[0]) else Reading(number[0], NUMBER, number[1])


def is_part_of_word(pieces: Pieces, start: int, end: int) -> bool:
    """Whether a hyphen ties these pieces to a word, or they go on in Latin letters that are no known ending."""
    before, after = pieces[start - 2], pieces[end]
    is_tied = pieces[start - 1].key == "-" and before.key[:1].isalpha() and not before.numeral
    has_letters = after.is_ending and after.key.isascii() and after.key.isalpha()
    return is_tied or (has_letters and not pieces.word("ordinal_endings", end))


def _amount(pieces: Pieces, place: int) -> tuple[int, Decimal | None] | None:
    if fraction := _FRACTION.fullmatch(pieces[place].key):
        return place + 1, Decimal(fraction[1]) / Decimal(fraction[2])
    if _RANGE.fullmatch(pieces[place].key):
        while (numeral := pieces[place + 1].numeral) and numeral.is_scale:
            place += 1
        return place + 1, None
    return pieces.number(place)


def _opens_amount(pieces: Pieces, start: int, end: int) -> bool:
    """Whether a currency's sign or abbreviation belongs to the digits after it, as in `2020 ₹500` and `2020 రూ.500`."""
    is_abbreviation = pieces[end].key == "."
    numeral = pieces[end + is_abbreviation].numeral
    return bool(numeral and numeral.is_in_digits) and (is_abbreviation or not pieces[start].key[:1].isalpha())


def _measure(end: int, value: Decimal | None, unit: str) -> Reading:
    return Reading(end, PERCENT, value) if unit == "percent" else Reading(end, MEASURE, value, unit)
