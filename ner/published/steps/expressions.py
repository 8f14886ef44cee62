"""Regular expressions for dates, times, numbers, money and measures, over the words that the learner left out."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass

from ....resources.matching.expressions import KINDS
from ....runtime.errors import NaamkoshError
from ....text.mentions import Mentions
from ...decoding.labelling import Labelling
from ...decoding.tags import OUTSIDE
from ...features import expressions as feature
from ...model.serialisation import storable
from ...postprocessing.overlay import count_within, overlaid
from ...postprocessing.step import HeldOut
from ...training.training_set import TrainingSet


@storable("tagged expressions")
@dataclass(frozen=True, eq=False)
class TaggedExpressions:
    finder: feature.Expressions
    types: dict[str, str]
    """The type that each kind of expression is tagged with."""

    def apply(self, labelling: Labelling) -> Labelling:
        found = self.finder.find(labelling.corpus).retyped(self.types, labelling.tag_set.types)
        return overlaid(labelling, found[count_within(labelling.tags != OUTSIDE, found.starts, found.ends) == 0])

    def summary(self) -> str:
        return f"expressions ({', '.join(f'{kind} as {own}' for kind, own in self.types.items())})"


def expressions(
    training: TrainingSet, held_out: HeldOut | None, *, types: Mapping[str, str] = {}, least_share: float = 0.5
) -> TaggedExpressions | None:
    """Each kind of expression takes its type in `types`, or else the one that training gives to most of that kind."""
    finder = feature.expressions(training)
    chosen = {} if types else _usual_types(finder.find(training.corpus), training.mentions, least_share)
    for kind, wanted in types.items():
        if kind not in KINDS or (own := training.tag_set.type_for(str(wanted))) is None:
            raise NaamkoshError(
                f"The recipe tags '{kind}' expressions as '{wanted}'. The kinds are {', '.join(KINDS)}, "
                f"and the training data's types are {', '.join(training.tag_set.types)}."
            )
        chosen[kind] = own
    return TaggedExpressions(finder, chosen) if chosen else None


def _usual_types(found: Mentions, gold: Mentions, least_share: float) -> dict[str, str]:
    labelled = dict(zip(zip(gold.starts, gold.ends, strict=True), gold.type_ids, strict=True))
    usual = {}
    for number, kind in enumerate(KINDS):
        chosen = found.type_ids == number
        spans = zip(found.starts[chosen], found.ends[chosen], strict=True)
        for type_id, count in Counter(labelled[span] for span in spans if span in labelled).most_common(1):
            if count >= least_share * chosen.sum():
                usual[kind] = gold.types[type_id]
    return usual
