from dataclasses import dataclass

import numpy as np

from naamkosh.ner.decoding.labelling import Labelling
from naamkosh.ner.decoding.tags import TagSet
from naamkosh.ner.published.voting import Vote, tag_precisions
from naamkosh.ner.training.training_set import TrainingSet
from naamkosh.text.corpus import Corpus

TAG_SET = TagSet.for_types(["LOC", "PER"])
CORPUS = Corpus.of([["a", "b", "c"]])


@dataclass
class Saying:
    tags: str
    sureness: float = 0.9
    tag_set = TAG_SET

    def label(self, corpus):
        tags = np.array([TAG_SET.names.index(tag) for tag in self.tags.split()])
        return Labelling.of(corpus, TAG_SET, tags, np.eye(len(TAG_SET), dtype=np.float32)[tags] * self.sureness)


def voted(members, weights=None):
    weights = np.ones((len(members), len(TAG_SET)), np.float32) if weights is None else weights
    return " ".join(TAG_SET.names[tag] for tag in Vote(members, weights).label(CORPUS).tags)


def test_the_majority_wins_each_token():
    assert voted([Saying("S-PER O O"), Saying("S-PER O S-LOC"), Saying("O O S-LOC", 1)]) == "S-PER O S-LOC"


def test_the_surer_member_breaks_a_tie():
    assert voted([Saying("S-PER O O", 0.6), Saying("S-LOC O O", 0.8)]) == "S-LOC O O"


def test_a_name_left_unfinished_still_gets_its_vote():
    assert voted([Saying("B-PER I-PER O"), Saying("I-PER I-PER O"), Saying("O O O")]) == "B-PER E-PER O"


def test_weights_let_one_good_member_outvote_two_bad_ones():
    members = [Saying("S-PER S-PER S-PER"), Saying("S-LOC S-LOC S-LOC"), Saying("S-LOC S-LOC S-LOC")]
    held_out = TrainingSet(CORPUS, TAG_SET, members[0].label(CORPUS).tags)
    assert voted(members) == "S-LOC S-LOC S-LOC"
    assert voted(members, tag_precisions(members, held_out)) == "S-PER S-PER S-PER"
