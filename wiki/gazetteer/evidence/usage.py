"""How a wiki's articles write a title: its capitals, its case endings, and the words and fields beside its links."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import groupby

from ....text.titles import follow, starts_in_lower_case, without_qualifier
from ..catalogue import Catalogue
from ..pages.traits import trait_key

MAX_CONTEXTS = 20
"""The contexts of links that are kept for one target, so that a much linked one takes no more memory."""
ENDING_LENGTH = 8
"""The most characters that count as a case ending."""
CHANGED_LETTERS = 2
"""How much of a title's end a case ending may replace."""
USUAL_LOWER_CASE = 0.1
"""Where common nouns have no capital, titles that are linked in lower case are at least this share of the others."""


class Usage:
    """Counts over the articles' opening words and first links, which `traits_of` writes as `target|text|context`."""

    def __init__(self) -> None:
        self._contexts: dict[str, dict[tuple[str, str], int]] = defaultdict(dict)
        """For each article, the features that links gave it, in order. Those of one link share a number."""
        self._linked_in_lower_case: Counter[str] = Counter()
        self._linked_with_capital: Counter[str] = Counter()
        self._lower_case_words: Counter[str] = Counter()
        self._capitalised_words: Counter[str] = Counter()
        self.lower_case_texts: Counter[str] = Counter()
        """How often each link's text is in lower case, whether or not its article exists."""
        self.capitalised_texts: Counter[str] = Counter()
        """The same for the texts that start with a capital, as they would be in lower case."""

    def add(self, traits: Mapping[str, Sequence[str]], catalogue: Catalogue) -> None:
        """Count one article's links and opening words."""
        self._add_links(traits.get("link", ()), catalogue)
        if capitalised := traits.get("capitalised"):
            self._capitalised_words.update(capitalised)
            self._lower_case_words.update(set(traits.get("opening", ())).difference(capitalised))

    def merge(self, later: "Usage") -> None:
        """Count the articles of `later` too, with the result that adding them one by one would have."""
        for title, contexts in later._contexts.items():
            for _, of_one_link in groupby(contexts, contexts.get):
                self._add_contexts(title, of_one_link)
        self._linked_in_lower_case.update(later._linked_in_lower_case)
        self._linked_with_capital.update(later._linked_with_capital)
        self._lower_case_words.update(later._lower_case_words)
        self._capitalised_words.update(later._capitalised_words)
        self.lower_case_texts.update(later.lower_case_texts)
        self.capitalised_texts.update(later.capitalised_texts)

    def contexts(self, title: str) -> Iterable[tuple[str, str]]:
        """The features that the links to an article give it."""
        return self._contexts.get(title, ())

    def marks(self, title: str) -> Iterator[str]:
        """What capitals show of a title, in a script that has them."""
        # A link at a sentence's start has a capital whatever it names, so a few in lower case outweigh more of those.
        lower, capitalised = self._linked_in_lower_case[title], self._linked_with_capital[title]
        if lower and 2 * lower >= capitalised:
            yield "linked in lower case"
        elif capitalised:
            yield "linked with a capital"
        if title.lower() == title:
            if starts_in_lower_case(title):
                yield "title in lower case"
            return
        first, *rest = without_qualifier(title).split()
        if rest and starts_in_lower_case(rest[-1]):
            yield "title ends in lower case"
        elif rest and rest[-1].istitle():
            yield "title ends with a capital"
        elif not rest and first.istitle():
            word = trait_key(first)
            if self._lower_case_words[word] >= max(self._capitalised_words[word] - 1, 1):  # One is its own opening.
                yield "written in lower case"

    def trust_in_capitals(self) -> float:
        """From 1 where only names have capitals, to 0 where all nouns have them, as in German."""
        share = (len(self._linked_in_lower_case) + 1) / (len(self._linked_with_capital) + 1)
        return min(share / USUAL_LOWER_CASE, 1)

    def _add_links(self, links: Iterable[str], catalogue: Catalogue) -> None:
        articles, redirects = catalogue.categories, catalogue.redirects
        for link in links:
            target, text, context = link.split("|", 2)
            title = target if target in articles else target[0].title() + target[1:]
            if title in redirects:
                title = follow(title, redirects)
            is_field, text = context.endswith("="), text or target
            if not is_field and text[0].lower() != text[0].upper():
                self._add_case(text, title if title in articles else "")
            if title in articles:
                found = [("linked from field", context)] if is_field else _in_text(target, text, context)
                self._add_contexts(title, found)

    def _add_contexts(self, title: str, of_one_link: Iterable[tuple[str, str]]) -> None:
        if (known := len(contexts := self._contexts[title])) < MAX_CONTEXTS:
            for context in of_one_link:
                contexts.setdefault(context, known)

    def _add_case(self, text: str, title: str) -> None:
        """Only the very title counts in lower case, since many languages link `italiano` to Italia."""
        if text[0].isupper():
            self.capitalised_texts[text.lower()] += 1
            if title and text[:4] == title[:4]:
                self._linked_with_capital[title] += 1
        elif text.islower() and starts_in_lower_case(text):
            self.lower_case_texts[text] += 1
            if title and text == title.lower():
                self._linked_in_lower_case[title] += 1


def _in_text(target: str, text: str, next_word: str) -> Iterator[tuple[str, str]]:
    stem = target[1 : max(len(target) - CHANGED_LETTERS, 3)]
    if len(target) < len(text) <= len(target) + ENDING_LENGTH and text.startswith(stem, 1):
        yield "case ending", trait_key(text[len(target) :])
    if next_word:
        yield "next word", next_word
