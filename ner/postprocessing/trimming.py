"""Taking stray marks off the edges of names. A network may take a mark that it never saw for a rare word."""

from dataclasses import dataclass, replace

import numpy as np

from ..decoding.labelling import Labelling
from ..model.serialisation import storable
from ..training.training_set import TrainingSet
from .step import HeldOut

CLOSING_MARKS = frozenset(".)+%")
"""These may end a name, as in "Apple Inc." and "C++"."""


@storable("trimming")
@dataclass(frozen=True)
class Trimming:
    """A name starts with a token that has a letter or a digit, and ends with one or with a closing mark."""

    def apply(self, labelling: Labelling) -> Labelling:
        corpus, names = labelling.corpus, labelling.mentions
        used = np.unique(corpus.ids[names.positions]).tolist()
        may_start, may_end = np.ones((2, len(corpus.words)), np.bool_)
        may_start[used] = [any(map(str.isalnum, corpus.words[word])) for word in used]
        may_end[used] = may_start[used] | np.array([corpus.words[word] in CLOSING_MARKS for word in used], np.bool_)
        if may_start[corpus.ids[names.starts]].all() and may_end[corpus.ids[names.ends - 1]].all():
            return labelling
        firsts = np.append(np.flatnonzero(may_start[corpus.ids]), len(corpus))
        ends = np.append(0, np.flatnonzero(may_end[corpus.ids]) + 1)
        starts = firsts[np.searchsorted(firsts, names.starts)]
        names = replace(names, starts=starts, ends=ends[np.searchsorted(ends, names.ends, side="right") - 1])
        return labelling.with_tags(labelling.tag_set.encode(names[names.lengths > 0], len(corpus)))

    def summary(self) -> str:
        return "no marks at the edges of names"


def trimming(training: TrainingSet, held_out: HeldOut | None) -> Trimming:
    """Marks at the edges of a name are taken out of it."""
    return Trimming()
