"""Forms that mean the same on every wiki, such as coordinates, a span of years and a sort key.

`signs.toml` says what each of these marks tells of an article's type.
"""

import re

from ....text.titles import without_qualifier
from .infoboxes import Infobox

YEAR = re.compile(r"\d(?<![\d.,]\d)\d{3}(?!\d|[.,]\d)")
"""In any script's digits."""
YEARS = range(1000, 2100)
LIFETIMES = range(18, 106)
"""Years from a birth to a death."""
EDGE_CALLS = 8
"""Calls at each end of a page in which coordinates and a sort key are looked for."""
EDGE_LENGTH = 3_000
"""Characters at a page's start or end in which the other marks are looked for."""
STATISTICS = 3
"""An infobox with so many fields that hold a bare number is a place's, so its website is no sign of an ORG."""
LIST_ITEMS, ITEM_LENGTH = 15, 120
"""A page with so many list items or table rows, and no more characters than this for each, is mostly a list."""

_HEMISPHERES = re.compile(r"\|\s*[NS]\s*\|\s*\d[\d.|\s]*\|\s*[EW]\s*[|}]")
_DEGREES = re.compile(r"°\s*\d\d?\s*[′'’][^°\n]{1,20}°\s*\d\d?\s*[′'’]")
_DECIMAL_PAIR = re.compile(r"\{\{[^{}|]++\|\s*-?\d\d?\.\d{2,}\s*\|\s*-?\d{1,3}\.\d{2,}\s*[|}]")
_DECIMAL_DEGREES = re.compile(r"-?\d{1,3}\.\d{2,8}\s*")
_AREA = re.compile(r"km(?:²|2|<sup>2)|км(?:²|<sup>2)")
_NUMBER = re.compile(r"(?!\d{4}\s*$)\d[\d.,\s]*+(?:\(\d{4}\)\s*)?")
_VERSION = re.compile(r"\d\d?\.\d\d?\.\d{1,3}(?![\d.])")
_WEBSITE = re.compile(r"(?:\[|\{\{\w+\|)?(?:https?://|www\.)[\w.-]++/?[\w.]{0,12}+(?:[\s\]}|]|$)")
_SORT_KEY_CALL = re.compile(r"\{\{[^{}|:]{1,40}+:([^{}|,،]{1,60}+)[,،]([^{}|]{1,60}+)\}\}")
_SORT_KEY_LINK = re.compile(r"\|([^\[\]|,،\n]{1,60}+)[,،]([^\[\]|\n]{1,60}+)\]\]")
_FIRST_BRACKETS = re.compile(r"[^(（]{0,100}+[(（]((?:[^()（）]++|\([^()]*+\))*+)")
_DAY = re.compile(r"(?<!\d)\d\d?(?!\d)")
_SPECIES = re.compile(r"''(?<!''')[A-Z][a-z]{2,}+ [a-z]{2,}(?:a|um|us|is|i|e|es|ns|o|or|x)''")
_ITALIC_TITLE = re.compile(r"[^'«„“《]{0,20}+(?:'''''[^']|'''[«„“《]|[«„“《]''')")


def marks_of(title: str, prose: str, calls: list[str], infobox: Infobox, paragraph: str) -> list[str]:
    """The names of the marks that an article shows. `paragraph` is the markup of its first paragraph."""
    name, start = without_qualifier(title), prose[:EDGE_LENGTH]
    values = [value for _, value in infobox.fields if value]
    edge_calls = calls[:EDGE_CALLS] + calls[EDGE_CALLS:][-EDGE_CALLS:]
    brackets = found[1] if (found := _FIRST_BRACKETS.match(paragraph)) else ""
    years = [year for year in map(int, YEAR.findall(brackets)) if year in YEARS]
    has_version = any(map(_VERSION.match, values))
    shown = {
        "coordinates": _has_coordinates(edge_calls, infobox, paragraph),
        "area": _AREA.search(start) or _AREA.search("\n".join(values)),
        "years of a life": len(years) > 1 and years[-1] - years[0] in LIFETIMES,
        "date in brackets": years and _DAY.search(brackets),
        "surname first in the sort key": _sorts_by_last_word(name, edge_calls, prose),
        "website": any(map(_WEBSITE.match, values)) and not has_version and not _has_statistics(values),
        "version number": has_version,
        "species name": _SPECIES.search(paragraph, 0, 200),
        "title in italics": _ITALIC_TITLE.match(paragraph),
        "mostly a list": not values and list_items(prose) >= max(LIST_ITEMS, len(prose) / ITEM_LENGTH),
    }
    return [mark for mark, is_shown in shown.items() if is_shown] + _own_case(name, start)


def list_items(prose: str) -> int:
    """The number of a page's list items and table rows."""
    return prose.count("\n*") + prose.count("\n#") + prose.count("\n|-") + prose.startswith(("*", "#"))


def _has_coordinates(calls: list[str], infobox: Infobox, paragraph: str) -> bool:
    """As a template's arguments, as degrees and minutes, or as two neighbouring fields of decimal degrees."""
    if any(map(_DECIMAL_PAIR.match, calls)) or _HEMISPHERES.search("".join(calls)) or _DEGREES.search(paragraph):
        return True
    decimals = [place for place, (_, value) in enumerate(infobox.fields) if _DECIMAL_DEGREES.fullmatch(value)]
    return len(decimals) == 2 and decimals[1] - decimals[0] == 1


def _has_statistics(values: list[str]) -> bool:
    return sum(map(bool, map(_NUMBER.fullmatch, values))) >= STATISTICS


def _sorts_by_last_word(name: str, calls: list[str], prose: str) -> bool:
    """Whether a sort key turns the title round, as `Tagore, Rabindranath` does."""
    words = name.split()
    if len(words) < 2:
        return False
    keys = [found.groups() for found in map(_SORT_KEY_CALL.fullmatch, calls) if found]
    keys += _SORT_KEY_LINK.findall(prose[-EDGE_LENGTH:])
    return any(front.split()[-1:] == words[-1:] or back.split()[:1] == words[:1] for front, back in keys)


def _own_case(name: str, text: str) -> list[str]:
    """How the article writes its own title within sentences, in a script that has capitals."""
    lower = name[:1].lower() + name[1:]
    if lower == name or len(name) < 3:
        return []
    # Only the whole word counts in lower case, since many languages write `italiano` so.
    in_lower_case = sum(not after[:1].isalpha() for after in text.replace("'", " ").split(" " + lower)[1:])
    stem = name[: max(len(name) - 1, 4)]
    capitalised = sum(before[-1:].islower() for before in text.split(" " + stem)[:-1])
    if in_lower_case == capitalised:
        return []
    return ["own title in lower case" if in_lower_case > capitalised else "own title capitalised"]
