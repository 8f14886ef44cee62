"""The words for months, days, units, currencies and large numbers that CLDR has for a language, through Babel."""

from collections.abc import Iterable, Iterator
from decimal import Decimal

import regex
from babel import Locale, UnknownLocaleError
from babel.numbers import get_currency_name
from babel.units import format_unit

Entry = tuple[str, str, str]
"""A word's role, the word, and what it means in that role."""

COUNTS = 1, 2, 5
"""Between them, these take the forms that a unit has in most languages."""
PERIODS = {"am": "am", "pm": "pm", "morning": "morning", "afternoon": "midday", "evening": "evening", "night": "night"}
"""CLDR's periods of the day, by the names that the data files give them."""

_FULL_STOP = regex.compile("[.॰૰]")


def locale_of(language: str) -> Locale | None:
    """CLDR's data for a language's code, if it has any."""
    try:
        return Locale.parse(language, sep="-", resolve_likely_subtags=False)
    except (ValueError, UnknownLocaleError):
        return None


def entries_of(locale: Locale, units: Iterable[str]) -> Iterator[Entry]:
    """All the entries that a locale gives. `units` are CLDR's names, such as `length-kilometer`."""
    yield from _calendar(locale)
    yield from _multipliers(locale)
    for code in map(str, locale.currencies):
        yield from (("currencies", get_currency_name(code, count, locale), code) for count in (None, *COUNTS))
    for code, symbol in locale.currency_symbols.items():
        if regex.search(r"\p{Sc}", symbol):
            yield "currencies", symbol, code
    for unit in units:
        yield from _unit(locale, unit)


def _calendar(locale: Locale) -> Iterator[Entry]:
    for context in "format", "stand-alone":
        yield from (("months", name, str(number)) for number, name in locale.months[context]["wide"].items())
        for number, name in locale.months[context]["abbreviated"].items():
            if name.istitle() or _FULL_STOP.search(name):  # Others are often common words too.
                yield "short_months", name, str(number)
        yield from (("weekdays", name, "") for name in locale.days[context]["wide"].values())
        for period, name in locale.day_periods.get(context, {}).get("wide", {}).items():
            if known := PERIODS.get(period.rstrip("12")):
                yield "periods", name, known


def _multipliers(locale: Locale) -> Iterator[Entry]:
    """A pattern such as `00 lakh` for a million says that a lakh is a tenth of it."""
    for patterns in locale.compact_decimal_formats.get("long", {}).values():
        for magnitude, number_pattern in patterns.items():
            zeros, word = number_pattern.pattern.count("0"), number_pattern.pattern.strip("0 \xa0")
            if zeros and len(word) > 1 and len(word.split()) == 1 and ";" not in word:
                yield "multipliers", word, str(Decimal(magnitude).scaleb(1 - zeros).to_integral())


def _unit(locale: Locale, unit: str) -> Iterator[Entry]:
    name = unit.partition("-")[2]
    for count in COUNTS:
        for length in "long", "short":
            before, digit, after = format_unit(count, unit, length, locale=locale).partition(str(count))
            words = (before + after).strip()
            if digit and words != unit and not (before.strip() and after.strip()):
                role = "units_before" if before.strip() else "units" if length == "long" else "short_units"
                yield from ((role, spelling, name) for spelling in _spellings(words))


def _spellings(words: str) -> list[str]:
    """An abbreviation in several parts is also written without its last full stop, or without any."""
    parts = [part.strip() for part in _FULL_STOP.split(words) if part.strip()]
    return [words, ".".join(parts), "".join(parts)] if len(parts) > 1 else [words]
