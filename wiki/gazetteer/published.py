"""Typing by the seeds' categories alone, as Gorla et al. (2020) published it."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence, Set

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

    The paper is silent on ties and has no score. Here a tie gives no type, and the score is the winner's share of the
    shared categories, smoothed by Laplace's rule.
    """
    unique = unique_categories(seed_categories(seeds, categories))
    for title, own in categories.items():
        shared = {kind: sorted(marks.intersection(own)) for kind, marks in unique.items()}
        most = max(map(len, shared.values()), default=0)
        winners = [kind for kind in shared if len(shared[kind]) == most]
        if most and len(winners) == 1:
            yield Typed(title, winners[0], (most + 1) / (sum(map(len, shared.values())) + 2), shared[winners[0]])
