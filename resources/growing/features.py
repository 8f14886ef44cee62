"""What speaks for or against a phrase being of a type. A phrase's own label never counts in its features."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from ...runtime.arrays import Flags, Floats
from ...text.corpus import Integers, ranges
from .phrases import EDGE, Phrases

Features = Iterator[tuple[str, NDArray[np.generic]]]
"""Named columns, each scaled to vary by about 1."""

UNSEEN_USES = 3
"""Added to the count of each context, so that one which occurs once proves little."""


class Shortlist:
    """Some phrases with their mentions. Mention `m` is of the phrase in row `owners[m]`."""

    def __init__(self, phrases: Phrases, chosen: Integers) -> None:
        self.phrases = phrases
        self.words, self.heads = phrases.words[chosen], phrases.heads[chosen]
        self.lengths, self.counts = phrases.lengths[chosen], phrases.counts[chosen]
        self.owners, self.starts, self.ends = phrases.mentions(chosen)
        self.before, self.after = phrases.tokens[self.starts - 1], phrases.tokens[self.ends]
        self._shares = (1 / np.bincount(self.owners)).astype(np.float32)[self.owners]

    def mean(self, values: Floats | Flags) -> Floats:
        """The mean of a value over each phrase's mentions."""
        return np.bincount(self.owners, values * self._shares).astype(np.float32)

    def profile(self, values: Integers, size: int) -> sparse.csr_array:
        """For each phrase, the share of its mentions that have each of `size` values."""
        return sparse.csr_array((self._shares, (self.owners, values)), (len(self.words), size))

    def bags(self, weights: NDArray[np.floating]) -> sparse.csr_array:
        """For each phrase, its weight at each of its words."""
        rows, columns = np.nonzero(self.words != EDGE)
        shape = len(self.words), len(self.phrases.keys)
        return sparse.csr_array((weights[rows].astype(np.float32), (rows, self.words[rows, columns])), shape)


def features(listed: Shortlist, likeness: Floats, right: Flags, wrong: Flags) -> Features:
    """Every feature of the phrases, given each word's `likeness` and which phrases are known to be right or wrong."""
    yield from _likeness(listed, likeness)
    yield from _wholeness(listed)
    yield from _shared_contexts(listed, right, wrong)
    yield from _overlaps(listed, "right", right)
    yield from _overlaps(listed, "wrong", wrong)


def _likeness(listed: Shortlist, likeness: Floats) -> Features:
    """A term's words are all like those of the type, and its neighbours are not."""
    scores, is_word, has_several = likeness[listed.words], listed.words != EDGE, listed.lengths > 1
    yield "mean likeness", scores.sum(axis=1) / listed.lengths
    yield "least likeness", scores.min(axis=1, where=is_word, initial=np.inf)
    yield "most likeness", scores.max(axis=1, where=is_word, initial=-np.inf)
    yield "first word's likeness", scores[:, 0] * has_several
    yield "head's likeness", likeness[listed.heads] * has_several
    yield "likeness before", listed.mean(likeness[listed.before])
    yield "likeness after", listed.mean(likeness[listed.after])


def _wholeness(listed: Shortlist) -> Features:
    """A whole term's words seldom part, and it stands between common words that are not tied to it."""
    phrases, counts, has_several = listed.phrases, listed.counts, listed.lengths > 1
    uses = np.maximum(phrases.word_counts, phrases.stem_counts)
    commonness = np.log1p(uses) / 3
    yield "count", np.log(counts).clip(max=3)
    yield "once", counts == 1
    yield "several words", has_several
    yield "words", np.log(listed.lengths)
    yield "cohesion", has_several * np.log(counts / uses[listed.words].min(axis=1)) / 2
    yield "first word's count", commonness[listed.words[:, 0]] * has_several
    yield "head's count", commonness[listed.heads] * has_several
    yield "inflected", listed.mean(phrases.tokens[listed.ends - 1] != phrases.stems[listed.ends - 1])
    for side, neighbours, edges in ("before", listed.before, listed.starts), ("after", listed.after, listed.ends):
        repeats = phrases.pair_counts[phrases.pairs[edges - 1]] - 1
        yield f"count {side}", listed.mean(commonness[neighbours].clip(max=2.5))
        yield f"content {side}", listed.mean(phrases.is_content[neighbours])
        yield f"tied to the word {side}", 3 * listed.mean(np.sqrt(repeats / phrases.word_counts[neighbours]))


def _shared_contexts(listed: Shortlist, right: Flags, wrong: Flags) -> Features:
    """How much of a phrase's patterns and words other right or wrong phrases take up: bootstrapping's evidence."""
    phrases, starts, ends = listed.phrases, listed.starts, listed.ends
    views: dict[str, tuple[Integers, Integers]] = {
        "word before": (listed.before, phrases.word_counts),
        "word after": (listed.after, phrases.word_counts),
        "words before": (phrases.pairs[starts - 2], phrases.pair_counts),
        "words after": (phrases.pairs[ends], phrases.pair_counts),
        "sentence": (phrases.sentences[starts], phrases.sentence_lengths),
        "first word": (phrases.tokens[starts], phrases.word_counts),
        "head": (phrases.stems[ends - 1], phrases.stem_counts),
    }
    profiles = {name: (listed.profile(values, len(totals)), totals) for name, (values, totals) in views.items()}
    profiles["words"] = listed.bags(1 / listed.lengths), phrases.stem_counts
    for name, (profile, totals) in profiles.items():
        weights = 1 / (totals + UNSEEN_USES)
        own = profile.power(2) @ weights
        for verdict, labelled in ("right", right), ("wrong", wrong):
            share = profile @ (labelled @ profile * weights) - labelled * own
            yield f"{verdict} by {name}", np.log1p(100 * share.clip(0)) / 2


def _overlaps(listed: Shortlist, verdict: str, labelled: Flags) -> Features:
    """How a phrase's mentions lie to those of other labelled phrases. Terms of one type are often listed in a row."""
    starts, ends, own = listed.starts, listed.ends, labelled[listed.owners]
    cover = np.bincount(ranges(starts[own], ends[own]), minlength=len(listed.phrases.tokens))
    yield f"{verdict} before", listed.mean(cover[starts - 1] > 0)
    yield f"{verdict} after", listed.mean(cover[ends] > 0)
    yield f"{verdict} nearby", listed.mean((cover[starts - 2] > 0) | (cover[ends + 1] > 0))
    yield f"{verdict} over its start", listed.mean(cover[starts] > own)
    yield f"{verdict} over its end", listed.mean(cover[ends - 1] > own)
