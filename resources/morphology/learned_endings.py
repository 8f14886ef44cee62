"""Case endings learned from a word list, for a language whose pack gives none."""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence

from ...text.endings import SHORTEST_STEM, Ending, Endings
from ...text.tokens import is_word

LONGEST_ENDING = 7
"""Characters. That leaves room for a plural and a case ending together."""
MAX_ENDINGS, MAX_STEM_CHANGES = 60, 30
"""The most productive are kept: plain endings, and those that also change their stem's end."""
LEAST_STEMS = 20
"""A learned ending is found on at least this many stems."""
LEAST_DETACHABLE = 0.4
"""Of the words that end in a learned ending, at least this share are words without it too."""
WORDS_READ = 60_000
"""The commonest words, which are enough to show the endings."""


def productive_endings(words: Collection[str]) -> Endings:
    """The endings that most stems take, among those that mostly leave a word when they are taken off.

    `words` come commonest first. An ending may also take the place of its stem's last vowel sign or other mark, as
    ्यात does in पुण्यात, "in Pune" (पुणे).
    """
    splits = list(_splits([word for word in words if is_word(word)][:WORDS_READ]))
    occurring = Counter(ending for _, ending in splits)

    def productive(stems: Counter[tuple[str, str]], most: int) -> list[Ending]:
        return [
            Ending(written, restored, written)
            for (written, restored), count in stems.most_common()
            if count >= max(LEAST_STEMS, LEAST_DETACHABLE * occurring[written])
        ][:most]

    plain = productive(Counter((ending, "") for root, ending in splits if root in words), MAX_ENDINGS)
    plain_forms = tuple(rule.written for rule in plain if not _is_mark(rule.written[-1]) or len(rule.written) > 1)
    last_marks: defaultdict[str, list[str]] = defaultdict(list)
    for word in filter(lambda word: word and _is_mark(word[-1]), words):
        last_marks[word[:-1]].append(word[-1])
    changes = Counter(
        (ending, last_marks[root][0])
        for root, ending in splits
        if root in last_marks
        and _is_mark(ending[0])
        and ending.endswith(plain_forms, 1)
        and ending[0] != last_marks[root][0]
    )
    return Endings([*plain, *productive(changes, MAX_STEM_CHANGES)])


def _splits(words: Sequence[str]) -> Iterator[tuple[str, str]]:
    for word in words:
        for size in range(1, min(LONGEST_ENDING, len(word) - SHORTEST_STEM) + 1):
            yield word[:-size], word[-size:]


def _is_mark(character: str) -> bool:
    return unicodedata.category(character).startswith("M")
