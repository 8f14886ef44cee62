"""The whole path on real models from the Hugging Face hub, with a few sentences."""

import pytest

from naamkosh.ner import Tagger
from naamkosh.ner.model.validation import reads_with_encoder

pytestmark = pytest.mark.usefixtures("extra")

SMALL_ENCODER = "sentence-transformers/paraphrase-multilingual-MiniLM-L12-v2"
ENGLISH = [
    f"On Monday {person} flew from {town} to visit {firm}."
    for person, firm in [("Maria Lopez", "Siemens"), ("John Carter", "Toyota"), ("Anil Kumar", "Microsoft")]
    for town in ["Paris", "Berlin", "Nairobi", "Toronto"]
]


def test_from_a_dump_to_a_tagger_with_an_encoder_and_on_to_its_pupil(run, examples, cache):
    inputs = "--wiki-dump", examples / "tewiki.xml", "--corpus", examples / "news.txt", "--jobs", 1
    built = run("build", *inputs, "--encoder", SMALL_ENCODER, "--sample-tokens", 1500, "--model", "large.model")
    assert built.status == 0, built.err
    assert "The encoder finds" in built.err
    assert built.err.count("names labelled in") == 1
    assert f"8 layers of {SMALL_ENCODER} (revision " in run("info", "large.model").out
    assert list(cache.glob("*/*.npz"))
    assert "B-LOC" in run("tag", "--model", "large.model", examples / "unseen.txt").out

    taught = run("train-ner", "--teacher", "large.model", "--sample-tokens", 1500, "--model", "small.model")
    assert taught.status == 0, taught.err
    assert not reads_with_encoder(Tagger.load("small.model"))
    assert "B-LOC" in run("tag", "--model", "small.model", examples / "unseen.txt").out


def test_a_token_classifier_finds_names_for_the_store_and_teaches(run, tmp_path):
    (tmp_path / "text.txt").write_text("\n".join(ENGLISH))
    found = run("induce-patterns", "--corpus", "text.txt", "--lang", "und", "--teacher", "dslim/bert-base-NER")
    assert found.status == 0, found.err
    listed = [tuple(line.split("\t")[:2]) for line in run("export", "names").out.splitlines()]
    assert {("Maria Lopez", "PER"), ("Nairobi", "LOC"), ("Toyota", "ORG")} <= set(listed)

    assert run("train-ner", "--teacher", "dslim/bert-base-NER").status == 0
    names = Tagger.load("naamkosh.model").tag("On Monday John Lopez flew from Paris to visit Toyota.")
    assert [(name.text, name.type) for name in names] == [("John Lopez", "PER"), ("Paris", "LOC"), ("Toyota", "ORG")]
