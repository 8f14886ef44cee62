"""How much there is to learn at each token: where the model is in doubt, and where the lists disagree with it."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...resources.curation.view import LIKELY, StoreView
from ...resources.matching.matcher import NameMatcher
from ...runtime.arrays import Floats
from ...text.corpus import Corpus
from ...text.mentions import Mentions
from ..tagger import Tagger

DISAGREEMENT_WEIGHT = 0.15
"""Beside the model's own doubt. A listed name is often an ordinary word where it stands."""
NAME_WEIGHT = 0.05
"""The chance that a name is wrong although the model is sure of it, as one that learned from weak labels often is."""
BLIND_SPOT = 0.01
"""The chance that any word is tagged wrongly without a sign of it. It brings in common words that were never asked."""
DOUBTFUL = 0.25
"""From this chance of an error, a word is pointed out to the person."""


class Doubts(NamedTuple):
    """The names that are proposed in a corpus, and for each token the expected error of the proposal."""

    proposed: Mentions
    errors: Floats
    is_doubtful: NDArray[np.bool_]


def listed_names(view: StoreView, corpus: Corpus) -> Mentions:
    """What the seeds and each gazetteer find in the corpus, scored as they list it. Their matches may overlap."""
    by_source: dict[str, dict[str, tuple[float, str]]] = {}
    for (source, kind), scores in view.gazetteers.items():
        best = by_source.setdefault(source, {})
        best.update({key: (score, kind) for key, score in scores.items() if score > best.get(key, (0, ""))[0]})
    found = []
    for best in by_source.values():
        matches = NameMatcher(best, view.endings).find(corpus)
        scores_by_key = np.array([best[key][0] for key in matches.types], np.float32)
        found.append(matches.scored(scores_by_key[matches.type_ids]).retyped({key: best[key][1] for key in best}))
    return Mentions.joined(found, sorted({kind for _, kind in view.gazetteers}))


def find_doubts(corpus: Corpus, tagger: Tagger | None, listed: Mentions) -> Doubts:
    """The tagger's names and doubts. Without a tagger, the likely ones of the `listed` names are proposed."""
    by_lists = listed.by_token(len(corpus))  # (tokens, the lists' types)
    if tagger is None or not len(corpus):
        likeliest = by_lists.max(axis=1, initial=0)
        doubt = np.minimum(likeliest, 1 - likeliest)
        proposed = listed[listed.scores >= LIKELY].without_overlaps()
        return Doubts(proposed, doubt + NAME_WEIGHT * likeliest + BLIND_SPOT, doubt >= DOUBTFUL)
    labelling, tag_set = tagger.label(corpus), tagger.model.tag_set
    probabilities = labelling.probabilities  # (tokens, tags)
    doubt = (1 - probabilities.max(axis=1)).clip(0)
    disagreement = np.zeros(len(corpus), np.float32)
    for column, kind in enumerate(listed.types):
        if own := tag_set.type_for(kind):
            by_model = probabilities[:, tag_set.type_ids == tag_set.types.index(own)].sum(axis=1)
            disagreement = np.maximum(disagreement, by_lists[:, column] * (1 - by_model))
    in_name = probabilities[:, tag_set.type_ids >= 0].sum(axis=1)
    errors = doubt + DISAGREEMENT_WEIGHT * disagreement + NAME_WEIGHT * in_name + BLIND_SPOT
    return Doubts(labelling.mentions, errors.astype(np.float32), np.maximum(doubt, disagreement / 2) >= DOUBTFUL)
