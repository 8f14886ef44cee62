"""The rows of a store that an export's options choose."""

from collections.abc import Iterator

from ...db.names import Name
from ...db.patterns import Pattern
from ...db.store import Store
from ...text.keys import name_key
from ...text.types import FINE
from ..curation.view import StoreView
from ..entities.counts import count_names, counts_of_all
from ..entities.knowledge_base import KnowledgeBase
from .answers import accepted_names


def names(
    store: Store,
    *,
    source: str | None = None,
    type: str | None = None,
    accepted: bool = False,
    min_score: float = 0,
    min_mentions: int = 0,
    level: str = FINE,
) -> list[Name]:
    """The names, best first. A `type` takes in its subtypes."""
    view = StoreView(store)
    entries = (
        (name for name in accepted_names(store) if source in (None, name.source)) if accepted else view.names(source)
    )
    chosen = [
        name for name in entries if name.score >= min_score and (not type or view.hierarchy.is_a(name.type, type))
    ]
    if min_mentions:
        chosen = [name for name, times in zip(chosen, count_names(store, chosen), strict=True) if times >= min_mentions]
    return (
        chosen if level == FINE else [name._replace(type=view.hierarchy.at_level(name.type, level)) for name in chosen]
    )


def patterns(store: Store, *, accepted: bool = False, min_mentions: int = 0, level: str = FINE) -> list[Pattern]:
    """The first row of each pattern and type. The distinct names that a pattern finds stand for its mentions."""
    hierarchy, first = StoreView(store).hierarchy, dict[tuple[str, str], Pattern]()
    for row in store.patterns.accepted() if accepted else store.patterns.all():
        if row.positive + row.negative >= min_mentions:
            kind = hierarchy.at_level(row.type, level)
            first.setdefault((row.pattern, kind), row._replace(type=kind))
    return list(first.values())


def categories(store: Store, min_mentions: int = 0) -> Iterator[tuple[str, str]]:
    """Each article's title with each of its categories."""
    if not min_mentions:
        return store.pages.categories()
    pages = {
        count.entity.page for count in counts_of_all(store, KnowledgeBase.of(store)) if count.mentions >= min_mentions
    }
    return (row for row in store.pages.categories() if row[0] in pages)


def clues(store: Store, min_mentions: int = 0) -> list[tuple[str, str, float]]:
    """Each learned list's name with each of its words and that word's score."""
    rows = [(name, word, score) for name, words in store.clues.all().items() for word, score in words.items()]
    if not min_mentions:
        return rows
    counts = count_names(store, [Name(word, "", 0, "", key=name_key(word)) for _, word, _ in rows])
    return [row for row, times in zip(rows, counts, strict=True) if times >= min_mentions]
