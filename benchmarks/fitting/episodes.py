"""Episodes: runs of bootstrapping on a text that opens with labelled sentences, from which the scorers learn.

Only the open sets are read. The episodes differ as users' runs do: in language, in the amount of text, in having a
pack or seeds, in having no list, a clean one or a noisy one, in having a wiki's links, and in their types.
"""

import lzma
import zlib
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache, cached_property
from itertools import accumulate

import numpy as np

from naamkosh.bootstrap.default.words.known_names import learn_name_words
from naamkosh.bootstrap.default.words.self_training import WordLabels
from naamkosh.bootstrap.default.words.vocabulary import Vocabulary
from naamkosh.bootstrap.known import Known
from naamkosh.bootstrap.running.inputs import with_short_forms
from naamkosh.bootstrap.running.stemming import learn_lexicon
from naamkosh.resources.embeddings.vectors import WordVectors
from naamkosh.resources.morphology.stems import Stemmed
from naamkosh.resources.packs.pack import Pack, load_pack
from naamkosh.text.corpus import Corpus
from naamkosh.text.keys import name_key
from naamkosh.text.mentions import Mentions
from naamkosh.text.raw import corpus_of_text
from naamkosh.text.sentences import sentence_tokens
from naamkosh.text.types import TypeHierarchy

from ..harness import DATA, raw_files
from ..reference.columns import Annotated
from .made_lists import NameList, hindi_list, made_list
from .open_sets import read_open_set

LARGE, MEDIUM, ALONE, SMALL = 900_000, 200_000, 1, 0
"""Tokens of raw text. `ALONE` is all of a labelled set with none, and `SMALL` the start of one."""
LABELLED_TOKENS = {LARGE: 100_000, MEDIUM: 70_000, ALONE: 260_000, SMALL: 15_000}
PASSAGE, GUESTS = 200, 60
"""Sentences that are drawn together, and those of a second set that follow them."""
SEEDS = {"PER": 25, "LOC": 25, "ORG": 10}
OWN_TYPE_SEEDS = 20
LINKED_PART, LINKED_SHARE = 0.35, 0.35
"""In an episode with links, this last part of the labelled text stands for a wiki, which links this share of the
listed names."""
WEIGHTS = {"ta-official": 0.7, "hi-ilner": 0.7, "te-ilner": 0.8, "ml-news": 0.5, "bn-banglakit": 0.7, "en-uner": 1.3}
"""Sets that leave many names unlabelled count for less."""
NAMES = "LOC", "ORG", "PER"
MULTICONER = "DISEASE", "FOOD", "MEDICINE", "SOFTWARE", "TEAM"


@dataclass(frozen=True)
class Setting:
    """What an episode starts from.

    `start` is `pack`, `seeds` (the commonest names), `some seeds` (half as many, less common), or `list` for none.
    Beside a pack, a user's own types have some seeds.
    `names` is the list beside it: `clean`, `noisy`, `confused`, `real` (the Hindi Wikipedia's), or none.
    """

    data: str
    size: int
    start: str = "seeds"
    names: str = ""
    types: tuple[str, ...] = NAMES
    links: bool = False
    clues: bool = False
    """Whether a run that does not start from the pack's seeds still has its clue lists."""
    borrowed: str = ""
    lower_case: bool = False
    """Whether the text loses its capitals, which makes one more language without any."""

    @property
    def weight(self) -> float:
        return WEIGHTS.get(self.data, 1) * {LARGE: 1, MEDIUM: 0.6, ALONE: 0.6, SMALL: 0.2}[self.size]


def settings() -> Iterator[Setting]:
    for data in "bn-news", "ne-ebiquity", "hi-hiner", "ta-official", "te-ilner", "ml-news", "hi-ilner", "bn-banglakit":
        size = MEDIUM if data in ("ml-news", "hi-ilner", "bn-banglakit") else LARGE
        yield from (Setting(data, size, "pack"), Setting(data, MEDIUM), Setting(data, SMALL, "pack"))
        yield Setting(data, MEDIUM, "pack", "real" if data[:2] == "hi" else "noisy")
    for data in "hi-ilner", "hi-hiner":
        yield from (Setting(data, ALONE, "pack", "real"), Setting(data, SMALL, "seeds", "real"))
    yield from (
        Setting("bn-news", LARGE, "seeds", "noisy", links=True),
        Setting("ne-ebiquity", MEDIUM, "seeds", "real"),
    )
    yield from (Setting("te-ilner", MEDIUM, "pack", "clean", links=True), Setting("bn-news", ALONE, "pack", "noisy"))
    yield from (Setting("ne-ebiquity", MEDIUM, "list", "clean"), Setting("hi-hiner", ALONE, "list", "real", links=True))
    yield from (Setting("bn-banglakit", ALONE, "list", "noisy"), Setting("ta-official", ALONE, "seeds", "clean"))
    yield from (Setting("ne-ebiquity", MEDIUM, "pack", borrowed="hi"), Setting("ne-ebiquity", ALONE, types=("PER",)))
    yield from (Setting("bn-news", SMALL, "some seeds"), Setting("te-ilner", SMALL, "seeds", "noisy"))
    for data, names in ("en-uner", "noisy"), ("af-nchlt", "clean"), ("tn-nchlt", "noisy"), ("zu-nchlt", "clean"):
        yield from (Setting(data, ALONE), Setting(data, ALONE, "seeds", names, links=data != "en-uner"))
    yield from (Setting("en-uner", ALONE, "list", "clean"), Setting("en-uner", ALONE, types=("LOC",)))
    yield from (Setting("en-uner", SMALL, "some seeds"), Setting("tn-nchlt", ALONE, lower_case=True))
    yield from (Setting("ne-ebiquity", ALONE, clues=True), Setting("bn-news", ALONE, types=("ORG",), clues=True))
    yield from (Setting(data, ALONE, "seeds", "confused", links=True) for data in ("en-uner", "af-nchlt", "zu-nchlt"))
    yield from (Setting(data, MEDIUM, "seeds", "confused", links=True) for data in ("tn-nchlt", "ne-ebiquity"))
    yield Setting("bn-news", MEDIUM, "pack", "confused", links=True)
    yield from _own_types()


