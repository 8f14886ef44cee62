"""The review page's lists: their filters and orders, and their precision from a random sample."""

from collections import Counter
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from itertools import takewhile
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...db.decisions import Decision, Kind
from ...db.seeds import Seed
from ...db.store import Store
from ...resources.curation.precision import Precision, lots
from ...resources.curation.view import StoreView
from ...resources.matching.concordance import Concordance
from ...text.corpus import Integers
from ...text.keys import name_key
from ...text.types import NAME_TYPES
from .entries import DECISION, NOT_IN_USE, SEED, Entries, Found, ReviewEntry
from .substrings import SubstringSearch, search_terms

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
    elsewhere: dict[str, int]
    """For each decision that the filter hides, how many entries would pass but for it."""


class ReviewList:
    """The store's names or its patterns, as the jobs had left them when it was made.

    Seeds that no job has listed can be taken in, and then show only when they are searched for. With `text`, names that
    their source did not count, as Wikipedia and imported lists do not, are counted there.
    """

    def __init__(self, store: Store, kind: Kind, text: Concordance | None = None) -> None:
        self._store, self._kind, self._stamp = store, kind, _stamp(store)
        self.entries = entries = Entries.of(store, kind)
        self._sorted: dict[str, Integers] = {}
        self._search, self._seeds = SubstringSearch(), set[str]()
        self.take_in_decided()
        if text and kind == "name":
            uncounted = np.flatnonzero(entries.seen == 0)
            entries.seen[uncounted] = text.mention_counts([entries.keys[place] for place in uncounted.tolist()])
        self._listed_at = max((job.finished for job in store.jobs.all() if job.name != "build"), default="")

    def __len__(self) -> int:
        """The number of entries, without those that are only seeds."""
        return len(self.entries) - int(np.count_nonzero(self.entries.are_only_from(SEED)))

    @property
    def types(self) -> list[str]:
        return [*NAME_TYPES, *sorted({*self.entries.types} - {*NAME_TYPES, ""})]

    @property
    def sources(self) -> list[str]:
        return sorted({*self.entries.sources, *[SEED] * (self._kind == "name")})

    def prepare(self) -> None:
        """Sort and index now, so that no request has to wait for it."""
        for order in ORDERS:
            self.ordered(order)
        self._having(" ")

    def is_current(self) -> bool:
        """Whether the store still has the names, the text and every seed that this list was made of."""
        removed = self._seeds - self._given_seeds().keys() - self._store.decisions.on(self._kind).keys()
        return not removed and self._stamp == _stamp(self._store)

    def take_in_seeds(self) -> None:
        seeds = {key: seed for key, seed in self._given_seeds().items() if key not in self._seeds}
        self._seeds.update(seeds)
        self._add([(key, seed.name, seed.type, None, 0, SEED) for key, seed in seeds.items()])

    def take_in_decided(self) -> None:
        """Add whatever has been decided on and is not listed."""
        unlisted = (
            made for made in self._store.decisions.on(self._kind).values() if made.key not in self.entries.places
        )
        self._add([(made.key, made.text, made.type, None, 0, DECISION) for made in unlisted])

    def _add(self, found: list[Found]) -> None:
        """New entries come last in each order, since sorting a million again would take seconds."""
        entries = self.entries
        entries.add(found)
        for order, places in self._sorted.items():
            if len(places) < len(entries):
                self._sorted[order] = np.append(places, np.arange(len(places), len(entries)))

    def page(self, wanted: Filter, decisions: Mapping[str, Decision], order: str, start: int = 0) -> ReviewPage:
        """The first entries from `start` on that pass the filter."""
        ordered, in_any_state = self.ordered(order), self._passing_in_any_state(wanted, decisions)
        ranks = np.flatnonzero(self._in_state(in_any_state, wanted.state, decisions)[ordered])
        later = ranks[np.searchsorted(ranks, start) :]
        entries = map(self.entries.entry, ordered[later[:PAGE_SIZE]].tolist())
        rows = [Row.of(entry, decisions.get(entry.key)) for entry in entries]
        states = (_state_of(made) for place, made in self._placed(decisions) if in_any_state[place])
        elsewhere = Counter(state for state in states if wanted.state not in ("", state))
        return ReviewPage(rows, len(ranks), int(later[PAGE_SIZE]) if len(later) > PAGE_SIZE else None, elsewhere)

    def passing(self, wanted: Filter, decisions: Mapping[str, Decision]) -> NDArray[np.bool_]:
        """For each entry, whether it passes the filter. An accepted entry has the type that it was accepted with."""
        return self._in_state(self._passing_in_any_state(wanted, decisions), wanted.state, decisions)

    def _in_state(self, passes: NDArray[np.bool_], state: str, decisions: Mapping[str, Decision]) -> NDArray[np.bool_]:
        kept = passes & (state in ("", "undecided"))
        for place, made in self._placed(decisions):
            kept[place] = passes[place] and state in ("", _state_of(made))
        return kept

    def _passing_in_any_state(self, wanted: Filter, decisions: Mapping[str, Decision]) -> NDArray[np.bool_]:
        entries = self.entries
        passes = entries.have_type(wanted.type) if wanted.type else np.ones(len(entries), np.bool_)
        if not (wanted.search or wanted.source):
            passes &= ~entries.are_only_from(SEED)
        for place, made in self._placed(decisions):
            passes[place] = wanted.type in ("", made.type or entries.types[entries.type_ids[place]])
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
        for term in search_terms(wanted.search):
            passes &= self._having(term)
        return passes

    def precisions(self, wanted: Filter, decisions: Mapping[str, Decision]) -> list[Precision]:
        """Each type's precision among the entries that pass the filter, whatever has been decided on them.

        A type's sample is its entries in the random order, up to the first without a decision. So decisions that were
        made elsewhere in the list bias nothing. The entries of `unsampled` are left out, as if they were not listed.
        """
        entries, ordered = self.entries, self.ordered(RANDOM)
        is_listed = self._passing_in_any_state(wanted, {}) & ~entries.are_only_from(SEED, DECISION)
        is_listed[[entries.places[each] for each in self.unsampled(decisions) if each in entries.places]] = False
        drawn = ordered[is_listed[ordered]]
        drawn_types, found = entries.type_ids[drawn], []
        for kind in (kind for kind in self.types if kind in entries.types):
            if len(places := drawn[drawn_types == entries.types.index(kind)]):
                keys = takewhile(decisions.__contains__, (entries.keys[place] for place in places))
                verdicts = [decisions[each].type == kind for each in keys]
                found.append(Precision(kind, len(places), len(verdicts), sum(verdicts)))
        return found

    def unsampled(self, decisions: Mapping[str, Decision]) -> set[str]:
        """The keys whose decisions measure nothing.

        Those made in bulk were not looked at, and an entry that was decided before the last job was not found by it.
        """
        earlier = {made.key for made in decisions.values() if made.made < self._listed_at}
        return earlier | self._store.bulk_decisions.keys(self._kind)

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

    def _having(self, term: str) -> NDArray[np.bool_]:
        self._search.add(self.entries.keys[len(self._search) :])
        return self._search.having(term)

    def _placed(self, decisions: Mapping[str, Decision]) -> list[tuple[int, Decision]]:
        places = self.entries.places
        return [(places[key], made) for key, made in decisions.items() if key in places]

    def _given_seeds(self) -> dict[str, Seed]:
        """The seeds of the pack, of lists and of the user, by key."""
        seeds = StoreView(self._store).seeds if self._kind == "name" else []
        return {name_key(seed.name): seed for seed in seeds if seed.source != "decision"}


def _state_of(decision: Decision) -> str:
    return "accepted" if decision.accepted else "rejected"


def _stamp(store: Store) -> object:
    return store.names.stamp(), [(job.name, job.finished) for job in store.jobs.all()], store.texts.summaries()
