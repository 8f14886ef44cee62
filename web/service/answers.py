"""The service's work, apart from HTTP. The store is read once, when the service starts."""

from collections import defaultdict
from collections.abc import Sequence

from ... import __version__
from ...db.store import Store
from ...ner.starter.languages import pack_for_starter
from ...ner.starter.tagger import starter_tagger
from ...ner.tagger import Entity, Tagger
from ...resources.entities.knowledge_base import KnowledgeBase
from ...resources.entities.linker import LINK_FIELDS, Linker
from ...resources.fuzzy.entities import EntityMatcher, Match
from ...runtime.errors import NaamkoshError
from ...text.documents.reading import SAMPLE_LENGTH
from .batching import Batcher
from .payloads import Document, Query, Record


class NoStoreError(NaamkoshError):
    """The request is sound, but this service cannot answer it."""


class Answers:
    """Without a tagger, each text goes to the starter of its own language. Without a store, there is only tagging."""

    def __init__(self, store: Store | None, tagger: Tagger | None) -> None:
        kb = KnowledgeBase.of(store) if store else None
        self.tagger, self._starters = tagger, dict[str, Tagger]()
        self._entities = (Linker(kb), EntityMatcher.of_entities(kb)) if kb else None
        self._names_in, self.matches = Batcher(self._tag_together), Batcher(self._match_together)

    def close(self) -> None:
        self._names_in.close()
        self.matches.close()

    @property
    def has_store(self) -> bool:
        return self._entities is not None

    @property
    def kb(self) -> KnowledgeBase:
        return self._of_store()[0].kb

    @property
    def matcher(self) -> EntityMatcher:
        return self._of_store()[1]

    def health(self) -> Record:
        return {
            "status": "ok",
            "version": __version__,
            "language": (self.tagger and self.tagger.language) or None,
            "types": self.tagger.types if self.tagger else None,
            "entities": len(self.kb.entities) if self.has_store else None,
        }

    def tag(self, documents: list[Document]) -> list[Record]:
        found = self._names_in([document.text for document in documents])
        return [each.reply([name._asdict() for name in names]) for each, names in zip(documents, found, strict=True)]

    def link(self, documents: list[Document]) -> list[Record]:
        """A document that came with spans keeps exactly those."""
        linker, replies = self._of_store()[0], []
        found = iter(self._names_in([document.text for document in documents if document.spans is None]))
        for document in documents:
            spans = [(name._asdict(), name[:3]) for name in next(found)] if document.spans is None else document.spans
            mentions = linker.link(document.text, [place for _, place in spans])
            links = [{field: getattr(mention, field) for field in LINK_FIELDS} for mention in mentions]
            replies.append(document.reply([span | link for (span, _), link in zip(spans, links, strict=True)]))
        return replies

    def match(self, queries: list[Query]) -> list[Record]:
        found = zip(queries, self.matches(queries), strict=True)
        return [{"query": query.name, "matches": [each._asdict() for each in matches]} for query, matches in found]

    def _of_store(self) -> tuple[Linker, EntityMatcher]:
        if self._entities is None:
            raise NoStoreError("This service has no store, so it can only tag. Start it again with --db.")
        return self._entities

    def _tag_together(self, texts: list[str]) -> Sequence[list[Entity]]:
        if self.tagger:
            return list(self.tagger.tag_documents(texts))
        by_tagger = defaultdict(list)
        for text in texts:
            if any(map(str.isalpha, text)):
                by_tagger[self._starter_for(text)].append(text)
        found = {
            text: names
            for tagger, own in by_tagger.items()
            for text, names in zip(own, tagger.tag_documents(own), strict=True)
        }
        return [found.get(text, []) for text in texts]

    def _starter_for(self, text: str) -> Tagger:
        pack = pack_for_starter(sample=text[:SAMPLE_LENGTH])
        if pack.code not in self._starters:
            self._starters[pack.code] = starter_tagger(pack)
        return self._starters[pack.code]

    def _match_together(self, queries: list[Query]) -> Sequence[list[Match]]:
        matcher, by_types = self.matcher, defaultdict(list)
        for query in queries:
            by_types[query.types].append(query)
        found: dict[Query, list[Match]] = {}
        for types, own in by_types.items():
            matches = matcher.match([query.name for query in own], max(query.top for query in own), types)
            found |= dict(zip(own, matches, strict=True))
        return [found[query][: query.top] for query in queries]
