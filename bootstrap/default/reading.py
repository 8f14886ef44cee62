"""Reading the names off a text, once each stem's type is believed."""

import numpy as np

from ...resources.embeddings.subwords import Floats
from ...resources.matching.matcher import NameMatcher
from ...resources.morphology.stems import Stemmed
from ...text.mentions import Mentions
from ...text.types import ORG, PER
from ..known import Known, head_words
from .acronyms import acronym_doubts
from .compound_names import ByContext, fixed_names, headed_names
from .evidence import Evidence
from .phrases import Found
from .simple_names import people, single_words

LEAST_SCORE = 0.15
TRUSTED = 0.45
"""From this score, a name claims its words from the shorter names inside it, and teaches the patterns."""


def candidates(text: Stemmed, known: Known, evidence: Evidence, beliefs: Floats, by_context: ByContext) -> Found:
    """Every mention of a possible name. Mentions may overlap."""
    labels = {kind: label for label, kind in enumerate(known.types, 1)}
    others = [label for kind, label in labels.items() if kind != PER]
    namelike = 1 - beliefs[:, 0]
    parts = [
        headed_names(text, heads, namelike, by_context, label)
        for kind, label in labels.items()
        if kind != PER and (heads := head_words(text, known, kind)).any()
    ]
    if others:
        parts.append(fixed_names(text, evidence.company, beliefs, by_context, others))
    parts = [part[part.scores > LEAST_SCORE] for part in parts]
    taken = np.zeros(len(text.ids), np.bool_)
    if PER in labels:
        parts.append(found := people(text, beliefs[:, labels[PER]], labels[PER], taken))
        taken = found[(found.ends - found.starts > 1) & (found.scores > TRUSTED)].covered(len(taken))
    if others:
        parts.append(
            single_words(text, evidence.company, _doubted(text, known, evidence, beliefs, by_context), others, taken)
        )
    found = Found.joined(parts)
    return found[found.scores > LEAST_SCORE]


def _doubted(text: Stemmed, known: Known, evidence: Evidence, beliefs: Floats, by_context: ByContext) -> Floats:
    """The beliefs, with those that an acronym names an organisation brought down to what the text bears out."""
    if ORG not in known.types:
        return beliefs
    label, beliefs, context = known.types.index(ORG) + 1, beliefs.copy(), np.zeros(len(text), np.float32)
    believed = np.flatnonzero(beliefs[:, label] > LEAST_SCORE)
    context[believed] = by_context(evidence.company[believed])[:, label]
    beliefs[:, label] *= acronym_doubts(text, head_words(text, known, ORG), context)
    return beliefs


def seed_mentions(text: Stemmed, known: Known) -> Found:
    matcher = NameMatcher(known.seeds, text.lexicon.endings)
    matches = matcher.find(text.corpus)
    labels = np.array([known.types.index(known.seeds[key]) + 1 for key in matcher.keys], np.intp)[matches.type_ids]
    return Found(matches.starts, matches.ends, labels, np.ones(len(matches), np.float32))


def trusted(found: Found) -> Found:
    """The surer mentions in order. Of two that overlap the longer wins, and of two that coincide the surer."""
    found = found[found.scores >= TRUSTED]
    numbered = Mentions(found.starts, found.ends, np.arange(len(found.starts)), [], found.scores)
    return found[numbered.without_overlaps().type_ids]
