"""What the seeds, the lists and the links say of each word before any learning."""

from dataclasses import replace

import numpy as np

from ....resources.curation.clue_kinds import PACK_NAMES
from ....resources.gazetteers.name_words import ROLES, NameWords
from ....runtime.arrays import Floats
from ....text.mentions import Mentions
from ....text.types import facts_of
from ...known import Known
from ..evidence import Columns, Evidence, sums_by
from .known_names import INFLECTED, KnownNames
from .vocabulary import Vocabulary

NAME_PARTS = {"given name": ("first_names", "middle_names"), "surname": ("surnames", "person_suffixes")}
LEAST_FOR_SEED = 0.8
"""A word that is a seed by itself is an example with at least this weight, however ordinary it looks."""


def known_word_features(words: Vocabulary, names: KnownNames, known: Known, name_words: NameWords) -> Columns:
    """For each word and type, how each source has it: as a whole name, or as a part of longer ones."""
    columns: Columns = {}
    for source, matches in names.sources.items():
        is_single, is_exact = matches.lengths == 1, matches.scores > INFLECTED
        ways = {"alone": is_single & is_exact, "inflected": is_single & ~is_exact, "inside": ~is_single}
        columns |= {f"{source} {way}": share_covered(words, matches[chosen]) for way, chosen in ways.items()}
    for way, chosen in ("alone", names.non_names.lengths == 1), ("inside", names.non_names.lengths > 1):
        columns[f"no name {way}"] = share_covered(words, names.non_names[chosen])[:, 0]
    links = np.bincount(words.ids[names.linked.positions], minlength=len(words))
    columns |= {"links": np.log1p(links).clip(max=4) / 2, "text has links": np.full(len(words), links.any())}
    early, last = np.zeros((2, len(words.text), len(known.types)), np.float32)
    for key, kind in known.seeds.items():
        stems = [words.text.number_of(word) for word in key.split()] if " " in key else []
        for place, stem in enumerate(stems, 1):
            if stem is not None:
                (last if place == len(stems) else early)[stem, known.types.index(kind)] += 1
    columns["seed early word"] = np.log1p(early[words.stem_of]).clip(max=2)
    columns["seed last word"] = np.log1p(last[words.stem_of]).clip(max=2)
    is_person = np.array([facts_of(kind).is_personal for kind in known.types])
    columns |= {part: words.listed(*lists)[:, None] & is_person for part, lists in NAME_PARTS.items()}
    others = [name for name, kind in PACK_NAMES.items() if kind not in known.types]
    others += [name for lists in NAME_PARTS.values() for name in lists if not is_person.any()]
    columns["name of another type"] = words.listed(*others)
    profile = _profile(words, names.seeds, name_words)
    columns |= {name: np.broadcast_to(row, (len(words), len(row))) for name, row in profile.items()}
    return columns | _listed_words(words, name_words)


def _listed_words(words: Vocabulary, name_words: NameWords) -> Columns:
    counts, by_stem = name_words.roles(words.words, words.text.endings)
    totals = counts.sum(axis=2)
    columns: Columns = {f"{role} in lists": np.log1p(counts[:, :-1, at]) / 2 for at, role in enumerate(ROLES)}
    # A word that many names have, and that the text uses seldom, is little else than a part of names.
    in_text = words.text.counts[words.stem_of] * 1e5 / max(len(words.ids), 1e5)
    return columns | {
        "share of its listings": totals[:, :-1] / (totals.sum(axis=1, keepdims=True) + 0.5),
        "listings for its use": totals[:, :-1] / (totals[:, :-1] + in_text[:, None]),
        "in listed non-names": np.log1p(totals[:, -1]) / 2,
        "listed by its stem": by_stem,
        "listed spelling": (name_words.spelling(words.words) / 3).clip(-2, 2),
    }


def _profile(words: Vocabulary, seeds: Mentions, name_words: NameWords) -> Columns:
    """What kind of type each one is, as its seeds show. Diseases, unlike people, are written in lower case."""
    type_count, is_lower = len(seeds.types), words.capitals.lower_case[seeds.ends - 1]
    distinct = seeds[np.unique(words.stem_of[words.ids[seeds.starts]] * 8 + seeds.lengths, return_index=True)[1]]
    mentions, names = (np.bincount(each.type_ids, minlength=type_count) for each in (seeds, distinct))
    return {
        "seeds in lower case": np.bincount(seeds.type_ids, is_lower, type_count) / (mentions + 1),
        "seeds of several words": np.bincount(distinct.type_ids, distinct.lengths > 1, type_count) / (names + 1),
        "seeds in the text": np.log1p(names).clip(max=4.5) / 3,
        "share of the seeds": np.log((names + 1) / (names.max(initial=0) + 1)) / 2,
        "list size": np.log1p(np.count_nonzero(name_words.counts[:, :-1].any(axis=2), axis=0)).clip(max=9.5) / 6,
    }


def share_covered(words: Vocabulary, matches: Mentions) -> Floats:
    """For each word and type, the root of the mean over its tokens of the best score of a match over the token."""
    tokens = np.unique(matches.positions)
    starts = np.searchsorted(tokens, matches.starts)
    among_tokens = replace(matches, starts=starts, ends=starts + matches.lengths)
    covered = sums_by(words.ids[tokens], among_tokens.by_token(len(tokens)), len(words))
    shares: Floats = np.sqrt(covered / words.counts[:, None], dtype=np.float32)
    return shares


def is_known(statistics: Evidence, types: list[str]) -> Floats:
    """1 for each word and type that a source speaks for. Acronyms stand in for the types that have them."""
    ways = [f"{source} {way}" for source in ("seed", "pack", "listed", "linked") for way in ("alone", "inflected")]
    ways += ["seed inside", "pack inside", "listed inside", "linked inside", "seed early word", "seed last word"]
    flags = sum(statistics.column(name) for name in (*ways, "share of its listings")) > 0
    is_acronym = (statistics.column("long acronym") > 0) | (statistics.column("all capitals") > 0.8)
    flags |= is_acronym[:, None] & np.array([facts_of(kind).has_acronyms for kind in types])
    return np.asarray(flags * statistics.column("word")[:, None], np.float32)


def first_examples(statistics: Evidence, probabilities: Floats, types: list[str]) -> Floats:
    """The weights of the first round's examples: the known words, each as far as it is likely to be in names."""
    is_plain = (statistics.column("ambiguous") + statistics.column("short") == 0) * statistics.column("word")
    for_seeds = LEAST_FOR_SEED * statistics.column("seed alone") * is_plain[:, None]
    weights = np.maximum(probabilities * is_known(statistics, types), for_seeds)
    return np.asarray(weights / weights.sum(axis=1, keepdims=True).clip(1), np.float32)
