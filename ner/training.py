"""From a lesson and a recipe to a trained pipeline."""

from dataclasses import replace

import numpy as np

from ..runtime.errors import NaamkoshError
from .features.registry import GROUPS
from .features.space import FeatureSpace
from .labelling import Labeller
from .learners.registry import LEARNERS
from .pipeline import Pipeline
from .postprocessing.registry import STEPS
from .postprocessing.step import Trial
from .recipe import WINDOW, Options, Recipe
from .training_set import Lesson
from .voting import VOTE, Vote, tag_precisions, vote_options

HELD_OUT_FOLDS = 8
"""Without a dev set, one fold of this many tunes the steps."""
LEAST_SENTENCES_TO_TUNE = 400


def fit(lesson: Lesson, recipe: Recipe, dev: Lesson | None = None) -> Labeller:
    """The recipe's model of all the lesson. Its steps are tuned on `dev`, or as the recipe's `tuning` says."""
    if recipe.learner == VOTE:
        return _fit_vote(lesson, recipe, dev)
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


def _fit_vote(lesson: Lesson, recipe: Recipe, dev: Lesson | None) -> Vote:
    """Without a dev set, a weighted vote trains its members twice: first without the fold that weighs them."""
    members = [fit(lesson, member, dev) for member in recipe.voters]
    if not vote_options(**recipe.options) or (dev is None and lesson.corpus.sentence_count < HELD_OUT_FOLDS):
        return Vote(members, np.ones((len(members), len(lesson.tag_set)), np.float32))
    if dev is not None:
        return Vote(members, tag_precisions(members, dev))
    held_out, rest = _held_out_and_rest(lesson)
    return Vote(members, tag_precisions([fit(rest, member) for member in recipe.voters], held_out))


def _held_out_and_rest(lesson: Lesson) -> tuple[Lesson, Lesson]:
    is_held_out = lesson.folds(HELD_OUT_FOLDS) == 0
    return lesson.select(np.flatnonzero(is_held_out)), lesson.select(np.flatnonzero(~is_held_out))


def _held_out_trial(lesson: Lesson, recipe: Recipe) -> Trial | None:
    can_be_scored = lesson.tag_weights is None and lesson.corpus.sentence_count >= LEAST_SENTENCES_TO_TUNE
    if not (recipe.tuning and recipe.steps and can_be_scored):
        return None
    held_out, rest = _held_out_and_rest(lesson)
    return Trial(held_out, fit_learner(rest, recipe, recipe.options | recipe.tuning).label(held_out.corpus))
