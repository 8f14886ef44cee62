"""Times of the day, with values on the 24-hour clock."""

import re

from .lexicon import shared_settings
from .pieces import Pieces, Reading

TIME = "TIME"

_CLOCK = re.compile(r"([01]?\d|2[0-4])([:.])([0-5]\d)(:[0-5]\d)?")


def read_time(pieces: Pieces, start: int) -> Reading | None:
    """`17:30` is a time by itself. `5` and `5.30` need a word such as `o'clock` or `pm`."""
    period = pieces.word("periods", start)
    place = pieces.past("time_links", period[0]) if period else start
    if clock := _CLOCK.fullmatch(pieces[place].key):
        end, minutes, seconds = place + 1, 60 * int(clock[1]) + int(clock[3]), clock[4] or ""
    elif (number := pieces.number(place)) and number[1] <= 24 and number[1] * 4 % 1 == 0:
        end, minutes, seconds = number[0], int(60 * number[1]), ""
    else:
        return None

    # A word such as `hours` marks a time only where something else shows that it is no duration.
    is_clock = clock is not None and clock[2] == ":"
    marker = pieces.word("clock_words", end) or (pieces.word("hour_words", end) if period or is_clock else None)
    if marker:
        end = marker[0]
        if not clock and (more := _minutes(pieces, end)):
            end, minutes = more[0], minutes + more[1]
    later = None if period else pieces.word("periods", end)
    if later and not (is_clock or marker or later[1] in ("am", "pm")):
        later = None
    if not (is_clock or marker or later or (period and clock and not pieces.word("units", end))):
        return None

    hour, minute = divmod(minutes, 60)
    if named := period or later:
        hour = _in_period(hour, shared_settings()["period_middles"][named[1]])
    return Reading(later[0] if later else end, TIME, f"{hour % 24:02}:{minute:02}{seconds}")


def _minutes(pieces: Pieces, place: int) -> tuple[int, int] | None:
    if (number := pieces.number(place)) and number[1] in range(60):
        unit = pieces.word("units", number[0])
        return (unit[0], int(number[1])) if unit and unit[1] == "minute" else None
    return None


def _in_period(hour: int, middle: float) -> int:
    """Of the two hours that a 12-hour clock shows alike, the one nearer to the middle of the period."""
    if hour > 12:
        return hour
    return min(hour % 12, hour % 12 + 12, key=lambda each: min((each - middle) % 24, (middle - each) % 24))
