"""Weak supervision with an encoder: networks that see the text differently, and whose scores are averaged.

One network that saw both the words and the encoder's vectors would learn the weak labels' errors by heart. Networks
that see only the vectors make other errors than the one that sees the words and the store's resources.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...runtime.errors import NaamkoshError
from ..features.contextual import ENCODER
from ..features.space import FeatureSpace
from ..model.pipeline import Pipeline
from ..network.model import BiLSTM, Ensemble
from ..postprocessing.step import HeldOut
from ..recipe import Recipe
from ..training.fitting import fit_learner, with_steps
from ..training.training_set import TrainingSet
from .cross_lingual import transferred_to

ENCODER_OPTIONS = {"epochs": 4, "members": 1}
"""The encoder's network stops early, before it has learned much of the labels' noise."""
OWN_SHARE, PRIOR_SHARE = 0.5, 0.75
"""What the encoder's view has of the tagger's scores, where it learned the weak labels and where it is the prior."""


class EncoderView(NamedTuple):
    """Networks that read the encoder's vectors and nothing else."""

    pipeline: Pipeline
    share: float
    """How far it is trusted beside what was learned from the words."""


def fit_two_views(text: TrainingSet, sample: TrainingSet, recipe: Recipe, dev: TrainingSet | None) -> Pipeline:
    """The recipe's other features learn from all of `text`, and the encoder from the `sample` that it has time for."""
    if not len(sample.mentions):
        raise NaamkoshError(f"The encoder's {len(sample.corpus):,} tokens have no name. Give more --sample-tokens.")
    pipeline, share = fit_encoder_view(sample, recipe)
    if (others := recipe.with_groups(removed=[ENCODER])).features:
        pipeline = averaged(fit_learner(text, others, recipe.options), pipeline, share)
    return with_steps(pipeline, text, recipe, HeldOut(dev, pipeline.label(dev.corpus)) if dev else None)


def fit_encoder_view(sample: TrainingSet, recipe: Recipe) -> EncoderView:
    """The cross-lingual prior where that can be used, and else a network of the sample's weak labels."""
    if pipeline := transferred_to(sample):
        return EncoderView(pipeline, PRIOR_SHARE)
    alone = replace(recipe, features={ENCODER: recipe.features[ENCODER]})
    return EncoderView(fit_learner(sample, alone, recipe.options | ENCODER_OPTIONS), OWN_SHARE)


def averaged(plain: Pipeline, encoded: Pipeline, share: float) -> Pipeline:
    """One ensemble over the features of both, whose scores are by this `share` those of `encoded`.

    Each network gives the other view's inputs no weight.
    """
    assert isinstance(plain.scorer, Ensemble)
    assert isinstance(encoded.scorer, Ensemble)
    by_words, by_vectors = plain.scorer.members, encoded.scorer.members
    word_inputs, encoder_inputs = (
        members[0].to_gates.shape[1] - members[0].embeddings.shape[1] for members in (by_words, by_vectors)
    )
    no_embeddings = np.zeros((plain.space.size, 0), np.float32)
    by_words = [_with_idle_inputs(network, word_inputs, encoder_inputs) for network in by_words]
    by_vectors = [replace(_with_idle_inputs(each, 0, word_inputs), embeddings=no_embeddings) for each in by_vectors]
    space = FeatureSpace(
        plain.space.groups | encoded.space.groups, plain.space.windows | encoded.space.windows, plain.space.numbers
    )
    return Pipeline(plain.tag_set, space, _mixed(by_words, by_vectors, share), [])


def _mixed(first: list[BiLSTM], second: list[BiLSTM], share: float) -> Ensemble:
    """An ensemble takes the plain mean of its members, so their scores are scaled to give `second` its `share`."""
    count, parts = len(first) + len(second), ((first, 1 - share), (second, share))
    return Ensemble([_scaled(network, own * count / len(members)) for members, own in parts for network in members])


def _scaled(network: BiLSTM, factor: float) -> BiLSTM:
    scores = {name: factor * getattr(network, name) for name in ("to_tags", "tag_bias", "transitions")}
    return replace(network, **scores)


def _with_idle_inputs(network: BiLSTM, place: int, count: int) -> BiLSTM:
    """The network with `count` more dense inputs of weight 0, after the first `place` of its own."""
    rows, states = np.full(count, network.embeddings.shape[1] + place), 2 * network.recurrent.shape[1]
    return replace(
        network,
        to_gates=np.insert(network.to_gates, rows, 0, axis=1),
        to_tags=np.insert(network.to_tags, states + rows, 0, axis=0),
    )
