"""Sentences labelled from an article's links, and from later mentions of the names that it links."""

from collections import defaultdict, deque
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from itertools import chain, compress, count
from operator import and_, not_

from ...db.store import Store
from ...resources.curation.clue_kinds import NOT_NAMES, words_in
from ...resources.curation.view import StoreView
from ...resources.packs.pack import Pack
from ...text.endings import Endings
from ...text.keys import key
from ...text.sentences import MAX_SENTENCE_LENGTH, sentence_ranges
from ...text.spans import Sentence, Span
from ...text.titles import follow
from ...text.tokens import words as words_of
from ...text.types import PER
from .prose import Link, Paragraph

SHORTEST_PART = 3
"""Characters that a person's first or last name needs to stand for the person alone."""
ACRONYM = 2
"""Capitals that make a word an acronym, whatever ending follows them."""
REMEMBERED_WORDS = 1 << 19

Known = dict[str, str]
"""The type of each name's key. A phrase that only begins a name has an empty type."""


class LinkLabeller:
    """Types each link by the gazetteer's entry for its target.

    With `unlinked`, a name that the page never links is marked too, unless it has two types or is one word of a person.
    A mention needs the capitals that its name has: `turkey` is not `Turkey`, nor `Who` the `WHO`.
    """

    def __init__(self, store: Store, pack: Pack, *, unlinked: bool = False) -> None:
        self._pack, self.abbreviations = pack, pack.abbreviations
        self._tokens, self._readings = _Remembered(_tokens_of), _Remembered(partial(_readings, pack.endings))
        self._capitals: dict[str, tuple[int, ...]] = {}
        """For each key with capitals, how many each of its words needs."""
        view = StoreView(store, pack)
        self._not_names = {*words_in(pack.clues, NOT_NAMES), *view.not_names}
        self._types: dict[str, str] = {}
        self._names: dict[str, list[str]] = defaultdict(list)
        types_of_key = defaultdict(set)
        for name in view.names("wiki"):
            self._types.setdefault(name.page, name.type)
            self._names[name.page].append(name.key)
            types_of_key[name.key].add(name.type)
            self._note_capitals(name.key, name.name, name.type)
        redirects = store.pages.redirects()
        self._redirects = {title: page for title in redirects if (page := follow(title, redirects)) in self._types}
        self._everywhere: Known = {}
        for name_key, (kind, *others) in types_of_key.items() if unlinked else ():
            if not others and (" " in name_key or (kind != PER and self._stands_alone(name_key))):
                _add(self._everywhere, name_key, kind)

    def label(self, title: str, paragraphs: Iterable[Paragraph]) -> Iterator[Sentence]:
        """An article's sentences. Its own subject counts as linked from the start.

        A link marks a name only if its text has one of its target's names: `[[India|Indian]]` marks none.
        """
        known: Known = {}
        self._learn(title, known)
        for text, links in paragraphs:
            waiting = deque(links)
            for position, end in sentence_ranges(text, self.abbreviations):
                for words in self._pieces(text[position:end]):
                    readings = list(map(self._readings.__getitem__, words))
                    linked: dict[int, str] = {}
                    for number, word in enumerate(words):
                        if not waiting or waiting[0].start >= end:
                            break
                        start = text.index(word, position)
                        position = start + len(word)
                        if position > waiting[0].start and (link := _link_at(start, position, waiting)):
                            page = self._redirects.get(link.target, link.target)
                            self._learn(page, known)
                            linked[number] = self._types.get(page, "")
                            # Where no endings are known, letters after a link are one.
                            if link.end < position and not self._pack.endings.rules:
                                readings[number] += (key(word[: link.end - start]),)
                    spans = self._mentions(words, readings, known)
                    yield Sentence(words, [span for span in spans if _agrees(span, linked)] if linked else spans)

    def _pieces(self, sentence: str) -> list[list[str]]:
        """A sentence's words, cut as the splitter cuts them. No token spans a space, and most runs come many times."""
        words = list(chain.from_iterable(map(self._tokens.__getitem__, sentence.split(" "))))
        return [words[first : first + MAX_SENTENCE_LENGTH] for first in range(0, len(words), MAX_SENTENCE_LENGTH)]

    def _learn(self, page: str, known: Known) -> None:
        for name in self._names.get(page, ()):
            _add(known, name, self._types[page])
            if self._types[page] == PER:
                for part in filter(self._stands_alone, (name.partition(" ")[0], name.rpartition(" ")[2])):
                    known[part] = known.get(part) or PER

    def _stands_alone(self, word: str) -> bool:
        is_acronym = self._capitals.get(word) == (ACRONYM,)
        return is_acronym or (len(word) >= SHORTEST_PART and word not in self._not_names)

    def _note_capitals(self, name_key: str, name: str, kind: str) -> None:
        """Of several spellings, the one with the fewest capitals counts."""
        if name == name.lower():
            return
        needed = tuple(min(_capitals_in(word), 1) for word in words_of(name))
        if len(needed) == 1 and name.isupper():
            needed = (_capitals_in(name),)
        self._capitals[name_key] = tuple(map(min, needed, self._capitals.get(name_key, needed)))
        for part, capitals in zip(name_key.split(), needed, strict=False) if kind == PER else ():
            self._capitals.setdefault(part, (capitals,))

    def _has_capitals(self, name_key: str, words: Sequence[str]) -> bool:
        needed = self._capitals.get(name_key)
        return not needed or all(_capitals_in(word) >= least for word, least in zip(words, needed, strict=False))

    def _mentions(self, words: Sequence[str], readings: Sequence[tuple[str, ...]], known: Known) -> list[Span]:
        """The longest known name at each place. A person's name that follows another with no ending is the same."""
        spans: list[Span] = []
        free_from, is_open = 0, False
        # Most words begin no known name, and `isdisjoint` tells that without a step of Python for each reading.
        is_unknown = map(known.keys().isdisjoint, readings)
        if self._everywhere:
            is_unknown = map(and_, is_unknown, map(self._everywhere.keys().isdisjoint, readings))
        for start in compress(count(), map(not_, is_unknown)):
            if start >= free_from and (found := self._longest(words, readings, start, known)):
                span, has_ending = found
                if is_open and start == free_from and span.type == PER:
                    span = span._replace(start=spans.pop().start)
                spans.append(span)
                free_from, is_open = span.end, span.type == PER and not has_ending and span.end == start + 1
        return spans

    def _longest(
        self, words: Sequence[str], readings: Sequence[tuple[str, ...]], start: int, known: Known
    ) -> tuple[Span, bool] | None:
        found, head = None, ""
        for end in range(start, len(readings)):
            for number, reading in enumerate(readings[end]):
                kind = known.get(head + reading) or self._everywhere.get(head + reading)
                if kind and self._has_capitals(head + reading, words[start : end + 1]):
                    found = Span(start, end + 1, kind), number > 0
                    break
            head += readings[end][0]
            if head not in known and head not in self._everywhere:
                break
            head += " "
        return found


