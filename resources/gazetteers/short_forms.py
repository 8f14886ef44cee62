"""The names that running text has for a gazetteer's titles.

A title tells one place from its namesakes, as "Dugri village, Pithoragarh district" does. Text says "Dugri", and
"Pithoragarh". Which words are generic, as "village" is, is read off the list itself.
"""

from collections import Counter
from collections.abc import Collection

import regex

from ...text.types import TypeFacts

LEAST_NAMES, LEAST_SHARE = 20, 0.01
"""A word is generic if it ends this many of a type's titles, and this share of them."""

_BRACKETS = regex.compile(r" \( [^()]* \)")


def whole_and_short(keys: Collection[str], facts: TypeFacts) -> tuple[list[str], list[str]]:
    """Those of one type's keys that are names as they stand, and the names that the others hold."""
    if not facts.is_geographic:
        return list(keys), []
    parts, generic = _parts(keys), generic_words(keys, facts)
    splits = (part.rpartition(" ") for part in parts)
    names = {rest if last in generic else rest + space + last for rest, space, last in splits}
    return sorted(names.intersection(keys)), sorted(name for name in names.difference(keys) if name[:1].isalpha())


def generic_words(keys: Collection[str], facts: TypeFacts) -> set[str]:
    """The common nouns that close many of a type's titles."""
    ends = Counter(part.rpartition(" ")[2] for part in _parts(keys) if " " in part) if facts.is_geographic else {}
    return {word for word, count in ends.items() if count >= max(LEAST_NAMES, LEAST_SHARE * len(keys))}


def _parts(keys: Collection[str]) -> list[str]:
    return [part for key in keys for part in (_BRACKETS.sub("", key) if "(" in key else key).split(" , ")]
