"""Writing further names over a labelling."""

import numpy as np
from numpy.typing import NDArray

from ...text.corpus import Integers, ranges
from ...text.mentions import Mentions
from ..decoding.labelling import Labelling
from ..decoding.tags import OUTSIDE


def count_within(flags: NDArray[np.bool_], starts: Integers, ends: Integers) -> Integers:
    """How many tokens of each stretch are flagged."""
    before = np.append(0, np.cumsum(flags))
    counts: Integers = before[ends] - before[starts]
    return counts


def cut_no_name(labelling: Labelling, spans: Mentions) -> NDArray[np.bool_]:
    """For each span, whether no name of the labelling runs across its start or its end."""
    names, runs_on = labelling.mentions, np.zeros(len(labelling.corpus) + 1, np.bool_)
    runs_on[ranges(names.starts + 1, names.ends)] = True
    return ~(runs_on[spans.starts] | runs_on[spans.ends])


def overlaid(labelling: Labelling, names: Mentions) -> Labelling:
    """The labelling with these names, which must not overlap each other or cut through one that it has."""
    tags = labelling.tags.copy()
    new = labelling.tag_set.encode(names, len(tags))
    inside = names.positions
    inside = inside[new[inside] != OUTSIDE]
    tags[inside] = new[inside]
    return labelling.with_tags(tags)
