"""A phrase that mostly stands inside longer names, as "Jawahar Lal" does, is a part of a name and no name itself."""

from dataclasses import replace

import numpy as np

from ...resources.morphology.stems import Stemmed
from ...text.corpus import Integers, ranges
from .phrases import Found, Phrases


def discount_parts(text: Stemmed, found: Found, sure: Found) -> Found:
    """The mentions, each scored by how often its phrase stands by itself and not inside one of the `sure` names."""
    inner_starts, inner_ends = _parts_of(sure)
    starts, ends = np.concatenate([found.starts, inner_starts]), np.concatenate([found.ends, inner_ends])
    phrases = Phrases.of(text, starts, ends)
    is_joined = np.zeros(len(text.ids) + 1, np.bool_)
    is_joined[ranges(sure.starts + 1, sure.ends)] = True
    is_whole = ~is_joined[starts] & ~is_joined[ends]
    whole = phrases.totals(is_whole)
    inside = np.bincount(phrases.ids[len(found.starts) :], minlength=len(phrases))
    shares = (whole / (whole + inside).clip(1))[phrases.ids[: len(found.starts)]]
    return replace(found, scores=found.scores * np.sqrt(shares, dtype=np.float32))


def _parts_of(names: Found) -> tuple[Integers, Integers]:
    """The start and end of every stretch inside a name that is shorter than the name."""
    lengths = names.ends - names.starts
    starts, ends = [names.starts[:0]], [names.ends[:0]]
    for length in range(1, int(lengths.max(initial=0))):
        longer = lengths > length
        starts.append(ranges(names.starts[longer], names.ends[longer] - length + 1))
        ends.append(starts[-1] + length)
    return np.concatenate(starts), np.concatenate(ends)
