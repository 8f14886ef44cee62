"""Fitting the ranker on whole names, of which some are taken out of the list so that it learns to say 'absent'."""

import random
from bisect import bisect_left
from collections.abc import Iterator
from functools import cache
from itertools import cycle
from typing import NamedTuple

import numpy as np
from rapidfuzz import fuzz
from rapidfuzz.distance import Levenshtein
from scipy.optimize import minimize

from naamkosh.resources.entities.spelling import loose_key
from naamkosh.resources.fuzzy.alignment import EditScores
from naamkosh.resources.fuzzy.alphabet import coarse, spell
from naamkosh.resources.fuzzy.index import NameIndex
from naamkosh.resources.fuzzy.weights import Ranker, Weights
from naamkosh.text.keys import name_key

from .pairs import LINKED_DUMPS, Pair, WordPairs, hindi_titles, is_inflected, links, sometimes_split

ABSENT = 0.3
"""The share of the queries whose name the list lacks. The probabilities are true where a user's share is near this."""
OF_EACH_KIND, RESPELT, LINKS = 400, 3000, 700
SMALL_LIST, NEIGHBOURS = 600, 8
QUALIFIED = 0.3
"""How often a title with a comma is asked for, against another. Most are villages, which bots have listed."""
MIDDLE_LISTS = 1000, 3000, 10_000, 30_000
"""Sizes of the lists of single words, which stand for lists of towns or surnames."""
UNITS, PENALTY = 16, 0.5
NOISE = 0.002
"""Added to the right name's probability, so that a pair that was mined in error stops pulling."""


class Task(NamedTuple):
    """Queries with their right names, and the list that they are looked for in."""

    pairs: list[Pair]
    names: list[str]

    def with_absent(self, share: float, chance: random.Random) -> "Task":
        wanted = sorted({name for _, name in self.pairs})
        absent = set(chance.sample(wanted, round(share * len(wanted))))
        return Task(self.pairs, [name for name in dict.fromkeys([*self.names, *wanted]) if name not in absent])

    def without_variants(self) -> "Task":
        """Without the other spellings of the right names, which the ranker would learn to doubt as wrong answers."""
        wanted = {name for _, name in self.pairs}
        keys = set(map(_loose_head, wanted))
        return Task(self.pairs, [name for name in self.names if name in wanted or _loose_head(name) not in keys])


@cache
def _loose_head(name: str) -> str:
    return loose_key(name_key(name.partition(",")[0].partition("(")[0]))


