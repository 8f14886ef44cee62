"""From a training set and a recipe to a trained pipeline."""

from dataclasses import replace

import numpy as np

from ...runtime.errors import NaamkoshError
from ..decoding.labelling import Labeller
from ..features.registry import GROUPS
from ..features.space import FeatureSpace
from ..learners.registry import LEARNERS
from ..model.pipeline import Pipeline
from ..postprocessing.registry import STEPS
from ..postprocessing.step import HeldOut
from ..published.voting import VOTE, Vote, tag_precisions, vote_options
from ..recipe import WINDOW, Options, Recipe
from .training_set import TrainingSet

HELD_OUT_FOLDS = 8
"""Without a dev set, one fold of this many tunes the steps."""
LEAST_SENTENCES_TO_TUNE = 400
"""With fewer, a held-out part has too few names to tune on, and the recipe's values stay."""


def fit(training: TrainingSet, recipe: Recipe, dev: TrainingSet | None = None) -> Labeller:
    """The recipe's model of all the training set. Its steps are tuned on `dev`, or as the recipe's `tuning` says."""
    if recipe.learner == VOTE:
        return _fit_vote(training, recipe, dev)
    pipeline = fit_learner(training, recipe, recipe.options)
    held_out = _labelled_fold(training, recipe) if dev is None else HeldOut(dev, pipeline.label(dev.corpus))
    return with_steps(pipeline, training, recipe, held_out)


def fit_learner(training: TrainingSet, recipe: Recipe, options: Options) -> Pipeline:
    """The recipe's features and learner, without post-processing."""
    groups, windows = {}, {}
    for name, settings in recipe.features.items():
        if group := GROUPS[name](training, **{option: settings[option] for option in settings if option != WINDOW}):
            groups[name], windows[name] = group, settings.get(WINDOW, [0, 0])
    if not groups:
        raise NaamkoshError(f"The recipe '{recipe.name}' leaves no features to learn from. Add a group, such as words.")
    space, features = FeatureSpace.learn(training, groups, windows)
    return Pipeline(training.tag_set, space, LEARNERS[recipe.learner](features, training, **options), [])


def with_steps(pipeline: Pipeline, training: TrainingSet, recipe: Recipe, held_out: HeldOut | None) -> Pipeline:
    steps = []
    for name, options in recipe.steps.items():
        if step := STEPS[name](training, held_out, **options):
            steps.append(step)
            held_out = held_out and held_out.after(step)
    return replace(pipeline, steps=steps)


def _fit_vote(training: TrainingSet, recipe: Recipe, dev: TrainingSet | None) -> Vote:
    """Without a dev set, a weighted vote trains its members twice: first without the fold that weighs them."""
    members = [fit(training, member, dev) for member in recipe.voters]
    if not vote_options(**recipe.options) or (dev is None and training.corpus.sentence_count < HELD_OUT_FOLDS):
        return Vote(members, np.ones((len(members), len(training.tag_set)), np.float32))
    if dev is not None:
        return Vote(members, tag_precisions(members, dev))
    held_out, rest = _held_out_and_rest(training)
    return Vote(members, tag_precisions([fit(rest, member) for member in recipe.voters], held_out))


def _held_out_and_rest(training: TrainingSet) -> tuple[TrainingSet, TrainingSet]:
    is_held_out = training.folds(HELD_OUT_FOLDS) == 0
    return training.select(np.flatnonzero(is_held_out)), training.select(np.flatnonzero(~is_held_out))


def _labelled_fold(training: TrainingSet, recipe: Recipe) -> HeldOut | None:
    can_be_scored = training.tag_weights is None and training.corpus.sentence_count >= LEAST_SENTENCES_TO_TUNE
    if not (recipe.tuning and recipe.steps and can_be_scored):
        return None
    held_out, rest = _held_out_and_rest(training)
    return HeldOut(held_out, fit_learner(rest, recipe, recipe.options | recipe.tuning).label(held_out.corpus))
