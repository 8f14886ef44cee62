"""The entities that some words may stand for, before their document is looked at."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from ...db.entities import Form, KnownEntity
from .knowledge_base import KnowledgeBase
from .listed_forms import SHORTEST_LOOSE_KEY
from .spelling import loose_key

TITLED_TRUST, LOOSE_TRUST = 0.95, 0.75
"""The chance that a name is the known one from which it differs by a title, or by spaces, accents and vowel length."""
UNTYPED_FIT, GUESSED_TYPE_FIT = 0.7, 0.7
"""How well a label fits an article that has no type, and an entity to which bootstrapping gave another."""


class Candidate(NamedTuple):
    entity: KnownEntity | None
    """`None` stands for whatever else the words may mean."""
    weight: float


class Candidates(NamedTuple):
    """Those of the closest way of reading a mention that finds any, and the chance that it is the right way."""

    found: tuple[Candidate, ...] = ()
    trust: float = 0.0
    is_as_written: bool = False


class CandidateFinder:
    """Looks a name up as it is written, then without titles and endings, and last in a looser spelling."""

    def __init__(self, kb: KnowledgeBase) -> None:
        self._kb, self._grammar = kb, kb.grammar

    def find(self, key: str, kind: str) -> Candidates:
        """The candidates for a name's key. `kind` is its type, or empty where that is not known."""
        for forms, trust, must_be_person in self._readings(key, kind):
            found = [each for form in forms if (each := self._candidate(form, kind, must_be_person=must_be_person))]
            if found:
                fit = max((self._fit(each.entity, kind, key) for each in found if each.entity), default=1.0)
                return Candidates(_added_up(found), trust * fit, trust == 1)
        return Candidates()

    def _readings(self, key: str, kind: str) -> Iterator[tuple[list[Form], float, bool]]:
        """The forms that each reading finds, with its trust, and whether it holds only of people."""
        spelt, inflections = self._kb.spelt, self._grammar.inflections
        yield spelt(key), 1.0, False
        bases = inflections.bases(key)
        keys = [(key, 1.0), *bases]
        yield from ((spelt(base), min(trust, 0.99), False) for base, trust in bases)
        if not kind or self._grammar.is_personal(kind):
            for base, trust in keys:
                yield from ((spelt(bare), trust * TITLED_TRUST, True) for bare in self._grammar.untitled(base))
        if inflections.agrees:
            yield from (
                (spelt(base), min(trust, 0.99), False) for base, trust in inflections.agreeing_bases(key, self._words)
            )
        for base, trust in keys:
            if len(loose := loose_key(base)) >= SHORTEST_LOOSE_KEY:
                yield self._by_loose_key.get(loose, []), trust * LOOSE_TRUST, False

    def _candidate(self, form: Form, kind: str, *, must_be_person: bool) -> Candidate | None:
        entity = self._kb.entities.get(form.entity)
        if not form.score or (must_be_person and not (entity and self._grammar.is_personal(entity.type))):
            return None
        if entity and not (fit := self._fit(entity, kind, form.key)):
            return None
        return Candidate(entity, form.score * (fit**4 if entity else 1))

    def _fit(self, entity: KnownEntity, kind: str, key: str) -> float:
        if not kind:
            return 1.0
        if not entity.type:  # With a title of one word, it is most likely about a common noun.
            return UNTYPED_FIT * (" " in key)
        return self._grammar.fit(entity.type, kind) or GUESSED_TYPE_FIT * (entity.source == "patterns")

    @cached_property
    def _words(self) -> set[str]:
        return {word for form in self._kb.forms for word in form.key.split()}

    @cached_property
    def _by_loose_key(self) -> dict[str, list[Form]]:
        forms: dict[str, list[Form]] = {}
        for form in self._kb.forms:
            if form.score and form.kind != "translation":
                forms.setdefault(loose_key(form.key), []).append(form)
        return forms


def _added_up(candidates: list[Candidate]) -> tuple[Candidate, ...]:
    weights: dict[KnownEntity | None, float] = {}
    for entity, weight in candidates:
        weights[entity] = weights.get(entity, 0) + weight
    return tuple(map(Candidate._make, weights.items()))
