"""Parts of speech for the words that training never saw (Ekbal et al., 2007, section 3.2)."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ....runtime.errors import NaamkoshError
from ....text.corpus import Corpus, Integers
from ...decoding.labelling import Labelling
from ...features.group import FeatureGroup, TokenColumn
from ...features.normalisation import normalised
from ...features.roots import INFLECTIONS, RootClasses, lexicon_class
from ...features.tagged import names
from ...model.serialisation import storable
from ...postprocessing.step import HeldOut
from ...training.training_set import TrainingSet
from ..learners.counting import RARE, TagCounts

MEANS = "lexicon", "names", "suffixes"


@storable("unknown words")
@dataclass(frozen=True, eq=False)
class UnknownWords:
    """The paper converts each finding to a tag by a fixed table. Here `tags` is learned, so any tag set will do."""

    known: frozenset[str]
    lexicon: RootClasses | None
    names: FeatureGroup | None
    suffixes: frozenset[str]
    tags: dict[str, int]

    def apply(self, labelling: Labelling) -> Labelling:
        corpus, tags = normalised(labelling.corpus), labelling.tags.copy()
        unknown = np.flatnonzero(np.array([key not in self.known for key in corpus.keys], np.bool_)[corpus.ids])
        for position, finding in zip(unknown, self.findings(corpus, unknown), strict=True):
            tags[position] = self.tags.get(finding, tags[position])
        return labelling.with_tags(tags)

    def findings(self, corpus: Corpus, positions: Integers) -> list[str]:
        """For each token its class in the lexicon, or else its place in a name, or else its longest listed suffix."""
        in_name: dict[int, str] = {}
        for column in self.names.columns(corpus) if self.names else ():
            assert isinstance(column, TokenColumn)
            in_name.update(zip(column.positions.tolist(), (column.values[code] for code in column.codes), strict=True))
        keys = (corpus.keys[word] for word in corpus.ids[positions])
        return [
            (self.lexicon and self.lexicon.class_of(key)) or in_name.get(position) or self._suffix(key)
            for position, key in zip(positions.tolist(), keys, strict=True)
        ]

    def _suffix(self, key: str) -> str:
        return next((f"-{key[cut:]}" for cut in range(1, len(key)) if key[cut:] in self.suffixes), "")

    def summary(self) -> str:
        used = [name for name, part in zip(MEANS, (self.lexicon, self.names, self.suffixes), strict=True) if part]
        return f"unknown words by {', '.join(used)}"


def unknown_words(
    training: TrainingSet, held_out: HeldOut | None, *, by: Sequence[str] = MEANS, least_share: float = 0.0
) -> UnknownWords | None:
    """An unknown word takes the tag that most rare training words with its finding have, if `least_share` do."""
    if unknown := set(by) - set(MEANS):
        raise NaamkoshError(f"Unknown words cannot be tagged by '{min(unknown)}'. Give any of: {', '.join(MEANS)}.")
    corpus, lists = normalised(training.corpus), INFLECTIONS.values() if "suffixes" in by else ()
    step = UnknownWords(
        known=frozenset(corpus.keys),
        lexicon=lexicon_class(training) if "lexicon" in by else None,
        names=names(training) if "names" in by else None,
        suffixes=frozenset().union(*(training.resources.clues.get(name, ()) for name in lists)),
        tags={},
    )
    rare = np.flatnonzero(corpus.counts[corpus.ids] <= RARE)
    table = TagCounts.of(
        step.findings(corpus, rare), np.eye(len(training.tag_set), dtype=np.float32)[training.tags[rare]]
    )
    tags = {
        finding: int(counts.argmax())
        for finding, counts in zip(table.strings, table.counts, strict=False)
        if finding and counts.max() >= least_share * counts.sum()
    }
    return replace(step, tags=tags) if tags else None
