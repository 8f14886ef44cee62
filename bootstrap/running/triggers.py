"""Trigger words: those next to the name in accepted patterns (Ekbal and Bandyopadhyay, 2008, section 5.1)."""

from collections import Counter, defaultdict
from collections.abc import Iterable

from ...db.patterns import Pattern
from ...resources.matching.patterns import sides_of
from ...text.tokens import is_word

MAX_TRIGGERS = 200
"""For each type. Rarer context words would mostly be chance."""


def trigger_words(patterns: Iterable[Pattern]) -> dict[str, dict[str, float]]:
    """The clue list `triggers.<type>` for each type. A word scores by the names that its patterns find."""
    found: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for pattern in patterns:
        before, after = sides_of(pattern.pattern)
        for word in filter(is_word, before[-1:] + after[:1]) if pattern.accepted else ():
            found[pattern.type][word] += max(pattern.positive, 1)
    return {
        f"triggers.{kind}": {word: count / counts.total() for word, count in counts.most_common(MAX_TRIGGERS)}
        for kind, counts in found.items()
    }
