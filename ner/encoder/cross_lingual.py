"""Cross-lingual transfer: networks that have learned what a name looks like in a multilingual encoder's vectors.

They come with the package, fitted on other people's labelled sentences by `benchmarks/fit_prior.py`. They know no
words. Each language's vectors lie around a mean of their own, and once that is taken away, names lie in much the same
places in all of them.
"""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ...runtime.arrays import Floats
from ...runtime.progress import note
from ...text.corpus import Corpus
from ..active.warm_start import with_tags
from ..decoding.tags import TagSet
from ..features.contextual import ENCODER, EncoderVectors
from ..features.space import FeatureSpace
from ..model.file import read_model
from ..model.pipeline import Pipeline
from ..model.serialisation import storable
from ..network.model import Ensemble
from ..postprocessing.step import HeldOut
from ..training.training_set import TrainingSet
from .frozen import Encoder

PRIOR = Path(__file__).with_name("xlm-roberta-base.prior")
PROBE = "Rivers", "run", "to", "the", "sea", "."
TOLERANCE = 0.05
"""How far the probe's vectors may be from the prior's, beside their size. Processors round differently."""
TRIAL_TOKENS = 6_000
"""About the most text on which a language's mean is taken and the prior is tried."""
LEAST_AGREEMENT = 30
"""F1 against the weak labels, in percent."""


@storable("cross-lingual prior")
@dataclass(frozen=True, eq=False)
class CrossLingualPrior:
    probe: Floats
    """The vectors of `PROBE`, by which the encoder is known under any name and in any folder: (words, its width)"""
    projection: Floats
    """As in `EncoderVectors`: (the encoder's width, size)"""
    tag_set: TagSet
    networks: Ensemble

    def is_for(self, encoder: Encoder) -> bool:
        if encoder.width != self.probe.shape[1]:
            return False
        return bool(np.linalg.norm(probe_of(encoder) - self.probe) < TOLERANCE * np.linalg.norm(self.probe))

    def covers(self, tag_set: TagSet) -> bool:
        """Whether the tag set has all the prior's types. Otherwise it would take the missing ones for the others."""
        return tag_set.scheme == self.tag_set.scheme and all(map(tag_set.type_for, self.tag_set.types))

    def pipeline(self, encoder: Encoder, text: Corpus, tag_set: TagSet) -> Pipeline:
        """The tagger for the language of `text`. It scores a type that the prior lacks as it scores `O`."""
        vectors = EncoderVectors(encoder, encoder.vectors(text).mean(axis=0, dtype=np.float32), self.projection)
        members = [with_tags(network, self.tag_set, tag_set, new_as_outside=True) for network in self.networks.members]
        return Pipeline(tag_set, FeatureSpace({ENCODER: vectors}, {ENCODER: [0, 0]}, {}), Ensemble(members), [])


def probe_of(encoder: Encoder) -> Floats:
    return encoder.vectors(Corpus.of([PROBE])).astype(np.float32)


def transferred_to(sample: TrainingSet) -> Pipeline | None:
    """The package's prior as a tagger of the weakly labelled sample's language, if it fits the encoder and the types.

    It must also find some of the sample's own names, which it cannot in a language that the encoder never read.
    """
    prior, encoder = read_model(PRIOR), sample.resources.encoder
    assert isinstance(prior, CrossLingualPrior)
    if encoder is None or not prior.covers(sample.tag_set) or not prior.is_for(encoder):
        return None
    part = sample.select(np.arange(0, sample.corpus.sentence_count, len(sample.corpus) // TRIAL_TOKENS + 1))
    pipeline = prior.pipeline(encoder, part.corpus, sample.tag_set)
    agreement = HeldOut(part, pipeline.label(part.corpus)).f1()
    is_used = agreement >= LEAST_AGREEMENT
    verdict = "is used" if is_used else "is left out"
    note(f"The encoder's cross-lingual prior agrees with the weak labels at an F1 of {agreement:.0f}, and {verdict}.")
    return pipeline if is_used else None
