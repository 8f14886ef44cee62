"""The starter's model: two small BiLSTM-CRFs that are shown evidence about words, and never the words themselves.

The first reads what the pack says of each token. The second also reads what the first made of the rest of the document.
So one set of weights serves every language. `python -m benchmarks fit_starter` fits them and writes `weights.zip`.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from typing import Self

import numpy as np

from ...resources.embeddings.bags import Bags
from ...resources.packs.pack import Pack
from ...runtime.arrays import Floats
from ...text.corpus import Corpus
from ...text.types import BUILT_IN, NAME_TYPES
from ..decoding.labelling import Labelling
from ..decoding.lattice import Lattice, only_admissible
from ..decoding.tags import TagSet
from ..features.table import FeatureTable
from ..model.file import read_model
from ..model.serialisation import storable
from ..network.model import BiLSTM
from ..postprocessing.other_scripts import FAMOUS, OtherScripts
from ..postprocessing.step import Step
from .lexicon import Lexicon
from .recurrence import document_evidence

WEIGHTS = Path(__file__).with_name("weights.zip")
TAG_SET = TagSet.for_types(NAME_TYPES)
TOKENS_AT_ONCE = 1 << 14
"""Each token has a long row of its own, so a large text goes through the networks in stretches."""
LEAST_MATCH = 0.7
"""The probability with which words in another script must match a listed name, as in a trained tagger."""

_BELIEFS = np.column_stack(
    [TAG_SET.type_ids[:, None] == np.arange(len(NAME_TYPES)), TAG_SET.having("IE"), TAG_SET.having("BI")]
).astype(np.float32)
"""Turns the tags' probabilities into those of each type, of continuing a name, and of being continued."""


@storable("starter_weights")
@dataclass(frozen=True, eq=False)
class StarterWeights:
    """The networks of the two passes."""

    first: BiLSTM
    second: BiLSTM
    sets: list[str]
    """The labelled sets that they were fitted on."""
    name_bias: float
    """Added to the score of each name. F1 is highest where a name is taken at somewhat less than even odds."""

    @classmethod
    def shipped(cls) -> Self:
        weights = read_model(WEIGHTS)
        assert isinstance(weights, cls)
        return weights


class Evidence:
    """The networks' inputs for a corpus."""

    def __init__(self, corpus: Corpus, lexicon: Lexicon) -> None:
        self.corpus, self._lexicon, self._cores = corpus, lexicon, lexicon.cores(corpus)
        self._of_words = lexicon.word_evidence(corpus, self._cores)
        self._of_tokens = lexicon.phrase_evidence(corpus)

    def add_first_pass(self, network: BiLSTM) -> None:
        """Add what the first network believes of each token, and of the tokens like it in its document."""
        beliefs = self.lattice(network).marginals() @ _BELIEFS
        stems = list(map(self._lexicon.stems, self._cores))
        recurrence = document_evidence(self.corpus, self._cores, stems, beliefs)
        self._of_tokens = np.hstack([self._of_tokens, beliefs, recurrence])

    def rows(self, tokens: slice = slice(None)) -> Floats:
        """The inputs for these tokens, as (tokens, inputs)."""
        return np.hstack([self._of_words[self.corpus.ids[tokens]], self._of_tokens[tokens]])

    def lattice(self, network: BiLSTM, name_bias: float = 0) -> Lattice:
        """A network's scores of each token's tags."""
        scores = np.vstack([network.scores(features) for features in self._stretches()])
        scores[:, TAG_SET.having("BS")] += name_bias
        return Lattice(scores, only_admissible(network.transitions, TAG_SET.admissible), self.corpus.bounds)

    def _stretches(self) -> Iterator[FeatureTable]:
        corpus = self.corpus
        cuts = np.unique(corpus.sentence_of(np.arange(0, len(corpus), TOKENS_AT_ONCE))).tolist()
        for first, last in pairwise([*cuts, corpus.sentence_count]):
            bounds = corpus.bounds[first : last + 1]
            tokens = slice(bounds[0], bounds[-1])
            yield dense_table(Corpus(corpus.words, corpus.ids[tokens], bounds - bounds[0]), self.rows(tokens))


def dense_table(corpus: Corpus, rows: Floats) -> FeatureTable:
    """The features of a corpus whose tokens each have a row of numbers, and no attributes."""
    no_attributes = Bags(np.zeros(len(rows) + 1, np.intp), np.zeros(0, np.int32))
    return FeatureTable(corpus, np.arange(len(rows)), no_attributes, 0, rows, lambda: np.zeros((0, 2), np.intp))


@storable("starter")
@dataclass(frozen=True, eq=False)
class Starter:
    """Tags people, places and organisations in the language of one pack. It is a `Labeller`."""

    lexicon: Lexicon
    weights: StarterWeights
    steps: Sequence[Step] = ()

    @classmethod
    def of(cls, pack: Pack) -> Self:
        """The starter for a pack, with the weights that come with the package."""
        return cls(Lexicon.of(pack), StarterWeights.shipped(), _steps_for(pack))

    @property
    def tag_set(self) -> TagSet:
        return TAG_SET

    def label(self, corpus: Corpus) -> Labelling:
        evidence = Evidence(corpus, self.lexicon)
        evidence.add_first_pass(self.weights.first)
        labelling = Labelling(corpus, TAG_SET, evidence.lattice(self.weights.second, self.weights.name_bias))
        for step in self.steps:
            labelling = step.apply(labelling)
        return labelling


def _steps_for(pack: Pack) -> list[Step]:
    """The step that finds the pack's names where the text has them in another script, as Hindi has English ones."""
    listed = {name: kind for kind, facts in BUILT_IN.items() for name in sorted(pack.clues.get(facts.name_list, ()))}
    names = listed | {name: kind for name, kind in pack.seeds if kind in BUILT_IN}
    if not (names and pack.script):
        return []
    step = OtherScripts(
        script=pack.script,
        names=list(names),
        types=TAG_SET.types,
        type_ids=np.array(list(map(NAME_TYPES.index, names.values())), np.int32),
        priors=np.full(len(names), FAMOUS, np.float32),
        personal=[number for number, facts in enumerate(BUILT_IN.values()) if facts.is_personal],
        abbreviated=[number for number, facts in enumerate(BUILT_IN.values()) if facts.has_acronyms],
        rejected=frozenset(),
        least_probability=LEAST_MATCH,
    )
    return [step]
