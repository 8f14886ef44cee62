"""One sense per discourse (Gale et al., 1992): a name keeps its type through a document."""

from dataclasses import dataclass

import numpy as np

from ...text.corpus import Corpus, Integers, ranges
from ...text.endings import SHORTEST_STEM, Endings
from ...text.mentions import Mentions
from ...text.types import facts_of
from ..decoding.labelling import Labelling
from ..decoding.lattice import Lattice
from ..model.serialisation import storable
from ..training.training_set import TrainingSet
from .step import HeldOut

REACH = 50
"""Sentences. It bounds the step's work and memory where a whole file is one document."""
KEEP = 1.0
"""Added to the score of each tag as it stands, so that decoding again keeps what earlier steps chose."""


@storable("consistency")
@dataclass(frozen=True, eq=False)
class Consistency:
    """Favours a type for a word that is sure to be a name of that type nearby, or a word of a person's full name.

    Like the bias towards names, it changes the tags and never the probabilities.
    """

    strength: float
    """What is added to the score of the word as a name of that type."""
    least_confidence: float
    endings: Endings
    rejected: frozenset[str] = frozenset()
    """Words that a person has said are no names by themselves."""

    def apply(self, labelling: Labelling) -> Labelling:
        corpus, tag_set, names = labelling.corpus, labelling.tag_set, labelling.mentions
        # A document of one sentence is left as it is, whether it comes alone or among others.
        is_long = np.diff(corpus.document_bounds) > 1
        if not len(names) or not is_long.any():
            return labelling
        places, kinds = self._echoes(corpus, names.scored(labelling.confidences()))
        differs = tag_set.type_ids[labelling.tags[places]] != kinds
        differs &= is_long[corpus.document_of(corpus.sentence_of(places))]
        if not len(sentences := np.unique(corpus.sentence_of(places[differs]))):
            return labelling
        # Only the sentences that disagree with their document are decoded again.
        positions = ranges(corpus.bounds[sentences], corpus.bounds[sentences + 1])
        scores = labelling.lattice.scores[positions]
        scores[np.arange(len(positions)), labelling.well_formed_tags[positions]] += KEEP
        rows = np.searchsorted(positions, places[differs])
        scores[rows] += self.strength * (tag_set.type_ids == kinds[differs, None])
        bounds = np.concatenate([[0], np.cumsum(np.diff(corpus.bounds)[sentences])])
        tags = labelling.tags.copy()
        tags[positions] = Lattice(scores, labelling.lattice.transitions, bounds).best_path()
        return labelling.with_tags(tags)

    def summary(self) -> str:
        return "one type for a name through a document"

    def _echoes(self, corpus: Corpus, names: Mentions) -> tuple[Integers, Integers]:
        """The tokens whose word is in a sure name within reach, outside longer names, and the type that it has most."""
        is_person = np.array([facts_of(kind).is_personal for kind in names.types], np.bool_)[names.type_ids]
        sure = names[(names.scores >= self.least_confidence) & (is_person | (names.lengths == 1))]
        spelt = {corpus.keys[word] for word in np.unique(corpus.ids[sure.positions]).tolist()}
        spelt |= {stem for key in spelt for stem, _ in self.endings.readings(key)[-1:]}
        numbers = {key: number for number, key in enumerate(sorted(spelt)) if self._may_echo(key)}
        # A word in lower case is never the same as one with a capital, in a script that has both.
        stem_of = np.array(
            [
                2 * numbers.get(self._stem(key, numbers), -1) + word.islower()
                for word, key in zip(corpus.words, corpus.keys, strict=True)
            ]
        )
        stems = stem_of[corpus.ids]
        is_open = stems >= 0
        is_open[names[names.lengths > 1].positions] = False
        places = np.flatnonzero(is_open)
        own = corpus.sentence_of(places)
        documents = corpus.document_of(own)
        first = np.maximum(own - REACH, corpus.document_bounds[documents])
        last = np.minimum(own + REACH + 1, corpus.document_bounds[documents + 1])
        votes = np.zeros((len(places), len(names.types)), np.intp)
        for kind in range(len(names.types)):
            voters = sure[sure.type_ids == kind].positions
            codes = np.sort(stems[voters] << 32 | corpus.sentence_of(voters))
            votes[:, kind] = np.searchsorted(codes, stems[places] << 32 | last) - np.searchsorted(
                codes, stems[places] << 32 | first
            )
        agreed = 2 * votes.max(axis=1, initial=0) > votes.sum(axis=1)
        return places[agreed], votes.argmax(axis=1)[agreed]

    def _may_echo(self, key: str) -> bool:
        return len(key) >= SHORTEST_STEM and not self.endings.look_up(key, self.rejected)

    def _stem(self, key: str, stems: dict[str, int]) -> str:
        return self.endings.split(key, stems.__contains__)[0]


def consistency(
    training: TrainingSet, held_out: HeldOut | None, *, strength: float = 8.0, least_confidence: float = 0.7
) -> Consistency:
    """A name keeps its type through a document, and a surname is found after its full name."""
    rejected = frozenset(key for key in training.resources.not_names if " " not in key)
    return Consistency(strength, least_confidence, training.resources.endings, rejected)
