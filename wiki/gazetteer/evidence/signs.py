"""Signs: features that tell an article's type on any wiki, before anything is learned.

An English infobox name, coordinates and a year of birth are such signs. `signs.toml` has their words and weights.
"""

import tomllib
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from .features import CATEGORY_KIND, MARK_KIND, SERIES_KIND, SIGN_KINDS, ArticleFeatures, Feature, shape_of

LIFE_MARK = "year of birth or death"
LOGOS_MARK = "infobox with logos and websites"
PACK_SIGN = "pack's category words"
CAPITAL_MARKS = "own title capitalised", "linked with a capital", "title ends with a capital"
ENOUGH_FIELDS = 3
"""Fields of one type that are as good a sign as any number of them."""
ENOUGH_CATEGORIES = 0.4
"""The same for categories, as a share of an article's."""
LONGEST_PHRASE = 3
"""Words in one of a pack's category words."""
PREPOSITIONS = frozenset(["in", "of", "from", "by", "on", "at", "for", "with", "established", "based"])
INFOBOX_WORDS = frozenset(["infobox", "geobox", "taxobox", "speciesbox", "chembox", "drugbox"])


class SignTable(NamedTuple):
    """The contents of `signs.toml`. Each mapping of words gives the type that a word marks."""

    weights: dict[str, float]
    marks: dict[str, dict[str, float]]
    nouns: dict[str, str]
    plurals: dict[str, str]
    fields: dict[str, str]
    templates: dict[str, str]
    pictures: dict[str, str]
    mixed_infoboxes: list[str]
    logos: dict[str, Any]
    """What an infobox's articles must show for `LOGOS_MARK`."""


Evidence = dict[str, sparse.csr_array]
"""For each sign, the log-odds that it adds to each type of each article: (articles, types)."""


@cache
def sign_table() -> SignTable:
    data = tomllib.loads(Path(__file__).with_name("signs.toml").read_text("utf-8"))
    nouns, fields, templates, pictures = (
        {word: kind for kind, own in data[part].items() for word in (own.split() if isinstance(own, str) else own)}
        for part in ("nouns", "fields", "templates", "pictures")
    )
    plurals = {_plural(noun): kind for noun, kind in nouns.items()}
    return SignTable(
        data["weights"],
        data["marks"],
        nouns,
        plurals,
        fields,
        templates,
        pictures,
        data["mixed_infoboxes"],
        data["logos"],
    )


def read_signs(features: ArticleFeatures, types: Sequence[str], category_words: Mapping[str, str]) -> Evidence:
    """What each sign says of each article. A sign counts once for an article, however many features show it."""
    table = sign_table()
    votes: dict[str, list[tuple[int, int]]] = {}
    for column in np.flatnonzero(features.is_of(SERIES_KIND, *SIGN_KINDS)).tolist():
        for sign, kind in _votes(features.columns[column], features, table, category_words):
            if kind in types:
                votes.setdefault(sign, []).append((column, types.index(kind)))
    is_category = features.is_of(CATEGORY_KIND).astype(np.float32)
    is_english = is_category * np.array([column.value.isascii() for column in features.columns], np.bool_)
    enough_votes = {
        "fields": ENOUGH_FIELDS,
        "category": ENOUGH_CATEGORIES * (features.matrix @ is_english)[:, None],
        PACK_SIGN: ENOUGH_CATEGORIES * (features.matrix @ is_category)[:, None],
    }
    evidence = {}
    for sign, pairs in sorted(votes.items()):
        voters = sparse.csr_array((np.ones(len(pairs), np.float32), np.array(pairs).T), (len(is_category), len(types)))
        counts = (features.matrix @ voters).toarray()  # (articles, types)
        if sign in table.marks:
            trust = features.usage.trust_in_capitals() if sign in CAPITAL_MARKS else 1
            log_odds = trust * (counts > 0) * np.array([table.marks[sign].get(kind, 0) for kind in types])
        else:
            enough = enough_votes.get(sign, 1)
            shares = counts / np.maximum(np.maximum(counts.sum(axis=1, keepdims=True), enough), 1)
            log_odds = table.weights[sign] * shares
        evidence[sign] = sparse.csr_array(log_odds, dtype=np.float32)
    in_organisations_infobox = _has_organisations_infobox(features, evidence, types)[:, None]
    weights = [table.marks[LOGOS_MARK].get(kind, 0) for kind in types]
    evidence[LOGOS_MARK] = sparse.csr_array(in_organisations_infobox * np.array(weights, np.float32))
    return evidence


