"""The sources of labels: links, gazetteers, bootstrapping's mentions and a person's rejections.

The default bootstrapping has already weighed the store's names and clue lists, so beside its mentions only newer names
are looked up. For a store without such mentions, the type priors, patterns, clue lists and expressions vote as well.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...resources.curation.clue_kinds import GRAMMAR, NOT_NAMES, PACK_NAMES, words_in
from ...resources.curation.view import LIKELY, SEED_SOURCE
from ...resources.matching.expressions import KINDS, find_expressions
from ...resources.matching.matcher import NameMatcher
from ...resources.matching.patterns import Contexts, word_classes
from ...resources.sampling import BootstrappedSample
from ...text.corpus import Corpus
from ...text.keys import name_key
from ...text.mentions import Mentions
from ...text.tokens import is_word
from ...text.types import NOT_A_NAME
from ..training.resources import Resources

TRUST = {SEED_SOURCE: 0.97, "wiki": 0.9, "list": 0.6, "patterns": 0.9, "pack": 0.85}
"""How often a match of a source's surest name is that name."""
LINK_TRUST, PATTERN_TRUST, GRAMMAR_TRUST, ORDINARY_TRUST, REJECTION_TRUST = 0.97, 0.3, 0.95, 0.7, 0.99
"""The same for the other sources. A pattern's is a factor of its precision, and the last three speak for no name."""
SINGLE_WORD_DOUBT = 0.6
"""A listed word that bootstrapping does not take for a name is often a common word too, and loses this much trust."""
BOOTSTRAPPED, LINKS = "bootstrapped mentions", "links"
SOURCE_TITLES = {
    "wiki": "Wikipedia names",
    "list": "imported lists",
    "patterns": "bootstrapped names",
    "pack": "pack names",
}


class LabelSource(NamedTuple):
    """What one source says of a corpus: spans, which may overlap, each with a type or `NONE`, and a probability."""

    name: str
    mentions: Mentions
    knows_bounds: bool = True
    """Whether its spans are whole names. If not, they only say that their words are inside one."""


def label_sources(
    resources: Resources, corpus: Corpus, links: Mentions, learned: BootstrappedSample | None = None
) -> list[LabelSource]:
    """Every source that has anything to say, with the types `[*resources.types, NONE]`.

    No source keeps a span that a person has rejected, or has accepted under another type.
    """
    types = [*resources.types, NOT_A_NAME]
    decided = resources.decided_mentions(corpus).among(types)
    sources = []
    for name, found, knows_bounds in _sources(resources, corpus, links, learned):
        found = found.among(types)
        sources.append(LabelSource(name, _agreeing(found, decided) if knows_bounds else found, knows_bounds))
    sources.append(LabelSource("rejections", _standing_alone(decided, sources, resources, corpus), False))
    return [source for source in sources if len(source.mentions)]


def _sources(
    resources: Resources, corpus: Corpus, links: Mentions, learned: BootstrappedSample | None
) -> Iterator[LabelSource]:
    yield LabelSource(LINKS, links.scored(LINK_TRUST))
    for source, entries in _gazetteers(resources, learned).items():
        matches = NameMatcher(entries, resources.endings).find_all(corpus)
        matches = matches.scored(np.array([entries[key][1] for key in matches.types])[matches.type_ids])
        found = matches.retyped({key: kind for key, (kind, _) in entries.items()})
        yield LabelSource(SOURCE_TITLES.get(source, source), found)
    if learned:
        yield LabelSource(BOOTSTRAPPED, learned.mentions)
        return
    if priors := resources.type_priors:
        by_token = priors.about(corpus.keys, resources.endings)[corpus.ids]
        places, kinds = np.nonzero(by_token)
        found = Mentions(places, places + 1, kinds, priors.types, by_token[places, kinds])
        yield LabelSource("type priors", found, knows_bounds=False)
    yield LabelSource("patterns", _in_patterns(resources, corpus), knows_bounds=False)
    yield LabelSource("clue lists", _ordinary_words(resources, corpus), knows_bounds=False)
    expressions = find_expressions(corpus, resources.clues, resources.endings).retyped(dict.fromkeys(KINDS, NOT_A_NAME))
    yield LabelSource("expressions", expressions.scored(GRAMMAR_TRUST), knows_bounds=False)


