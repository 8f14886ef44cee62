"""A trained model: features, a learner's weights, and post-processing."""

from dataclasses import dataclass

from ..text.corpus import Corpus
from .features.space import FeatureSpace
from .labelling import Labelling
from .learners.scorer import Scorer
from .postprocessing.step import Step
from .serialisation import storable
from .tags import TagSet


@storable("pipeline")
@dataclass(frozen=True, eq=False)
class Pipeline:
    tag_set: TagSet
    space: FeatureSpace
    scorer: Scorer
    steps: list[Step]

    def label(self, corpus: Corpus) -> Labelling:
        labelling = self.scorer.label(self.space.features(corpus), self.tag_set)
        for step in self.steps:
            labelling = step.apply(labelling)
        return labelling
