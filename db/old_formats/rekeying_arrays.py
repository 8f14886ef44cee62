"""New keys for the learned resources that format 1 kept as arrays. Each function gives the entries that change."""

from collections import Counter
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

Contents = dict[str, Any]
Rekey = Callable[[str], str]


def _lexicon(stored: Contents, key: Rekey) -> Contents:
    counts = _summed(map(key, stored["counts"]), stored["counts"].values())
    return {
        "counts": dict(counts.most_common()),
        "endings": list(dict.fromkeys(tuple(map(key, rule)) for rule in stored["endings"])),
        "whole_words": sorted(_distinct(stored["whole_words"], key)),
    }


def _vectors(stored: Contents, key: Rekey) -> Contents:
    """Words that merge take the vector of the commonest, which comes first."""
    keys = list(map(key, stored["words"]))
    rows, counts = _first_rows(keys), dict(_summed(keys, stored["counts"].tolist()).most_common())
    return {
        "words": list(counts),
        "counts": np.array(list(counts.values()), np.int64),
        "word_vectors": stored["word_vectors"][[rows[word] for word in counts]],
    }


def _type_priors(stored: Contents, key: Rekey) -> Contents:
    """Stems that merge take the chances of the one that looks most like a name."""
    surest_first = np.argsort(-stored["chances"].sum(axis=1, dtype=np.int64), kind="stable")
    rows = np.sort(surest_first[list(_first_rows(key(stored["stems"][row]) for row in surest_first).values())])
    return {"stems": [key(stored["stems"][row]) for row in rows], "chances": stored["chances"][rows]}


def _word_classes(stored: Contents, key: Rekey) -> Contents:
    """Each clustering has its clusters under its name, and under `<name> words` their words' places in `words`."""
    words = list(map(key, stored["words"]))
    changes: Contents = {
        "words": words,
        "important": _distinct(stored["important"], key),
        "important for type": {kind: _distinct(listed, key) for kind, listed in stored["important for type"].items()},
        "important at offset": [_distinct(listed, key) for listed in stored["important at offset"]],
    }
    for name in (entry.removesuffix(" words") for entry in stored if entry.endswith(" words")):
        places = stored[f"{name} words"]
        rows = list(_first_rows(words[place] for place in places.tolist()).values())
        changes |= {name: stored[name][rows], f"{name} words": places[rows]}
    return changes


def _distinct(words: Iterable[str], key: Rekey) -> list[str]:
    return list(dict.fromkeys(map(key, words)))


def _summed(keys: Iterable[str], counts: Iterable[int]) -> Counter[str]:
    sums: Counter[str] = Counter()
    for key, count in zip(keys, counts, strict=True):
        sums[key] += count
    return sums


def _first_rows(keys: Iterable[str]) -> dict[str, int]:
    rows: dict[str, int] = {}
    for row, key in enumerate(keys):
        rows.setdefault(key, row)
    return rows


REKEYED_ARRAYS = {"lexicon": _lexicon, "vectors": _vectors, "word types": _type_priors, "word classes": _word_classes}
