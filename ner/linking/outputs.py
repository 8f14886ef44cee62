"""The forms in which linked text is written. Each `as_` function renders one batch."""

from collections.abc import Hashable, Iterable
from typing import NamedTuple

from ...db.entities import KnownEntity
from ...resources.entities.counts import EntityCount, Tally
from ...resources.entities.knowledge_base import KnowledgeBase
from ...resources.entities.linker import LINK_FIELDS, link_fields
from ...resources.entities.spelling import spelling_key
from ...text.keys import name_key
from ..tagging.outputs import as_json
from .streaming import LinkedRecord


class Mention(NamedTuple):
    document: Hashable
    entity: str
    """Its id, or empty."""
    text: str
    type: str


def as_json_lines(records: Iterable[LinkedRecord]) -> str:
    """Each record, with the fields of its link added to each span."""
    lines = []
    for _, fields, links in records:
        for span, link in zip(fields["spans"], links, strict=True):
            span.update(zip(LINK_FIELDS, link_fields(link), strict=True))
        lines.append(as_json(fields) + "\n")
    return "".join(lines)


def as_mentions(records: Iterable[LinkedRecord]) -> list[Mention]:
    return [
        Mention(document, entity.id if entity else "", str(span["text"]), str(span["type"] or ""))
        for document, fields, links in records
        for span, (entity, _) in zip(fields["spans"], links, strict=True)
    ]


def entity_counts(mentions: Iterable[Mention], kb: KnowledgeBase) -> list[EntityCount]:
    """The entities, the most mentioned first. An unlinked name stands among them with no id, as it was first spelt."""
    tally, by_text, by_key = Tally(), dict[str, KnownEntity](), dict[str, KnownEntity]()
    for document, id, text, kind in mentions:
        if not id and text not in by_text:
            by_text[text] = by_key.setdefault(spelling_key(name_key(text)), KnownEntity("", text, kind))
        tally.add(kb.entities[id] if id else by_text[text], text, document)
    return tally.counts()
