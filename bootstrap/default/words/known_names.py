"""Where the text has the seeds, the pack's names, the listed names and a wiki's links."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Self

import numpy as np

from ....resources.curation.clue_kinds import NAME_PARTS, PACK_NAMES, words_in
from ....resources.gazetteers.name_words import NameWords
from ....resources.matching.matcher import NameMatcher
from ....resources.matching.patterns import Contexts, word_classes
from ....resources.morphology.lexicon import Lexicon
from ....runtime.arrays import Floats
from ....text.corpus import Integers
from ....text.mentions import Mentions
from ....text.types import NOT_A_NAME, facts_of
from ...known import Known, NameList
from ..evidence import sums_by
from .vocabulary import Vocabulary

UNINFLECTED, INFLECTED = 0.8, 0.7
"""The score of a match for which the name's own ending was taken off, and of one that has an ending more."""
FULL_SCORE = 0.8
"""An entry that scores this much counts in full. It is what an imported list's entries have unless told otherwise."""
PRIOR_NAMES, PRIOR_AGREEMENT = 3, 0.4
"""A group's agreement is drawn towards the second number, as if by this many more names."""


@dataclass(frozen=True, eq=False)
class KnownNames:
    """The matches of each source of names. They may overlap, and a phrase has one for each list and type."""

    seeds: Mentions
    pack: Mentions
    listed: Mentions
    linked: Mentions
    non_names: Mentions
    """Of titles that a list has as no names."""
    groups: Integers
    """For each of `listed`, a number that is equal for one list's names of one type, of one word or of several."""
    entries: Integers
    """For each of `listed`, a number that is equal for the matches of one entry."""
    group_count: int
    found: list[str]
    """The seeds and the listed names that the text has, each as `type key`."""

    @classmethod
    def find(cls, words: Vocabulary, known: Known, patterns: Mapping[str, str], links: Mentions | None) -> Self:
        """What one of `patterns` finds counts as a seed. A seed that was typed with an ending matches without it."""
        types, seeds = known.types, _found_by(words, known, patterns) | dict(known.seeds)
        bare = {words.text.uninflected(key): key for key in seeds}
        seeded: dict[str, dict[str, float]] = {kind: {} for kind in types}
        for key, typed in (bare | {key: key for key in seeds}).items():
            seeded[seeds[typed]][key] = FULL_SCORE * (1 if key == typed else UNINFLECTED)
        lower_case = {*known.lower_case, *(key for key, typed in bare.items() if typed in known.lower_case)}
        lists = [seeded, pack_names(words.text.clues, known), *known.lists.values()]
        matches, sources, entries, found = _located(lists, words, [*types, NOT_A_NAME], lower_case)
        is_name = matches.type_ids < len(types)
        is_listed = is_name & (sources > 1)
        groups = ((sources - 2) * len(types) + matches.type_ids) * 2 + (matches.lengths > 1)
        return cls(
            matches[sources == 0].among(types),
            matches[sources == 1].among(types),
            matches[is_listed].among(types),
            Mentions.joined([links] if links else [], types),
            matches[~is_name].among([NOT_A_NAME]),
            groups[is_listed],
            entries[is_listed],
            2 * len(types) * len(known.lists),
            [*found, *(f"{kind} {key}" for key, kind in seeds.items())],
        )

    @property
    def sources(self) -> dict[str, Mentions]:
        return {"seed": self.seeds, "pack": self.pack, "listed": self.listed, "linked": self.linked}

    def agreement(self, words: Vocabulary, opinions: Floats) -> Floats:
        """For each group, how far `opinions`, which is (words, types), bears its names out. Each name counts once.

        This is the trust that a list earns. A list of films that was imported as people earns little.
        """
        firsts = np.unique(self.entries, return_index=True)[1]
        support = np.sqrt(mean_over_words(self.listed[firsts], words, opinions))
        sums, counts = (np.bincount(self.groups[firsts], each, self.group_count) for each in (support, None))
        return ((sums + PRIOR_NAMES * PRIOR_AGREEMENT) / (counts + PRIOR_NAMES)).astype(np.float32)

    def trusted(self, agreement: Floats) -> Mentions:
        """The listed names, each with its score times its group's agreement."""
        return self.listed.scored(self.listed.scores * agreement[self.groups])


