"""Fit the scorers of the default bootstrapping method, and write them into the package.

Run it after any change to their features. It needs PyTorch, about 15 minutes and 10 GB. Each stage's scorer is fitted
on what the stages before it give, in the episodes of the open sets.
"""

from collections.abc import Callable, Iterator, Sequence

import numpy as np

from naamkosh.bootstrap.default.evidence import Evidence
from naamkosh.bootstrap.default.mentions.candidates import Candidates, find_candidates
from naamkosh.bootstrap.default.mentions.mention_evidence import MentionEvidence
from naamkosh.bootstrap.default.mentions.search import rescore_spans
from naamkosh.bootstrap.default.mentions.span_evidence import SpanEvidence
from naamkosh.bootstrap.default.results.name_list import PhraseTally
from naamkosh.bootstrap.default.scorer import SCORERS, EvidenceScorer, save_scorers
from naamkosh.bootstrap.default.words.known_words import is_known
from naamkosh.bootstrap.default.words.self_training import FITTED_ROUNDS
from naamkosh.resources.matching.matcher import NameMatcher
from naamkosh.resources.morphology.learned_endings import LONGEST_ENDING
from naamkosh.text.endings import SHORTEST_STEM

from .fitting.episodes import Episode, settings
from .fitting.scorer_training import Examples, ScorerShape, fit_scorer

SHAPES = {
    "known": ScorerShape(32, 16, epochs=8, dropout=0.1),
    "words": ScorerShape(48, 24, epochs=9, dropout=0.25, decay=0.15),
    "spans": ScorerShape(64, 32, epochs=4, dropout=0.05),
    "mentions": ScorerShape(64, 32, epochs=5, dropout=0.05),
    "names": ScorerShape(16, 8, epochs=10, dropout=0),
}
WORDS, NAMES = 3000, 3000
"""About this many words, and this many labelled names, are drawn from an episode with the weight 1."""


def word_examples(episode: Episode) -> Examples:
    """A common word counts for more than a rare one, but less than its tokens would."""
    words, counts, targets = episode.gold_words
    weights = np.sqrt(counts) / np.sqrt(counts).sum()
    chances = np.where(targets.any(axis=1), 1, weights * WORDS) * min(episode.setting.weight * 1.5, 1)
    return _drawn(episode, episode.labels.evidence, words, targets, weights, chances)


def known_word_examples(episode: Episode) -> Examples:
    """The words that a seed, a list or a link speaks for."""
    labels, (words, counts, targets) = episode.labels, episode.gold_words
    rows = np.flatnonzero(is_known(labels.statistics, labels.types)[words].any(axis=1))
    weights = np.sqrt(counts[rows]) / np.sqrt(counts[rows]).sum()
    return _drawn(episode, labels.statistics.rows, words[rows], targets[rows], weights, weights * WORDS)


def span_examples(
    episode: Episode, evidence: Callable[[np.ndarray], Evidence], spans: Candidates, rows: np.ndarray
) -> Examples:
    """Of the candidates in `rows`, those in the labelled text. Most of the plainly wrong ones are left out."""
    labelled = np.flatnonzero(spans.ends[rows] <= episode.labelled)
    places, gold = spans.places[rows[labelled]], episode.gold
    targets = np.zeros((len(places), len(gold.types)))
    found = np.isin(gold.places, places)
    targets[np.searchsorted(places, gold.places[found]), gold.type_ids[found]] = 1
    namelike = episode.labels.probabilities.sum(axis=1)[episode.labels.words.ids[: episode.labelled]]
    hardness = (namelike[spans.starts[rows[labelled]]] + namelike[spans.ends[rows[labelled]] - 1]) / 2
    chances = np.where(targets.any(axis=1), 1, (0.15 + hardness).clip(max=1))
    chances *= min(1, NAMES * episode.setting.weight / len(gold))
    return _drawn(
        episode, evidence, labelled, targets, episode.token_weights[spans.starts[rows[labelled]]] / len(gold), chances
    )


