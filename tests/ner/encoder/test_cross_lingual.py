"""The package's cross-lingual prior, and when it is used."""

from dataclasses import replace

import numpy as np
import pytest

from naamkosh.ner import Encoder
from naamkosh.ner.active.warm_start import with_tags
from naamkosh.ner.decoding.tags import OUTSIDE, TagSet
from naamkosh.ner.encoder.cross_lingual import PRIOR, transferred_to
from naamkosh.ner.model.file import read_model
from naamkosh.ner.training.resources import Resources
from naamkosh.ner.training.training_set import TrainingSet
from naamkosh.text.spans import Sentence, Span

XLM_R = "FacebookAI/xlm-roberta-base"
SPANISH = [
    Sentence(
        f"El lunes {person} viajó a {town} para firmar un acuerdo con {firm} .".split(),
        [Span(2, 4, "NEP"), Span(6, 7, "NEL"), Span(12, 13, "NEO")],
    )
    for person, town, firm in [("Pedro Ruiz", "Sevilla", "Siemens"), ("Ana Torres", "Bogotá", "Toyota")]
]
NAMELESS = [
    Sentence(line.split(), [])
    for line in [
        "Ayer llovió mucho y los niños se quedaron en casa toda la tarde .",
        "Los precios de la fruta han subido otra vez este año .",
        "Nadie sabe todavía cuándo terminarán las obras del puente nuevo .",
    ]
]


@pytest.fixture(scope="module")
def prior():
    return read_model(PRIOR)


def test_the_prior_is_only_for_tags_that_have_all_its_types(prior):
    assert prior.covers(TagSet.for_types(["DRUG", "NEL", "NEO", "NEP"]))
    assert not prior.covers(TagSet.for_types(["LOC", "PER"]))
    assert not prior.covers(TagSet.for_types(["LOC", "ORG", "PER"], "BIO"))


def test_the_prior_has_no_opinion_between_a_users_own_type_and_no_name(prior):
    tag_set, old = TagSet.for_types(["DRUG", "NEP", "NEL", "NEO"]), prior.networks.members[0]
    new = with_tags(old, prior.tag_set, tag_set, new_as_outside=True)
    assert (new.to_tags[:, tag_set.type_ids == 0] == old.to_tags[:, [OUTSIDE]]).all()
    assert (new.to_tags[:, tag_set.names.index("S-NEP")] == old.to_tags[:, prior.tag_set.names.index("S-PER")]).all()


def test_another_encoder_gets_no_prior(tiny):
    assert transferred_to(TrainingSet.of(SPANISH, Resources(encoder=Encoder.load(tiny)))) is None


@pytest.mark.usefixtures("extra")
def test_the_prior_tags_a_language_that_it_never_saw_unless_the_weak_labels_disagree(prior):
    encoder = Encoder.load(XLM_R)
    sample = TrainingSet.of(SPANISH + NAMELESS, Resources(encoder=encoder))
    found = transferred_to(sample).label(sample.corpus).mentions.by_sentence(sample.corpus)
    assert found == [sentence.spans for sentence in SPANISH + NAMELESS]
    assert transferred_to(replace(sample, tags=np.roll(sample.tags, 1))) is None
    assert not prior.is_for(replace(encoder, layers=encoder.layers - 1))
