"""Dates, with values as ISO 8601 writes them: `1947-08-15`, `2020-03`, `--01-26` and `2019/2020`."""

import re
from collections.abc import Mapping
from datetime import date

from .amounts import is_part_of_word, read_amount
from .pieces import Pieces, Reading

DATE = "DATE"
ORDERS = "DMY", "MDY", "YMD", "YDM", "DM", "MD", "MY", "YM"
"""Those in which day, month and year can stand."""
YEARS = range(1000, 2200)
USUAL_YEARS = range(1700, 2061)
"""Four digits among these are a year without any other sign of it, unless they are whole hundreds.

Later ones are more often of the Vikram era, as in Nepal.
"""
LEAP_YEAR = 2000
"""A date without a year is checked in this one, so that 29 February passes."""
CENTURY_TURN = 69
"""A year of two digits is in the 1900s from this one, as POSIX has it."""

_YEAR_FIRST = re.compile(r"(\d{4})([./-])(\d\d?)\2(\d\d?)")
_YEAR_LAST = re.compile(r"(\d\d?)([./-])(\d\d?)\2(\d{4}|(?<!\.)\d\d)")
_TWO_YEARS = re.compile(r"(\d{4})[/-](\d\d|\d{4})")

Parts = Mapping[str, int]


def read_date(pieces: Pieces, start: int) -> Reading | None:
    """The longest date. One that depends on the day of writing, as `Monday` and `yesterday` do, has no value."""
    if day := pieces.word("weekdays", start) or pieces.word("relative_days", start):
        if whole := _of_several_parts(pieces, pieces.past("date_links", day[0])):
            return whole
        return None if pieces.is_ambiguous(start) else Reading(day[0], DATE, None)
    return _of_several_parts(pieces, start) or _one_part(pieces, start)


def _of_several_parts(pieces: Pieces, start: int) -> Reading | None:
    if found := _in_digits(pieces, start):
        return found
    readings = [
        Reading(dated[0], DATE, value or None)
        for order in ORDERS
        if (dated := _in_order(pieces, start, order)) and (value := _written(dated[1])) is not None
    ]
    return max(readings, key=lambda reading: reading.end, default=None)


def _in_digits(pieces: Pieces, start: int) -> Reading | None:
    digits, value = pieces[start].key, None
    if found := _YEAR_FIRST.fullmatch(digits):
        value = _written({"Y": int(found[1]), "M": int(found[3]), "D": int(found[4])})
    elif found := _YEAR_LAST.fullmatch(digits):
        first, second, year = int(found[1]), int(found[3]), int(found[4])
        year += 0 if len(found[4]) > 2 else 1900 if year >= CENTURY_TURN else 2000
        usual, other = ({"Y": year, "D": day, "M": month} for day, month in ((first, second), (second, first)))
        usual, other = (other, usual) if pieces.lexicon.has_month_first else (usual, other)
        value = _written(usual) or _written(other)
    elif (found := _TWO_YEARS.fullmatch(digits)) and int(found[1]) in USUAL_YEARS:
        first, last = int(found[1]), int(found[1][: -len(found[2])] + found[2])
        last += 100 * (last < first and found[1].endswith("99"))
        value = f"{first}/{last}" if first < last and last in USUAL_YEARS else None
    return Reading(start + 1, DATE, value) if value else None


def _in_order(pieces: Pieces, place: int, order: str) -> tuple[int, Parts] | None:
    parts: dict[str, int] = {}
    for part in order:
        read = {"D": _day, "M": _month, "Y": _year}[part]
        if not (found := read(pieces, pieces.past("date_links", place) if parts else place)):
            return None
        place, parts[part] = found
    return place, parts


def _one_part(pieces: Pieces, start: int) -> Reading | None:
    """A month, a year or a day of the month, where its own words show it to be one."""
    if (month := _month(pieces, start)) and pieces.word("months", start):
        is_sure = month[1] and (month[0] > start + 1 or not pieces.is_ambiguous(start))
        return Reading(month[0], DATE, _written({"M": month[1]})) if is_sure else None
    if year := _year(pieces, start):
        is_marked = year[0] > pieces.past_ending(start + 1) or pieces[start - 1].key in pieces.lexicon.roles["in_year"]
        is_usual = year[1] in USUAL_YEARS and year[1] % 100 and not is_part_of_word(pieces, start, start + 1)
        return Reading(year[0], DATE, _written({"Y": year[1]})) if is_marked or is_usual else None
    if (day := _day(pieces, start)) and pieces.word("day_words", day[0] - 1):
        return Reading(day[0], DATE, None)
    return None


def _day(pieces: Pieces, start: int) -> tuple[int, int] | None:
    number = pieces.number(start)
    if not number or number[1] not in range(1, 32) or pieces.word("clock_words", number[0]):
        return None
    if read_amount(pieces, start) and not pieces.word("ordinal_endings", number[0]):
        return None
    is_word = not pieces[start].key.isdecimal()
    if is_word and pieces.is_ambiguous(start) and not pieces.word("months", number[0]):
        return None
    return _past_markers(pieces, number[0], "day_words"), int(number[1])


def _month(pieces: Pieces, start: int) -> tuple[int, int] | None:
    if pieces[start].is_lower_case and pieces.is_ambiguous(start):
        return None
    if month := pieces.word("months", start):
        return pieces.past("month_words", month[0]), int(month[1])
    if month := pieces.word("short_months", start):
        return month[0] + (pieces[month[0]].key == "." and bool(pieces[month[0] + 1].numeral)), int(month[1])
    return None


def _year(pieces: Pieces, start: int) -> tuple[int, int] | None:
    place = pieces.past("before_year", start)
    digits, number = pieces[place].key, pieces.number(place)
    if not (number and number[0] == place + 1 and len(digits) == 4 and digits.isdecimal() and int(digits) in YEARS):
        return None
    end = _past_markers(pieces, place + 1, "year_words")
    is_named = end > pieces.past_ending(place + 1) and int(digits) % 100 > 0  # `2000 years` is a measure.
    return None if read_amount(pieces, place) and not is_named else (end, int(digits))


def _past_markers(pieces: Pieces, place: int, role: str) -> int:
    """The place after a number's ending, which may stand apart, and after a word such as `year`."""
    if pieces.word(role, place):
        return pieces.past(role, place)
    if pieces[place].is_ending:
        return pieces.past(role, place + 1)
    return pieces.past(role, apart) if (apart := pieces.past("ordinal_endings", place)) > place else place


def _written(parts: Parts) -> str | None:
    """The ISO form, or `None` if there is no such day. It is empty for a month of another calendar."""
    if parts.get("M") == 0:
        return ""
    try:
        date(parts.get("Y", LEAP_YEAR), parts.get("M", 1), parts.get("D", 1))
    except ValueError:
        return None
    year = f"{parts['Y']:04}" if "Y" in parts else "-"
    return "-".join([year, *(f"{parts[part]:02}" for part in "MD" if part in parts)])
