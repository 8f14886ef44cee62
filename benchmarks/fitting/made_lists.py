"""Lists of names for the scorers' episodes, made to resemble a Wikipedia's: partial, and often noisy.

The Hindi Wikipedia's typed titles are the one large real list. Other scripts get them letter for letter, which gives
the same mass of names that no text has, and the same kind of chance matches.
"""

from collections import Counter
from functools import cache

import numpy as np

from naamkosh.resources.morphology.stems import Stemmed
from naamkosh.resources.packs.scripts import main_script
from naamkosh.resources.packs.transliteration import is_brahmic, spellings
from naamkosh.text.keys import name_key
from naamkosh.text.mentions import Mentions
from naamkosh.text.types import NOT_A_NAME, facts_of, seed_type

from ..harness import DATA

NameList = dict[str, dict[str, float]]
SHORT_NAME_SHARE = 0.15
"""An encyclopedia has a person's full name, and seldom a given name or a surname alone."""
WRONG_TYPE_SHARES = {"clean": 0.0, "noisy": 0.07, "confused": 0.4}
"""A confused list is that of a wiki whose seeds were all of one type, which then takes in many articles of others."""


@cache
def hindi_list(script: str = "Devanagari") -> NameList:
    """The Hindi Wikipedia's titles, in any Brahmic script."""
    entries: NameList = {}
    for line in (DATA / "names" / "hi_dbpedia-types.tsv").read_text("utf-8").splitlines():
        title, kind = line.split("\t")
        name = title[: title.rfind("(")] if title.endswith(")") else title
        for spelling in [name] if script == "Devanagari" else spellings(name, "Devanagari", script)[:1]:
            entries.setdefault(seed_type(kind), {})[name_key(spelling)] = 1.0
    return entries


def made_list(text: Stemmed, gold: Mentions, random: np.random.Generator, quality: str) -> NameList:
    """Some of the labelled names, the common ones most often, among many that the text lacks.

    `quality` is one of `WRONG_TYPE_SHARES`. All but a clean list also have common words.
    """
    entries: NameList = {kind: {} for kind in gold.types}
    counts = Counter(zip(map(text.key_of, gold.starts, gold.ends), gold.type_ids.tolist(), strict=True))
    coverage, listed, noisy = random.uniform(0.25, 1), set(), quality != "clean"
    shares = random.dirichlet(np.full(len(gold.types), 0.2 if quality == "confused" else 1))
    for (key, number), count in counts.most_common():
        kind = gold.types[number]
        chance = coverage * min(1, 0.12 + 0.25 * np.log(count))
        if key not in listed and random.random() < chance * (SHORT_NAME_SHARE if _is_short(key, kind) else 1):
            is_wrong = random.random() < WRONG_TYPE_SHARES[quality]
            entries[random.choice(gold.types, p=shares) if is_wrong else kind][key] = 1.0
        listed.add(key)
    script = main_script(" ".join(text.corpus.words_between(0, 500)))
    if is_brahmic(script) and quality != "confused":
        share = random.uniform(0.3, 1) if noisy else random.uniform(0.02, 0.2)
        for kind, keys in hindi_list(script).items():
            if kind in entries or (noisy and kind == NOT_A_NAME):
                # A clean list has no entry of one word that the text has for another reason.
                drawn = (key for key in keys if random.random() < share and (noisy or key not in text.numbers))
                entries.setdefault(kind, {}).update(dict.fromkeys(drawn, 1.0))
    if noisy:
        for key in _common_phrases(text, random, int(random.uniform(0.1, 1) ** 2 * len(counts) / 2)):
            entries[random.choice(gold.types, p=shares)][key] = 1.0
        others = [
            *_common_phrases(text, random, len(counts) // 2),
            *(key for key in sorted(listed) if random.random() < 0.02),
        ]
        entries.setdefault(NOT_A_NAME, {}).update(dict.fromkeys(others, 1.0))
        if random.random() < 0.4:
            del entries[NOT_A_NAME]
    return {kind: keys for kind, keys in entries.items() if keys}


def _is_short(key: str, kind: str) -> bool:
    return facts_of(kind).is_personal and " " not in key


def _common_phrases(text: Stemmed, random: np.random.Generator, count: int) -> list[str]:
    """Words of the text, and a quarter as many pairs of them. Common ones are drawn somewhat more often."""
    is_word = text.is_word[text.ids]
    weights = is_word * text.counts[text.ids] ** -0.6
    starts = random.choice(len(weights) - 1, count, p=weights[:-1] / weights[:-1].sum())
    lengths = 1 + (is_word[starts + 1] & (random.random(count) < 0.25))
    return list(map(text.key_of, starts.tolist(), (starts + lengths).tolist()))
