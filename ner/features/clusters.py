"""Clusters and important words, which take the place of the words around a token (Saha et al., 2008)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ...resources.clustering import clusters as clustering
from ...resources.clustering import important_words as selecting
from ...resources.clustering.clusters import WordClusters
from ...resources.clustering.neighbours import OFFSETS, by_frequency, in_reach
from ...runtime.errors import NaamkoshError
from ...text.corpus import Corpus
from ..model.serialisation import storable
from ..training.training_set import TrainingSet
from .group import Column, FeatureGroup, TokenColumn, WordColumn, WordGroup
from .normalisation import normalised

SIMILARITIES = "sentences", "proximal", "names"
SELECTIONS = "all", "type", "position"
LEAST_COUNT = 5
"""Rarer training words get no cluster, because a cluster made from their few neighbours' labels would leak those."""

storable("word clusters")(WordClusters)


@storable("reduced context")
@dataclass(frozen=True, eq=False)
class ClusterContext(FeatureGroup):
    """The cluster or other class of the word at each of `offsets`. A word that no table has gives no feature."""

    offsets: list[int]
    tables: list[dict[str, str]]
    noun: str

    def columns(self, corpus: Corpus) -> Iterator[Column]:
        here = np.arange(len(corpus))
        for offset, table in zip(self.offsets, self.tables, strict=True):
            positions = here[in_reach(corpus, here, offset)]
            values = [table.get(key, "") for key in corpus.keys]
            yield TokenColumn(f"{offset:+}", values, positions, corpus.ids[positions + offset])

    def summary(self) -> str:
        return self.noun


def clusters(
    training: TrainingSet, *, similarity: str = "names", count: int = 100, reach: int = 2, from_store: bool = False
) -> ClusterContext | None:
    """The cluster of each word within `reach`, by shared `sentences` (C1), `proximal` words (C2) or `names` (C3)."""
    offsets = _offsets(reach)
    tables = _cluster_tables(training, _one_of(similarity, SIMILARITIES), offsets, count, from_store)
    return ClusterContext(offsets, tables, f"word clusters by {similarity}") if any(tables) else None


def important_words(
    training: TrainingSet,
    *,
    selection: str = "position",
    reach: int = 2,
    or_cluster: bool = False,
    from_store: bool = False,
) -> ClusterContext | None:
    """Each word within `reach` that matters for `all` names (I1), a `type` (I2) or that `position` (I3).

    With `or_cluster`, any other word gives its cluster C3: the paper's best.
    """
    offsets = _offsets(reach)
    tables = _important_tables(training, _one_of(selection, SELECTIONS), offsets, from_store)
    if or_cluster:
        others = _cluster_tables(training, "names", offsets, clustering.CLUSTERS, from_store)
        tables = [other | table for other, table in zip(others, tables, strict=True)]
    noun = "important words and clusters" if or_cluster else "important words"
    return ClusterContext(offsets, tables, noun) if any(tables) else None


def _cluster_tables(
    training: TrainingSet, similarity: str, offsets: list[int], count: int, from_store: bool
) -> list[dict[str, str]]:
    if from_store:
        if (stored := training.resources.word_classes) is None:
            return [{} for _ in offsets]
        shared = {"sentences": stored.by_sentences, "proximal": stored.by_proximal_words}
        return [_table(shared.get(similarity) or stored.by_nearby_names[offset]) for offset in offsets]
    corpus, mentions = by_frequency(normalised(training.corpus)), training.mentions
    if similarity == "names":
        rare = {corpus.words[word] for word in np.flatnonzero(corpus.counts < LEAST_COUNT)}
        found = (clustering.by_nearby_names(corpus, mentions, offset, count, training.seed) for offset in offsets)
        return [{word: value for word, value in _table(each).items() if word not in rare} for each in found]
    if similarity == "sentences":
        return [_table(clustering.by_sentences(corpus, count, training.seed))] * len(offsets)
    return [_table(clustering.by_proximal_words(corpus, mentions, count, training.seed))] * len(offsets)


def _important_tables(
    training: TrainingSet, selection: str, offsets: list[int], from_store: bool
) -> list[dict[str, str]]:
    if not from_store:
        text = by_frequency(normalised(training.corpus)), training.mentions
        for_all, for_type = selecting.for_all_types(*text), selecting.for_each_type(*text)
        at_offset = selecting.for_each_position(*text)
    elif stored := training.resources.word_classes:
        for_all, for_type, at_offset = stored.important, stored.important_for_type, stored.important_at_offset
    else:
        return [{} for _ in offsets]
    if selection == "type":
        types: dict[str, str] = {}
        for kind, words in for_type.items():
            types |= {word: f"{types.get(word, '')} {kind}".strip() for word in words}
        return [types] * len(offsets)
    return [{word: word for word in (for_all if selection == "all" else at_offset[offset])} for offset in offsets]


def _table(found: WordClusters) -> dict[str, str]:
    return {word: f"cluster {number}" for word, number in zip(found.words, found.ids.tolist(), strict=True)}


def _offsets(reach: int) -> list[int]:
    return [offset for offset in OFFSETS if abs(offset) <= reach]


def _one_of(choice: str, choices: Sequence[str]) -> str:
    if choice not in choices:
        raise NaamkoshError(f"The recipe asks for words grouped by '{choice}'. Give one of: {', '.join(choices)}.")
    return choice


@storable("vector clusters")
@dataclass(frozen=True, eq=False)
class VectorClusters(WordGroup):
    clusterings: dict[str, WordClusters]

    def columns(self, corpus: Corpus) -> Iterator[Column]:
        for count, found in self.clusterings.items():
            yield WordColumn(count, ["" if number is None else str(number) for number in found.of(corpus.keys)])

    def summary(self) -> str:
        return f"{', '.join(self.clusterings)} clusters of word vectors"


def vector_clusters(training: TrainingSet, *, counts: Sequence[int] = (64, 256, 1024)) -> VectorClusters | None:
    """The clusters of the word's vector, which let the linear learners use the store's text."""
    if (vectors := training.resources.vectors) is None:
        return None
    return VectorClusters({str(n): clustering.by_vectors(vectors, n, training.seed) for n in counts})
