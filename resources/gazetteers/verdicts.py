"""What bootstrapping made of each listed name where the store's text has it."""

from collections.abc import Iterable, Mapping

import numpy as np

from ...text.endings import Endings
from ..matching.matcher import NameMatcher
from ..sampling import BootstrappedSample

LEAST_MATCHES = 2
"""One match says too little of a name for a verdict."""
VERDICTS = {"refuted": 0.0, "doubtful": 0.12, "confirmed": 0.45}
"""Each holds from this mean probability of a name's matches."""


def verdicts(
    sample: BootstrappedSample | None, names: Mapping[str, Iterable[str]], endings: Endings
) -> dict[tuple[str, str], str]:
    """The verdict on each type and key that the sample has often enough. A listed "Friday" is refuted."""
    if sample is None or not names:
        return {}
    matches = NameMatcher((key for keys in names.values() for key in keys), endings).find(sample.corpus)
    counts, found = np.bincount(matches.type_ids, minlength=len(matches.types)), dict[tuple[str, str], str]()
    for kind in names.keys() & set(sample.mentions.types):
        own = sample.mentions.among([kind])
        own = own[np.isin(own.places, matches.places)]
        sums = np.bincount(matches.type_ids[np.searchsorted(matches.places, own.places)], own.scores, len(counts))
        often = np.flatnonzero(counts >= LEAST_MATCHES)
        bands = np.searchsorted(list(VERDICTS.values()), sums[often] / counts[often], side="right") - 1
        found |= {(kind, matches.types[key]): list(VERDICTS)[band] for key, band in zip(often, bands, strict=True)}
    return found
