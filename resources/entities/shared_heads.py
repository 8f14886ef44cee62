"""Names whose last word stands further on, as `district` does in `Gaya, Patna and Nalanda districts`."""

from collections import Counter
from collections.abc import Set

import regex

from ...db.entities import KnownEntity
from ...text.endings import SHORTEST_STEM
from ...text.keys import name_key
from .groups import NAME_KINDS
from .knowledge_base import KnowledgeBase
from .spelling import loose_key

LEAST_DROPS, LEAST_DROP_SHARE = 2, 0.05
"""A word is a head if links leave it out of this many titles, and of this share of those that end in it."""
REACH = 200
"""Characters of a list that are read in search of its head."""
LONGEST_CONJUNCTION = 4
"""Characters. Any word of this length may be the `and` before a list's last item."""
CHANGEABLE = 2
"""Characters at a head's end that its plural or its case may change."""

_WORD = r"[\p{L}\p{M}\p{Cf}\p{Pd}]++"
_REST_OF_LIST = regex.compile(rf"(?:[,،] {_WORD}(?: {_WORD})?(?=[,،]))*+(?P<comma>[,،])?(?P<words>(?: {_WORD}){{1,5}})")

Heads = dict[str, KnownEntity]
"""The entities whose names start with the same words, by the stem of the head that follows those words."""


def dropped_heads(links: Set[tuple[str, str]]) -> frozenset[str]:
    """The last words that links leave out of titles. A link is the key of its text and that of its target."""
    ending = Counter(target.rpartition(" ")[2] for target in {target for _, target in links} if " " in target)
    drops = Counter(head for text, target in links for rest, _, head in [target.rpartition(" ")] if rest == text)
    heads = (head for head, times in drops.items() if times >= max(LEAST_DROPS, LEAST_DROP_SHARE * ending[head]))
    return frozenset(head for head in heads if head[0].isalpha())


class SharedHeads:
    """The typed entities whose names end in a head."""

    def __init__(self, kb: KnowledgeBase) -> None:
        self._by_rest: dict[str, Heads] = {}
        for form in kb.forms if kb.grammar.heads else ():
            rest, _, head = form.key.rpartition(" ")
            if rest and head in kb.grammar.heads and form.kind in NAME_KINDS and kb.entities[form.entity].type:
                self._by_rest.setdefault(loose_key(rest), {}).setdefault(head_stem(head), kb.entities[form.entity])

    def after(self, key: str) -> Heads:
        """The heads that may follow a mention with this key."""
        return self._by_rest.get(loose_key(key), {}) if self._by_rest else {}


def head_stem(head: str) -> str:
    """What every form of a head starts with."""
    return head[: max(len(head) - CHANGEABLE, SHORTEST_STEM + 1)]


def completed(heads: Heads, text: str, end: int) -> KnownEntity | None:
    """The entity whose head follows a mention that ends at `end`, at once or after the rest of a list."""
    if not (found := _REST_OF_LIST.match(text, end, end + REACH)):
        return None
    words = found["words"].split()
    item_sizes = (1, 2) if found["comma"] else (0,)
    conjunctions = (size for size in item_sizes if size < len(words) and len(words[size]) <= LONGEST_CONJUNCTION)
    for place in item_sizes[0], *(size + 2 for size in conjunctions):
        key = name_key(words[place]) if place < len(words) else ""
        if entity := next((entity for stem, entity in heads.items() if key.startswith(stem)), None):
            return entity
    return None
