"""Looking the seeds up after the learner, so that a tagger never knows less than it was given."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ...resources.matching.matcher import NameMatcher
from ...text.endings import SHORTEST_STEM
from ...text.keys import name_key
from ..decoding.labelling import Labelling
from ..decoding.tags import OUTSIDE
from ..features.normalisation import as_written
from ..model.serialisation import storable
from ..training.training_set import TrainingSet
from .overlay import count_within, cut_no_name, overlaid
from .step import HeldOut


@storable("seed lookup")
@dataclass(frozen=True, eq=False)
class SeedLookup:
    """Tags each seed that stands outside all names. It changes the tags and never the probabilities.

    A seed of several tokens, or an unseen one, also takes the place of the names that lie within it.
    """

    types: dict[str, str]
    """By the seed's key."""
    capitalised: frozenset[str]
    """The seeds that were typed with a capital. In lower case they are other words, as "china" is."""
    unseen: frozenset[str]
    """The seeds that the training text lacks. The learner can only guess their type, so theirs overrules it."""

    def apply(self, labelling: Labelling) -> Labelling:
        corpus = labelling.corpus
        found = self._matcher.find(as_written(corpus))  # with its marks, since a seed such as `Inc.` has them
        if not len(found):
            return labelling
        overrules = self._is_unmistakable[found.type_ids] & cut_no_name(labelling, found)
        found = found[overrules | (count_within(labelling.tags != OUTSIDE, found.starts, found.ends) == 0)]
        places = zip(corpus.ids[found.starts].tolist(), found.type_ids.tolist(), strict=True)
        is_other_word = [corpus.words[word].islower() and found.types[key] in self.capitalised for word, key in places]
        found = found[~np.array(is_other_word, np.bool_)]
        return overlaid(labelling, found.retyped(self.types)) if len(found) else labelling

    def summary(self) -> str:
        return f"a lookup of {len(self.types):,} seeds"

    @cached_property
    def _matcher(self) -> NameMatcher:
        return NameMatcher(self.types)

    @cached_property
    def _is_unmistakable(self) -> NDArray[np.bool_]:
        return np.array([key in self.unseen or " " in key for key in self.types], np.bool_)


def seeds(training: TrainingSet, held_out: HeldOut | None) -> SeedLookup | None:
    """A seed that the learner missed is tagged, unless it may have another sense.

    It may if it has two types, is also a common word, is very short, or is mostly in no name in the training text.
    """
    resources, types = training.resources, dict[str, set[str]]()
    for seed in resources.seeds:
        if training.tag_set.type_for(seed.type):
            types.setdefault(name_key(seed.name), set()).add(seed.type)
    found = NameMatcher(sorted(types)).find(training.corpus)
    is_labelled = count_within(training.tags != OUTSIDE, found.starts, found.ends) > 0
    seen, labelled = (np.bincount(found.type_ids, weights, len(types)) for weights in (None, is_labelled))
    common = resources.clues.get("common_words", frozenset())
    sure = {
        key: types[key].pop()
        for key, is_borne_out in zip(found.types, 2 * labelled >= seen, strict=True)
        if is_borne_out and len(types[key]) == 1 and len(key) >= SHORTEST_STEM and key not in common
    }
    capitalised = frozenset(name_key(seed.name) for seed in resources.seeds if seed.name[:1].isupper())
    unseen = frozenset(key for key, count in zip(found.types, seen, strict=True) if not count)
    return SeedLookup(sure, capitalised.intersection(sure), unseen.intersection(sure)) if sure else None
