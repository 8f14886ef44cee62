import numpy as np

from naamkosh.ner.decoding.labelling import Labelling
from naamkosh.ner.decoding.lattice import Lattice, only_admissible
from naamkosh.ner.decoding.tags import TagSet
from naamkosh.ner.postprocessing.consistency import REACH, Consistency
from naamkosh.text.corpus import Corpus
from naamkosh.text.endings import Ending, Endings

TAGS = TagSet.for_types(["LOC", "PER"])
SURE = "Asha/B-PER:9 Rao/E-PER:9 spoke"


def names(*lines, documents=None):
    """Each word may have a tag and that tag's score. `O` scores 0, and every other tag -2."""
    tokens = [token.replace(":", "/").split("/") for line in lines for token in line.split()]
    corpus = Corpus.of(([token.split("/")[0] for token in line.split()] for line in lines), documents)
    scores = np.full((len(tokens), len(TAGS)), -2, np.float32)
    scores[:, 0] = 0
    for row, (_, *given) in zip(scores, tokens, strict=True):
        if given:
            row[TAGS.names.index(given[0])] = float(given[1])
    labelling = Labelling(corpus, TAGS, Lattice(scores, only_admissible(0, TAGS.admissible), corpus.bounds))
    found = Consistency(5, 0.7, Endings([Ending("ko", "", "ko")])).apply(labelling).mentions
    rows = zip(found.starts, found.ends, found.type_ids, strict=True)
    return [f"{' '.join(corpus.words_between(start, end))}/{found.types[kind]}" for start, end, kind in rows]


def test_a_surname_is_found_after_its_full_name_also_with_an_ending():
    assert names(SURE, "ask Rao now", "tell Raoko so") == ["Asha Rao/PER", "Rao/PER", "Raoko/PER"]


def test_a_name_keeps_its_type():
    assert names(SURE, "near Rao/S-LOC:0.5 now") == ["Asha Rao/PER", "Rao/PER"]


def test_a_word_of_a_longer_place_name_is_no_place():
    assert names("New/B-LOC:9 Delhi/E-LOC:9 grew", "a New law") == ["New Delhi/LOC"]


def test_it_keeps_to_its_document_its_reach_and_its_capitals():
    assert names(SURE, "ask Rao now", documents=[0, 1]) == ["Asha Rao/PER"]
    assert names(SURE, *["so it goes"] * REACH, "ask Rao now") == ["Asha Rao/PER"]
    assert names(SURE, "some rao fell") == ["Asha Rao/PER"]


def test_a_document_of_one_sentence_is_tagged_alike_alone_and_among_others():
    twice = f"{SURE} as Rao does"
    assert names(twice) == names(twice, "so it goes", "and on", documents=[0, 1]) == ["Asha Rao/PER"]


def test_a_doubtful_name_is_not_spread():
    assert names("ask Rao/S-PER:0.3 now", "tell Rao so") == ["Rao/PER"]
