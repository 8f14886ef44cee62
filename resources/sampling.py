"""Samples of the store's text, for the steps that learn from a bounded part of it."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from math import inf
from typing import TYPE_CHECKING, Any, Self

import numpy as np
from numpy.typing import NDArray

from ..text.corpus import Corpus
from ..text.mentions import Mentions
from ..text.mentions import moved as moved

if TYPE_CHECKING:
    from ..db.store import Store
    from ..db.texts import StoredText, TextSummary

PASSAGE = 100
"""Sentences that are drawn together, so that a story keeps its repeated names."""
LABELLED_SAMPLE = "labelled sample"
"""The name in the store of the sample that bootstrapping has labelled."""
LIKELY_MENTION = 1 / 3
"""A mention is taken from this probability. Rival spans share theirs, so the best F1 lies well below a half."""
VECTOR_TOKENS = 10_000_000
"""The lexicon and the word vectors learn from a sample of this size."""
ENOUGH_OWN_TOKENS = 500_000
"""With this much other text, a wiki's sentences teach a tagger less than they mislead it: in an encyclopedia, "Joy"
and "Cancer" are mostly names."""
WIKI = "wiki"
_GOLDEN_RATIO = (5**0.5 - 1) / 2


class Sampler:
    """Draws about `limit` tokens. Wikipedia and the other text get equal shares, and so do the files of each.

    What a small one cannot use goes to the others, so a whole dump does not drown a million words of news.
    `sizes` has the number of tokens for each source and origin. Where the other text has `enough`, Wikipedia gets none.
    """

    def __init__(self, sizes: Mapping[tuple[str, str], int], limit: int, enough: float = inf) -> None:
        by_source: Counter[str] = Counter()
        for (source, _), size in sizes.items():
            by_source[source] += size
        self._rates = dict.fromkeys(sizes, 0.0)
        self.takes_all = by_source.total() <= limit
        if by_source[WIKI] and by_source.total() - by_source[WIKI] >= enough:
            self.takes_all = False
            del by_source[WIKI]
        for source, share in _fair_shares(by_source, limit).items():
            own = {origin: size for (its, origin), size in sizes.items() if its == source}
            self._rates |= {
                (source, origin): part / max(own[origin], 1) for origin, part in _fair_shares(own, share).items()
            }

    @classmethod
    def of(cls, texts: Iterable["TextSummary"], limit: int, enough: float = inf) -> Self:
        sizes: Counter[tuple[str, str]] = Counter()
        for text in texts:
            sizes[text.source, text.origin] += text.tokens
        return cls(sizes, limit, enough)

    def drawn(self, texts: Iterable["StoredText"]) -> Iterator[tuple["StoredText", NDArray[np.bool_]]]:
        """Each text, with a flag for each of its sentences that is in the sample. Passages are spread evenly."""
        first = 0
        for text in texts:
            passages = first + np.arange(text.corpus.sentence_count) // PASSAGE
            first += -(-text.corpus.sentence_count // PASSAGE)
            yield text, passages * _GOLDEN_RATIO % 1 < self._rates[text.source, text.origin]

    def sample(self, texts: Iterable["StoredText"]) -> tuple[Corpus, Mentions]:
        """The sample, and the names that a wiki's links mark in it."""
        links: list[Mentions] = []

        def parts() -> Iterator[Corpus]:
            length = 0
            for text, is_drawn in self.drawn(texts):
                part = text if is_drawn.all() else text.select(np.flatnonzero(is_drawn))
                if own := part.links:
                    links.append(Mentions(own.starts + length, own.ends + length, own.type_ids, own.types))
                length += len(part.corpus)
                yield part.corpus

        corpus = Corpus.joined(parts())
        return corpus, Mentions.joined(links, sorted({kind for each in links for kind in each.types}))

    def rest(self, texts: Iterable["StoredText"]) -> Iterator[Corpus]:
        """What the sample leaves of each text."""
        for text, is_drawn in self.drawn(texts):
            if not is_drawn.all():
                yield text.corpus.select(np.flatnonzero(~is_drawn))


def _fair_shares(sizes: Mapping[str, int], total: float) -> dict[str, float]:
    shares = {}
    for done, (name, size) in enumerate(sorted(sizes.items(), key=lambda item: item[1])):
        shares[name] = min(size, total / (len(sizes) - done))
        total -= shares[name]
    return shares


def stored_sample(store: "Store", limit: int = VECTOR_TOKENS) -> Corpus:
    """All the store's text, or a sample of about `limit` tokens where it has more."""
    return Sampler.of(store.texts.summaries(), limit).sample(store.texts.all())[0]


def in_parts(texts: Iterable[Corpus], tokens: int, largest: int) -> Iterator[Corpus]:
    """The texts, which have this many tokens in all, in equal parts of at most about `largest`.

    Where there are several, their number is even, so that two workers finish together.
    """
    count = 1 if tokens <= largest else 2 * -(-tokens // (2 * largest))
    waiting, length, current = list[Corpus](), 0, 0
    for corpus in texts:
        # Each sentence goes to the part in which it starts.
        parts = (length + corpus.bounds[:-1]) * count // max(tokens, 1)
        for part in np.unique(parts):
            if waiting and part > current:
                yield Corpus.joined(waiting)
                waiting = []
            current = part
            waiting.append(corpus if parts[0] == parts[-1] else corpus.select(np.flatnonzero(parts == part)))
        length += len(corpus)
    if waiting:
        yield Corpus.joined(waiting)


@dataclass(frozen=True, eq=False)
class BootstrappedSample:
    """The text that bootstrapping learned from, with the probability of each span that may be a name."""

    corpus: Corpus
    links: Mentions
    mentions: Mentions
    weighed: Sequence[str]
    """The seeds and listed names that the text has and that bootstrapping weighed, each as `type key`."""

    @classmethod
    def load(cls, store: "Store") -> Self | None:
        if (stored := store.arrays.get(LABELLED_SAMPLE)) is None:
            return None
        corpus = Corpus(stored["words"], stored["ids"], stored["bounds"], stored["document_starts"])
        links, mentions = (
            Mentions(*(stored[f"{name} {field}"] for field in ("starts", "ends", "type_ids", "types", "scores")))
            for name in ("links", "mentions")
        )
        return cls(corpus, links, mentions, stored["weighed"])

    def contents(self) -> dict[str, Any]:
        """The form in which the store keeps it."""
        contents = {field: getattr(self.corpus, field) for field in ("words", "ids", "bounds", "document_starts")}
        for name, mentions in ("links", self.links), ("mentions", self.mentions):
            contents |= {
                f"{name} {field}": getattr(mentions, field).astype(np.int32) for field in ("starts", "ends", "type_ids")
            }
            contents |= {f"{name} types": mentions.types, f"{name} scores": mentions.scores}
        return contents | {"weighed": list(self.weighed)}


def likeliest_reading(possible: Mentions) -> Mentions:
    """The likely ones of these rival mentions, in order and without overlaps."""
    likely = possible[possible.scores >= LIKELY_MENTION]
    return likely.without_overlaps(likely.scores)
