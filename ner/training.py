"""From a lesson and a recipe to a trained pipeline."""

from dataclasses import replace

import numpy as np

from ..runtime.errors import NaamkoshError
from .features.registry import GROUPS
from .features.space import FeatureSpace
from .labelling import Labeller
from .learners.registry import LEARNERS
from .lesson import Lesson
from .pipeline import Pipeline
from .postprocessing.registry import STEPS
from .postprocessing.step import Trial
from .recipe import WINDOW, Options, Recipe

HELD_OUT_FOLDS = 8
"""Without a dev set, one fold of this many tunes the steps."""
LEAST_SENTENCES_TO_TUNE = 400


def fit(lesson: Lesson, recipe: Recipe, dev: Lesson | None = None) -> Labeller:
    """The recipe's model of all the lesson. Its steps are tuned on `dev`, or as the recipe's `tuning` says."""
    pipeline = fit_learner(lesson, recipe, recipe.options)
    trial = _held_out_trial(lesson, recipe) if dev is None else Trial(dev, pipeline.label(dev.corpus))
    return with_steps(pipeline, lesson, recipe, trial)


def fit_learner(lesson: Lesson, recipe: Recipe, options: Options) -> Pipeline:
    """The recipe's features and learner, without post-processing."""
    groups, windows = {}, {}
    for name, settings in recipe.features.items():
        if group := GROUPS[name](lesson, **{option: settings[option] for option in settings if option != WINDOW}):
            groups[name], windows[name] = group, settings.get(WINDOW, [0, 0])
    if not groups:
        raise NaamkoshError(f"The recipe '{recipe.name}' leaves no features to learn from. Add a group, such as words.")
    space, features = FeatureSpace.learn(lesson, groups, windows)
    return Pipeline(lesson.tag_set, space, LEARNERS[recipe.learner](features, lesson, **options), [])


def with_steps(pipeline: Pipeline, lesson: Lesson, recipe: Recipe, trial: Trial | None) -> Pipeline:
    steps = []
    for name, options in recipe.steps.items():
        if step := STEPS[name](lesson, trial, **options):
            steps.append(step)
            trial = trial and trial.after(step)
    return replace(pipeline, steps=steps)


def _held_out_trial(lesson: Lesson, recipe: Recipe) -> Trial | None:
    if not (recipe.tuning and recipe.steps) or lesson.corpus.sentence_count < LEAST_SENTENCES_TO_TUNE:
        return None
    is_held_out = lesson.folds(HELD_OUT_FOLDS) == 0
    held_out, rest = lesson.select(np.flatnonzero(is_held_out)), lesson.select(np.flatnonzero(~is_held_out))
    return Trial(held_out, fit_learner(rest, recipe, recipe.options | recipe.tuning).label(held_out.corpus))
