import json
import subprocess
import sys

import numpy as np
import pytest

from naamkosh.db import Name
from naamkosh.db.aliases import Alias
from naamkosh.ner import Tagger
from naamkosh.ner.decoding.labelling import Labelling
from naamkosh.ner.decoding.tags import TagSet
from naamkosh.ner.postprocessing.other_scripts import other_scripts
from naamkosh.ner.training.resources import Resources
from naamkosh.ner.training.training_set import TrainingSet
from naamkosh.resources import reject
from naamkosh.text.corpus import Corpus
from naamkosh.text.mentions import Mentions
from naamkosh.text.spans import Span

TAGS = TagSet.for_types(["LOC", "ORG", "PER"])
KNOWN = {
    "PER": ["नरेंद्र मोदी", "मोदी", "सचिन", "तेंदुलकर"],
    "LOC": ["लखनऊ", "उत्तर प्रदेश", "भारत", "कोरोना", "पुणे", "चीन"],
    "ORG": ["बीजेपी", "एनडीए"],
}


@pytest.fixture
def step(store):
    sure = [Name(name, kind, 0.9, "wiki", page=name) for kind, names in KNOWN.items() for name in names]
    store.names.replace("wiki", [*sure, Name("मिशन", "ORG", 0.4, "wiki")])
    store.aliases.replace([Alias("भारत", "India", "language", "en"), Alias("भारत", "Indien", "language", "de")])
    reject(store, "Corona")
    return other_scripts(TrainingSet(Corpus.of([["वह", "घर", "गया"]]), TAGS, np.zeros(3, int), Resources(store)), None)


def labelling_of(text, spans=()):
    corpus = Corpus.of(sentence.split() for sentence in text.split("|"))
    tags = TAGS.encode(Mentions.of(corpus, [spans, *[()] * (corpus.sentence_count - 1)]), len(corpus))
    return Labelling.of(corpus, TAGS, tags, np.eye(len(TAGS), dtype=np.float32)[tags])


def names(labelling):
    found = labelling.mentions
    rows = zip(found.starts, found.ends, found.type_ids, strict=True)
    return [f"{' '.join(labelling.corpus.words_between(start, end))}/{found.types[kind]}" for start, end, kind in rows]


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("PM Narendra Modi आज Uttar Pradesh में", ["Narendra Modi/PER", "Uttar Pradesh/LOC"]),
        ("Lucknow Weather Update : BJP की सभा", ["Lucknow/LOC", "BJP/ORG"]),
        ("India में PM Modi", ["India/LOC", "Modi/PER"]),
        ("Sachin Tendulkar बोले", ["Sachin Tendulkar/PER"]),
        ("बोले Sachin | Tendulkar बोले", ["Sachin/PER", "Tendulkar/PER"]),
        ("वे لکھنؤ से", ["لکھنؤ/LOC"]),
        ("Pune में Phone और Chains , NDA नहीं Indea", ["Pune/LOC", "NDA/ORG"]),
        ("Nirav Modi बोले", []),
        ("Breaking News : Mission Corona , lucknow", []),
    ],
)
def test_known_names_are_tagged_in_other_scripts(step, text, wanted):
    assert names(step.apply(labelling_of(text))) == wanted


def test_the_match_gives_the_confidence(step):
    (confidence,) = step.apply(labelling_of("वे Uttar Pradesh गए")).confidences()
    assert 0.9 < confidence < 1


def test_a_longer_name_of_the_taggers_stays_and_a_shorter_one_gives_way(step):
    assert names(step.apply(labelling_of("Lucknow विश्वविद्यालय", [Span(0, 2, "ORG")]))) == ["Lucknow विश्वविद्यालय/ORG"]
    assert names(step.apply(labelling_of("Uttar Pradesh", [Span(1, 2, "PER")]))) == ["Uttar Pradesh/LOC"]


def test_a_model_does_it_alone_and_loads_the_matcher_only_when_it_must(run, store, tmp_path, examples):
    store.names.replace("list", [Name("మచిలీపట్నం", "LOC", 0.8, "list")])
    (tmp_path / "quick.toml").write_text('learner = "crf"\n[features]\nwords = {}\n[steps]\nother_scripts = {}\n')
    assert run("train-ner", "--train", examples / "labelled.conll", "--recipe", "quick.toml").status == 0
    store.path.unlink()
    found = Tagger.load(tmp_path / "naamkosh.model").tag("నిన్న Machilipatnam లో వర్షం")
    assert [(each.text, each.type) for each in found] == [("Machilipatnam", "LOC")]
    script = "import sys, naamkosh.ner as ner; ner.Tagger.load('naamkosh.model').tag('నిన్న వర్షం')\n"
    script += "print('naamkosh.resources.fuzzy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout == "False\n"


def test_the_starter_knows_hindi_whose_names_outweigh_it_in_letters(run, tmp_path):
    (tmp_path / "story.txt").write_text("कल Narendra Modi ने Lucknow में रैली की", "utf-8")
    spans = json.loads(run("tag", "story.txt", "--format", "jsonl").out)["spans"]
    assert [span["text"] for span in spans] == ["Narendra Modi", "Lucknow"]
    (tmp_path / "story.txt").write_text("The country is also called भारत in Hindi", "utf-8")
    assert "in no language that has a pack" in " ".join(run("tag", "story.txt").err.split())
