"""Weak supervision with an encoder: two networks that see the text differently, and whose scores are averaged.

One network that saw both the words and the encoder's vectors would learn the weak labels' errors by heart. One that
sees only the vectors cannot, and makes other errors than the one that sees the words and the store's resources.
"""

from dataclasses import replace

import numpy as np

from ..runtime.errors import NaamkoshError
from .features.space import FeatureSpace
from .network.learning import EMBEDDING_SIZE
from .network.model import BiLSTM, Ensemble
from .pipeline import Pipeline
from .postprocessing.step import HeldOut
from .recipe import Recipe
from .training import fit_learner, with_steps
from .training_set import TrainingSet

ENCODER = "encoder"
ENCODER_OPTIONS = {"epochs": 4, "members": 1}
"""The encoder's network stops early, before it has learned much of the labels' noise."""


def fit_two_views(text: TrainingSet, sample: TrainingSet, recipe: Recipe, dev: TrainingSet | None) -> Pipeline:
    """The recipe's other features learn from all of `text`, and the encoder from the `sample` that it has time for."""
    if not len(sample.mentions):
        raise NaamkoshError(f"The encoder's {len(sample.corpus):,} tokens have no name. Give more --sample-tokens.")
    pipeline = fit_encoder_view(sample, recipe)
    if (others := recipe.with_groups(removed=[ENCODER])).features:
        pipeline = averaged(fit_learner(text, others, recipe.options), pipeline)
    return with_steps(pipeline, text, recipe, HeldOut(dev, pipeline.label(dev.corpus)) if dev else None)


def fit_encoder_view(sample: TrainingSet, recipe: Recipe) -> Pipeline:
    """A network that reads the encoder's vectors and nothing else."""
    alone = replace(recipe, features={ENCODER: recipe.features[ENCODER]})
    return fit_learner(sample, alone, recipe.options | ENCODER_OPTIONS)


def averaged(plain: Pipeline, encoded: Pipeline) -> Pipeline:
    """One ensemble over the features of both, in which each network gives the other's inputs no weight."""
    assert isinstance(plain.scorer, Ensemble)
    assert isinstance(encoded.scorer, Ensemble)
    by_words, by_vectors = plain.scorer.members, encoded.scorer.members
    word_inputs, encoder_inputs = (members[0].to_gates.shape[1] - EMBEDDING_SIZE for members in (by_words, by_vectors))
    no_embeddings = np.zeros_like(by_words[0].embeddings)
    members = [_with_idle_inputs(network, word_inputs, encoder_inputs) for network in by_words]
    members += [replace(_with_idle_inputs(each, 0, word_inputs), embeddings=no_embeddings) for each in by_vectors]
    space = FeatureSpace(
        plain.space.groups | encoded.space.groups, plain.space.windows | encoded.space.windows, plain.space.numbers
    )
    return Pipeline(plain.tag_set, space, Ensemble(members), [])


def _with_idle_inputs(network: BiLSTM, place: int, count: int) -> BiLSTM:
    """The network with `count` more dense inputs of weight 0, after the first `place` of its own."""
    rows, states = np.full(count, EMBEDDING_SIZE + place), 2 * network.recurrent.shape[1]
    return replace(
        network,
        to_gates=np.insert(network.to_gates, rows, 0, axis=1),
        to_tags=np.insert(network.to_tags, states + rows, 0, axis=0),
    )
