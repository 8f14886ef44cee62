"""The entities that some words may stand for, before their document is looked at."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from ...db.entities import Form, KnownEntity
from .class_nouns import without_noun
from .groups import NAME_KINDS
from .inflection import stems_of
from .knowledge_base import KnowledgeBase
from .listed_forms import SHORTEST_LOOSE_KEY
from .partial_names import FullName, PartialNames
from .spelling import loose_key

LEAST_SCORE = 0.5
"""A mention is linked only where its entity is more likely than not."""
TITLED_TRUST, LOOSE_TRUST = 0.95, 0.75
"""The chance that a name is the known one from which it differs by a title, or by its `loose_key`."""
UNTYPED_FIT, GUESSED_TYPE_FIT = 0.7, 0.7
"""How well a label fits an article that has no type, and an entity to which bootstrapping gave another."""
MISFIT_PENALTY = 4
"""The power of its fit by which a candidate's weight falls, so that one of the very type wins where there is one."""
BASE_WEIGHT = 2.0
"""In links: what a base form's entities count for, beside those of the few links that have its inflected form."""


class Candidate(NamedTuple):
    entity: KnownEntity | None
    """`None` stands for whatever else the words may mean."""
    weight: float


class Candidates(NamedTuple):
    """Those of the closest way of reading a mention that finds any, and the chance that it is the right way."""

    found: tuple[Candidate, ...] = ()
    trust: float = 0.0


class CandidateFinder:
    """Looks a name up as it is written, without endings, titles and class nouns, spelt loosely, and by its parts."""

    def __init__(self, kb: KnowledgeBase) -> None:
        self._kb, self._grammar = kb, kb.grammar

    def find(self, key: str, bases: list[tuple[str, float]], kind: str) -> Candidates:
        """The candidates for a name's key and its base forms. `kind` is its type, or empty where that is not known."""
        for forms, trust in self._ways(key, bases, kind):
            weights: dict[KnownEntity | None, float] = {}
            best_fit = 0.0
            for form in forms:
                entity = self._kb.entities.get(form.entity)
                if form.score and (fit := self._fit(entity, kind, key) if entity else 1.0):
                    weights[entity] = weights.get(entity, 0) + form.score * fit**MISFIT_PENALTY
                    best_fit = max(best_fit, fit if entity else 0)
            if weights and trust:
                return Candidates(tuple(map(Candidate._make, weights.items())), trust * best_fit)
        return Candidates()

    def _ways(self, key: str, bases: list[tuple[str, float]], kind: str) -> Iterator[tuple[list[Form], float]]:
        """The forms that each way of reading a name finds, with the chance that the way is right."""
        spelt, inflections = self._kb.spelt, self._grammar.inflections
        yield self._with_base(spelt(key), bases), 1.0
        bases = [(base, trust) for base, trust in bases if trust > LEAST_SCORE]
        yield self._of_bases(bases)
        keys = [(key, 1.0), *bases]
        for base, trust in keys if not kind or self._grammar.is_personal(kind) else ():
            for bare in self._grammar.untitled(base):
                yield list(filter(self._is_of_person, spelt(bare))), trust * TITLED_TRUST
        if inflections.agrees:
            yield from ((spelt(base), trust) for base, trust in inflections.agreeing_bases(key, self._words))
        for name, noun in without_noun(key, self._grammar.nouns, inflections):
            trust, pages = self._grammar.nouns[noun]
            yield [form for form in spelt(name) if form.entity and self._kb.entities[form.entity].page in pages], trust
        for base, trust in keys:
            if len(loose := loose_key(base)) >= SHORTEST_LOOSE_KEY:
                yield self._by_loose_key.get(loose, []), trust * LOOSE_TRUST
        if guess := inflections.guess(key, self._stems):
            yield spelt(guess[0]), guess[1]
        if self._grammar.partial_shapes and (part := self._partial_names.find(key)):
            forms = [form for form in spelt(part[0].key) if form.entity == part[0].owner and form.source == "wiki"]
            yield forms, self._grammar.partial_shapes.get(part[1], 0.0)

    def _with_base(self, forms: list[Form], bases: list[tuple[str, float]]) -> list[Form]:
        """An inflected form's own links, and those of its base form, which has many more."""
        uses = sum(form.times for form in forms if form.score)
        if uses and not any(form.kind in NAME_KINDS or form.source == "decision" for form in forms):
            found, trust = self._of_bases(bases)
            return [*forms, *(each._replace(score=each.score * trust * BASE_WEIGHT / uses) for each in found)]
        return forms

    def _of_bases(self, bases: list[tuple[str, float]]) -> tuple[list[Form], float]:
        """The forms of the base forms, and the trust in the likeliest. The more a base is used, the likelier it is."""
        known = [(forms, trust) for base, trust in dict(sorted(bases)).items() if (forms := self._kb.spelt(base))]
        if len(known) < 2:
            return known[0] if known else ([], 0.0)
        weights = [trust * (1 + sum(form.times for form in forms)) for forms, trust in known]
        shares = zip(known, (weight / sum(weights) for weight in weights), strict=True)
        pooled = [form._replace(score=form.score * share) for (forms, _), share in shares for form in forms]
        return pooled, known[weights.index(max(weights))][1]

    def _is_of_person(self, form: Form) -> bool:
        return form.entity in self._kb.entities and self._grammar.is_personal(self._kb.entities[form.entity].type)

    def _fit(self, entity: KnownEntity, kind: str, key: str) -> float:
        if not kind:
            return 1.0
        if not entity.type:  # With a title of one word, it is most likely about a common noun.
            return UNTYPED_FIT * (" " in key)
        return self._grammar.fit(entity.type, kind) or GUESSED_TYPE_FIT * (entity.source == "patterns")

    @cached_property
    def _stems(self) -> dict[str, str]:
        if not self._grammar.inflections.shapes:
            return {}
        return stems_of([form.key for form in self._kb.forms if form.source == "wiki" and form.kind in NAME_KINDS])

    @cached_property
    def _partial_names(self) -> PartialNames:
        types = {entity.id: entity.type for entity in self._kb.typed()}
        names = (
            FullName(form.entity, form.key, self._grammar.is_personal(types[form.entity]))
            for form in self._kb.forms
            if form.kind in NAME_KINDS and form.entity in types
        )
        return PartialNames(names, self._grammar.inflections)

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
