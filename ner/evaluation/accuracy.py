"""Scoring parts of speech: the share of tokens whose tag is right."""

from collections import Counter
from collections.abc import Sequence
from typing import Any, NamedTuple

from ...text.corpus import Corpus
from ...text.formats.parsed import Tagged
from ..tagger import Tagger


class Share(NamedTuple):
    right: int
    tokens: int

    @property
    def accuracy(self) -> float:
        """In percent."""
        return 100 * self.right / max(self.tokens, 1)

    def as_json(self) -> dict[str, float]:
        return {"accuracy": round(self.accuracy, 2), **self._asdict()}


class PosEvaluation(NamedTuple):
    overall: Share
    known: Share
    """For the words that the training data has."""
    unknown: Share
    confusion: Counter[tuple[str, str]]
    """Wrong tokens, by labelled tag and found tag."""

    def as_json(self) -> dict[str, Any]:
        confusion = [{"wanted": pair[0], "found": pair[1], "count": n} for pair, n in self.confusion.most_common()]
        parts = {"known": self.known.as_json(), "unknown": self.unknown.as_json(), "confusion": confusion}
        return self.overall.as_json() | parts


def evaluate_pos(tagger: Tagger, sentences: Sequence[Tagged]) -> PosEvaluation:
    """Score a tagger from `train_pos` that is given the sentences' words alone."""
    corpus = Corpus.of(sentence.words for sentence in sentences).read_by(tagger.text_rules)
    found = [tagger.model.tag_set.names[tag] for tag in tagger.label(corpus).tags] if len(corpus) else []
    pairs = list(zip((tag for sentence in sentences for tag in sentence.tags), found, strict=True))
    counts = Counter(
        (corpus.keys[word] in tagger.training_names, wanted == tag)
        for word, (wanted, tag) in zip(corpus.ids.tolist(), pairs, strict=True)
    )
    known, unknown = (Share(counts[seen, True], counts[seen, True] + counts[seen, False]) for seen in (True, False))
    overall = Share(known.right + unknown.right, len(pairs))
    return PosEvaluation(overall, known, unknown, Counter(pair for pair in pairs if pair[0] != pair[1]))
