"""Names that have only some of a title's words, or have them cut or changed at the end, as `V. Daškeviča` has."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from rapidfuzz.distance import Prefix

from .inflection import EVEN_CHANCE, LONGEST_CHANGE, Inflections
from .spelling import LONGEST_NAME, loose_key

START = 3
"""Characters that two forms of one word share at least, unless one is an initial."""
MOST_COMPARED = 20
"""Words that more names than this hold are taken to single out none."""


class FullName(NamedTuple):
    owner: str
    """What tells its entity from others."""
    key: str
    is_personal: bool


class PartialNames:
    """Finds the only entity whose name holds some words, and says in what shape it holds them."""

    def __init__(self, names: Iterable[FullName], inflections: Inflections) -> None:
        self._names = [name for name in names if 0 < name.key.count(" ") < LONGEST_NAME]
        self._inflections = inflections
        self._by_word: dict[str, list[int]] = {}
        self._by_start: dict[str, set[int]] = {}
        for number, name in enumerate(self._names):
            for word in _words(name.key):
                self._by_word.setdefault(word, []).append(number)
                self._by_start.setdefault(word[:START], set()).add(number)

    def find(self, key: str) -> tuple[FullName, str] | None:
        """The name of which a key or its base form is a part, and the part's shape. There is none if several fit."""
        keys = [key, *self._inflections.likely_bases(key)]
        for each, may_differ in *((each, False) for each in keys), (key, True):
            if found := list(self._holders(_words(each), may_differ=may_differ)):
                return found[0] if len({name.owner for name, _ in found}) == 1 else None
        return None

    def trusted_shapes(self, links: Iterable[tuple[str, str]], is_known: Callable[[str], bool]) -> dict[str, float]:
        """For each shape that is mostly right, how often it leads a link's key to the link's own page."""
        tried, right = Counter[str](), Counter[str]()
        for key, page in links:
            if not is_known(key) and (found := self.find(key)):
                tried[found[1]] += 1
                right[found[1]] += found[0].owner == page
        shares = {shape: round(right[shape] / (tried[shape] + 1), 4) for shape in sorted(tried)}
        return {shape: share for shape, share in shares.items() if share > EVEN_CHANCE}

    def _holders(self, words: list[str], *, may_differ: bool) -> Iterator[tuple[FullName, str]]:
        whole = [word for word in words if len(word) >= START]
        if not whole or (may_differ and len(words) < 2):
            return
        if len(words) == 1:
            numbers = set(self._by_word.get(words[0], ()))
        else:
            numbers = set.intersection(*sorted((self._by_start.get(word[:START], set()) for word in whole), key=len))
        for number in sorted(numbers) if len(numbers) <= MOST_COMPARED else ():
            name = self._names[number]
            if places := _places(words, full := _words(name.key), _is_like if may_differ else str.__eq__):
                traits = {
                    "person": name.is_personal,
                    "one word": len(words) == 1,
                    "changed": may_differ,
                    "shortened": len(words) < len(full),
                    "no end": places[-1] < len(full) - 1,
                }
                yield name, ", ".join(trait for trait, holds in traits.items() if holds)


def _words(key: str) -> list[str]:
    return [loose for word in key.split() if word[0].isalnum() and (loose := loose_key(word))]


def _places(words: Sequence[str], full: Sequence[str], is_same: Callable[[str, str], bool]) -> list[int]:
    """Where a full name has each of these words, in their order. There are none if it lacks one."""
    rest = enumerate(full)
    places = [next((place for place, own in rest if is_same(word, own)), -1) for word in words]
    return [] if -1 in places else places


def _is_like(word: str, own: str) -> bool:
    """Whether a word is the start of a name's word, or that word with another ending."""
    shared = Prefix.similarity(word, own)
    return shared == len(word) or shared >= max(START, len(own) - LONGEST_CHANGE)
