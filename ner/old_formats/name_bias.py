"""The bias towards names as models of format 1 apply it."""

from dataclasses import dataclass

from ..decoding.labelling import Labelling
from ..model.serialisation import storable
from ..postprocessing.name_bias import NameBias


@storable("name bias")
@dataclass(frozen=True)
class NameBiasV1(NameBias):
    """The bias in models of format 1, which also raises the probabilities and ignores the steps before it."""

    def apply(self, labelling: Labelling) -> Labelling:
        return Labelling(labelling.corpus, labelling.tag_set, self._biased(labelling))