def name_examples(episode: Episode, tally: PhraseTally) -> Examples:
    """A phrase that the labelled text has is right if it is labelled so at least once there. Seeds are left out."""
    labels, gold = episode.labels, episode.gold
    corpus = labels.words.corpus
    occurring = NameMatcher(tally.keys).find_all(corpus.select(np.flatnonzero(corpus.bounds[1:] <= episode.labelled)))
    keys = {occurring.types[entry] for entry in occurring.type_ids.tolist()} - labels.known.seeds.keys()
    right = set()
    for start, end, kind in zip(gold.starts, gold.ends, gold.type_ids.tolist(), strict=True):
        # A labelled name may carry an ending that the lexicon does not know.
        written, last = " ".join(corpus.words_between(start, end)), corpus.words[corpus.ids[end - 1]]
        cuts = range(min(LONGEST_ENDING, max(len(last) - SHORTEST_STEM, 0)) + 1)
        right |= {
            (labels.words.text.key_of(start, end), kind),
            *((written[: len(written) - cut], kind) for cut in cuts),
        }
    rows = np.flatnonzero([key in keys for key in tally.keys])
    targets = np.array([[(tally.keys[row], kind) in right for kind in range(len(gold.types))] for row in rows], float)
    targets /= targets.sum(axis=1, keepdims=True).clip(1)
    evidence = tally.evidence(labels.has_lists, labels.types)
    return _drawn(episode, evidence.rows, rows, targets, np.full(len(rows), 1 / len(rows)), np.ones(len(rows)))


def _drawn(
    episode: Episode,
    evidence: Callable[[np.ndarray], Evidence],
    rows: np.ndarray,
    targets: np.ndarray,
    weights: np.ndarray,
    chances: np.ndarray,
) -> Examples:
    drawn = np.random.default_rng(0).random(len(rows)) < chances
    weights = episode.setting.weight * weights[drawn] / chances[drawn].clip(max=1)
    return Examples(episode.labels.types, evidence(rows[drawn]), targets[drawn], weights)


def stages(episodes: Sequence[Episode], scorers: dict[str, EvidenceScorer]) -> Iterator[tuple[str, list[Examples]]]:
    """Each stage's examples. The caller adds that stage's scorer to `scorers` before asking for the next."""
    yield "known words", [known_word_examples(episode) for episode in episodes]
    for episode in episodes:
        episode.labels.choose_examples(scorers)
    for number in range(1, FITTED_ROUNDS + 1):
        for episode in episodes:
            episode.labels.next_views(seed=0)
        yield f"words {number}", [word_examples(episode) for episode in episodes]
        for episode in episodes:
            episode.labels.score(scorers)
    for episode in episodes:
        episode.labels.end_rounds()
    yield from span_stages(episodes, scorers)


def span_stages(
    episodes: Sequence[Episode], scorers: dict[str, EvidenceScorer]
) -> Iterator[tuple[str, list[Examples]]]:
    spans = [SpanEvidence(episode.labels, find_candidates(episode.labels)) for episode in episodes]
    every = [np.arange(len(each.candidates)) for each in spans]
    yield (
        "spans",
        [span_examples(*row, row[1].candidates, rows) for *row, rows in zip(episodes, spans, every, strict=True)],
    )
    mentions = [
        MentionEvidence(each, scorers["spans"].probabilities(each, rows, each.labels.types))
        for each, rows in zip(spans, every, strict=True)
    ]
    pairs = list(zip(episodes, mentions, strict=True))
    yield "mentions", [span_examples(episode, each, each.spans.candidates, each.kept) for episode, each in pairs]
    yield (
        "names",
        [
            name_examples(episode, PhraseTally.of(episode.labels.words, *rescore_spans(each, scorers)[:2], {}))
            for episode, each in pairs
        ],
    )


def fit_stage(stage: str, examples: Sequence[Examples]) -> EvidenceScorer:
    return fit_scorer(examples, SHAPES[stage.split()[0]])


def main() -> None:
    scorers: dict[str, EvidenceScorer] = {}
    for stage, examples in stages([Episode(setting) for setting in settings()], scorers):
        scorers[stage] = fit_stage(stage, examples)
        print(f"{stage}: fitted on {sum(len(each.targets) for each in examples):,} rows", flush=True)
    save_scorers(SCORERS, scorers)


if __name__ == "__main__":
    main()
