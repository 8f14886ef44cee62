"""Where the text has the seeds and the listed names, and what that says of each word before any learning."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ....resources.curation.clue_kinds import PACK_NAMES
from ....resources.matching.matcher import NameMatcher
from ....resources.matching.patterns import Contexts, word_classes
from ....runtime.arrays import Floats
from ....text.mentions import Mentions
from ....text.types import ORG, PER
from ...known import Known
from ..evidence import Columns, sums_by
from .vocabulary import Vocabulary

NAME_PARTS = {"given name": ("first_names", "middle_names"), "surname": ("surnames", "person_suffixes")}
UNINFLECTED, INFLECTED = 0.8, 0.7
"""The score of a match for which the name's own ending was taken off, and of one that has an ending more."""


class KnownNames(NamedTuple):
    """The names of one source, `seed` or `listed`, with their types, and their matches in the text."""

    source: str
    names: Mapping[str, str]
    matches: Mentions
    found: Mapping[str, str]
    """Those of `names` that the text has."""


def find_known(words: Vocabulary, known: Known, accepted_patterns: Mapping[str, str]) -> list[KnownNames]:
    """The seeds, and the names from Wikipedia, lists and the pack. What an accepted pattern finds counts as a seed."""
    clues = words.text.clues
    listed = {
        key: kind for name, kind in PACK_NAMES.items() if kind in known.types for key in sorted(clues.get(name, ()))
    }
    listed = {key: kind for key, kind in (listed | dict(known.hints)).items() if key not in known.rejected}
    seeds = _found_by(words, known, accepted_patterns) | dict(known.seeds)
    return [_located(source, names, words, known) for source, names in (("seed", seeds), ("listed", listed))]


def _found_by(words: Vocabulary, known: Known, patterns: Mapping[str, str]) -> dict[str, str]:
    if not (wanted := [pattern for pattern, kind in patterns.items() if kind in known.types]):
        return {}
    places = np.flatnonzero(~words.text.is_ordinary[words.text.ids])
    matched, found = Contexts(words.corpus, word_classes(words.text.clues)).matches(wanted, places, places + 1)
    pairs = zip(words.ids[places[matched]].tolist(), found.tolist(), strict=True)
    names = {words.words[word]: patterns[wanted[pattern]] for word, pattern in pairs}
    return {key: kind for key, kind in names.items() if key not in known.rejected}


def _located(source: str, names: Mapping[str, str], words: Vocabulary, known: Known) -> KnownNames:
    """A name that was typed with an ending matches without it too. One typed with a capital needs its capital."""
    if not names:
        return KnownNames(source, names, Mentions.joined([], known.types), names)
    typed_as = {words.text.uninflected(key): key for key in names} | {key: key for key in names}
    found = NameMatcher(typed_as, words.text.endings).find_all(words.corpus)
    used, entries = np.unique(found.type_ids, return_inverse=True)
    keys = [found.types[entry] for entry in used.tolist()]
    last_words = np.array([words.numbers.get(key.rpartition(" ")[2], -1) for key in keys], np.intp)[entries]
    scores = np.array([1 if key in names else UNINFLECTED for key in keys])[entries]
    scores = scores * np.where(words.ids[found.ends - 1] == last_words, 1, INFLECTED)
    needs_capital = np.array([typed_as[key] not in known.lower_case for key in keys], np.bool_)[entries]
    lacks_capital = words.capitals.lower_case[found.starts] & words.capitals.lower_case[found.ends - 1]
    kept = found.scored(scores)[~(needs_capital & lacks_capital)]
    matches = kept.retyped({key: names[typed_as[key]] for key in keys}, known.types)
    return KnownNames(source, names, matches, {typed_as[key]: names[typed_as[key]] for key in keys})


def known_word_features(words: Vocabulary, sources: list[KnownNames], types: list[str]) -> Columns:
    """For each word and type, how the seeds and the lists have it: as a whole name, or as a part of longer ones."""
    columns: Columns = {}
    for source, names, matches, _ in sources:
        is_single, is_exact = matches.lengths == 1, matches.scores > INFLECTED
        ways = {"alone": is_single & is_exact, "inflected": is_single & ~is_exact, "inside": ~is_single}
        for way, chosen in ways.items():
            covered = _tokens_covered(words, matches[chosen])
            columns[f"{source} {way}"] = np.sqrt(covered / words.counts[:, None])
        early, last = np.zeros((2, len(words.text), len(types)), np.float32)
        for key, kind in names.items():
            stems = [words.text.number_of(word) for word in key.split()] if " " in key else []
            for place, stem in enumerate(stems, 1):
                if stem is not None:
                    (last if place == len(stems) else early)[stem, types.index(kind)] += 1
        columns[f"{source} early word"] = np.log1p(early[words.stem_of]).clip(max=2)
        columns[f"{source} last word"] = np.log1p(last[words.stem_of]).clip(max=2)
    is_person = np.array(types) == PER
    return columns | {part: words.listed(*lists)[:, None] & is_person for part, lists in NAME_PARTS.items()}


def _tokens_covered(words: Vocabulary, matches: Mentions) -> Floats:
    """For each word and type, the sum over its tokens of the best score of a match that covers the token."""
    tokens = np.unique(matches.positions)
    starts = np.searchsorted(tokens, matches.starts)
    among_tokens = replace(matches, starts=starts, ends=starts + matches.lengths)
    return sums_by(words.ids[tokens], among_tokens.by_token(len(tokens)), len(words))


def first_guess(columns: Columns, types: list[str]) -> Floats:
    """The examples that the first round learns from: a weight from 0 to 1 for each word and type.

    It is no probability. Whole names count most, then the parts of people's names. Acronyms stand in for
    organisations, of which seed lists have few of one word. Listed non-names hardly count.
    """
    is_person = np.array(types) == PER
    seed_part, listed_part = (
        columns[f"{source} early word"] + columns[f"{source} last word"] > 0 for source in ("seed", "listed")
    )
    is_acronym = (columns["long acronym"] | (columns["all capitals"] > 0.8)) & ~columns["once"]
    weights = np.maximum.reduce(
        [
            columns["seed alone"],
            0.7 * columns["seed inflected"],
            0.7 * columns["listed alone"],
            0.5 * columns["listed inflected"],
            columns["seed inside"] ** 2,
            columns["listed inside"] ** 2,
            0.8 * (is_person & seed_part | columns["given name"] | columns["surname"]),
            0.5 * (is_person & listed_part),
            0.5 * (is_acronym[:, None] & (np.array(types) == ORG)),
        ]
    )
    is_seed = columns["seed alone"].any(axis=1)
    is_ordinary = columns["grammar"] | columns["title"] | columns["time or measure"] | columns["ordinary"]
    trust = (columns["word"] & ~columns["ambiguous"] & ~columns["short"]) * np.where(is_ordinary & ~is_seed, 0.1, 1)
    weights *= np.where(is_seed, trust, trust * (1 - columns["lower case"]))[:, None]
    guess: Floats = (weights / weights.sum(axis=1, keepdims=True).clip(1)).astype(np.float32)
    return guess
