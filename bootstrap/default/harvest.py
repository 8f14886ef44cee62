"""The rows that the default method stores: its patterns and its names, each with its evidence."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from ...db.names import Name
from ...db.patterns import Pattern
from ...resources.embeddings.subwords import Floats
from ...resources.matching.patterns import Contexts, sides_of, word_classes
from ...text.corpus import Corpus, Integers
from ...text.mentions import Mentions
from ..method import SOURCE, Task
from .pattern_table import Fillers, fillers_of, induce
from .phrases import Found, Phrases

METHOD = "default"
LEAST_LISTED_PRECISION = 0.25
MAX_PATTERNS = 5000
PATTERN_TOKENS = 2_000_000
"""Patterns are counted on about this many tokens, in stretches from all over the text."""
STRETCH = 1 << 12
LEAST_GOLD_MATCHES = 3
SHOWN = 8
"""Names or patterns kept as evidence."""


def pattern_rows(task: Task, contexts: Contexts, mentions: Found, rounds: Integers, accept: float) -> list[Pattern]:
    """The table, the patterns that find most names most precisely first. `rounds` has each stem's round."""
    text = task.text
    stride = -(-len(text.ids) // PATTERN_TOKENS)
    counted = np.arange(len(text.ids), dtype=np.int32) // STRETCH % stride == 0
    can_fill = counted & ~text.is_grammar[text.ids] & ~mentions.covered(len(counted))
    mentions = mentions[counted[mentions.starts]]
    phrases = Phrases.of(text, mentions.starts, mentions.ends)
    fillers = fillers_of(Fillers(mentions.starts, mentions.ends, mentions.labels, phrases.ids), text.ids, can_fill)
    tallies = induce(contexts, fillers, LEAST_LISTED_PRECISION)
    tallies.sort(key=lambda tally: (-tally.precision * np.log1p(len(tally.names)), tally.pattern))
    found_in, totals = phrases.over_words(np.maximum, rounds[text.ids]), np.bincount(mentions.labels)
    rows = []
    for tally in tallies[:MAX_PATTERNS]:
        first, (before, after) = tally.names[0], sides_of(tally.pattern)
        example = text.corpus.words_between(fillers.starts[first] - len(before), fillers.ends[first] + len(after))
        found = [text.spelling_of(fillers.starts[name], fillers.ends[name]) for name in tally.names[:SHOWN]]
        rows.append(
            Pattern(
                tally.pattern,
                task.known.types[tally.label - 1],
                " ".join(example),
                relative_frequency=tally.occurrences / int(totals[tally.label]),
                positive=len(tally.names),
                negative=tally.negative,
                error=tally.error,
                precision=tally.precision,
                round=max(int(np.partition(found_in[tally.names], 1)[1]), 1),
                source=METHOD,
                evidence={"found": found},
            )
        )
    rows = list(_measured(rows, task)) if task.gold else rows
    wanted = (row._replace(accepted=(row.precision or 0) >= accept) for row in rows)
    return [row._replace(accepted=False) if row.pattern in task.rejected_patterns else row for row in wanted]


def _measured(rows: Sequence[Pattern], task: Task) -> Iterator[Pattern]:
    """The rows, with the labelled sentences' precision for those that match there often enough."""
    corpus = Corpus.of(sentence.words for sentence in task.gold)
    gold = Mentions.of(corpus, [sentence.spans for sentence in task.gold])
    can_fill = np.array([key[:1].isalpha() for key in corpus.keys])[corpus.ids]
    fillers = fillers_of(Fillers(gold.starts, gold.ends, gold.type_ids + 1, gold.starts), corpus.ids, can_fill)
    contexts = Contexts(corpus, word_classes(task.text.clues))
    matched, patterns = contexts.matches([row.pattern for row in rows], fillers.starts, fillers.ends)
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


def name_rows(
    task: Task, contexts: Contexts, found: Found, rounds: Integers, patterns: Sequence[Pattern]
) -> list[Name]:
    """The new names, best first, each under its best type."""
    text, known = task.text, task.known
    found = found[np.argsort(-found.scores, kind="stable")]
    phrases = Phrases.of(text, found.starts, found.ends)
    around = _patterns_around(contexts, phrases, found, patterns, known.types)
    found_in: Floats = phrases.over_words(np.maximum, rounds[text.ids])
    old = {*known.seeds, *map(text.uninflected, known.seeds), *known.rejected}
    names = []
    for first in np.sort(phrases.firsts).tolist():
        start, end, phrase = found.starts[first], found.ends[first], phrases.ids[first]
        if (key := text.key_of(start, end)) not in old:
            kind, score = known.types[found.labels[first] - 1], round(float(found.scores[first]), 4)
            name = Name(text.spelling_of(start, end), kind, score, SOURCE, METHOD, key=key)
            evidence = {"patterns": around[phrase]} if phrase in around else None
            names.append(
                name._replace(
                    round=max(int(found_in[first]), 1), mentions=int(phrases.counts[phrase]), evidence=evidence
                )
            )
    return names


def _patterns_around(
    contexts: Contexts, phrases: Phrases, found: Found, patterns: Sequence[Pattern], types: list[str]
) -> dict[int, list[str]]:
    """The best patterns of its own type that each phrase stands in."""
    matched, numbers = contexts.matches([row.pattern for row in patterns], found.starts, found.ends)
    own = np.array([types.index(row.type) + 1 for row in patterns], np.intp)[numbers] == found.labels[matched]
    around: dict[int, list[str]] = {}
    for pair in np.unique(phrases.ids[matched[own]].astype(np.int64) << 32 | numbers[own]).tolist():
        if len(shown := around.setdefault(pair >> 32, [])) < SHOWN:
            shown.append(patterns[pair & 0xFFFFFFFF].pattern)
    return around
