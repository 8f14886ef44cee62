"""Accepted patterns, which assign or change the tags of unknown words (Ekbal and Bandyopadhyay, 2010, section V-B)."""

from dataclasses import dataclass

import numpy as np

from ....resources.curation.clue_kinds import NOT_NAMES, words_in
from ....resources.matching.patterns import Contexts, word_classes
from ....resources.morphology.stems import runs
from ....text.mentions import Mentions
from ....text.tokens import is_word
from ...decoding.labelling import Labelling
from ...decoding.tags import OUTSIDE
from ...features.normalisation import normalised
from ...model.serialisation import storable
from ...postprocessing.overlay import count_within, overlaid
from ...postprocessing.step import HeldOut
from ...training.training_set import TrainingSet

LONGEST_NAME = 4
"""Tokens. A longer stretch between a pattern's sides is seldom one name."""


@storable("accepted patterns")
@dataclass(frozen=True, eq=False)
class AcceptedPatterns:
    """Each pattern's type, the most precise first. Where several stand around a stretch, the first decides."""

    patterns: dict[str, str]
    classes: dict[str, str]
    known: frozenset[str]
    ordinary: frozenset[str]
    """Words that training has only outside names, and those that the clue lists say are no names."""

    def apply(self, labelling: Labelling) -> Labelling:
        corpus, found, keys = labelling.corpus, labelling.mentions, normalised(labelling.corpus).keys
        unknown = np.array([key not in self.known for key in keys], np.bool_)[corpus.ids]
        possible = np.array([is_word(key) and key not in self.ordinary for key in keys], np.bool_)[corpus.ids]
        starts, ends = runs(possible & (labelling.tags == OUTSIDE), ~corpus.starts_sentence[1:])
        short = ends - starts <= LONGEST_NAME
        new = count_within(~unknown, found.starts, found.ends) == 0
        starts, ends = np.append(starts[short], found.starts[new]), np.append(ends[short], found.ends[new])

        stretches, patterns = Contexts(corpus, self.classes).matches(list(self.patterns), starts, ends)
        best = np.full(len(starts), len(self.patterns))
        np.minimum.at(best, stretches, patterns)
        matched, types = best < len(self.patterns), labelling.tag_set.types
        type_ids = np.array([types.index(kind) for kind in self.patterns.values()])[best[matched]]
        return overlaid(labelling, Mentions(starts[matched], ends[matched], type_ids, types))

    def summary(self) -> str:
        return f"{len(self.patterns):,} accepted patterns"


def accepted_patterns(
    training: TrainingSet, held_out: HeldOut | None, *, least_precision: float = 0.0
) -> AcceptedPatterns | None:
    """A run of untagged words, or a name of unknown words, takes the type of an accepted pattern around it."""
    clues = training.resources.clues
    patterns: dict[str, str] = {}
    for pattern, precision in sorted(training.resources.trusted_patterns(0.0), key=lambda pair: -pair[1]):
        if precision >= least_precision and (own := training.tag_set.type_for(pattern.type)):
            patterns.setdefault(pattern.pattern, own)
    keyed = normalised(training.corpus).keyed()
    known = frozenset(keyed.words)
    in_names = {keyed.words[word] for word in np.unique(keyed.ids[training.tags != OUTSIDE])}
    ordinary = (known - in_names) | words_in(clues, NOT_NAMES)
    return AcceptedPatterns(patterns, word_classes(clues), known, ordinary) if patterns else None
