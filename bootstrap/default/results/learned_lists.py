"""The clue lists that a pack would give, read off the text once its words and names are labelled."""

import numpy as np

from ....runtime.arrays import Flags
from ....text.corpus import Integers
from ....text.mentions import Mentions
from ....text.types import BUILT_IN
from ..mentions.candidates import phrase_hashes
from ..words.self_training import WordLabels

FUNCTION_WORDS, ORDINARY_WORDS, LONGEST_LIST = 60, 1500, 1000
"""The commonest non-names are function words, and the next ordinary ones. The last number bounds other lists."""
LEAST_COUNT = 10
"""A rarer word has shown too little of itself to be listed."""
NO_NAME = 0.03
"""A word is taken for no name where its probability of being in one is below this."""
LEAST_NAMES = 4
"""The distinct names that a title must stand before, or that a head word must stand in."""
LEAST_TITLE_SHARE, LEAST_HEAD_SHARE, LEAST_PART_SHARE = 0.25, 0.15, 0.5
"""Of a word's tokens, the share that must be used in that way."""
HEAD_LISTS = {kind: facts.head_list for kind, facts in BUILT_IN.items() if facts.head_list}
PERSONAL = [kind for kind, facts in BUILT_IN.items() if facts.is_personal]


def learn_lists(labels: WordLabels, names: Mentions) -> dict[str, dict[str, float]]:
    """Each list's words with their scores: for non-names a probability, and else the share of tokens so used.

    `names` are the text's likely mentions. Words that a pack or a person has listed are not listed again.
    """
    words, text = labels.words, labels.words.text
    namelike, phrases = labels.probabilities.sum(axis=1), phrase_hashes(text, names.starts, names.ends)
    plain = np.flatnonzero(words.is_word & (namelike < NO_NAME) & (words.counts >= LEAST_COUNT))
    plain = plain[np.argsort(-words.counts[plain], kind="stable")]
    cut = min(FUNCTION_WORDS, len(words) // 200)
    lists = {
        name: {words.words[word]: round(1 - float(namelike[word]), 2) for word in chosen.tolist()}
        for name, chosen in (("function_words", plain[:cut]), ("ordinary_words", plain[cut : cut + ORDINARY_WORDS]))
    }

    def usual(places: Integers, of: Flags, least_names: int, least_share: float, allowed: Flags) -> dict[str, float]:
        """The stems that often stand at these places, of which there is one for each name."""
        stems = text.ids[places[of]]
        shares = np.bincount(stems, minlength=len(text)) / text.counts
        _, firsts = np.unique(phrases[of] + stems.astype(np.uint64), return_index=True)
        distinct = np.bincount(stems[firsts], minlength=len(text))
        chosen = np.flatnonzero((distinct >= least_names) & (shares >= least_share) & text.is_word & allowed)
        chosen = chosen[np.argsort(-distinct[chosen], kind="stable")[:LONGEST_LIST]]
        return {text.stems[stem]: round(float(shares[stem]), 2) for stem in chosen.tolist()}

    def of_type(*kinds: str) -> Flags:
        flags: Flags = np.isin(names.types, kinds)[names.type_ids]
        return flags

    is_long, firsts, lasts = names.lengths > 1, names.starts, names.ends - 1
    inside, alone = (
        np.bincount(text.ids[each], minlength=len(text)) / text.counts for each in (names.positions, firsts[~is_long])
    )
    has_word_before = of_type(*PERSONAL) & ~words.corpus.starts_sentence[firsts]
    lists["designations"] = usual(
        firsts - 1, has_word_before, LEAST_NAMES, LEAST_TITLE_SHARE, inside < LEAST_PART_SHARE
    )
    for name, places in ("first_names", firsts), ("surnames", lasts):
        lists[name] = usual(places, of_type(*PERSONAL) & is_long, 2, LEAST_PART_SHARE, inside >= LEAST_PART_SHARE)
    in_lower_case = np.bincount(text.ids, words.capitals.lower_case, len(text)) / text.counts
    may_be_head = (alone < 0.1) & (text.counts >= LEAST_COUNT) & (in_lower_case >= 0.2 * in_lower_case.any())
    for kind, name in HEAD_LISTS.items():
        # Some languages put the head word first, and others last. It is a common noun, and so no name by itself.
        sides = (
            usual(places, of_type(kind) & is_long, LEAST_NAMES, LEAST_HEAD_SHARE, may_be_head)
            for places in (lasts, firsts)
        )
        lists[name] = max(sides, key=len)
    new = {
        name: {key: score for key, score in found.items() if key not in text.clues.get(name, ())}
        for name, found in lists.items()
    }
    if labels.has_lists:
        new["ordinary_words"] |= {
            key: score
            for key, score in new.pop("function_words").items()
            if key not in text.clues.get("ordinary_words", ())
        }
    return {name: found for name, found in new.items() if found}
