"""Which apostrophes are bold and italic markup, by MediaWiki's rules."""

import re

_QUOTES = re.compile(r"('{5}|'{2,3})(?!')")
_ITALIC, _BOLD, _BOTH = "''", "'''", "'''''"


def without_quotes(line: str, bold_mark: str = "") -> str:
    """A line without its bold and italic markup, and with `bold_mark` at both ends of what was bold."""
    if _ITALIC not in line:
        return line
    pieces = _QUOTES.split(line)  # Every second piece is markup. Spare apostrophes stay with the text before it.
    marks = pieces[1::2]
    if (len(marks) - marks.count(_BOLD)) % 2 and (len(marks) - marks.count(_ITALIC)) % 2 and _BOLD in marks:
        # With both left open, one bold mark is an apostrophe and an italic mark: `''Meghdoot'''s`, `l'''amour''`.
        places = (place for place in range(1, len(pieces), 2) if pieces[place] == _BOLD)
        place = min(places, key=lambda place: (pieces[place - 1][-1:] == " ", pieces[place - 1][-2:-1] != " "))
        pieces[place - 1 : place + 1] = pieces[place - 1] + "'", _ITALIC
    marks = [bold_mark if mark in (_BOLD, _BOTH) else "" for mark in pieces[1::2]]
    pieces[1::2] = marks
    return "".join(pieces) + bold_mark * (sum(map(bool, marks)) % 2)
