"""What the text itself says of each word, whatever the seeds: how it is spread, spelt, inflected and capitalised.

Each feature is scaled to lie mostly between -2 and 2.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ....resources.curation.clue_kinds import GRAMMAR, TIMES_AND_MEASURES, TITLES, acronym_test
from ....text.corpus import Integers
from ..evidence import Columns
from .vocabulary import NEARBY, Vocabulary, numbered, repeats, with_edge

CLUE_GROUPS = {
    "grammar": GRAMMAR,
    "title": TITLES,
    "time or measure": TIMES_AND_MEASURES,
    "ordinary": ("ordinary_words",),
    "people": ("peoples",),
    "direction": ("directions",),
    "place word": ("location_words",),
    "organisation word": ("organisation_words",),
    "ambiguous": ("common_words",),
    "initial": ("initials",),
}
SUFFIX_LISTS = "person_endings", "location_suffixes", "verb_inflections"
LEAST_FUNCTION_WORDS = 50
"""With this many listed, it means something that a common word is in no list."""


def word_statistics(words: Vocabulary) -> Columns:
    """The shared features of every word."""
    columns = _frequency(words) | _spelling(words) | _capitals(words) | _forms(words) | _clues(words)
    return columns | _contexts(words, columns)


def _frequency(words: Vocabulary) -> Columns:
    counts = words.counts
    return {
        "count": np.log(counts) / 3,
        "once": counts == 1,
        "frequency": np.log1p(counts * 2e4 / len(words.ids)) / 2,
        "text size": np.full(len(words), min(np.log10(len(words.ids)), 6) - 6),
        "burstiness": _burstiness(words.ids),
        "family's burstiness": _burstiness(words.family_of[words.ids])[words.family_of],
    }


def _burstiness(ids: Integers) -> NDArray[Any]:
    """How much more often than by chance a word comes again soon. Names do, since a story keeps to its subject."""
    counts = np.bincount(ids)
    seen = np.bincount(ids[repeats(ids)[0]], minlength=len(counts))
    expected = (counts - 1) * (1 - np.exp(-NEARBY * counts / len(ids)))
    burstiness: NDArray[Any] = 2 * (seen - expected) / (counts + 1)
    return burstiness


def _spelling(words: Vocabulary) -> Columns:
    def standardised(values: NDArray[Any]) -> NDArray[Any]:
        scaled: NDArray[Any] = ((values - values.mean()) / (values.std() + 1e-6)).clip(-3, 3) / 2
        return scaled

    lengths, grams = np.array([len(word) for word in words.words]), words.grams
    is_latin = np.array([word.isascii() for word in words.words]) & words.is_word
    words_with_gram = np.bincount(grams.indices)[grams.indices]
    columns = {
        "word": words.is_word,
        "number": np.array([word[:1].isdigit() for word in words.words]),
        "length": np.log(
            lengths.clip(1) / np.average(lengths.clip(1), weights=words.counts * words.is_word + 1e-9)
        ).clip(-2, 1.5),
        "short": lengths < 3,
        "foreign script": is_latin & (words.counts[is_latin].sum() < 0.3 * len(words.ids)),
        "usual spelling": standardised(
            np.add.reduceat(np.log(words_with_gram), grams.indptr[:-1]) / np.diff(grams.indptr)
        ),
    }
    for name, part in ("last two", slice(-2, None)), ("last four", slice(-4, None)), ("first three", slice(3)):
        groups = numbered(word[part] for word in words.words)
        sizes = np.bincount(groups)
        columns[f"words with its {name} letters"] = standardised(np.log(sizes)[groups])
        columns[f"use of its {name} letters"] = standardised(
            (np.bincount(groups, np.log(words.counts)) / sizes)[groups]
        )
    return columns


def _capitals(words: Vocabulary) -> Columns:
    upper, lower, acronym = (np.bincount(words.ids, flags, len(words)) for flags in words.capitals)
    return {
        "capitalised": upper / (upper + lower + 0.3),
        "lower case": lower / (upper + lower + 0.3),
        "all capitals": acronym / words.counts,
        "script has capitals": np.full(len(words), lower.any()),
    }


def _forms(words: Vocabulary) -> Columns:
    columns: Columns = {"inflected": words.has_ending}
    for name, groups in ("stem", words.stem_of), ("family", words.family_of):
        columns[f"forms of its {name}"] = np.log(np.bincount(groups)[groups]) / 2
        columns[f"rarity in its {name}"] = np.log(np.bincount(groups, words.counts)[groups] / words.counts) / 3
    return columns


def _clues(words: Vocabulary) -> Columns:
    """All are 0 without a pack, unless a dump or a person has given some lists."""
    clues = words.text.clues
    columns: Columns = {name: words.listed(*lists) for name, lists in CLUE_GROUPS.items()}
    columns["has lists"] = np.full(len(words), len(clues.get("function_words", ())) >= LEAST_FUNCTION_WORDS)
    for name, least_letters in ("spelt-out acronym", 2), ("long acronym", 3):
        is_acronym = acronym_test(clues, least_letters)
        columns[name] = words.with_endings(np.array([bool(is_acronym(word)) for word in words.words]))
    for name in SUFFIX_LISTS:
        ends = tuple(clues.get(name, ()))
        columns[name] = words.with_endings(np.array([word.endswith(ends, 1) for word in words.words]))
    return columns


def _contexts(words: Vocabulary, known: Columns) -> Columns:
    """How varied each word's neighbours are, and what kinds of word they are."""
    kinds = {
        name: known[name] for name in ("frequency", "number", "title", "place word", "organisation word", "grammar")
    }
    kinds |= {"mark": ~words.is_word & ~known["number"], "capitalised": known["capitalised"]}
    table = with_edge(np.column_stack(list(kinds.values())).astype(np.float32))
    columns: Columns = {}
    sides = zip(("left", "right"), words.context_counts, words.contexts, (words.before, words.after), strict=True)
    for side, counts, shares, neighbours in sides:
        columns[f"{side} variety"] = np.log(np.diff(counts.indptr) / words.counts**0.8)
        columns[f"{side} commonest"] = np.maximum.reduceat(counts.data, counts.indptr[:-1]) / (words.counts + 1)
        columns[f"{side} edge"] = words.share_of(neighbours == words.edge)
        columns |= {f"{side} {name}": means for name, means in zip(kinds, (shares @ table).T, strict=True)}
    return columns
