"""How often a text mentions each entity, in how many documents, and in which forms."""

from collections import Counter
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from ...db.entities import KnownEntity
from ...db.names import Name
from ...db.store import Store
from ...text.corpus import Corpus
from ...text.endings import Ending, Endings
from ...text.keys import name_key
from ..curation.view import LIKELY, StoreView
from ..matching.matcher import NameMatcher
from .groups import UNSURE_KINDS
from .inflection import CASE_ENDING_TRUST
from .knowledge_base import KnowledgeBase
from .linker import Linker

COUNT_COLUMNS = "entity", "name", "type", "mentions", "documents", "forms", "page", "wikidata"
FORM_SEPARATOR = " | "
EXAMPLE_REACH = 8
"""Words on each side of the mention in an example."""


class EntityCount(NamedTuple):
    entity: KnownEntity
    mentions: int
    documents: int
    """A file of plain text is one document."""
    forms: dict[str, int]
    """Each form with its mentions, the commonest first."""
    example: str = ""
    """The words around the first mention of its commonest form."""
    examples: Mapping[str, str] = {}
    """The words around the first mention of each of `forms`."""

    def row(self) -> tuple[object, ...]:
        """Its cells under `COUNT_COLUMNS`."""
        entity, forms = self.entity, FORM_SEPARATOR.join(self.forms)
        id, page, wikidata = (value or None for value in (entity.id, entity.page, entity.wikidata))
        return id, entity.name, entity.type or None, self.mentions, self.documents, forms, page, wikidata


@dataclass(slots=True)
class _Running:
    documents: int = 0
    last_document: Hashable = None
    forms: Counter[str] = field(default_factory=Counter)
    examples: dict[str, str] = field(default_factory=dict)

    def count(self, entity: KnownEntity) -> EntityCount:
        """Encodings of one form count together, under the commonest."""
        shown, forms, examples = dict[str, str](), Counter[str](), dict[str, str]()
        for text, times in self.forms.most_common():
            forms[form := shown.setdefault(name_key(text), " ".join(text.split()))] += times
            examples.setdefault(form, self.examples[text])
        ranked = dict(forms.most_common())
        return EntityCount(entity, forms.total(), self.documents, ranked, examples[next(iter(ranked))], examples)


class Tally:
    """Counts mentions, which come in the order of their documents. Its memory grows with the forms alone."""

    def __init__(self) -> None:
        self._running: dict[KnownEntity, _Running] = {}

    def add(self, entity: KnownEntity, form: str, document: Hashable, example: str = "") -> None:
        running = self._running.get(entity) or self._running.setdefault(entity, _Running())
        running.examples.setdefault(form, example)
        running.forms[form] += 1
        running.documents += document != running.last_document
        running.last_document = document

    def counts(self) -> list[EntityCount]:
        """The entities, the most mentioned first."""
        counts = (running.count(entity) for entity, running in self._running.items())
        return sorted(counts, key=lambda count: (-count.mentions, -count.documents, count.entity.name, count.entity.id))


def count_entities(store: Store, kb: KnowledgeBase | None = None) -> list[EntityCount]:
    """Count each entity's mentions in the store's own text, by looking its forms up. It needs no model.

    A form that is also a common word is counted wherever it stands. `naamkosh link` counts what a tagger finds.

    Args:
        store: the store whose text is read, a part at a time.
        kb: the store's entities, if they are loaded already.

    Returns:
        The entities that the text mentions, the most mentioned first.

    Raises:
        NaamkoshError: when the store is damaged.

    Example:
        >>> counts = count_entities(store)
        >>> counts[0].mentions == sum(counts[0].forms.values()) >= counts[1].mentions
        True
    """
    if not store.texts.summaries():
        return []
    linker, tally = Linker(kb := kb or KnowledgeBase.of(store)), Tally()
    likely = {entity.id for entity in kb.typed() if entity.score >= LIKELY or entity.source != "wiki" or entity.checked}
    keys = (form.key for form in kb.forms if form.entity in likely and form.kind not in UNSURE_KINDS)
    rules = (rule for rule in kb.grammar.inflections.rules if rule[2] >= CASE_ENDING_TRUST and " " not in rule[0])
    matcher = NameMatcher(keys, Endings(Ending(written, restored, written) for written, restored, _ in rules))
    last, document = None, linker.document()
    for part, text in enumerate(store.texts.all()):
        corpus = text.corpus
        for number, words, spans in _sentences_with_names(corpus, matcher):
            place = (text.origin, None) if corpus.document_starts is None else (part, number)
            if place != last:
                last, document = place, linker.document()
            edges, line = list(accumulate((len(word) + 1 for word in words), initial=0)), " ".join(words)
            places = [(edges[start], edges[end] - 1, "") for start, end in spans]
            for (start, end), (first, after, _), (entity, _) in zip(
                spans, places, document.link(line, places), strict=True
            ):
                if entity and entity.type:
                    around = words[max(start - EXAMPLE_REACH, 0) : end + EXAMPLE_REACH]
                    tally.add(entity, line[first:after].replace(" .", "."), place, " ".join(around))
    return tally.counts()


def counts_of_all(store: Store, kb: KnowledgeBase) -> list[EntityCount]:
    """A count for every entity that has a type, the most mentioned first. Without text, a wiki's links are counted."""
    has_text, found = bool(store.texts.summaries()), {count.entity.id: count for count in count_entities(store, kb)}
    counts = (found.get(each.id) or EntityCount(each, 0 if has_text else each.mentions, 0, {}) for each in kb.typed())
    return sorted(counts, key=lambda count: -count.mentions)


def count_names(store: Store, names: Sequence[Name]) -> list[int]:
    """How often the store's text has each name, inflected or not. Without text, a wiki's links are counted."""
    found = Counter[str]()
    if store.texts.summaries():
        matcher = NameMatcher((name.key for name in names), StoreView(store).endings)
        for text in store.texts.all():
            found.update(matcher.keys[entry] for entry in matcher.find(text.corpus).type_ids.tolist())
    elif store.pages.count():
        for form in KnowledgeBase.of(store).forms:
            found[form.key] += form.times
    return [max(name.mentions, found[name.key]) for name in names]


def _sentences_with_names(
    corpus: Corpus, matcher: NameMatcher
) -> Iterator[tuple[int, list[str], list[tuple[int, int]]]]:
    """Each such sentence's document, its words, and the ranges of its names."""
    documents = corpus.document_of(np.arange(corpus.sentence_count)).tolist()
    for number, spans in enumerate(matcher.find(corpus).by_sentence(corpus)):
        if spans:
            yield documents[number], corpus.sentence(number), [span[:2] for span in spans]
