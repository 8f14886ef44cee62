"""Episodes: runs of bootstrapping on a text that opens with labelled sentences, from which the scorers learn.

Only training files are read. The episodes differ as users' runs do: in language, in the amount of text, in having a
pack, seeds or only gazetteers, and in their types.
"""

import lzma
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache, cached_property
from itertools import accumulate

import numpy as np

from naamkosh.bootstrap.default.words.self_training import WordLabels
from naamkosh.bootstrap.default.words.vocabulary import Vocabulary
from naamkosh.bootstrap.known import Known
from naamkosh.bootstrap.running.stemming import learn_lexicon
from naamkosh.resources.embeddings.vectors import WordVectors
from naamkosh.resources.morphology.stems import Stemmed
from naamkosh.resources.packs.pack import Pack, load_pack
from naamkosh.text.corpus import Corpus
from naamkosh.text.keys import name_key
from naamkosh.text.mentions import Mentions
from naamkosh.text.raw import corpus_of_text
from naamkosh.text.sentences import sentence_tokens

from .columns import read_annotated
from .harness import ALL_SETS, DATA, labelled_set, raw_files

LARGE, MEDIUM, SMALL = 1_000_000, 250_000, 0
"""Tokens of raw text."""
LABELLED_TOKENS = {LARGE: 80_000, MEDIUM: 40_000, SMALL: 12_000}
PASSAGE = 200
"""Sentences of raw text that are drawn together."""
SEEDS = {"PER": 25, "LOC": 25, "ORG": 10}
OWN_TYPE_SEEDS = 20
WEIGHTS = {"ta-official": 0.4, "hi-ilner": 0.6, "as-tourism": 0.7, "te-ilner": 0.7, "sw-masakha": 2, "ha-masakha": 2}
"""Sets that leave many names unlabelled count for less, and the only two with capitals for more."""
OWN_TYPES = {"bn-news": "TIM", "te-news": "MISC", "sw-masakha": "DATE", "ur-uner": "DESIGNATION", "hi-ilner": "NETI"}
BORROWED = {"ne-ebiquity": "hi", "mr-mahaner": "hi", "as-tourism": "bn"}
FEWER_TYPES = {"ha-masakha": ("LOC",), "ne-ebiquity": ("PER",), "pa-news": ("LOC", "ORG"), "mr-mahaner": ("LOC", "PER")}


@dataclass(frozen=True)
class Setting:
    """What an episode starts from. `start` is `seeds`, `pack`, `gazetteer` or `lists`, which is a pack with more."""

    data: str
    size: int
    start: str = "seeds"
    types: tuple[str, ...] = ("LOC", "ORG", "PER")
    borrowed: str = ""

    @property
    def language(self) -> str:
        return self.data[:2]

    @property
    def weight(self) -> float:
        return WEIGHTS.get(self.data, 1) * {LARGE: 1, MEDIUM: 0.45, SMALL: 0.2}[self.size]


def settings() -> Iterator[Setting]:
    for data in ALL_SETS:
        plain, has_pack = Setting(data, LARGE), bool(load_pack(data[:2]).seeds)
        if data == "te-ilner":
            yield Setting(data, MEDIUM, "pack")
            continue
        yield from (plain, replace(plain, size=SMALL))
        if has_pack:
            yield from (Setting(data, LARGE, "pack"), Setting(data, SMALL, "pack"))
        if data in ("bn-news", "mr-mahaner", "ur-uner", "te-news"):
            yield Setting(data, MEDIUM, "gazetteer")
        if data in ("bn-news", "te-news", "hi-ilner"):
            yield Setting(data, MEDIUM, "lists")
        if data in OWN_TYPES:
            yield Setting(data, MEDIUM, types=tuple(sorted([*plain.types, OWN_TYPES[data]])))
        if data in BORROWED:
            yield Setting(data, MEDIUM, "pack", borrowed=BORROWED[data])
        if data in FEWER_TYPES:
            yield Setting(data, MEDIUM, types=FEWER_TYPES[data])