def _own_types() -> Iterator[Setting]:
    medical = Setting("en-bc5cdr", ALONE, types=("CHEMICAL", "DISEASE"))
    yield from (medical, replace(medical, lower_case=True, start="some seeds"), replace(medical, size=SMALL))
    yield from (replace(medical, size=MEDIUM, types=(kind,), lower_case=kind == "DISEASE") for kind in medical.types)
    yield replace(medical, size=MEDIUM, start="some seeds", names="noisy")
    mixed = Setting("hi-multiconer", ALONE, types=MULTICONER, clues=True)
    yield from (mixed, replace(mixed, clues=False), replace(mixed, start="some seeds"))
    yield from (replace(mixed, size=MEDIUM, types=MULTICONER[:3]), replace(mixed, types=MULTICONER[3:]))
    yield replace(mixed, types=MULTICONER[1::3], names="clean", clues=False)
    yield Setting("hi-hiner", ALONE, types=("GAME", "LANGUAGE", "LOC", "RELIGION", "TIMEX"))
    yield Setting("hi-hiner", ALONE, types=("GAME", "LANGUAGE", "MISC", "TIMEX"), clues=True)
    yield Setting("bn-news", ALONE, types=(*NAMES, "TIM"), clues=True)
    yield Setting("te-ilner", ALONE, types=("LOC", "NEAR", "NETI"), clues=True)
    yield from _own_types_beside_names()


def _own_types_beside_names() -> Iterator[Setting]:
    """A user's few seeds stand beside a pack's hundreds, and their type is rare in the text."""
    hindi, english = "hi-hiner+hi-multiconer", "en-uner+en-bc5cdr"
    yield Setting(hindi, LARGE, "pack", types=(*NAMES, "DISEASE", "MEDICINE", "LANGUAGE"))
    yield Setting(hindi, MEDIUM, "pack", types=(*NAMES, "DISEASE"))
    yield Setting(hindi, ALONE, "pack", types=(*NAMES, "FOOD", "GAME", "SOFTWARE"))
    yield Setting("hi-hiner", MEDIUM, "pack", "real", types=(*NAMES, "GAME", "LANGUAGE", "RELIGION"))
    yield Setting("bn-banglakit", MEDIUM, "pack", types=(*NAMES, "DATE"))
    yield Setting(english, MEDIUM, types=(*NAMES, "CHEMICAL", "DISEASE"))
    yield Setting(english, MEDIUM, "seeds", "noisy", types=(*NAMES, "DISEASE"), lower_case=True)


