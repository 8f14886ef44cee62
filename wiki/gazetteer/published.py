"""Typing by the seeds' categories alone, as Gorla et al. (2020) published it."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence, Set

from ...text.types import NAME_TYPES
from .catalogue import Typed


def seed_categories(seeds: Mapping[str, str], categories: Mapping[str, Sequence[str]]) -> dict[str, set[str]]:
    """All the categories of each type's seeds (Algorithm 1, step 1)."""
    found: dict[str, set[str]] = defaultdict(set)
    for title, kind in seeds.items():
        found[kind].update(categories[title])
    return found


def unique_categories(by_type: Mapping[str, Set[str]]) -> dict[str, set[str]]:
    """Each type's categories that no other type's seeds share (Algorithm 1, step 2)."""
    return {
        kind: set(own).difference(*(theirs for other, theirs in by_type.items() if other != kind))
        for kind, own in by_type.items()
    }


def type_by_categories(seeds: Mapping[str, str], categories: Mapping[str, Sequence[str]]) -> Iterator[Typed]:
    """Give each article the type with which it shares most unique categories (Algorithm 2).

    The paper is silent on ties and has no score. Here a tie goes to the first of person, location and organisation,
    and the score is the winner's share of the shared categories, smoothed by Laplace's rule.
    """
    unique = unique_categories(seed_categories(seeds, categories))
    order = [kind for kind in dict.fromkeys([*NAME_TYPES, *unique]) if kind in unique]
    for title, own in categories.items():
        shared = {kind: sorted(marks.intersection(own)) for kind, marks in unique.items()}
        if total := sum(map(len, shared.values())):
            best = max(order, key=lambda kind: len(shared[kind]))
            yield Typed(title, best, (len(shared[best]) + 1) / (total + 2), shared[best])
