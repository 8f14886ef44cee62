"""Looking up the phrases of running text, of which few are names."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache, cached_property

from ..packs.pack import LANGUAGES
from .alphabet import SPACE, coarse, is_spelt_out, read_out, spell
from .index import NameIndex

SHORTEST = 2
"""Consonants. A phrase with fewer fits too many names."""
LOOSE_FROM = 5
"""From this many consonants, a phrase may have one more than a name."""
HITS, FAINTEST = 8, 0.02
"""The best matches that are weighed for one phrase, and the least probability that is worth checking."""
ORDINARY_WORDS = LANGUAGES / "en" / "ordinary_words.txt"
"""`Phone` sounds as much like पुणे as many a name does like its own spelling."""


class PhraseFinder:
    """Gives a phrase the type of the names that it matches. It is searched for only if a name has its consonants."""

    def __init__(self, names: Sequence[str], type_ids: Sequence[int], priors: Sequence[float]) -> None:
        self._names, self._type_ids, self._priors = names, type_ids, priors
        self._ordinary = _ordinary_words().difference(name.lower() for name in names if name.isascii())
        self._skeletons = set(coarse(spell([*names, *read_out(names).values()])[1], "skeleton"))

    def find(self, phrases: Sequence[str]) -> list[tuple[int, float] | None]:
        """Each phrase's likeliest type, with the summed probability of the names that have it."""
        distinct = [phrase for phrase in dict.fromkeys(phrases) if not self._is_ordinary(phrase)]
        written, spoken = (coarse(spell(each)[0], "skeleton") for each in (distinct, _as_spoken(distinct)))
        asked = [
            phrase for phrase, *keys in zip(distinct, written, spoken, strict=True) if any(map(self._is_near, keys))
        ]
        found = {}
        for phrase, hits in zip(asked, self._index.search(asked, HITS) if asked else [], strict=True):
            totals: dict[int, float] = defaultdict(float)
            for place, probability in hits:
                # The index lets a word be left out, but a mention's bounds must be the name's.
                if probability >= FAINTEST and self._is_whole(phrase, self._names[place]):
                    totals[self._type_ids[place]] += probability
            found[phrase] = max(totals.items(), key=lambda total: total[1], default=None)
        return [found.get(phrase) for phrase in phrases]

    def _is_ordinary(self, phrase: str) -> bool:
        word = phrase.lower()
        return not self._ordinary.isdisjoint([word, word.removesuffix("s")])

    @staticmethod
    def _is_whole(phrase: str, name: str) -> bool:
        """Whether the two have the same consonants, or else have equally many words. `India` is no `एनडीए`."""
        wholes, heads = spell([phrase, *_as_spoken([phrase]), name])
        if phrase.istitle() and phrase.isalpha() and not name.isascii() and is_spelt_out(heads[2]):
            return False
        *keys, key = coarse([*wholes[:2], heads[2]], "skeleton")
        return key in keys or wholes[0].count(SPACE) == heads[2].count(SPACE)

    def _is_near(self, key: bytes) -> bool:
        shorter = [key[:at] + key[at + 1 :] for at in range(len(key))] if len(key) >= LOOSE_FROM else []
        return len(key) >= SHORTEST and not self._skeletons.isdisjoint([key, *shorter])

    @cached_property
    def _index(self) -> NameIndex:
        return NameIndex(self._names, priors=self._priors)


@cache
def _ordinary_words() -> frozenset[str]:
    return frozenset(line for line in ORDINARY_WORDS.read_text("utf-8").splitlines() if not line.startswith("#"))


def _as_spoken(phrases: list[str]) -> list[str]:
    return list((dict(enumerate(phrases)) | read_out(phrases)).values())
