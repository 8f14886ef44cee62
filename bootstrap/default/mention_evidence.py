"""The second pass over the spans, in which each is judged by what the first pass made of all the others.

So the run learns head words, titles and patterns from whole mentions, and nested spans compete for their tokens.
"""

import numpy as np

from ...resources.embeddings.subwords import Floats
from ...text.corpus import Integers
from .evidence import Columns, Evidence, log_odds, sums_by
from .span_evidence import SpanEvidence
from .vocabulary import repeats

LEAST_PROBABILITY = 0.01
"""A span that is less likely than this after the first pass is dropped, unless it is a seed."""


class MentionEvidence:
    """The features of the candidates in `kept`, by their place there. `first_pass` is (candidates, types)."""

    def __init__(self, spans: SpanEvidence, first_pass: Floats) -> None:
        candidates, words = spans.candidates, spans.labels.words
        is_kept = first_pass.sum(axis=1) >= LEAST_PROBABILITY
        is_kept[np.searchsorted(candidates.places, spans.labels.sources[0].matches.places)] = True
        self.spans, self.kept = spans, np.flatnonzero(is_kept)
        own, starts, ends = first_pass[self.kept], candidates.starts[self.kept], candidates.ends[self.kept]
        # The expected number of names that begin, end and run on at each gap between tokens: (tokens + 1, types).
        begun, ended = (sums_by(places, own, len(words.ids) + 1) for places in (starts, ends))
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
        stems, evenly = words.text.ids, np.ones(len(words.ids), np.float32)
        # A common name must not make a pattern by itself, so each of its tokens counts for less.
        damped = (words.counts**-0.5).astype(np.float32)[words.ids]
        for name, groups, values, weights, places in (
            ("first word begins names", stems, begun[:-1], evenly, starts),
            ("first word continues names", stems, running[:-1], evenly, starts),
            ("last word ends names", stems, ended[1:], evenly, ends - 1),
            ("last word is continued", stems, running[1:], evenly, ends - 1),
            ("last word is a head", stems, np.minimum(ended[1:], running[:-1]), evenly, ends - 1),
            ("left pattern's precision", words.before, begun[:-1], damped, starts),
            ("right pattern's precision", words.after, ended[1:], damped, ends - 1),
        ):
            columns[name] = _rate_elsewhere(groups, values, weights, places)
        nearby, (earlier, later) = np.zeros_like(covered), repeats(stems)
        nearby[later] = covered[earlier]
        nearby[earlier] = np.maximum(nearby[earlier], covered[later])
        columns |= {"first word nearby": nearby[starts], "last word nearby": nearby[ends - 1]}
        self._own = Evidence.of({name: values.clip(-3, 3) for name, values in columns.items()}, own.shape[1])

    def __call__(self, rows: Integers) -> Evidence:
        return Evidence.side_by_side([self.spans(self.kept[rows]), self._own.rows(rows)])


def _rate_elsewhere(groups: Integers, values: Floats, weights: Floats, places: Integers) -> Floats:
    """For the tokens at `places`, the weighed mean of `values`, (tokens, types), over the others of their group."""
    weighed, own = values * weights[:, None], groups[places]
    others = (sums_by(groups, weighed)[own] - weighed[places]).clip(0)
    rates: Floats = 2 * np.sqrt(others / (np.bincount(groups, weights)[own] - weights[places] + 1)[:, None])
    return rates
