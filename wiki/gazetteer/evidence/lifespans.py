"""A wiki's own categories and fields for birth and death, found from their years without knowing its language."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import permutations

import numpy as np

from ..pages.marks import LIFETIMES, YEARS

LEAST_ARTICLES = 4
"""Articles that must have both years of a pair. In fewer they could be a lifetime apart by chance."""
LEAST_SHARE = 0.85
"""Of the articles that have both years, the share in which they are a lifetime apart."""
USUAL_LIFETIMES = range(50, 90)
"""The median gap must lie here. Years of birth and of a debut, say, lie closer together."""
LEAST_SPREAD = 8
"""Years by which deaths must vary. A census follows the founding of towns by a lifetime too, but in one year."""
MAX_YEARS = 8
"""Only an article's first years are paired, since the pairs grow with the square of their number."""
MAX_PAIRS = 500
"""The pairs of years that are kept for two slots. More would change no verdict, and take memory."""

Slot = tuple[str, str]
"""A feature that comes with a year: a field, or a series of categories such as `0 births`."""


class Lifespans:
    """The years that articles have in each pair of slots."""

    def __init__(self) -> None:
        self._years: dict[tuple[Slot, Slot], list[tuple[int, int]]] = defaultdict(list)

    def add(self, years: Sequence[tuple[Slot, int]]) -> None:
        """Count the years of one article's categories, or those of its fields."""
        if len(years) < 2:
            return
        dated = [(slot, year) for slot, year in years if year in YEARS][:MAX_YEARS]
        for (first, start), (second, end) in permutations(dated, 2):
            if first != second and len(pairs := self._years[first, second]) < MAX_PAIRS:
                pairs.append((start, end))

    def merge(self, later: "Lifespans") -> None:
        """Count the articles of `later` too."""
        for slots, pairs in later._years.items():
            self._years[slots] = (self._years[slots] + pairs)[:MAX_PAIRS]

    def slots(self) -> Iterator[Slot]:
        """The slots of each pair whose years lie as far apart as people's births and deaths do.

        Of two fields only the earlier counts. The later may be for awards, which a film has too.
        """
        for (first, second), years in self._years.items():
            gaps = [end - start for start, end in years]
            if len(gaps) >= LEAST_ARTICLES and sum(map(LIFETIMES.__contains__, gaps)) / len(gaps) >= LEAST_SHARE:
                ends = np.array(years)[:, 1]
                spread = np.median(np.abs(ends - np.median(ends)))
                if int(np.median(gaps)) in USUAL_LIFETIMES and spread >= LEAST_SPREAD:
                    yield from [first] if first[0] == "field" else [first, second]
