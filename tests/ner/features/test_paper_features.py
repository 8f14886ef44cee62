from dataclasses import dataclass

import numpy as np
import pytest

from naamkosh.ner.decoding.labelling import Labelling
from naamkosh.ner.decoding.tags import TagSet
from naamkosh.ner.features.group import WordColumn
from naamkosh.ner.features.normalisation import normalised
from naamkosh.ner.features.registry import GROUPS
from naamkosh.ner.training.resources import Resources
from naamkosh.ner.training.training_set import TrainingSet
from naamkosh.resources.morphology.lexicon import Lexicon
from naamkosh.resources.packs.pack import Pack
from naamkosh.text.corpus import Corpus
from naamkosh.text.endings import NO_ENDINGS
from naamkosh.text.spans import Sentence, Span

LISTS = {
    "designations": ["chief"],
    "organisation_words": ["bank"],
    "number_words": ["two"],
    "noun_inflections": ["s", "'s"],
    "verb_inflections": ["s", "ed", "ing"],
    "function_words": ["of"],
}
PACK = Pack(clues={name: frozenset(words) for name, words in LISTS.items()})
TRAIN = [Sentence([title, "ravi", "came"], [Span(1, 2, "PER")]) for title in ("mr", "dr")] * 5
TRAIN += [Sentence(["a", "cow", "ate"], [])] * 5


@dataclass
class WordIsTag:
    tag_set = TagSet.plain(["NN", "PSP", "VM"])

    def label(self, corpus):
        tags = np.array([self.tag_set.names.index(word) for word in corpus.words])[corpus.ids]
        return Labelling.of(corpus, self.tag_set, tags, np.eye(3, dtype=np.float32)[tags])


def values(group, text, store=None, **options):
    """What the group says of each token of sentences that are parted by `|`."""
    corpus = normalised(Corpus.of(part.split() for part in text.split("|")))
    said = [[] for _ in corpus.ids]
    for column in GROUPS[group](TrainingSet.of(TRAIN, Resources(store, PACK, WordIsTag())), **options).columns(corpus):
        if isinstance(column, WordColumn):
            owners = range(len(column.values)) if column.words is None else column.words
            pairs = [(at, code) for at, word in enumerate(corpus.ids) for code, own in enumerate(owners) if own == word]
        else:
            pairs = zip(*column[2:], strict=True)
        for position, code in pairs:
            if value := column.values[code]:
                said[position].append(column.name if value == "yes" else value)
    return " ".join("+".join(each).replace(" ", "") or "-" for each in said)


@pytest.mark.parametrize(
    ("group", "options", "text", "expected"),
    [
        ("pos", {}, "NN PSP VM", "NN PSP VM"),
        ("pos", {"coarse": True}, "NN PSP VM", "Nominal PREP Other"),
        ("nom_psp", {}, "NN PSP VM PSP NN | PSP", "NomPSP - - - - -"),
        ("number_words", {}, "two x", "S-number_words -"),
        ("symbols", {}, "5% x", "symbol -"),
        ("expressions", {}, "x 5 %", "- B-measure I-measure"),
        ("entity_clues", {}, "chief x chief | y bank z", "- designations - organisation_words organisation_words -"),
        ("important_words", {"reach": 1}, "mr x came | a x", "- mr+came - - -"),
        ("important_words", {"reach": 1}, "came x mr", "- - -"),
        ("important_words", {"reach": 1, "selection": "all"}, "came x mr", "- came+mr -"),
        ("important_words", {"reach": 1, "selection": "type"}, "mr x", "- PER"),
    ],
)
def test_a_group_says(group, options, text, expected):
    assert values(group, text, **options) == expected


def test_words_beside_the_same_names_share_a_cluster():
    after_mr, after_dr, after_a = values("clusters", "mr x | dr x | a x").split()[1::2]
    assert after_mr == after_dr != after_a


def test_the_lexicon_classes_roots_by_their_inflections(store):
    Lexicon(dict.fromkeys(["walks", "walked", "walking", "dogs", "dog's", "reds"], 10), NO_ENDINGS).save(store)
    assert values("lexicon_class", "walk dogs of reds", store) == "verb noun indeclinable -"
    assert values("lexicon", "walks ravi", store) == "- outside"


@pytest.mark.parametrize("group", ["pos", "nom_psp", "names", "lexicon", "lexicon_class", "vector_clusters"])
def test_a_group_without_its_resource_is_left_out(group):
    assert GROUPS[group](TrainingSet.of(TRAIN, Resources())) is None