def mean_over_words(mentions: Mentions, words: Vocabulary, values: Floats) -> Floats:
    """For each mention, the mean of its words' `values`, which is (words, types), for its own type."""
    own = values[words.ids[mentions.positions], np.repeat(mentions.type_ids, mentions.lengths)]
    owners = np.repeat(np.arange(len(mentions)), mentions.lengths)
    return (sums_by(owners, own[:, None], len(mentions))[:, 0] / mentions.lengths).astype(np.float32)


def pack_names(clues: Mapping[str, frozenset[str]], known: Known) -> NameList:
    """The whole names among a pack's clue lists."""
    return {
        kind: dict.fromkeys(sorted(clues.get(name, frozenset()) - known.rejected), FULL_SCORE)
        for name, kind in PACK_NAMES.items()
        if kind in known.types
    }


def learn_name_words(known: Known, clues: Mapping[str, frozenset[str]], lexicon: Lexicon) -> NameWords:
    """The words of the listed names and of the pack's, with its given names and surnames."""
    names = {kind: list(words_in(clues, NAME_PARTS)) for kind in known.types if facts_of(kind).is_personal}
    for entries in pack_names(clues, known), *known.lists.values():
        for kind, keys in entries.items():
            names.setdefault(kind, []).extend(keys)
    return NameWords.learn(names, known.types, lexicon.counts)


def _found_by(words: Vocabulary, known: Known, patterns: Mapping[str, str]) -> dict[str, str]:
    if not (wanted := [pattern for pattern, kind in patterns.items() if kind in known.types]):
        return {}
    places = np.flatnonzero(~words.text.is_ordinary[words.text.ids])
    matched, found = Contexts(words.corpus, word_classes(words.text.clues)).matches(wanted, places, places + 1)
    pairs = zip(words.ids[places[matched]].tolist(), found.tolist(), strict=True)
    names = {words.words[word]: patterns[wanted[pattern]] for word, pattern in pairs}
    return {key: kind for key, kind in names.items() if key not in known.rejected}


def _located(
    lists: Iterable[NameList], words: Vocabulary, types: list[str], lower_case: set[str]
) -> tuple[Mentions, Integers, Integers, list[str]]:
    """The matches, each one's list and entry, and the entries found. A name typed with a capital needs its capital."""
    columns = [(number, *item) for number, entries in enumerate(lists) for item in entries.items()]
    # The seeds are matched apart, so that a listed name that looks like a seed with an ending does not hide the seed.
    parts, sources, entries, named = [], [], [], list[str]()
    for chosen in [row for row in columns if not row[0]], [row for row in columns if row[0]]:
        found = NameMatcher((key for _, _, scores in chosen for key in scores), words.text.endings)
        matches = found.find_all(words.corpus)
        used, phrases = np.unique(matches.type_ids, return_inverse=True)
        keys = [matches.types[entry] for entry in used.tolist()]
        last_words = np.array([words.numbers.get(key.rpartition(" ")[2], -1) for key in keys], np.intp)
        exactness = np.where(words.ids[matches.ends - 1] == last_words[phrases], 1, INFLECTED)
        lacks_capital = words.capitals.lower_case[matches.starts] & words.capitals.lower_case[matches.ends - 1]
        exactness[lacks_capital & np.array([key not in lower_case for key in keys], np.bool_)[phrases]] = 0
        for number, kind, listed in chosen:
            weights = (np.array([listed.get(key, 0) for key in keys]) / FULL_SCORE).clip(max=1)
            rows = np.flatnonzero(scores := weights[phrases] * exactness)
            own = matches.scored(scores)[rows]
            parts.append(Mentions(own.starts, own.ends, np.zeros_like(rows), [kind], own.scores))
            sources.append(np.full(len(rows), number))
            entries.append(len(parts) * len(words.ids) + phrases[rows])
            named += [f"{kind} {keys[phrase]}" for phrase in np.flatnonzero(weights).tolist()]
    return Mentions.joined(parts, types), np.concatenate(sources), np.concatenate(entries), named