def tasks(kinds: dict[str, WordPairs]) -> Iterator[Task]:
    """Mined pairs and respelt titles, in long and short lists of several scripts, and each dump's links."""
    chance, titles = random.Random(0), hindi_titles()
    to_hindi = [kind for name, kind in kinds.items() if name.endswith("to Hindi")]
    respell = Respeller(kinds["Hindi to Hindi"].pairs + kinds["Marathi to Hindi"].pairs, titles, chance)
    mined = [pair for kind in to_hindi for pair in kind.pairs[:OF_EACH_KIND] + kind.phrases[: OF_EACH_KIND // 2]]
    pairs = [respell.rearranged(*pair) for pair in mined]
    yield Task(pairs, titles).without_variants().with_absent(ABSENT, chance)
    weights = [QUALIFIED if "," in title else 1 for title in titles]
    respelt = [(respell(title), title) for title in chance.choices(titles, weights, k=RESPELT)]
    yield Task(respelt, titles).with_absent(ABSENT, chance)
    pairs = pairs + respelt
    yield Task(chance.sample(pairs, SMALL_LIST), []).with_absent(ABSENT, chance)
    # A short list is often of one kind, such as a state's districts, whose names are more alike than chance has them.
    words = sorted({word for title in titles if "," not in title for word in title.split() if word[0].isalpha()})
    for size in SMALL_LIST, SMALL_LIST, *[SMALL_LIST // 20] * 30:
        asked = chance.sample(pairs, size)
        yield Task(asked, [_lookalike(name, words, chance) for _, name in asked]).with_absent(ABSENT, chance)
    across = [kind for name, kind in kinds.items() if not name.startswith(("links", "Hindi", "Marathi"))]
    for kind, size in zip(across, cycle(MIDDLE_LISTS)):
        listed = chance.sample(kind.vocabulary, min(size, len(kind.vocabulary)))
        asked = kind.pairs[-OF_EACH_KIND:]
        yield Task(asked, listed).without_variants().with_absent(ABSENT, chance)
        back = [(name, query) for query, name in kind.pairs + kind.phrases]
        asked = [respell.rearranged(*pair) for pair in chance.sample(back, OF_EACH_KIND // 2)]
        yield Task(asked, [name for _, name in back]).without_variants().with_absent(ABSENT, chance)
    for dump in LINKED_DUMPS:
        texts, targets = links(dump)
        known = set(targets)
        near = [
            (text, title) for text, title in texts if text not in known and fuzz.token_sort_ratio(text, title) >= 55
        ]
        near = [pair for pair in near if not is_inflected(*(name.split()[-1] for name in pair))]
        yield Task(chance.sample(near, LINKS), targets).with_absent(ABSENT, chance)


def _lookalike(name: str, vocabulary: list[str], chance: random.Random) -> str:
    """Another name: one word is replaced by a neighbour in the alphabet that has other consonants."""
    words = name.split()
    at = chance.randrange(len(words))
    place = bisect_left(vocabulary, words[at])
    near = vocabulary[max(place - NEIGHBOURS, 0) : place + NEIGHBOURS]
    own, *skeletons = coarse(spell([words[at], *near])[0], "skeleton")
    others = [word for word, skeleton in zip(near, skeletons, strict=True) if skeleton != own]
    words[at] = max(others, key=lambda word: fuzz.ratio(word, words[at]), default=vocabulary[0])
    return " ".join(words)


class Respeller:
    """Writes a name as someone else might: with the edits seen between mined spellings, slips, and other words."""

    def __init__(self, seen: list[Pair], names: list[str], chance: random.Random) -> None:
        self._names, self._chance = names, chance
        self._last_words = [words[-1].strip("()") for name in names if len(words := name.split()) > 1]
        self._edits = [
            (
                right[max(edit.src_start - 1, 0) : edit.src_end],
                right[: edit.src_start][-1:] + other[edit.dest_start : edit.dest_end],
            )
            for other, right in seen
            for edit in Levenshtein.opcodes(right, other)
            if edit.tag != "equal"
        ]

    def __call__(self, name: str) -> str:
        changes = {self._edited: 12, self._slipped: 2, self._requalified: 3, self._reworded: 4}
        for change in self._chance.choices(
            list(changes), list(changes.values()), k=self._chance.choice([0, 1, 1, 1, 2, 2])
        ):
            name = change(name) or name
        return name

    def rearranged(self, query: str, name: str) -> Pair:
        """A mined pair, now and then with a qualifier or a word that one side lacks, or with other spaces or order."""
        words, extra = query.split(), self._chance.choice(self._last_words)
        other = self._chance.choice([", ", " "]) + words[0][::-1]
        ways = [
            (70, sometimes_split(query, self._chance), name),
            (5, query, f"{name} ({extra})"),
            (3, query, f"{name}, {self._chance.choice(self._names).split()[0]}"),
            (3, query, f"{name} {extra}"),
            (3, query + other, name),
            (5, query, name.replace(" ", "")),
            (3, "".join(words), name),
            (3, " ".join(words[::-1]), name),
        ]
        return self._chance.choices(ways, [way[0] for way in ways])[0][1:]

    def _edited(self, name: str) -> str:
        fitting = [edit for edit in self._edits if edit[0] and edit[0] in name]
        return name.replace(*self._chance.choice(fitting), 1) if fitting else name

    def _slipped(self, name: str) -> str:
        at, letter = self._chance.randrange(len(name)), self._chance.choice(self._chance.choice(self._names))
        return name[:at] + self._chance.choice(["", letter, name[at] + letter]) + name[at + 1 :]

    def _requalified(self, name: str) -> str:
        head, qualifier = name.partition(",")[0].partition("(")[0].strip(), self._chance.choice(self._last_words)
        return self._chance.choice(
            [head, head, name.partition("(")[0].strip(), f"{head} ({qualifier})", f"{head}, {qualifier}"]
        )

    def _reworded(self, name: str) -> str:
        words, other = name.split() or [name], self._chance.choice(self._names).split()[0]
        at = self._chance.randrange(len(words))
        ways = [
            [*words, self._chance.choice(self._last_words)],
            ["".join(words[:2]), *words[2:]],
            [sometimes_split(word, self._chance) for word in words],
        ]
        if len(words) > 1:
            ways += [[*words[-1:], *words[:-1]], [*words[:at], other, *words[at:]]]
        if len(words) > 2:
            ways += [words[:at] + words[at + 1 :]] * 2 + [[*(f"{word[:2]}." for word in words[:-1]), words[-1]]]
        return " ".join(self._chance.choice(ways))


class Examples(NamedTuple):
    """Candidates' features, the number of the query that each is for, and whether it is the right name."""

    features: np.ndarray
    queries: np.ndarray
    is_right: np.ndarray

    @classmethod
    def of(cls, given: Iterator[Task], edits: EditScores) -> "Examples":
        parts, asked = [], 0
        for task in given:
            queries, wanted = zip(*task.pairs, strict=True)
            pairs = NameIndex(task.names, weights=Weights(edits, Ranker(*[np.zeros(0)] * 4))).pairs(queries)
            features, numbers, places = (
                each[pairs.rows < len(task.names)] for each in (pairs.features, pairs.queries, pairs.rows)
            )
            is_right = np.array(task.names, object)[places] == np.array(wanted, object)[numbers]
            parts.append((features, asked + numbers, is_right))
            asked += len(queries)
        return cls(*map(np.concatenate, zip(*parts, strict=True)))


def fit_ranker(examples: Examples) -> Ranker:
    """Maximise the probability of the right candidate, or of absence where none is right."""
    features, queries, is_right = examples
    width, is_present = features.shape[1], np.bincount(queries, is_right) > 0
    noise = NOISE * is_present

    def ranker(flat: np.ndarray) -> Ranker:
        hidden, *others = np.split(flat.astype(np.float32), np.cumsum([width * UNITS, UNITS, UNITS]))
        return Ranker(hidden.reshape(width, UNITS), *others)

    def loss(flat: np.ndarray) -> tuple[float, np.ndarray]:
        weights = ranker(flat)
        units = np.tanh(features @ weights.hidden + weights.bias)
        log_odds = (units @ weights.output + features @ weights.direct).astype(np.float64)
        totals = 1 + np.bincount(queries, odds := np.exp(log_odds.clip(max=200)))
        right = np.where(is_present, np.bincount(queries, odds * is_right), 1) / totals
        pull = ((odds / totals[queries] - is_right) * (right / (right + noise))[queries]).astype(np.float32)
        inner = pull[:, None] * weights.output * (1 - units * units)
        gradient = np.concatenate([(features.T @ inner).ravel(), inner.sum(axis=0), pull @ units, pull @ features])
        return PENALTY * flat @ flat - np.log(right + noise).sum(), gradient + 2 * PENALTY * flat

    start = np.random.default_rng(0).normal(0, 0.1, (width + 2) * UNITS + width)
    return ranker(minimize(loss, start, method="L-BFGS-B", jac=True, options={"maxiter": 250}).x)
