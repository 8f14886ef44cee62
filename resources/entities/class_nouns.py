"""Names that are followed by the noun which their article defines them with, as in `Haryana state`."""

from collections import Counter
from collections.abc import Container, Iterable, Iterator, Mapping, Set

from ...text.keys import name_key
from .groups import Groups
from .inflection import EVEN_CHANCE, Inflections

LEAST_TITLES = 2
"""A class noun ends this many of the names that a wiki links, as `river` does. Other words of a definition do not."""
PRIOR = 0.8
"""Before links have tested a noun, the chance that a name with it means what the name alone does."""


def learn_class_nouns(
    groups: Groups, definitions: Mapping[str, Iterable[str]], links: Set[tuple[str, str]], inflections: Inflections
) -> dict[str, tuple[float, set[str]]]:
    """The nouns that mostly leave a name's meaning alone. `Patna district` is not Patna, and links show that.

    Args:
        groups: the wiki's articles.
        definitions: the words with which each page's first sentence defines it.
        links: the key of each link's text, with the page that it leads to.
        inflections: how the language's words inflect.

    Returns:
        Each noun with the chance that it does, and the pages that it defines.
    """
    keys = {key for key, _ in links} | {name_key(page).removesuffix(" )") for page in {page for _, page in links}}
    last_words = Counter(key.rpartition(" ")[2] for key in keys if " " in key)
    pages: dict[str, set[str]] = {}
    for page, words in definitions.items():
        for word in words:
            if last_words[word] >= LEAST_TITLES and not any(group.entity.type for group in groups.named(word)):
                pages.setdefault(word, set()).add(page)
    tried, right = Counter[str](), Counter[str]()
    for key, page in links:
        for name, noun in without_noun(key, pages, inflections):
            if meant := {group.entity.page for group in groups.named(name)} & pages[noun]:
                tried[noun] += 1
                right[noun] += page in meant
                break
    trusts = {noun: round((right[noun] + PRIOR) / (tried[noun] + 1), 4) for noun in sorted(pages)}
    return {noun: (trust, pages[noun]) for noun, trust in trusts.items() if trust > EVEN_CHANCE}


def without_noun(key: str, nouns: Container[str], inflections: Inflections) -> Iterator[tuple[str, str]]:
    """Each way of reading a key as a name and one of these nouns. The name inflects only where words agree."""
    rest, _, last = key.rpartition(" ")
    for noun in (last, *inflections.likely_bases(last)) if rest else ():
        if noun in nouns:
            yield rest, noun
            if inflections.agrees:
                yield from ((base, noun) for base in inflections.likely_bases(rest))
