"""What a store holds, in numbers."""

from collections import Counter
from typing import NamedTuple

from ...db.jobs import Job
from ...db.store import Store
from ...text.types import NameType
from .view import StoreView


class Inventory(NamedTuple):
    language: str | None
    by_type: dict[str, dict[str, int]]
    """Seeds, each source's names, and patterns, each counted by type."""
    clue_lists: dict[str, int]
    pages: int
    sentences: int
    tokens: int
    resources: list[str]
    accepted: int
    rejected: int
    jobs: list[Job]

    @property
    def types(self) -> list[str]:
        return sorted({kind for counts in self.by_type.values() for kind in counts})


def take_inventory(store: Store) -> Inventory:
    """Count all that the store holds. Seeds are counted after decisions, and names and patterns before them."""
    by_type = {"seeds": Counter(seed.type for seed in StoreView(store).seeds)}
    for (source, kind), count in store.names.counts().items():
        by_type.setdefault(f"names from {source}", Counter())[kind] = count
    for (kind, accepted), count in store.patterns.counts().items():
        by_type.setdefault("patterns", Counter())[kind] += count
        by_type.setdefault("accepted patterns", Counter())[kind] += count * accepted
    texts = store.texts.summaries()
    verdicts = [
        made.accepted for made in (*store.decisions.on("name").values(), *store.decisions.on("pattern").values())
    ]
    return Inventory(
        language=store.language,
        by_type={row: dict(counts) for row, counts in by_type.items()},
        clue_lists={name: len(words) for name, words in store.clues.all().items()},
        pages=store.pages.count(),
        sentences=sum(text.sentences for text in texts),
        tokens=sum(text.tokens for text in texts),
        resources=store.arrays.names(),
        accepted=verdicts.count(True),
        rejected=verdicts.count(False),
        jobs=store.jobs.all(),
    )


class TypeCount(NamedTuple):
    type: NameType
    seeds: int
    names: int
    """Those of all sources, before decisions."""


def count_types(store: Store) -> list[TypeCount]:
    """Each of the store's types, with a subtype after its parent."""
    view, stored = StoreView(store), store.names.counts()
    seeds, places = Counter(seed.type for seed in view.seeds), [kind.name for kind in view.hierarchy]

    def place_in_tree(kind: NameType) -> list[int]:
        return [places.index(each) for each in reversed(view.hierarchy.lineage(kind.name)) if each in places]

    return [
        TypeCount(kind, seeds[kind.name], sum(count for (_, each), count in stored.items() if each == kind.name))
        for kind in sorted(view.hierarchy, key=place_in_tree)
    ]
