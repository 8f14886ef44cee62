"""A trained model: features, a learner's weights, and post-processing."""

from dataclasses import dataclass

from ...text.corpus import Corpus
from ...text.rules import LATEST_RULES
from ..decoding.labelling import Labelling
from ..decoding.tags import TagSet
from ..features.space import FeatureSpace
from ..learners.scorer import Scorer
from ..postprocessing.step import Step
from .serialisation import storable


@storable("pipeline")
@dataclass(frozen=True, eq=False)
class Pipeline:
    tag_set: TagSet
    space: FeatureSpace
    scorer: Scorer
    steps: list[Step]
    text_rules: int = LATEST_RULES
    """The version of the rules for keys that it was trained with. It holds also inside a newer model."""

    def label(self, corpus: Corpus) -> Labelling:
        corpus = corpus.read_by(self.text_rules)
        labelling = self.scorer.label(self.space.features(corpus), self.tag_set)
        for step in self.steps:
            labelling = step.apply(labelling)
        return labelling
