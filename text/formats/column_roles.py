"""Which column of a labelled file holds the words, and which the tags. Each is known by its values."""

import re
from collections import Counter
from collections.abc import Sequence

from ..schemes import OUTSIDE_TAGS, parse_tag
from ..types import NAME_TYPES, canonical_type
from .parsed import Reading

MAX_TAGS = 500
"""A column with more distinct values holds words, not tags."""
ID_SHARE = 0.9
"""A column holds ids if this share of its values look like one. A column of words has some numbers too."""
SAMPLE_ROWS = 5000
"""The opening rows from which the columns' roles are told."""

_ID = re.compile(r"[\w#:.-]*\d[\w#:.-]*", re.ASCII)
_CHUNK = re.compile(r"(?:NULL__)?(?:[NVP]P|ADJP|ADVP|SBAR|PRT|CONJP|INTJ|LST|UCP|VG\w*|JJP|RBP|CCP|NEGP|FRAGP|BLK)")
"""The chunks of the Penn Treebank and of the Indian treebanks."""
_LANGUAGE = re.compile(r"[a-z]{2,3}|lang\d|univ|mixed|acro|ambiguous|rest|undef|unk|fw", re.IGNORECASE)

_PLACEHOLDERS = {"_", "-X-"}

Rows = Sequence[Sequence[str]]


def chosen_column(choice: str, titles: Sequence[str]) -> int | None:
    """The column that a user means by a title or by a number from 1."""
    choices = [title.lower() for title in titles] + [str(number + 1) for number in range(len(titles))]
    return choices.index(choice.lower()) % len(titles) if choice.lower() in choices else None


def holds_ids(values: Sequence[str]) -> bool:
    """Whether nearly all the values are numbers, or codes such as `s12-3`."""
    return sum(bool(_ID.fullmatch(value)) for value in values) >= ID_SHARE * len(values) > 0


def word_column(reading: Reading, rows: Rows, width: int) -> int:
    """The user's choice, or else the first column that holds neither ids nor one value throughout."""
    if given := reading.options.get("word_column"):
        if (chosen := chosen_column(given, [""] * (width - 1))) is None:
            raise reading.error(f"no column '{given}' can hold the words. Give --word-column a number below {width}.")
        return chosen
    return find_word_column(rows, width - 1)


def find_word_column(rows: Rows, columns: int) -> int:
    """The first of so many columns that could hold words, or else the very first."""
    for column in range(columns):
        values = [row[column] for row in rows[:SAMPLE_ROWS]]
        is_constant = len(values) > 2 and len(set(values)) == 1 and values[0].isascii()
        if not holds_ids(values) and not is_constant:
            return 0 if column and holds_names(Counter(values)) else column
    return 0


def tag_column(reading: Reading, rows: Rows, candidates: Sequence[int]) -> int:
    """The user's choice, or else the column that holds the wanted kind of tag. Of nested names, the outer are taken."""
    if reading.column:
        if not reading.column.isdecimal() or int(reading.column) - 1 not in candidates:
            choices = ", ".join(str(column + 1) for column in candidates)
            raise reading.error(f"no column '{reading.column}' holds tags. Give --column one of: {choices}.")
        return int(reading.column) - 1
    if not rows:
        return candidates[-1]
    values = {column: Counter(row[column] for row in rows) for column in candidates}
    tags = [
        column for column in candidates if len(values[column]) <= MAX_TAGS and not set(values[column]) <= _PLACEHOLDERS
    ]
    spans = [column for column in tags if holds_names(values[column])]
    if reading.layer == "pos":
        if others := [column for column in tags if column not in spans]:
            return others[-1]
        problem = "no column holds parts of speech."
    elif names := [column for column in spans if not other_layer(values[column])]:
        return max(names, key=lambda column: (*name_likeness(values[column]), column))
    elif numbered := [column for column in tags if all(map(str.isdecimal, values[column]))]:
        return max(numbered, key=lambda column: (values[column]["0"], column))
    elif spans:
        layer, number = other_layer(values[spans[-1]]), spans[-1] + 1
        raise reading.error(f"column {number} holds {layer}, not names. If they are names, give --column {number}.")
    else:
        problem = "no column holds name tags such as O and B-PER."
    raise reading.error(f"{problem} Give a labelled file, with a word and its tag on each line.")


def holds_names(values: Counter[str]) -> bool:
    """Whether many of the values are `O` or have a prefix, as the tags of spans do."""
    outside = sum(count for tag, count in values.items() if tag.lower() in OUTSIDE_TAGS - {"-", "_"})
    prefixed = sum(count for tag, count in values.items() if all(parse_tag(tag)) or tag in ("B", "I"))
    only_numbers = len(values) > 1 and all(tag.isdigit() for tag in values)
    return 4 * (outside + prefixed) > values.total() and not only_numbers


def other_layer(values: Counter[str]) -> str | None:
    """`chunks` or `languages`, if these tags are those and not names."""
    types = _types_in(values)
    if 2 * sum(count for kind, count in types.items() if _CHUNK.fullmatch(kind)) > types.total():
        return "chunks"
    is_dense = 2 * types.total() > values.total()
    if is_dense and len(types) > 1 and all(map(_LANGUAGE.fullmatch, types)) and not name_likeness(values)[0]:
        return "languages"
    return None


def name_likeness(values: Counter[str]) -> tuple[bool, int]:
    """Whether the tags have people, places or organisations, and how many tokens their names cover."""
    types = _types_in(values)
    return any(canonical_type(kind) in NAME_TYPES for kind in types), types.total()


def _types_in(values: Counter[str]) -> Counter[str]:
    types: Counter[str] = Counter()
    for tag, count in values.items():
        if kind := parse_tag(tag).type:
            types[kind] += count
    return types
