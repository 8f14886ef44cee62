"""The second pass over the spans, in which each is judged by what the first pass made of all the others.

So the run learns head words, titles and patterns from whole mentions, and nested spans compete for their tokens.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ....runtime.arrays import Floats
from ....text.corpus import Integers, ranges
from ..evidence import Columns, Evidence, log_odds, sums_by
from ..words.vocabulary import repeats
from .candidates import Candidates
from .span_evidence import SpanEvidence

LEAST_PROBABILITY = 0.01
"""A span that is less likely than this after the first pass is dropped, unless it is a seed."""


class MentionEvidence:
    """The features of the candidates in `kept`, by their place there. `first_pass` is (candidates, types)."""

    def __init__(self, spans: SpanEvidence, first_pass: Floats) -> None:
        candidates, words = spans.candidates, spans.labels.words
        is_kept = first_pass.sum(axis=1) >= LEAST_PROBABILITY
        is_kept[np.searchsorted(candidates.places, spans.labels.names.seeds.places)] = True
        self.spans, self.kept = spans, np.flatnonzero(is_kept)
        own = first_pass[self.kept]
        # Most of the text is in no span. So the tables have a row only for each gap between tokens that a span begins
        # at, ends at or runs across, and `starts` and `ends` are such rows. A gap's token is the one after it.
        gaps, row_of = _gaps_in(candidates[self.kept], len(words.ids))
        starts, ends = row_of[candidates.starts[self.kept]], row_of[candidates.ends[self.kept]]
        tokens = gaps.clip(max=len(words.ids) - 1)
        # The expected number of names that begin, end and run on at each gap: (gaps, types).
        begun, ended = (sums_by(places, own, len(gaps)) for places in (starts, ends))
        all_begun, all_ended = (np.cumsum(counts, axis=0, dtype=np.float64) for counts in (begun, ended))
        covered = (all_begun - all_ended).clip(0).astype(np.float32)
        running = (covered - begun).clip(0)

        phrases = candidates.phrases[self.kept]
        elsewhere = sums_by(phrases, own)[phrases] - own / 2
        columns: Columns = {
            "first pass": 2 * own,
            "first pass's odds": log_odds(own),
            "its phrase": 2 * elsewhere / (candidates.phrase_counts[phrases, None] - 0.5),
            "others with its start": begun[starts] - own,
            "others with its end": ended[ends] - own,
            "across its start": running[starts],
            "across its end": running[ends],
            "begun inside": all_begun[ends - 1] - all_begun[starts],
            "ended inside": all_ended[ends - 1] - all_ended[starts],
            "ended just before": ended[starts],
            "begun just after": begun[ends],
        }
        del all_begun, all_ended
        stems, evenly = words.text.ids, np.ones(len(words.ids), np.float32)
        # A common name must not make a pattern by itself, so each of its tokens counts for less.
        damped = (words.counts**-0.5).astype(np.float32)[words.ids]
        by_stem, by_left, by_right = (
            _Groups(groups[tokens[:-1]], weights[tokens[:-1]], np.bincount(groups, weights))
            for groups, weights in ((stems, evenly), (words.before, damped), (words.after, damped))
        )
        for name, groups, values, places in (
            ("first word begins names", by_stem, begun[:-1], starts),
            ("first word continues names", by_stem, running[:-1], starts),
            ("last word ends names", by_stem, ended[1:], ends - 1),
            ("last word is continued", by_stem, running[1:], ends - 1),
            ("last word is a head", by_stem, np.minimum(ended[1:], running[:-1]), ends - 1),
            ("left pattern's precision", by_left, begun[:-1], starts),
            ("right pattern's precision", by_right, ended[1:], ends - 1),
        ):
            columns[name] = groups.rate_elsewhere(values, places)
        pairs = row_of[np.stack(repeats(stems))]
        nearby, (earlier, later) = np.zeros_like(covered), pairs[:, (pairs >= 0).all(axis=0)]
        nearby[later] = covered[earlier]
        nearby[earlier] = np.maximum(nearby[earlier], covered[later])
        columns |= {"first word nearby": nearby[starts], "last word nearby": nearby[ends - 1]}
        self._own = Evidence.of(columns, own.shape[1])
        self._own.typed.clip(-3, 3, out=self._own.typed)

    def __call__(self, rows: Integers) -> Evidence:
        return Evidence.side_by_side([self.spans(self.kept[rows]), self._own.rows(rows)])


class _Groups(NamedTuple):
    """The group and the weight of some tokens, and the weight of all the tokens of each group."""

    ids: Integers
    weights: Floats
    totals: NDArray[Any]

    def rate_elsewhere(self, values: Floats, places: Integers) -> Floats:
        """For the tokens at `places`, the weighed mean of `values`, (tokens, types), over the others of their group."""
        weighed, own = values * self.weights[:, None], self.ids[places]
        others = (sums_by(self.ids, weighed)[own] - weighed[places]).clip(0)
        total = (self.totals[own] - self.weights[places] + 1).astype(np.float32)
        rates: Floats = 2 * np.sqrt(others / total[:, None])
        return rates


def _gaps_in(spans: Candidates, token_count: int) -> tuple[Integers, Integers]:
    """The gaps between tokens from the start to the end of any span, and each gap's place among those, or -1."""
    is_touched = np.zeros(token_count + 1, np.bool_)
    is_touched[ranges(spans.starts, spans.ends + 1)] = True
    gaps, places = np.flatnonzero(is_touched), np.full(token_count + 1, -1, np.int32)
    places[gaps] = np.arange(len(gaps))
    return gaps, places
