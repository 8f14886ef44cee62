"""Typed articles as gazetteer entries: names as text has them, each with its evidence."""

from collections import Counter, defaultdict
from collections.abc import Container, Iterable, Iterator, Mapping

import regex

from ....db.names import Name
from ....text.keys import name_key
from ....text.titles import split_at_comma, starts_in_lower_case, without_qualifier
from ....text.types import NAMES, TypeHierarchy
from ..catalogue import Catalogue, Typed

SOURCE = "wiki"
REDIRECT = "redirect"
"""The label of the evidence that an alias has, and an article's own name has not."""
ALIAS_WEIGHT = 0.9
"""An alias scores below its article: some redirects are misspellings, or lead from a related subject."""
SHOWN = 5
"""Categories and seeds kept as a name's evidence."""

_LETTERS = regex.compile(r"\p{L}.*[\p{L}\p{M}]")


def names_of(
    typed: Iterable[Typed],
    catalogue: Catalogue,
    seeds: Mapping[str, str],
    origin: str,
    ordinary_words: Container[str],
    hierarchy: TypeHierarchy,
) -> Iterator[Name]:
    """An entry for each article and for each of its redirects. Articles that share a name each keep their own.

    A redirect that is an ordinary word is no name, unless it is all in capitals, as `US` is. A type that may be
    of common terms keeps all its redirects.
    """
    aliases = catalogue.aliases()
    seeds_in: dict[tuple[str, str], list[str]] = defaultdict(list)
    for title, kind in seeds.items():
        for category in {*catalogue.categories[title], *catalogue.shown(catalogue.categories[title])}:
            if len(known := seeds_in[category, kind]) < SHOWN:
                known.append(title)
    for page in typed:
        alike = Counter(seed for category in page.categories for seed in seeds_in.get((category, page.type), ()))
        evidence = {
            "categories": page.categories[:SHOWN],
            "seeds": [page.title] if page.title in seeds else [seed for seed, _ in alike.most_common(SHOWN)],
            "other signs": list(page.traits),
        }
        evidence = {label: found for label, found in evidence.items() if found}
        keys, is_proper = set(), hierarchy[hierarchy.root(page.type)].members == NAMES
        has_commas = hierarchy.facts(page.type).has_commas
        for title in page.title, *aliases.get(page.title, ()):
            name = _name_in(title, has_commas, catalogue)
            key = name_key(name)
            is_ordinary = (
                is_proper
                and title != page.title
                and (starts_in_lower_case(name) or (key in ordinary_words and not name.isupper()))
            )
            if key not in keys and not is_ordinary and _LETTERS.search(name):
                keys.add(key)
                score = page.score if title == page.title else page.score * ALIAS_WEIGHT
                why = evidence if title == page.title else {**evidence, REDIRECT: [title]}
                yield Name(name, page.type, round(score, 4), SOURCE, origin, page.title, evidence=why, key=key)


def _name_in(title: str, has_commas: bool, catalogue: Catalogue) -> str:
    """An organisation keeps what follows a comma, as in `Ministry of Ports, Shipping and Waterways`, unless that is
    an article's title, as the place in `Presidency College, Chennai` is."""
    name = without_qualifier(title, after_comma=False)
    rest = split_at_comma(name)[1]
    is_qualified = not has_commas or rest in catalogue.categories or rest in catalogue.redirects
    return without_qualifier(name) if is_qualified else name
