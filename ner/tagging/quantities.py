"""Adding dates, numbers and other quantities to the names that a model has found."""

from typing import TYPE_CHECKING

import numpy as np

from ...runtime.errors import NaamkoshError
from ...text.mentions import Mentions
from ...text.spans import Span
from ..decoding.labelling import Labelling
from ..decoding.retyping import relabelled
from ..tagger import Tagger

if TYPE_CHECKING:
    from ...resources.quantities import Quantity, QuantityFinder


def quantity_finder(tagger: Tagger) -> "QuantityFinder":
    """The finder for a tagger's language."""
    from ...resources.quantities import QuantityFinder

    if not tagger.types:
        raise NaamkoshError("The model tags parts of speech, which cannot be mixed with quantities. Give another.")
    return QuantityFinder(tagger.language)


def with_quantities(labelling: Labelling, finder: "QuantityFinder") -> tuple[Labelling, dict[int, "Quantity"]]:
    """The labelling with each quantity as a name of confidence 1, and the quantities by their first tokens."""
    from ...resources.quantities import QUANTITY_TYPES, beside_names

    corpus, spans, quantities = labelling.corpus, [], dict[int, "Quantity"]()
    sentences = zip(corpus.sentences(), labelling.mentions.by_sentence(corpus), strict=True)
    for first, (words, own) in zip(corpus.bounds[:-1].tolist(), sentences, strict=True):
        found, kept = beside_names(finder.find(words), own)
        spans.append(sorted([*kept, *(Span(*quantity[:3]) for quantity in found)]))
        quantities |= {first + quantity.start: quantity for quantity in found}
    names = Mentions.of(corpus, spans).among(list(dict.fromkeys([*labelling.tag_set.types, *QUANTITY_TYPES])))
    joined = relabelled(labelling, names, {})
    tokens = names[np.isin(names.starts, list(quantities))].positions
    joined.probabilities[tokens] = np.eye(len(joined.tag_set))[joined.tags[tokens]]
    return joined, quantities
