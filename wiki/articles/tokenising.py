"""Articles as a corpus, with the tokens that their links cover."""

from bisect import bisect_left, bisect_right
from collections import deque
from collections.abc import Iterable, Iterator, Set
from typing import NamedTuple

from ...text.corpus import Corpus
from ...text.sentences import sentence_words
from .prose import Link, Paragraph

Article = tuple[str, Iterable[Paragraph]]
"""A title and its paragraphs."""


class TokenLink(NamedTuple):
    """The tokens from `start` to `end` lead to `target`, in the sentence that begins at `sentence_start`."""

    sentence_start: int
    start: int
    end: int
    target: str
    text: str | None
    """Without the letters that follow the link. It is None for the link to itself with which each article opens."""


def tokenised(articles: Iterable[Article], abbreviations: Set[str]) -> tuple[Corpus, list[TokenLink]]:
    """The articles' sentences, in which an article is a document, and their links in order."""
    sentences: list[list[str]] = []
    article_starts, links, tokens = [], [], 0
    for title, paragraphs in articles:
        article_starts.append(len(sentences))
        links.append(TokenLink(tokens, tokens, tokens, title, None))
        for text, own_links in paragraphs:
            waiting, position = deque(own_links), 0
            for words in sentence_words(text, abbreviations):
                if waiting:
                    ends = [position := text.index(word, position) + len(word) for word in words]
                    links += _links_before(ends, waiting, text, tokens)
                sentences.append(words)
                tokens += len(words)
    return Corpus.of(sentences, article_starts), links


def _links_before(ends: list[int], waiting: deque[Link], text: str, first_token: int) -> Iterator[TokenLink]:
    """Take from `waiting` the links that start in a sentence, whose words end at the offsets `ends`."""
    while waiting and waiting[0].start < ends[-1]:
        start, end, target = waiting.popleft()
        first, last = bisect_right(ends, start), bisect_left(ends, start + len(text[start:end].rstrip()))
        yield TokenLink(
            first_token, first_token + first, first_token + min(last + 1, len(ends)), target, text[start:end]
        )