def _capitals_in(word: str) -> int:
    return min(sum(map(str.isupper, word)), ACRONYM)


def _agrees(span: Span, linked: Mapping[int, str]) -> bool:
    """Whether the links over a span's tokens have its type. `Bengal` is no name in a link to `Bengal tiger`."""
    return all(linked.get(number, span.type) == span.type for number in range(span.start, span.end))


def _add(known: Known, name: str, kind: str) -> None:
    known[name] = kind
    while name := name.rpartition(" ")[0]:
        known.setdefault(name, "")


def _link_at(start: int, end: int, waiting: deque[Link]) -> Link | None:
    """The link that a token lies in. Those before it are dropped from `waiting`."""
    while waiting and waiting[0].end <= start:
        waiting.popleft()
    return waiting[0] if waiting and waiting[0].start < end else None


def _tokens_of(run: str) -> tuple[str, ...]:
    words = words_of(run)
    return (run,) if words == [run] else tuple(words)


def _readings(endings: Endings, word: str) -> tuple[str, ...]:
    """A word's key, and each stem that it may have."""
    own = key(word)
    return word if own == word else own, *(stem for stem, _ in endings.readings(own))


class _Remembered(dict[str, tuple[str, ...]]):
    """A function's values, each worked out when it is first asked for. Unlike an `lru_cache`, it can go to a worker."""

    def __init__(self, function: Callable[[str], tuple[str, ...]]) -> None:
        self._function = function

    def __missing__(self, text: str) -> tuple[str, ...]:
        if len(self) >= REMEMBERED_WORDS:
            self.clear()
        found = self[text] = self._function(text)
        return found
