"""Sentences labelled from an article's links, and from later mentions of the names that it links."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache

from ...db.store import Store
from ...resources.clues import NOT_NAMES, words_in
from ...resources.packs import Pack
from ...text.keys import key
from ...text.sentences import sentence_tokens
from ...text.spans import Sentence, Span
from ...text.tokens import Token
from ...text.types import PER
from ..titles import follow
from .prose import Link, Paragraph

LONGEST_NAME = 8
"""Tokens."""
SHORTEST_PART = 3
"""Characters that a person's first or last name needs to stand for the person alone."""

Words = tuple[str, ...]

_key = lru_cache(1 << 17)(key)


class LinkLabeller:
    """Types each link by the gazetteer's entry for its target."""

    def __init__(self, store: Store, pack: Pack) -> None:
        self._pack = pack
        self._types: dict[str, str] = {}
        self._names: dict[str, list[Words]] = defaultdict(list)
        for name in store.names.all("wiki"):
            self._types.setdefault(name.page, name.type)
            self._names[name.page].append(tuple(name.key.split()))
        redirects = store.pages.redirects()
        self._redirects = {title: page for title in redirects if (page := follow(title, redirects)) in self._types}
        self._not_names = words_in(pack.clues, NOT_NAMES)

    def label(self, title: str, paragraphs: Iterable[Paragraph]) -> Iterator[Sentence]:
        """An article's sentences. Its own subject counts as linked from the start.

        A link marks a name only if its text is one of its target's names: `[[India|Indian]]` marks none.
        """
        known: dict[Words, str] = {}
        self._learn(title, known)
        for text, links in paragraphs:
            waiting = links[::-1]
            for tokens in sentence_tokens(text, self._pack.abbreviations):
                here = []
                while waiting and waiting[-1].start < tokens[-1].end:
                    here.append(waiting.pop())
                    self._learn(here[-1].target, known)
                spans = self._mentions(self._keys(tokens, here), known) if known else ()
                kept = [span for span in spans if not any(self._is_cut_by(link, span, tokens) for link in here)]
                yield Sentence([token.text for token in tokens], kept)

    def _learn(self, target: str, known: dict[Words, str]) -> None:
        page = self._redirects.get(target, target)
        for name in self._names.get(page, ()):
            kind = known[name] = self._types[page]
            known.setdefault(name[:1], "")
            for part in (name[0], name[-1]) if kind == PER else ():
                if len(part) >= SHORTEST_PART and part not in self._not_names:
                    known[part,] = known.get((part,)) or PER

    def _keys(self, tokens: Sequence[Token], links: Sequence[Link]) -> list[list[str]]:
        """The readings of each token. Where no endings are known, the letters after a link are taken for one."""
        keys = [
            [word, *(stem for stem, _ in self._pack.endings.readings(word))]
            for word in (_key(token.text) for token in tokens)
        ]
        if not self._pack.endings.rules:
            for readings, token in zip(keys, tokens, strict=True):
                readings += [
                    _key(token.text[: link.end - token.start]) for link in links if token.start < link.end < token.end
                ]
        return keys

    @staticmethod
    def _mentions(keys: list[list[str]], known: dict[Words, str]) -> list[Span]:
        """The longest known name at each place. Neighbouring parts of people's names are one name."""
        spans: list[Span] = []
        start = 0
        while start < len(keys):
            found = None
            if any((reading,) in known for reading in keys[start]):
                for end in range(start + 1, min(start + LONGEST_NAME, len(keys)) + 1):
                    head = tuple(readings[0] for readings in keys[start : end - 1])
                    if kind := next(filter(None, (known.get((*head, last)) for last in keys[end - 1])), None):
                        found = Span(start, end, kind)
            if (
                found
                and spans
                and spans[-1][1:] == (start, PER)
                and found.type == PER
                and (keys[start - 1][0],) in known
            ):
                found = found._replace(start=spans.pop().start)
            spans += [found] if found else []
            start = found.end if found else start + 1
        return spans

    def _is_cut_by(self, link: Link, span: Span, tokens: Sequence[Token]) -> bool:
        """Whether a mention lies in a link to something else, as `Bengal` does in `[[Bengal tiger]]`."""
        overlaps = link.start < tokens[span.end - 1].end and tokens[span.start].start < link.end
        return overlaps and self._types.get(self._redirects.get(link.target, link.target)) != span.type
