"""Heuristics a to h (Ekbal and Bandyopadhyay, 2008, section 5.2). The paper's bare `XXX` is `S-XXX` here."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ....runtime.errors import NaamkoshError
from ....text.corpus import Corpus, Integers
from ....text.types import LOC, PER
from ...decoding.labelling import Labelling
from ...decoding.tags import OUTSIDE, SCHEMES, TagSet
from ...features.normalisation import normalised
from ...model.serialisation import storable
from ...postprocessing.step import HeldOut
from ...training.training_set import TrainingSet

SUFFIX_LISTS = {PER: "person_endings", LOC: "location_suffixes"}
_PREFIXES = SCHEMES["BIOES"]


@dataclass(frozen=True, eq=False)
class TaggedText:
    """A tagger's output as the rules see it. Beyond a sentence's edge stands `O`."""

    corpus: Corpus
    tag_set: TagSet
    tags: Integers
    suffixes: dict[str, list[str]]

    def at(self, offset: int) -> Integers:
        """The tag of the word before (-1), of each word itself (0), or of the next (1)."""
        if not offset:
            return self.tags
        edges = self.corpus.starts_sentence
        return np.where(edges[:-1] if offset < 0 else edges[1:], OUTSIDE, np.roll(self.tags, -offset))

    def has(self, prefixes: str, offset: int = 0) -> NDArray[np.bool_]:
        return self.tag_set.having(prefixes).take(self.at(offset))

    def types(self, offset: int = 0) -> Integers:
        return self.tag_set.type_ids[self.at(offset)]

    def retagged(self, where: NDArray[np.bool_], prefix: str, types: Integers) -> Integers:
        return np.where(where, 1 + types * len(_PREFIXES) + _PREFIXES.index(prefix), self.tags)


def a(out: TaggedText) -> Integers:
    """A word tagged `O` that is a whole name elsewhere in the output takes the type that it most often has."""
    words, whole = normalised(out.corpus).keyed(), out.has("S")
    counts = np.zeros((len(words.words), len(out.tag_set.types)), np.intp)
    np.add.at(counts, (words.ids[whole], out.types()[whole]), 1)
    return out.retagged(out.has("O") & (counts.sum(axis=1) > 0)[words.ids], "S", counts.argmax(axis=1)[words.ids])


def b(out: TaggedText) -> Integers:
    """A part of a name between two `O`s is a whole name."""
    return out.retagged(out.has("O", -1) & out.has("BIE") & out.has("O", 1), "S", out.types())


def c(out: TaggedText) -> Integers:
    """An `O` after the beginning of a name is its end."""
    return out.retagged(out.has("B", -1) & out.has("O"), "E", out.types(-1))


def d(out: TaggedText) -> Integers:
    """An `O` before the end of a name is its beginning."""
    return out.retagged(out.has("O") & out.has("E", 1), "B", out.types(1))


def e(out: TaggedText) -> Integers:
    """A whole name after an unfinished one of its type is that one's end."""
    return out.retagged(out.has("BI", -1) & out.has("S") & (out.types(-1) == out.types()), "E", out.types())


def f(out: TaggedText) -> Integers:
    """A part of a name between a whole name of another type and an `O` is a whole name."""
    alone = out.has("S", -1) & out.has("BIE") & out.has("O", 1)
    return out.retagged(alone & (out.types(-1) != out.types()), "S", out.types())


def g(out: TaggedText) -> Integers:
    """A word that closes a name, before a part of a name, is that name's beginning."""
    return out.retagged(out.has("SE") & out.has("BIE", 1), "B", out.types(1))


def h(out: TaggedText) -> Integers:
    """A word tagged `O` that ends in a listed suffix is a name of the suffix's type."""
    types = np.full(len(out.corpus.words), -1)
    for kind, listed in out.suffixes.items():
        ends = tuple(listed)
        types[np.array([key[1:].endswith(ends) for key in out.corpus.keys], np.bool_)] = out.tag_set.types.index(kind)
    return out.retagged(out.has("O") & (types[out.corpus.ids] >= 0), "S", types[out.corpus.ids])


RULES: dict[str, Callable[[TaggedText], Integers]] = {rule.__name__: rule for rule in (a, b, c, d, e, f, g, h)}


@storable("heuristics")
@dataclass(frozen=True)
class Heuristics:
    rules: str
    suffixes: dict[str, list[str]]

    def apply(self, labelling: Labelling) -> Labelling:
        tags = labelling.tags
        for rule in self.rules:
            tags = RULES[rule](TaggedText(labelling.corpus, labelling.tag_set, tags, self.suffixes))
        return labelling.with_tags(tags)

    def summary(self) -> str:
        return f"heuristics {', '.join(self.rules)}"


def heuristics(training: TrainingSet, held_out: HeldOut | None, *, rules: str = "abcdefgh") -> Heuristics | None:
    """The rules with these letters, in the order given."""
    if unknown := set(rules) - set(RULES):
        raise NaamkoshError(f"There is no heuristic '{min(unknown)}'. Give the recipe's rules as letters from a to h.")
    if training.tag_set.scheme != "BIOES":
        raise NaamkoshError('The heuristics read the ends of names. Give the recipe scheme = "BIOES".')
    suffixes = {
        own: sorted(training.resources.clues.get(name, ()))
        for kind, name in SUFFIX_LISTS.items()
        if (own := training.tag_set.type_for(kind))
    }
    return Heuristics(rules, suffixes) if rules and training.tag_set.types else None
