"""The review page's lists: their filters and orders, and their precision from a random sample."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import takewhile
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..db.decisions import Decision, Kind
from ..db.store import Store
from ..resources.curation.precision import Precision, lots
from ..resources.curation.view import StoreView
from ..resources.matching.concordance import Concordance
from ..text.corpus import Integers
from ..text.keys import key
from ..text.types import NAME_TYPES
from .entries import DECISION, NOT_IN_USE, Entries, ReviewEntry
from .substrings import SubstringSearch

PAGE_SIZE = 60
RANDOM = "random sample"
ORDERS = "most useful", "best score", "commonest", RANDOM
STATES = "undecided", "accepted", "rejected"
LEAST_DOUBT = 0.03
"""Even a list that gives every name the score 1 is wrong this often."""


@dataclass(frozen=True)
class Filter:
    """An empty field lets everything through."""

    search: str = ""
    type: str = ""
    source: str = ""
    state: str = ""
    least_score: float | None = None
    most_score: float | None = None
    keys: Collection[str] | None = None
    """Only these entries, such as the names that one pattern found."""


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
    """The store's names or its patterns, as they were when it was made.

    With `text`, names that their source did not count, as Wikipedia and imported lists do not, are counted there.
    """

    def __init__(self, store: Store, kind: Kind, text: Concordance | None = None) -> None:
        self._store, self._kind, self._stamp = store, kind, _stamp(store)
        self.entries = entries = Entries.of(store, kind)
        if text and kind == "name":
            uncounted = np.flatnonzero(entries.seen == 0)
            entries.seen[uncounted] = text.mention_counts([entries.keys[place] for place in uncounted.tolist()])
        types = {*entries.types, *(seed.type for seed in StoreView(store).seeds)}
        self.types = [*NAME_TYPES, *sorted(types - {*NAME_TYPES, ""})]
        self.sources = sorted(entries.sources)
        self._listed_at = max((job.finished for job in store.jobs.all() if job.name != "build"), default="")
        self._sorted: dict[str, Integers] = {}

    def prepare(self) -> None:
        """Sort and index now, so that no request has to wait for it."""
        for order in ORDERS:
            self.ordered(order)
        self._search.having(" ")

    def is_current(self) -> bool:
        """Whether the store's names are still these, and no decision has been made on one that is not among them."""
        known = self._store.decisions.on(self._kind).keys() <= self.entries.places.keys()
        return known and self._stamp == _stamp(self._store)

    def page(self, wanted: Filter, decisions: Mapping[str, Decision], order: str, start: int = 0) -> ReviewPage:
        """The first entries from `start` on that pass the filter."""
        ordered = self.ordered(order)
        ranks = np.flatnonzero(self.passing(wanted, decisions)[ordered])
        later = ranks[np.searchsorted(ranks, start) :]
        entries = map(self.entries.entry, ordered[later[:PAGE_SIZE]].tolist())
        rows = [Row.of(entry, decisions.get(entry.key)) for entry in entries]
        return ReviewPage(rows, len(ranks), int(later[PAGE_SIZE]) if len(later) > PAGE_SIZE else None)

    def passing(self, wanted: Filter, decisions: Mapping[str, Decision]) -> NDArray[np.bool_]:
        """For each entry, whether it passes the filter. An accepted entry has the type that it was accepted with."""
        entries = self.entries
        passes = entries.have_type(wanted.type) if wanted.type else np.ones(len(entries), np.bool_)
        passes &= wanted.state in ("", "undecided")
        for made in decisions.values():
            if (place := entries.places.get(made.key)) is not None:
                kind = made.type or entries.types[entries.type_ids[place]]
                state = "accepted" if made.accepted else "rejected"
                passes[place] = wanted.type in ("", kind) and wanted.state in ("", state)
        if wanted.source:
            passes &= entries.are_from(wanted.source)
        if wanted.least_score is not None:
            passes &= entries.scores >= wanted.least_score
        if wanted.most_score is not None:
            passes &= entries.scores <= wanted.most_score
        if wanted.keys is not None:
            is_given = np.zeros(len(entries), np.bool_)
            is_given[[entries.places[each] for each in wanted.keys if each in entries.places]] = True
            passes &= is_given
        for part in key(wanted.search).replace("<name>", "<NAME>").replace(".", " . ").split():
            passes &= self._search.having(part)
        return passes

    def precisions(self, wanted: Filter, decisions: Mapping[str, Decision]) -> list[Precision]:
        """Each type's precision among the entries that pass the filter, whatever has been decided on them.

        A type's sample is its entries in the random order, up to the first without a decision. So decisions that were
        made elsewhere in the list bias nothing. Entries that were decided before the last job are left out: that job
        did not find them by itself.
        """
        entries, ordered = self.entries, self.ordered(RANDOM)
        is_listed = self.passing(replace(wanted, state=""), {}) & ~entries.are_from(DECISION)
        earlier = (made.key for made in decisions.values() if made.made < self._listed_at)
        is_listed[[entries.places[each] for each in earlier if each in entries.places]] = False
        drawn = ordered[is_listed[ordered]]
        drawn_types, found = entries.type_ids[drawn], []
        for kind in (kind for kind in self.types if kind in entries.types):
            if len(places := drawn[drawn_types == entries.types.index(kind)]):
                keys = takewhile(decisions.__contains__, (entries.keys[place] for place in places))
                verdicts = [decisions[each].type == kind for each in keys]
                found.append(Precision(kind, len(places), len(verdicts), sum(verdicts)))
        return found

    def ordered(self, order: str) -> Integers:
        """The entries' places in one of `ORDERS`."""
        if order not in self._sorted:
            self._sorted[order] = np.lexsort(self._sort_keys(order)[::-1])
        return self._sorted[order]

    def _sort_keys(self, order: str) -> list[NDArray[np.generic]]:
        entries, scores = self.entries, np.nan_to_num(self.entries.scores)
        if order == RANDOM:
            return [self._turns(), entries.type_ids]
        if order == "most useful":
            # A verdict moves each mention's label from the score to 0 or 1, which on average is by 2 s (1 - s).
            believed = scores.clip(max=1 - LEAST_DOUBT)
            return [entries.are_from(NOT_IN_USE), -(entries.seen + 1) * believed * (1 - believed)]
        return [-scores, -entries.seen] if order == "best score" else [-entries.seen]

    def _turns(self) -> Integers:
        """Each entry's place in a random order of its own type, so that a sample takes the types in turn."""
        type_ids = self.entries.type_ids
        by_type = np.lexsort((lots(self.entries.keys), type_ids))
        turns = np.empty(len(type_ids), np.intp)
        turns[by_type] = np.arange(len(type_ids)) - np.searchsorted(type_ids[by_type], type_ids[by_type])
        return turns

    @cached_property
    def _search(self) -> SubstringSearch:
        return SubstringSearch(self.entries.keys)


def _stamp(store: Store) -> object:
    return store.names.stamp(), [(job.name, job.finished) for job in store.jobs.all()], store.texts.summaries()
