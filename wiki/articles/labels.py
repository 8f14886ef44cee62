"""Sentences labelled from an article's links, and from later mentions of the names that it links."""

from collections import defaultdict, deque
from collections.abc import Iterable, Iterator, Sequence

from ...db.store import Store
from ...resources.curation.clue_kinds import NOT_NAMES, words_in
from ...resources.curation.view import StoreView
from ...resources.matching.matcher import NameMatcher
from ...resources.packs.pack import Pack
from ...text.corpus import Corpus
from ...text.keys import name_key
from ...text.mentions import Mentions
from ...text.spans import Span
from ...text.titles import follow
from ...text.tokens import words as words_of
from .tokenising import Article, TokenLink, tokenised

SHORTEST_PART = 3
"""Characters that a person's first or last name needs to stand for the person alone."""
ACRONYM = 2
"""Capitals that make a word an acronym, whatever ending follows them."""


class LinkLabeller:
    """Types each link by the gazetteer's entry for its target.

    With `unlinked`, a name that the page never links is marked too, unless it has two types or is one word of a person.
    A mention needs the capitals that its name has: `turkey` is not `Turkey`, nor `Who` the `WHO`.
    """

    def __init__(self, store: Store, pack: Pack, *, unlinked: bool = False) -> None:
        self.abbreviations, self._knows_endings = pack.abbreviations, bool(pack.endings.rules)
        view = StoreView(store, pack)
        self._personal = {kind.name for kind in view.hierarchy if view.hierarchy.facts(kind.name).is_personal}
        self._not_names = {*words_in(pack.clues, NOT_NAMES), *view.not_names}
        self._capitals: dict[str, tuple[int, ...]] = {}
        """For each key with capitals, how many each of its words needs."""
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
        self._everywhere = {
            key: kind
            for key, (kind, *others) in (types_of_key.items() if unlinked else ())
            if not others and (" " in key or (kind not in self._personal and self._stands_alone(key)))
        }
        parts = (part for page in self._names for part in self._name_parts(page))
        self._matcher = NameMatcher([*types_of_key, *parts], pack.endings)
        self._single_words = {key for key in self._matcher.keys if " " not in key}

    def label(self, articles: Iterable[Article]) -> tuple[Corpus, list[list[Span]]]:
        """The sentences of some titles' paragraphs, in which an article is a document, and each sentence's names.

        A link marks a name only if its text has one of its target's names: `[[India|Indian]]` marks none.
        """
        corpus, links = tokenised(articles, self.abbreviations)
        links = [link._replace(target=self._redirects.get(link.target, link.target)) for link in links]
        found = Mentions.at([*self._known_names(corpus, links), *self._inflected_links(links)])
        linked = {token: self._types.get(link.target, "") for link in links for token in range(link.start, link.end)}
        # `Bengal` is no name in a link to `Bengal tiger`.
        agreeing = [
            span
            for span in self._joined(corpus, found.without_overlaps())
            if all(linked.get(token, span.type) == span.type for token in range(span.start, span.end))
        ]
        return corpus, Mentions.at(agreeing).by_sentence(corpus)

    def _known_names(self, corpus: Corpus, links: Sequence[TokenLink]) -> Iterator[Span]:
        """Each match of a name that its article has linked by the end of that sentence."""
        matches, waiting = self._matcher.find_all(corpus), deque(links)
        known: dict[str, str] = {}
        for start, end, key in sorted(_as_spans(matches)):
            while waiting and waiting[0].sentence_start <= start:
                link = waiting.popleft()
                known = {} if link.text is None else known
                if kind := self._types.get(link.target):
                    known.update({part: kind for part in self._name_parts(link.target) if part not in known})
                    known.update(dict.fromkeys(self._names[link.target], kind))
            kind = known.get(key) or self._everywhere.get(key)
            if kind and (key not in self._capitals or self._has_capitals(key, corpus.words_between(start, end))):
                yield Span(start, end, kind)

    def _inflected_links(self, links: Iterable[TokenLink]) -> Iterator[Span]:
        """Where no endings are known, the letters after a link are one."""
        for link in () if self._knows_endings else links:
            if link.text and (kind := self._types.get(link.target)):
                key, words = name_key(link.text), words_of(link.text)
                is_whole = len(words) == link.end - link.start
                if is_whole and key in self._names[link.target] and self._has_capitals(key, words):
                    yield Span(link.start, link.end, kind)

    def _joined(self, corpus: Corpus, mentions: Mentions) -> list[Span]:
        """A person's name that follows one word of a person's name, which has no ending, is the same name."""
        spans: list[Span] = []
        open_end = -1
        for start, end, kind in _as_spans(mentions):
            is_personal = kind in self._personal
            if is_personal and start == open_end and not corpus.starts_sentence[start]:
                start = spans.pop().start
            spans.append(Span(start, end, kind))
            is_bare_word = end == start + 1 and corpus.keys[corpus.ids[start]] in self._single_words
            open_end = end if is_personal and is_bare_word else -1
        return spans

    def _name_parts(self, page: str) -> Iterator[str]:
        """The first and last words of a person's names."""
        for name in self._names[page] if self._types[page] in self._personal else ():
            yield from filter(self._stands_alone, (name.partition(" ")[0], name.rpartition(" ")[2]))

    def _stands_alone(self, word: str) -> bool:
        is_acronym = self._capitals.get(word) == (ACRONYM,)
        return is_acronym or (len(word) >= SHORTEST_PART and word not in self._not_names)

    def _note_capitals(self, key: str, name: str, kind: str) -> None:
        """Of several spellings, the one with the fewest capitals counts."""
        if name == name.lower():
            return
        needed = tuple(min(_capitals_in(word), 1) for word in words_of(name))
        if len(needed) == 1 and name.isupper():
            needed = (_capitals_in(name),)
        self._capitals[key] = tuple(map(min, needed, self._capitals.get(key, needed)))
        for part, capitals in zip(key.split(), needed, strict=False) if kind in self._personal else ():
            self._capitals.setdefault(part, (capitals,))

    def _has_capitals(self, key: str, words: Sequence[str]) -> bool:
        return all(_capitals_in(word) >= least for word, least in zip(words, self._capitals.get(key, ()), strict=False))


def _as_spans(mentions: Mentions) -> Iterator[Span]:
    types = map(mentions.types.__getitem__, mentions.type_ids.tolist())
    return map(Span, mentions.starts.tolist(), mentions.ends.tolist(), types)


def _capitals_in(word: str) -> int:
    return min(sum(map(str.isupper, word)), ACRONYM)