class Episode:
    """`gold` has the names of the text's first `labelled` tokens."""

    def __init__(self, setting: Setting) -> None:
        self.setting, random = setting, np.random.default_rng(zlib.crc32(repr(setting).encode()))
        corpus, vectors = _text(setting.data, setting.size, setting.lower_case)
        labelled, every = _labelled(setting.data, LABELLED_TOKENS[setting.size], setting.lower_case)
        gold = every.among(sorted(setting.types))
        pack = load_pack(setting.borrowed or setting.data[:2]) if setting.start == "pack" or setting.clues else Pack()
        if setting.start == "pack":
            own = gold.among([kind for kind in gold.types if kind not in NAMES])
            seeds = dict(pack.seeds) | _seeds(setting, labelled, own, random)
        else:
            seeds = _seeds(setting, labelled, gold, random)
        keyed = {name_key(name): kind for name, kind in seeds.items()}
        lexicon = learn_lexicon(corpus, pack, pack.clues, keyed)
        text = Stemmed(corpus, lexicon, pack.clues)
        names = _list(setting, text, gold, random)
        terms = {kind for kind in setting.types if kind not in NAMES}
        lower_case = {name_key(name) for name in seeds if name.islower()}
        lower_case |= {key for kind, keys in names.items() for key in keys if kind in terms or random.random() < 0.1}
        known = Known(
            keyed,
            with_short_forms({"list": names} if names else {}, TypeHierarchy()),
            set(),
            lower_case=lower_case,
            terms=terms,
        )
        self.labelled = int(len(labelled) * (1 - LINKED_PART * setting.links))
        self.gold = gold[gold.ends <= self.labelled].among(known.types)
        self.unjudged = every.among(["MISC"]).by_token(len(labelled))[:, 0] > 0
        """The tokens of other names. Official text has far more of them than most text, so they count for less."""
        links = _linked(gold[(gold.starts > self.labelled) & (random.random(len(gold)) < LINKED_SHARE)], text, names)
        self.labels = WordLabels(
            Vocabulary(text, vectors), known, learn_name_words(known, pack.clues, lexicon), {}, links
        )

    @cached_property
    def gold_words(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The labelled text's words, their counts there, and the share of their tokens in names of each type."""
        ids, inside = self.labels.words.ids[: self.labelled], self.gold.by_token(self.labelled)
        words, numbers = np.unique(ids, return_inverse=True)
        weights = self.token_weights[: self.labelled]
        counts = np.bincount(numbers, weights)
        return words, counts, np.column_stack([np.bincount(numbers, column * weights) / counts for column in inside.T])

    @cached_property
    def token_weights(self) -> np.ndarray:
        return np.where(self.unjudged & (self.setting.data[3:] == "nchlt"), 0.1, 1)


def _list(setting: Setting, text: Stemmed, gold: Mentions, random: np.random.Generator) -> NameList:
    if setting.names == "real":
        return hindi_list()
    return made_list(text, gold, random, setting.names) if setting.names else {}


def _linked(names: Mentions, text: Stemmed, listed: NameList) -> Mentions:
    """Those of the names that the list has, under its type for each, as a link has the type of its target."""
    numbers = {key: number for number, kind in enumerate(names.types) for key in listed.get(kind, ())}
    type_ids = np.array([numbers.get(key, -1) for key in map(text.key_of, names.starts, names.ends)], np.intp)
    return replace(names, type_ids=type_ids)[type_ids >= 0]


def _seeds(setting: Setting, corpus: Corpus, gold: Mentions, random: np.random.Generator) -> dict[str, str]:
    spelt = map(" ".join, map(corpus.words_between, gold.starts, gold.ends))
    counts, seeds = Counter(zip(spelt, gold.type_ids.tolist(), strict=True)), dict[str, str]()
    for number, kind in enumerate(gold.types if setting.start != "list" else ()):
        names = [name for (name, its), _ in counts.most_common() if its == number and name not in seeds]
        wanted = SEEDS.get(kind, OWN_TYPE_SEEDS)
        chosen = names[:wanted] if setting.start == "seeds" else random.permutation(names[: 3 * wanted])[: wanted // 2]
        seeds |= dict.fromkeys(map(str, chosen), kind)
    return seeds


@cache
def _text(data: str, size: int, lower_case: bool) -> tuple[Corpus, WordVectors]:
    parts = [_labelled(data, LABELLED_TOKENS[size], lower_case)[0]]
    if size > ALONE and (DATA / "raw" / data[:2]).is_dir():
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


def _sentences(data: str) -> list[Annotated]:
    """A set's sentences. Of `first+second`, a few of the second's follow each passage of the first's.

    Those are the ones that have a term, since its other sentences have names that are not labelled.
    """
    first, _, second = data.partition("+")
    sentences = read_open_set(first, names_only=False)
    if not second:
        return sentences
    guests = [each for each in read_open_set(second, names_only=False) if {name.type for name in each[1]} - {"TEAM"}]
    return [
        sentence
        for number, start in enumerate(range(0, len(sentences), PASSAGE))
        for sentence in (*sentences[start : start + PASSAGE], *guests[number * GUESTS : (number + 1) * GUESTS])
    ]


@cache
def _labelled(data: str, most_tokens: int, lower_case: bool) -> tuple[Corpus, Mentions]:
    """The start of a training file, tokenised as raw text would be, with its names moved onto those tokens."""
    sentences, names, length, abbreviations = [], [], 0, load_pack(data[:2]).abbreviations
    for words, entities in _sentences(data):
        split = [found for found in sentence_tokens(" ".join(words), abbreviations) if found]
        tokens = [token for found in split for token in found]
        offsets = [0, *accumulate(len(word) + 1 for word in words)]
        for start, end, kind in entities:
            own = [
                at
                for at, token in enumerate(tokens, length)
                if offsets[start] <= token.start < offsets[end] and token.text[0].isalnum()
            ]
            names += [(own[0], own[-1] + 1, kind)] if own else []
        sentences += [[token.text.lower() if lower_case else token.text for token in found] for found in split]
        if (length := length + len(tokens)) > most_tokens:
            break
    starts, ends, kinds = zip(*names, strict=True)
    types = sorted(set(kinds))
    return Corpus.of(sentences), Mentions(np.array(starts), np.array(ends), np.array([*map(types.index, kinds)]), types)
