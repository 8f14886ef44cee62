"""The rows of the Pattern Table, counted on the text's likely mentions and, where given, on labelled sentences."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from ....db.patterns import Pattern
from ....resources.matching.patterns import Contexts, sides_of
from ....resources.morphology.stems import Stemmed
from ....text.corpus import Corpus, Integers
from ....text.mentions import Mentions
from ....text.spans import Sentence
from ..mentions.candidates import phrase_hashes
from .pattern_table import Fillers, fillers_of, induce

LEAST_LISTED_PRECISION = 0.25
"""A less precise pattern is not worth a person's look, and stays out of the Pattern Table."""
MAX_PATTERNS = 5000
"""The best are kept, which bounds the size of the table and of a model that uses it."""
LEAST_GOLD_MATCHES = 3
"""With fewer matches in the labelled text, a pattern keeps its estimated precision."""
SHOWN = 8
"""Names that are kept as a pattern's evidence."""


def pattern_rows(text: Stemmed, classes: Mapping[str, str], names: Mentions, rounds: Integers) -> list[Pattern]:
    """The table, the patterns that find most names most precisely first. `rounds` has the round of each name.

    The names were found by the run itself, so a pattern's precision is lowered by how doubtful its names are.
    """
    _, phrases = np.unique(phrase_hashes(text, names.starts, names.ends), return_inverse=True)
    fillers = fillers_of(
        Fillers(names.starts, names.ends, names.type_ids + 1, phrases), text.ids, ~text.is_grammar[text.ids]
    )
    tallies, totals = (
        induce(Contexts(text.corpus, classes), fillers, LEAST_LISTED_PRECISION),
        np.bincount(names.type_ids),
    )
    tallies.sort(key=lambda tally: (-tally.precision * np.log1p(len(tally.names)), tally.pattern))
    rows = []
    for tally in tallies[:MAX_PATTERNS]:
        surest = tally.names[np.argsort(-names.scores[tally.names], kind="stable")[:SHOWN]]
        before, after = sides_of(tally.pattern)
        example = text.corpus.words_between(names.starts[surest[0]] - len(before), names.ends[surest[0]] + len(after))
        rows.append(
            Pattern(
                tally.pattern,
                names.types[tally.label - 1],
                " ".join(example),
                relative_frequency=tally.occurrences / int(totals[tally.label - 1]),
                positive=len(tally.names),
                negative=tally.negative,
                error=tally.error,
                precision=round(tally.precision * float(np.sqrt(names.scores[tally.names]).mean()), 4),
                round=int(np.partition(rounds[tally.names], 1)[1]),
                evidence={"found": [text.spelling_of(names.starts[name], names.ends[name]) for name in surest]},
            )
        )
    return rows


def measured(rows: Sequence[Pattern], sentences: Sequence[Sentence], classes: Mapping[str, str]) -> Iterator[Pattern]:
    """The rows, with the labelled sentences' precision for those that match there often enough."""
    corpus = Corpus.of(sentence.words for sentence in sentences)
    gold = Mentions.of(corpus, [sentence.spans for sentence in sentences])
    can_fill = np.array([key[:1].isalpha() for key in corpus.keys])[corpus.ids]
    fillers = fillers_of(Fillers(gold.starts, gold.ends, gold.type_ids + 1, gold.starts), corpus.ids, can_fill)
    matched, patterns = Contexts(corpus, classes).matches([row.pattern for row in rows], fillers.starts, fillers.ends)
    seen: defaultdict[int, Counter[str]] = defaultdict(Counter)
    for pattern, label in zip(patterns.tolist(), fillers.labels[matched].tolist(), strict=True):
        seen[pattern][gold.types[label - 1] if label else ""] += 1
    for number, row in enumerate(rows):
        total = seen[number].total()
        yield (
            row._replace(precision=seen[number][row.type] / total, estimated=False)
            if total >= LEAST_GOLD_MATCHES
            else row
        )