class Episode:
    """`gold` has the names of the text's first `labelled` tokens."""

    def __init__(self, setting: Setting) -> None:
        self.setting = setting
        corpus, vectors = _text(setting.data, setting.size)
        labelled, gold = _labelled(setting.data, LABELLED_TOKENS[setting.size])
        pack = load_pack(setting.borrowed or setting.language) if setting.start in ("pack", "lists") else Pack()
        known = _known(setting, pack)
        self.labelled, self.gold = len(labelled), gold.among(known.types)
        text = Stemmed(corpus, learn_lexicon(corpus, pack, pack.clues, known.seeds), pack.clues)
        self.labels = WordLabels(Vocabulary(text, vectors), known, {})

    @cached_property
    def gold_words(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The labelled text's words, their counts there, and the share of their tokens in names of each type."""
        ids, inside = self.labels.words.ids[: self.labelled], self.gold.by_token(self.labelled)
        words, numbers, counts = np.unique(ids, return_inverse=True, return_counts=True)
        return words, counts, np.column_stack([np.bincount(numbers, column) / counts for column in inside.T])


def _known(setting: Setting, pack: Pack) -> Known:
    own_pack = load_pack(setting.language)
    if setting.start == "gazetteer":
        # The pack's names, without its other lists, stand in for the gazetteer of a dump.
        places = dict.fromkeys(own_pack.clues["location_names"], "LOC")
        return Known({}, places | {name_key(name): kind for name, kind in own_pack.seeds}, set())
    seeds = dict(pack.seeds) if setting.start == "pack" else _commonest_names(setting)
    hints = {}
    for kind, pattern in ("LOC", "_loc_*"), ("PER", "_per_*"), ("ORG", "_org_*"):
        for path in sorted((DATA / "names").glob(setting.language + pattern)) if setting.start == "lists" else ():
            hints |= {name_key(line.split("\t")[0]): kind for line in path.read_text("utf-8").splitlines()}
    lower_case = {name_key(name) for name in seeds if name.islower()}
    return Known({name_key(name): kind for name, kind in seeds.items()}, hints, set(), lower_case=lower_case)


def _commonest_names(setting: Setting) -> dict[str, str]:
    sentences = read_annotated(labelled_set(setting.data).train)
    counts = Counter((" ".join(tokens[start:end]), kind) for tokens, names in sentences for start, end, kind in names)
    seeds: dict[str, str] = {}
    for kind in setting.types:
        names = [name for (name, its), _ in counts.most_common() if its == kind and name not in seeds]
        seeds |= dict.fromkeys(names[: SEEDS.get(kind, OWN_TYPE_SEEDS)], kind)
    return seeds


@cache
def _text(data: str, size: int) -> tuple[Corpus, WordVectors]:
    parts = [_labelled(data, LABELLED_TOKENS[size])[0]]
    if size:
        raw = _raw(data[:2])
        passages = np.arange(raw.sentence_count) // PASSAGE
        is_drawn = np.random.default_rng(0).random(passages[-1] + 1) < size / len(raw)
        parts.append(raw.select(np.flatnonzero(is_drawn[passages])))
    corpus = Corpus.joined(parts)
    return corpus, WordVectors.learn(corpus)


@cache
def _raw(language: str) -> Corpus:
    texts = (lzma.decompress(path.read_bytes()).decode() for path in raw_files(language))
    return Corpus.joined(corpus_of_text(text, load_pack(language).abbreviations) for text in texts)


@cache
def _labelled(data: str, most_tokens: int) -> tuple[Corpus, Mentions]:
    """The start of a training file, tokenised as raw text would be, with its names moved onto those tokens."""
    sentences, names, length = [], [], 0
    for words, entities in read_annotated(labelled_set(data).train):
        split = [found for found in sentence_tokens(" ".join(words), load_pack(data[:2]).abbreviations) if found]
        tokens = [token for found in split for token in found]
        offsets = [0, *accumulate(len(word) + 1 for word in words)]
        for start, end, kind in entities:
            own = [
                at
                for at, token in enumerate(tokens, length)
                if offsets[start] <= token.start < offsets[end] and token.text[0].isalnum()
            ]
            names += [(own[0], own[-1] + 1, kind)] if own else []
        sentences += [[token.text for token in found] for found in split]
        if (length := length + len(tokens)) > most_tokens:
            break
    starts, ends, kinds = zip(*names, strict=True)
    types = sorted(set(kinds))
    return Corpus.of(sentences), Mentions(np.array(starts), np.array(ends), np.array([*map(types.index, kinds)]), types)
