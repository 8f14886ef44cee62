"""What kind of type a user's own is, as its seeds show: proper names or common terms, and whose subtype.

One round is run with the built-in types alone. If it takes the seeds for organisations, the type refines `ORG`. If it
takes them for no names at all, they are common terms. Where a script has capitals, those tell names from terms.
"""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from ...resources.embeddings.vectors import WordVectors
from ...resources.matching.matcher import NameMatcher
from ...resources.morphology.stems import Stemmed
from ...runtime.arrays import Floats
from ...text.types import BUILT_IN, NAMES, NOT_A_NAME, TERMS, NameType, TypeHierarchy
from ..known import Known
from .scorer import load_scorers
from .words.known_names import learn_name_words
from .words.self_training import WordLabels
from .words.vocabulary import Vocabulary

LEAST_FOR_NAMES, LEAST_FOR_PARENT = 0.3, 0.35
"""The mean probability that a type's seeds must have of being any names, and of being the parent's."""


def describe_own_types(
    text: Stemmed, vectors: WordVectors, known: Known, hierarchy: TypeHierarchy, pack_seeds: Mapping[str, str]
) -> list[NameType]:
    """The types whose seeds the text has, with what can be told of the fields that no person has set.

    `pack_seeds` stand in where the run itself has no built-in type. A parent must be one of the run's own types.
    """
    own = {key: kind for key, kind in known.seeds.items() if kind not in BUILT_IN and hierarchy[kind].inferred}
    found = NameMatcher(own, text.endings).find(text.corpus)
    if not len(found):
        return []
    words = Vocabulary(text, vectors)
    types, chances = _as_built_in_types(words, known, pack_seeds)
    distinct = found[np.unique(found.type_ids, return_index=True)[1]].retyped(own)
    described = []
    for kind in (distinct.types[number] for number in np.unique(distinct.type_ids)):
        fields, tokens = {}, found.retyped(own).among([kind]).positions
        mean = chances[words.ids[distinct.among([kind]).positions]].mean(axis=0)
        if (lower := words.capitals.lower_case[tokens].sum()) + (upper := words.capitals.capitalised[tokens].sum()):
            fields["members"] = TERMS if lower > upper else NAMES
        elif types:
            fields["members"] = NAMES if mean.sum() >= LEAST_FOR_NAMES else TERMS
        if fields.get("members") == NAMES and mean.max(initial=0) >= LEAST_FOR_PARENT:
            fields |= {"parent": parent} if (parent := types[mean.argmax()]) in known.types else {}
        described.append(hierarchy[kind].inferring(**fields))
    return described


def _as_built_in_types(words: Vocabulary, known: Known, pack_seeds: Mapping[str, str]) -> tuple[list[str], Floats]:
    """The built-in types that have names, and each word's probability of each after one round."""
    seeds = {key: kind for key, kind in known.seeds.items() if kind in BUILT_IN}
    lists = {
        origin: {kind: keys for kind, keys in entries.items() if kind in (*BUILT_IN, NOT_A_NAME)}
        for origin, entries in known.lists.items()
    }
    # The pack's seeds that the user has given a type of their own still show what kind of names those are.
    retyped = {key: kind for key, kind in pack_seeds.items() if key in known.seeds}
    built_in = replace(known, seeds=retyped | seeds if seeds else pack_seeds, lists=lists)
    if not built_in.types:
        return [], np.zeros((len(words), 0), np.float32)
    scorers, text = load_scorers(), words.text
    labels = WordLabels(words, built_in, learn_name_words(built_in, text.clues, text.lexicon), {})
    labels.choose_examples(scorers)
    labels.next_views(seed=0)
    labels.score(scorers)
    return labels.types, labels.probabilities