def _has_organisations_infobox(
    features: ArticleFeatures, evidence: Evidence, types: Sequence[str]
) -> NDArray[np.bool_]:
    """For each article, whether those with its infobox tend to have a website and a logo, and no other type's marks.

    One article's website says little, since towns and people have them too.
    """
    members = features.matrix[:, np.flatnonzero(features.is_of("infobox"))]  # (articles, infoboxes)

    def share_with(kind: str, *signs: str) -> NDArray[np.float64]:
        shown = np.zeros(members.shape[0])
        for sign in filter(evidence.__contains__, signs):
            shown += evidence[sign][:, [types.index(kind)]].toarray().ravel()
        shares: NDArray[np.float64] = (shown > 0) @ members / members.sum(axis=0)
        return shares

    rule = sign_table().logos
    is_telling = sum(share_with(kind, *signs) for kind, signs in rule["against"].items()) < rule["most_against"]
    for sign, least in rule["least"].items():
        is_telling = is_telling & (share_with(rule["type"], sign) >= least)
    has_one: NDArray[np.bool_] = members @ np.asarray(is_telling, np.float32) > 0
    return has_one


def _votes(
    feature: Feature, features: ArticleFeatures, table: SignTable, category_words: Mapping[str, str]
) -> Iterator[tuple[str, str | None]]:
    """The signs that a feature shows, each with the type that it speaks for."""
    kind, value = feature
    if kind == MARK_KIND or feature in features.life_slots:
        mark = value if kind == MARK_KIND else LIFE_MARK
        yield from ((mark, marked) for marked in table.marks.get(mark, ()))
    if kind == "infobox" and not INFOBOX_WORDS.isdisjoint(value.split()) and value not in table.mixed_infoboxes:
        yield "infobox", _head_noun(value, table.nouns)
    elif kind == "field":
        yield "fields", table.fields.get("".join(filter(str.isalpha, value)))
    elif kind == "template":
        yield "template", table.templates.get(value) or table.templates.get("-".join(value.split("-")[-2:]))
    elif kind == "qualifier":
        yield "qualifier", table.nouns.get(value)
    elif kind == "picture":
        yield "picture", table.pictures.get(value)
    elif kind == CATEGORY_KIND:
        if value.isascii() and value.strip():
            yield "category", table.plurals.get(_before_preposition(value.lower())[-1])
        if category_words:
            yield PACK_SIGN, _last_phrase(shape_of(value).split(), category_words)


def _head_noun(name: str, nouns: Mapping[str, str]) -> str | None:
    """The type of the last known noun of an English name, so that a `football club season` is no club."""
    return next(filter(None, map(nouns.get, reversed(name.split()))), None)


def _before_preposition(name: str) -> list[str]:
    words = name.split()
    return words[: next((place for place, word in enumerate(words) if place and word in PREPOSITIONS), None)]


def _last_phrase(words: list[str], marking: Mapping[str, str]) -> str | None:
    """Of a category's marking phrases the last decides, so that `university alumni` are people."""
    ends = range(len(words), 0, -1)
    phrases = (" ".join(words[start:end]) for end in ends for start in range(max(end - LONGEST_PHRASE, 0), end))
    return next(filter(None, map(marking.get, phrases)), None)


def _plural(noun: str) -> str:
    if noun in ("people", "alumni", "series", "species") or noun.endswith("ds"):
        return noun
    if noun.endswith("y") and noun[-2] not in "aeiou":
        return noun[:-1] + "ies"
    return noun + ("es" if noun.endswith(("s", "sh", "ch", "x")) and noun != "monarch" else "s")
