"""What one cell of a list is: a name in some script, a type, a column's title, or an id."""

import re
import tomllib
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import pairwise

from ...text.keys import key
from ...text.types import NAME_TYPES, NOT_A_NAME, seed_type
from ..packs.pack import LANGUAGES

TYPE_SHAPE = re.compile(r"[A-Za-z][A-Za-z0-9_-]{0,30}(?: [A-Za-z]{1,15})?")
LATIN = "LATIN"
OWN_SCRIPT_SHARE = 0.2
"""A column counts as being in another script than Latin from this share of its names. Many lists mix the two."""

_NAME_TITLE = re.compile(
    r"(?i:(?:[\w-]+[ _:])*(?:names?|titles?)(?:[ _:(].{0,20})?|seeds?|entity|entities|words?|text|pattern)"
    r"|\??[a-z]\w*Label"
)
_TYPE_TITLE = re.compile(r"(?:\w+[ _])?(?:types?|labels?|tags?|class|category|kind)", re.IGNORECASE)
_REMARKS_TITLE = re.compile(
    r".*(?:notes?|comments?|remarks?|description|source|evidence|AltLabel|alias|aliases|synonyms?)", re.IGNORECASE
)
_ID = re.compile(r"<?(?:https?://|www\.)\S+|(?:wd:)?[QPL]\d+|[\w.+-]+@[\w-]+\.[\w.]+|Point\(.*\)|\d{4}-\d\d-\d\dT\S+")
_CODE = re.compile(r"[A-Za-z]{0,4}[-_./]?\d[\w./-]*|[A-Z]{2}(?:[-.][A-Z\d]{1,3})?|[a-z]{2}|\w+/\w+", re.ASCII)
_NUMBERED = re.compile(r"\(?(\d{1,7})(?:\s?[.):।-]+\s*|\s+)(?=\S)")
_BULLET = re.compile(r"[•◦▪·*–-]\s+(?=\S)")


@cache
def _meanings() -> dict[str, str]:
    words = tomllib.loads((LANGUAGES / "list_words.toml").read_text("utf-8"))
    return {key(word): meaning for meaning, spellings in words.items() for word in spellings}


def _meaning(cell: str) -> str | None:
    return _meanings().get(key(cell)) if len(cell) < 20 else None


def type_meant(cell: str) -> str:
    """`PER`, `LOC` or `ORG` for a language's own word for these, and otherwise the cell as it is."""
    return meaning if (meaning := _meaning(cell)) and meaning in NAME_TYPES else cell


def is_name_type(cell: str) -> bool:
    """Whether the cell says person, place or organisation."""
    return seed_type(type_meant(cell)) in NAME_TYPES


def is_known_type(cell: str) -> bool:
    """Whether the cell is a usual type, the mark of a word that is no name, or a tag."""
    return is_name_type(cell) or seed_type(cell) == NOT_A_NAME or (cell[:2] in ("B-", "I-") and cell[2:].isupper())


def is_name_title(cell: str) -> bool:
    return len(cell) < 100 and (bool(_NAME_TITLE.fullmatch(cell)) or _meaning(cell) == "name")


def is_type_title(cell: str) -> bool:
    return len(cell) < 100 and (bool(_TYPE_TITLE.fullmatch(cell)) or _meaning(cell) == "type")


def is_remarks_title(cell: str) -> bool:
    return len(cell) < 100 and (bool(_REMARKS_TITLE.fullmatch(cell)) or _meaning(cell) == "remarks")


def is_id(cell: str) -> bool:
    """Whether the cell is a link, an id of Wikidata's or the like, which no list means as a name."""
    return len(cell) < 2000 and bool(_ID.fullmatch(cell))


def could_be_name(cell: str) -> bool:
    """Whether the cell has letters, and is neither an id nor a code such as `IN-AP`."""
    return any(map(str.isalpha, cell)) and not is_id(cell) and not _CODE.fullmatch(cell)


@cache
def _script_of_letter(letter: str) -> str:
    return unicodedata.name(unicodedata.normalize("NFKC", letter)[0], "?").partition(" ")[0]


def script_of(names: Iterable[str]) -> str:
    """The script of most of the letters, as the first word of their Unicode names: `TELUGU`, `LATIN`."""
    scripts = Counter(_script_of_letter(letter) for name in names for letter in name if letter.isalpha())
    return max(scripts, key=scripts.__getitem__, default="")


def script_of_column(cells: Sequence[str]) -> str:
    """The script of a column's names. English ones, which stand in where a source lacks a name, may be the most."""
    names = [cell for cell in cells if could_be_name(cell)]
    others = [name for name in names if script_of([name]) != LATIN]
    if len(others) == 1 < len(names):  # One stray cell says nothing of its column.
        return LATIN
    return script_of(others if len(others) >= OWN_SCRIPT_SHARE * len(names) else names)


def without_numbering(names: Sequence[str]) -> list[str]:
    """The names of a numbered or bulleted list without their marks. One name that opens with a number keeps it."""
    numbers = [0, *(int(found[1]) for name in names if (found := _NUMBERED.match(name)))]
    counts_up = 2 * sum(after in (before + 1, 1) for before, after in pairwise(numbers)) >= len(names)
    has_bullets = 2 * sum(bool(_BULLET.match(name)) for name in names) > len(names)
    if not has_bullets and not (counts_up and 2 * (len(numbers) - 1) > len(names)):
        return list(names)
    mark = _BULLET if has_bullets else _NUMBERED
    return [name[found.end() :] if (found := mark.match(name)) else name for name in names]
