"""The search for names in a text, once the rounds have labelled its words."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ....db.patterns import Pattern
from ....resources.matching.matcher import NameMatcher
from ....resources.matching.patterns import Contexts
from ....resources.sampling import LIKELY_MENTION, likeliest_reading
from ....runtime.arrays import Flags, Floats
from ....text.corpus import ranges
from ....text.mentions import Mentions
from ..results.name_list import LEAST_BEST, PhraseTally
from ..scorer import Scorers
from ..words.self_training import WordLabels
from ..words.vocabulary import Vocabulary
from .candidates import Candidates, find_candidates
from .mention_evidence import MentionEvidence
from .span_evidence import SpanEvidence

FAINTEST = 0.02
"""A span's type that is less probable than this is dropped, which keeps the stored sample small."""
LEAST_FOR_SEED = 0.6
"""A seed's match is at least this probable, whatever the scorer makes of its context."""
PATTERNS_SHOWN = 8
WITHOUT_CAPITALS = 0.25
"""A span keeps this share of its probability where it lacks the capitals that its type's names have."""
PARTICLE_SHARE = 0.001
"""A word with at least this share of the tokens may stand in lower case inside a name, as "of" does."""


class ScoredSpans(NamedTuple):
    """Spans that may overlap, and the probability that each is a name of each type, (spans, types)."""

    spans: Candidates
    probabilities: Floats
    types: list[str]

    def mentions(self) -> Mentions:
        """A mention for each span and type that is not too faint to matter."""
        rows, kinds = np.nonzero(self.probabilities >= FAINTEST)
        return Mentions(
            self.spans.starts[rows], self.spans.ends[rows], kinds, self.types, self.probabilities[rows, kinds]
        )

    def likely_mentions(self) -> Mentions:
        """The likeliest reading of the text: its mentions in order, without overlaps."""
        return likeliest_reading(self.mentions())

    def revised(self, words: Vocabulary, mentions: Mentions) -> "ScoredSpans":
        """The spans with the probabilities that these mentions give them, and any new spans among the mentions."""
        mentions, old = mentions.among(self.types), self.spans
        spans = Candidates.at(words, np.concatenate([old.places, mentions.places]))
        # A phrase's count still takes in its spans that the first pass dropped.
        same = spans.phrases[np.searchsorted(spans.places, old.places)]
        np.maximum.at(spans.phrase_counts, same, old.phrase_counts[old.phrases])
        probabilities = np.zeros((len(spans), len(self.types)), np.float32)
        probabilities[np.searchsorted(spans.places, mentions.places), mentions.type_ids] = mentions.scores
        return ScoredSpans(spans, probabilities, self.types)


def score_spans(labels: WordLabels, scorers: Scorers, candidates: Candidates | None = None) -> ScoredSpans:
    """Score every candidate, and then the possible ones again in the light of the others."""
    spans = SpanEvidence(labels, find_candidates(labels) if candidates is None else candidates)
    first_pass = scorers["spans"].probabilities(spans, np.arange(len(spans.candidates)), labels.types)
    return rescore_spans(MentionEvidence(spans, first_pass), scorers)


def rescore_spans(evidence: MentionEvidence, scorers: Scorers) -> ScoredSpans:
    """The second pass. A phrase that a person has rejected is no name, whatever the evidence."""
    labels, every, kept = evidence.spans.labels, evidence.spans.candidates, evidence.kept
    probabilities = scorers["mentions"].probabilities(evidence, np.arange(len(kept)), labels.types)
    spans, holds_terms = every[kept], [kind in labels.known.terms for kind in labels.types]
    probabilities[_lacks_capitals(labels, spans)] *= np.where(holds_terms, 1, WITHOUT_CAPITALS)
    if labels.known.rejected:
        rejected = NameMatcher(labels.known.rejected, labels.words.text.endings).find_all(labels.words.corpus)
        whole = ~np.isin(rejected.places, labels.names.seeds.places)
        probabilities[np.isin(spans.places, rejected.places[whole])] = 0
    scored = ScoredSpans(spans, probabilities, labels.types)
    _trust_seeds(scored, labels.names.seeds, labels.words)
    return scored


def _trust_seeds(scored: ScoredSpans, seeds: Mentions, words: Vocabulary) -> None:
    """A seed, as typed or with a sure ending, is a name of its type, except inside a longer likely name."""
    spans, probabilities, _ = scored
    is_long = (spans.ends - spans.starts > 1) & (probabilities.max(axis=1) >= LIKELY_MENTION)
    runs_on = np.zeros(len(words.ids) + 1, np.bool_)
    runs_on[ranges(spans.starts[is_long] + 1, spans.ends[is_long])] = True
    is_sure = (seeds.scores == 1) | words.has_ending[words.ids[seeds.ends - 1]]
    seeds = seeds[is_sure & ~runs_on[seeds.starts] & ~runs_on[seeds.ends]].without_overlaps()
    rows = np.searchsorted(spans.places, seeds.places)
    own = probabilities[rows, seeds.type_ids].clip(LEAST_FOR_SEED * seeds.scores)
    probabilities[rows] = np.minimum(probabilities[rows], (1 - own[:, None]) / 2)
    probabilities[rows, seeds.type_ids] = own


def _lacks_capitals(labels: WordLabels, spans: Candidates) -> Flags:
    """The spans that no list has, and that have a word in lower case at an edge or an uncommon one inside."""
    words, lower_case = labels.words, labels.words.capitals.lower_case
    is_rare = words.counts < PARTICLE_SHARE * len(words.ids)
    rare_so_far = np.concatenate([[0], np.cumsum(lower_case & is_rare[words.ids])])
    lacks = (
        lower_case[spans.starts] | lower_case[spans.ends - 1] | (rare_so_far[spans.ends] > rare_so_far[spans.starts])
    )
    known = np.concatenate([matches.places for matches in labels.names.sources.values()])
    return np.asarray(lacks & ~np.isin(spans.places, known), np.bool_)


def tally_phrases(
    words: Vocabulary, scored: ScoredSpans, patterns: Sequence[Pattern], classes: Mapping[str, str]
) -> PhraseTally:
    """The tally of a text's phrases, each with the best patterns of its own type that it stands in."""
    spans, probabilities, types = scored
    rows = np.flatnonzero(probabilities.max(axis=1) >= LEAST_BEST)
    matched, numbers = Contexts(words.corpus, classes).matches(
        [row.pattern for row in patterns], spans.starts[rows], spans.ends[rows]
    )
    is_own = np.array([types.index(row.type) for row in patterns], np.intp)[numbers] == probabilities[
        rows[matched]
    ].argmax(axis=1)
    around: dict[int, list[str]] = {}
    for pair in np.unique(spans.phrases[rows[matched[is_own]]].astype(np.int64) << 32 | numbers[is_own]).tolist():
        if len(shown := around.setdefault(pair >> 32, [])) < PATTERNS_SHOWN:
            shown.append(patterns[pair & 0xFFFFFFFF].pattern)
    return PhraseTally.of(words, spans, probabilities, around)
