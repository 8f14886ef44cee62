"""Giving each mention of a document its entity."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from ...db.store import Store
from .document import Document, Link
from .knowledge_base import KnowledgeBase
from .readings import Readings


class LinkedMention(NamedTuple):
    """A name at `text[start:end]` of its document. The last five fields are `None` where they are not known."""

    start: int
    end: int
    type: str
    text: str
    entity: str | None
    """The entity's id."""
    name: str | None
    """Its main name."""
    page: str | None
    """The title of its Wikipedia article."""
    wikidata: str | None
    link_score: float | None
    """Above 0.5 and up to 1: roughly the chance that the entity is the right one."""


LINK_FIELDS = LinkedMention._fields[-5:]


def link_fields(link: Link) -> tuple[str | None, str | None, str | None, str | None, float | None]:
    """The values of `LINK_FIELDS`."""
    entity, score = link
    if entity is None:
        return None, None, None, None, None
    return entity.id, entity.name, entity.page or None, entity.wikidata or None, round(score, 4)


class Linker:
    """Links mentions to a store's entities. It holds no store, can be pickled, and can be shared by threads.

    Example:
        >>> [mention.page for mention in Linker.of(store).link("పిఠాపురంలో వర్షం", [(0, 10, "LOC")])]
        ['పిఠాపురం']
    """

    def __init__(self, kb: KnowledgeBase) -> None:
        self.kb, self._readings = kb, Readings(kb)

    @classmethod
    def of(cls, store: Store) -> "Linker":
        """The linker of a store's entities as they now are."""
        return cls(KnowledgeBase.of(store))

    def link(self, text: str, spans: Iterable[Sequence[Any]]) -> list[LinkedMention]:
        """The entity of each span of one document, in the order given.

        A span starts with its start, its end and its label, as a tagger's `Entity` does. A label that is no type of
        the store says nothing about the type.
        """
        given = [(span[0], span[1], span[2]) for span in spans]
        links = self.document().link(text, given)
        return [
            LinkedMention(start, end, label, text[start:end], *link_fields(link))
            for (start, end, label), link in zip(given, links, strict=True)
        ]

    def document(self) -> Document:
        """A new document, for text that comes a sentence at a time."""
        return Document(self._readings)
