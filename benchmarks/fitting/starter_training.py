"""The labelled text that the starter's weights are fitted on, and the fitting. Only openly licensed sets are read."""

from collections.abc import Sequence
from functools import cache
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from naamkosh.ner.network.learning import fit_network
from naamkosh.ner.network.model import BiLSTM
from naamkosh.ner.starter.lexicon import Lexicon
from naamkosh.ner.starter.model import TAG_SET, Evidence, StarterWeights, dense_table
from naamkosh.ner.training.training_set import TrainingSet
from naamkosh.resources.packs.pack import load_pack, pack_codes
from naamkosh.text.corpus import Corpus
from naamkosh.text.keys import name_key
from naamkosh.text.mentions import Mentions
from naamkosh.text.spans import Span
from naamkosh.text.tokens import words
from naamkosh.text.types import facts_of

from ..reference.columns import Annotated, NameSpan
from .open_sets import OPEN_SETS, read_open_set

STARTER_SETS = tuple(name for name in OPEN_SETS if name[:2] in pack_codes() and name != "bn-banglakit")
"""BanglaKit leaves 29% of the pack's places unlabelled, twice the share of any other set."""
PASSAGE, LEAST_NAMES = 50, 0.02
"""A passage of this many sentences with fewer names for each token was not labelled with care, and is left out."""
MOST_TOKENS = 65_000
"""Of one set, so that none outweighs the others."""
DOCUMENT_LENGTHS = {1: 0.1, 4: 0.1, 10: 0.25, 30: 0.2, 100: 0.15, 600: 0.2}
"""The share of the text that is cut into documents of each number of sentences."""
NAME_BIAS = 0.5
"""It gave the best F1 on languages that were left out."""
SIZE, EPOCHS, DROPOUT, RATE = 32, 4, 0.1, 0.006
"""The networks see no words to learn by heart, so they are small and need little dropout."""


class Examples(NamedTuple):
    """One set's text, cut into documents, with its names."""

    language: str
    corpus: Corpus
    names: Mentions


@cache
def lexicon_of(language: str) -> Lexicon:
    return Lexicon.of(load_pack(language))


@cache
def open_set(name: str) -> list[Annotated]:
    """The well-labelled passages of a set's training text, with people, places and organisations alone."""
    sentences = [_without_titles(sentence, lexicon_of(name[:2])) for sentence in read_open_set(name)]
    kept, tokens = list[Annotated](), 0
    for passage in (sentences[start : start + PASSAGE] for start in range(0, len(sentences), PASSAGE)):
        length = sum(len(sentence.tokens) for sentence in passage)
        if tokens < MOST_TOKENS and sum(len(sentence.entities) for sentence in passage) >= LEAST_NAMES * length:
            kept, tokens = kept + passage, tokens + length
    return kept


def _without_titles(sentence: Annotated, lexicon: Lexicon) -> Annotated:
    """Some sets take `Dr.` into a person's name. The product does so only where the pack lists the name that way."""
    keys, titles, names = list(map(name_key, sentence.tokens)), lexicon.lists["person_prefixes"] | {"."}, []
    for start, end, kind in sentence.entities:
        first = start
        if facts_of(kind).is_personal and " ".join(keys[start:end]) not in lexicon.lists[kind]:
            first = next((at for at in range(start, end) if not titles.issuperset(keys[at].split())), start)
        names.append(NameSpan(first, end, kind))
    return Annotated(sentence.tokens, names)


def examples_of(name: str, random: np.random.Generator) -> Examples:
    """Every other passage is split again by the product's tokeniser, since users give both text and tokens."""
    sentences = [_retokenised(each) if at // PASSAGE % 2 else each for at, each in enumerate(open_set(name))]
    lengths = np.array(list(DOCUMENT_LENGTHS))
    documents = np.ceil(np.array(list(DOCUMENT_LENGTHS.values())) * len(sentences) / lengths).astype(int)
    starts = np.cumsum(random.permutation(np.repeat(lengths, documents))).tolist()
    corpus = Corpus.of((sentence.tokens for sentence in sentences), starts)
    return Examples(name[:2], corpus, Mentions.of(corpus, ([Span(*e) for e in each.entities] for each in sentences)))


def _retokenised(sentence: Annotated) -> Annotated:
    pieces = [words(token) or [token] for token in sentence.tokens]
    at = list(accumulate(map(len, pieces), initial=0))
    names = [NameSpan(at[start], at[end], kind) for start, end, kind in sentence.entities]
    return Annotated([piece for own in pieces for piece in own], names)


def fit_starter(sets: Sequence[str], seed: int = 0) -> StarterWeights:
    """The two networks, fitted one after the other on these of the `STARTER_SETS`."""
    random = np.random.default_rng(seed)
    parts = [examples_of(name, random) for name in sets]
    evidence = [Evidence(part.corpus, lexicon_of(part.language)) for part in parts]
    tags = np.concatenate([TAG_SET.encode(part.names, len(part.corpus)) for part in parts])
    training = TrainingSet(Corpus.joined(part.corpus for part in parts), TAG_SET, tags, seed=seed)

    def network() -> BiLSTM:
        features = dense_table(training.corpus, np.vstack([each.rows().astype(np.float16) for each in evidence]))
        budget = EPOCHS * len(tags)
        fitted = fit_network(features, training, size=SIZE, epochs=EPOCHS, budget=budget, dropout=DROPOUT, rate=RATE)
        return fitted.members[0]

    first = network()
    for each in evidence:
        each.add_first_pass(first)
    return StarterWeights(first, network(), list(sets), NAME_BIAS)