def _gazetteers(resources: Resources, learned: BootstrappedSample | None) -> dict[str, dict[str, tuple[str, float]]]:
    """For each source, the likeliest type of each key, and the probability that a match of it is right."""
    from_pack = {("pack", kind): dict.fromkeys(resources.clues.get(name, ()), 1.0) for name, kind in PACK_NAMES.items()}
    entries: dict[str, dict[str, tuple[str, float]]] = {}
    weighed = set(learned.weighed if learned else ())
    weighed -= {f"{seed.type} {name_key(seed.name)}" for seed in resources.seeds if seed.source == "decision"}
    for (source, kind), scores in (resources.gazetteers | from_pack).items():
        if kind not in resources.types or (learned and source in ("patterns", "pack")):
            continue
        if learned:
            scores = {key: scores[key] for key in _usable(resources, source, kind) if f"{kind} {key}" not in weighed}
        known = entries.setdefault(source, {})
        doubts = _doubts(resources, [key for key in scores if " " not in key]) if source in ("wiki", "list") else {}
        for key, score in scores.items():
            confidence = TRUST[source] * score * (1 - doubts.get(key, 0))
            if confidence > known.get(key, ("", 0))[1]:
                known[key] = kind, confidence
    return {source: known for source, known in entries.items() if known}


def _usable(resources: Resources, source: str, kind: str) -> list[str]:
    """A source's keys of one type, less a list's entries that text never has whole, or that a seed overrules."""
    keys = resources.gazetteers[source, kind]
    if source == SEED_SOURCE:
        return list(keys)
    seeds, (whole, _) = (
        {name_key(seed.name) for seed in resources.seeds},
        resources.whole_and_short_names.get(kind, ([], [])),
    )
    return [key for key in whole if key in keys and key not in seeds]


def _doubts(resources: Resources, words: list[str]) -> dict[str, float]:
    if not (resources.type_priors and words):
        return {}
    namelike = resources.type_priors.about(words, resources.endings).sum(axis=1)
    return dict(zip(words, (SINGLE_WORD_DOUBT * (1 - 2 * namelike).clip(0)).tolist(), strict=True))


def _in_patterns(resources: Resources, corpus: Corpus) -> Mentions:
    """The single words that an accepted pattern stands around."""
    rows = resources.trusted_patterns(unmeasured=LIKELY)
    places = np.flatnonzero(np.array([is_word(key) for key in corpus.keys], np.bool_)[corpus.ids])
    contexts = Contexts(corpus, word_classes(resources.clues))
    matched, patterns = contexts.matches([row.pattern for row, _ in rows], places, places + 1)
    found = Mentions(places[matched], places[matched] + 1, patterns, [row.type for row, _ in rows])
    return found.scored(PATTERN_TRUST * np.array([precision for _, precision in rows])[patterns])


def _ordinary_words(resources: Resources, corpus: Corpus) -> Mentions:
    """Marks, function words, titles and the like, which are no names."""
    trust = dict.fromkeys(words_in(resources.clues, NOT_NAMES), ORDINARY_TRUST)
    trust |= dict.fromkeys(words_in(resources.clues, GRAMMAR), GRAMMAR_TRUST)
    by_word = np.array([trust.get(key, 0) if is_word(key) else GRAMMAR_TRUST for key in corpus.keys], np.float32)
    places = np.flatnonzero(by_word[corpus.ids])
    return Mentions(places, places + 1, np.zeros_like(places), [NOT_A_NAME], by_word[corpus.ids[places]])


def _agreeing(found: Mentions, decided: Mentions) -> Mentions:
    """The mentions, less those that cover the same tokens as a decided one of another type."""
    is_decided = np.isin(found.places, decided.places)
    found_codes, decided_codes = (each.places * len(each.types) + each.type_ids for each in (found, decided))
    return found[~is_decided | np.isin(found_codes, decided_codes)]


def _standing_alone(decided: Mentions, sources: list[LabelSource], resources: Resources, corpus: Corpus) -> Mentions:
    """The rejected phrases, except where they may be part of a longer name.

    That is so inside a listed name, and for a known part of names, such as a surname, also beside a likely name word.
    """
    rejected = decided[decided.type_ids == decided.types.index(NOT_A_NAME)]
    if not len(rejected):
        return rejected
    in_listed, in_likely = np.zeros((2, len(corpus) + 1), np.bool_)
    for _, found, knows_bounds in sources:
        names = found[(found.scores >= LIKELY) & (found.type_ids < len(resources.types))]
        in_likely[names.positions] = True
        in_listed[names[names.lengths > 1].positions] |= knows_bounds
    starts, ends, edges = rejected.starts, rejected.ends, corpus.starts_sentence
    is_beside = (in_likely[starts - 1] & ~edges[starts]) | (in_likely[ends] & ~edges[ends])
    is_part = np.array([bool(resources.endings.look_up(key, resources.name_parts)) for key in corpus.keys], np.bool_)
    may_be_inside = (in_listed[starts] & in_listed[ends - 1]) | (is_beside & is_part[corpus.ids[starts]])
    return rejected[~may_be_inside].scored(REJECTION_TRUST)
