"""Looking the seeds up where the learner found nothing, so that a tagger never knows less than it was given."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...resources.matching.matcher import NameMatcher
from ...text.endings import SHORTEST_STEM
from ...text.keys import name_key
from ..decoding.labelling import Labelling
from ..decoding.tags import OUTSIDE
from ..model.serialisation import storable
from ..training.training_set import TrainingSet
from .overlay import count_within, overlaid
from .step import HeldOut


@storable("seed lookup")
@dataclass(frozen=True, eq=False)
class SeedLookup:
    """Tags each seed that stands outside all names. It changes the tags and never the probabilities."""

    types: dict[str, str]
    """By the seed's key."""
    capitalised: frozenset[str]
    """The seeds that were typed with a capital. In lower case they are other words, as "china" is."""

    def apply(self, labelling: Labelling) -> Labelling:
        corpus, found = labelling.corpus, self._matcher.find(labelling.corpus)
        found = found[count_within(labelling.tags != OUTSIDE, found.starts, found.ends) == 0]
        places = zip(corpus.ids[found.starts].tolist(), found.type_ids.tolist(), strict=True)
        is_other_word = [corpus.words[word].islower() and found.types[key] in self.capitalised for word, key in places]
        found = found[~np.array(is_other_word, np.bool_)]
        return overlaid(labelling, found.retyped(self.types)) if len(found) else labelling

    def summary(self) -> str:
        return f"a lookup of {len(self.types):,} seeds"

    @cached_property
    def _matcher(self) -> NameMatcher:
        return NameMatcher(self.types)


def seeds(training: TrainingSet, held_out: HeldOut | None) -> SeedLookup | None:
    """A seed that the learner missed is tagged, unless it has two types, or is also a common word or very short."""
    resources, types = training.resources, dict[str, set[str]]()
    for seed in resources.seeds:
        if training.tag_set.type_for(seed.type):
            types.setdefault(name_key(seed.name), set()).add(seed.type)
    common = resources.clues.get("common_words", frozenset())
    sure = {
        key: kinds.pop()
        for key, kinds in sorted(types.items())
        if len(kinds) == 1 and len(key) >= SHORTEST_STEM and key not in common
    }
    capitalised = frozenset(name_key(seed.name) for seed in resources.seeds if seed.name[:1].isupper())
    return SeedLookup(sure, capitalised.intersection(sure)) if sure else None
