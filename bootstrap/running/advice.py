"""What to tell a user about a run: how sure its names are, and what would help where it has learned little."""

from collections import Counter
from collections.abc import Iterator, Sequence

from ...db.names import Name
from ...db.store import Store
from ...resources.matching.matcher import NameMatcher
from ...resources.morphology.stems import Stemmed
from ...text.types import TERMS, NameType
from ..known import Known
from ..method import SOURCE

FEW_NAMES = 20
"""A type has learned little where it has fewer new names than this."""
FEW_KNOWN = 10
"""A type needs more seeds where the text has fewer of its known names than this."""
LITTLE_TEXT = 200_000
"""Tokens. Below this, the advice is to add text before anything else is tried."""


def score_bands(store: Store) -> dict[float, int]:
    """The number of bootstrapped names in each tenth of the scale of scores, by its lower end, the highest first."""
    bands = Counter(min(int(name.score * 10), 9) / 10 for name in store.names.all(SOURCE))
    return dict(sorted(bands.items(), reverse=True))


def how_taken(kind: NameType) -> str:
    """What a run took a user's own type to be, and how to overrule that."""
    members = "common terms" if kind.members == TERMS else "proper names"
    refining = f", and for a subtype of {kind.parent}" if kind.parent else ""
    return f"Taking {kind.name} for {members}{refining}. 'naamkosh types add' can say otherwise."


def advice(text: Stemmed, known: Known, names: Sequence[Name]) -> Iterator[str]:
    """For each type that has hardly grown, a warning that says what was learned and what would help."""
    learned = Counter(name.type for name in names)
    if not (poor := [kind for kind in known.types if learned[kind] < FEW_NAMES]):
        return
    given = {text.uninflected(key): kind for key, kind in {**known.hints, **known.seeds}.items()}
    matches = NameMatcher(given, text.lexicon.endings).find_all(text.corpus)
    occurring = Counter(given[matches.types[entry]] for entry in set(matches.type_ids.tolist()))
    if not occurring:
        yield "No seed occurs in the text. Check its language, or give --seeds some names that it has."
        return
    for kind in poor:
        if occurring[kind] < FEW_KNOWN:
            remedy = f"Add seeds that are common in the text, which has only {occurring[kind]} of them."
        elif len(text.ids) < LITTLE_TEXT:
            remedy = f"Give more text: this is {len(text.ids):,} tokens, and half a million or more work best."
        else:
            remedy = "Check that its seeds are alike, or grow it in 'naamkosh review'."
        yield f"Few new names were learned for {kind}: {learned[kind]}. {remedy}"
