"""Keeping inflected forms off the list of names, also where the language's pack lacks their endings."""

from collections.abc import Container, Mapping

from ....resources.morphology.learned_endings import productive_endings
from ....resources.morphology.lexicon import Lexicon
from ....text.endings import Endings

COMMONER = 2
"""A base form has at least this many times the mentions of a form that is taken for an inflection of it."""


def inflected_forms(names: Mapping[str, tuple[str, float]], given: Container[str], lexicon: Lexicon) -> set[str]:
    """The keys that are a commoner name of their type with an ending. `names` has each key's type and mentions.

    An ending is the pack's, or one that many of the text's words take. Names that were `given` are base forms.
    """
    endings = Endings([*lexicon.endings.rules, *productive_endings(lexicon.counts.keys()).rules])
    found = set()
    for key, (kind, mentions) in names.items():
        head, space, last = key.rpartition(" ")
        bases = (names.get(head + space + stem, ("", 0)) for stem, _ in endings.readings(last))
        if any(its == kind and count >= COMMONER * mentions for its, count in bases) and key not in given:
            found.add(key)
    return found
