"""The review page's list: one entry for each name and pattern, held in memory so that filters need no query."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from ..db.decisions import Decision, Kind
from ..db.store import Store
from ..resources.curation.view import StoreView
from ..text.keys import key
from ..text.types import NAME_TYPES

PAGE_SIZE = 60


class ReviewEntry(NamedTuple):
    """A name or a pattern with its best type. For a pattern, `score` is precision and `seen` counts examples."""

    key: str
    text: str
    type: str
    score: float | None
    seen: int
    sources: tuple[str, ...]

    @property
    def usefulness(self) -> float:
        """How much a decision on it would teach: most where it is frequent and its score is near a half."""
        score = self.score or 0
        return (self.seen + 1) * score * (1 - score)


_UNUSED = "not in use"
ORDERS: dict[str, Callable[[ReviewEntry], tuple[float, ...]]] = {
    "most useful": lambda entry: (_UNUSED in entry.sources, -entry.usefulness),
    "best score": lambda entry: (-(entry.score or 0), -entry.seen),
    "commonest": lambda entry: (-entry.seen,),
}
STATES = "undecided", "accepted", "rejected"


@dataclass(frozen=True)
class Filter:
    """An empty field lets everything through."""

    search: str = ""
    type: str = ""
    source: str = ""
    state: str = ""


class Row(NamedTuple):
    """An entry as the decision on it leaves it."""

    entry: ReviewEntry
    type: str
    state: str

    @classmethod
    def of(cls, entry: ReviewEntry, decision: Decision | None) -> "Row":
        if decision is None:
            return cls(entry, entry.type, "undecided")
        return cls(entry, decision.type, "accepted") if decision.accepted else cls(entry, entry.type, "rejected")


class ReviewPage(NamedTuple):
    rows: list[Row]
    total: int
    """All the entries that pass the filter."""
    next: int | None
    """Where the next page starts. It is a place in the whole order, so decisions made meanwhile skip nothing."""


class ReviewList:
    """The store's names or its patterns, as they were when it was made, and all that has been decided of that kind."""

    def __init__(self, store: Store, kind: Kind) -> None:
        self.entries = _names(store) if kind == "name" else _patterns(store)
        for made in store.decisions.on(kind).values():
            self.entries.setdefault(made.key, ReviewEntry(made.key, made.text, made.type, None, 0, ("decision",)))
        types = {entry.type for entry in self.entries.values()} | {*StoreView(store).types}
        self.types = [*NAME_TYPES, *sorted(types - {*NAME_TYPES, ""})]
        self.sources = sorted({source for entry in self.entries.values() for source in entry.sources})
        self._sorted: dict[str, list[ReviewEntry]] = {}

    def page(self, wanted: Filter, decisions: Mapping[str, Decision], order: str, start: int = 0) -> ReviewPage:
        """The first entries from `start` on that pass the filter."""
        if order not in self._sorted:
            self._sorted[order] = sorted(self.entries.values(), key=ORDERS[order])
        entries = self._sorted[order]
        places = list(self._passing(entries, wanted, decisions))
        later = [place for place in places if place >= start]
        rows = [Row.of(entries[place], decisions.get(entries[place].key)) for place in later[:PAGE_SIZE]]
        return ReviewPage(rows, len(places), later[PAGE_SIZE] if len(later) > PAGE_SIZE else None)

    def _passing(self, entries: list[ReviewEntry], wanted: Filter, decisions: Mapping[str, Decision]) -> Iterator[int]:
        search = key(wanted.search).replace("<name>", "<NAME>").replace(".", " . ").split()
        for place, entry in enumerate(entries):
            if (search and not all(part in entry.key for part in search)) or (
                wanted.source and wanted.source not in entry.sources
            ):
                continue
            made = decisions.get(entry.key)
            kind, state = Row.of(entry, made)[1:] if made else (entry.type, "undecided")
            if wanted.type in ("", kind) and wanted.state in ("", state):
                yield place


def _names(store: Store) -> dict[str, ReviewEntry]:
    entries: dict[str, ReviewEntry] = {}
    for name in store.names.stored():
        if (best := entries.get(name.key)) is None:
            entries[name.key] = ReviewEntry(name.key, name.name, name.type, name.score, name.mentions, (name.source,))
        else:
            sources = tuple(dict.fromkeys([*best.sources, name.source]))
            entries[name.key] = best._replace(seen=max(best.seen, name.mentions), sources=sources)
    return entries


def _patterns(store: Store) -> dict[str, ReviewEntry]:
    entries: dict[str, ReviewEntry] = {}
    for row in sorted(store.patterns.stored(), key=lambda row: (not row.accepted, -row.positive)):
        count, use = row.positive + row.negative + row.error, "in use" if row.accepted else _UNUSED
        entries.setdefault(row.pattern, ReviewEntry(row.pattern, row.pattern, row.type, row.precision, count, (use,)))
    return entries
