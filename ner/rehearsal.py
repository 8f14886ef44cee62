"""Trying a recipe on a few sentences, so that one which cannot work is refused before the long training."""

import numpy as np

from .postprocessing.registry import STEPS
from .published.voting import VOTE
from .recipe import Recipe
from .training.fitting import fit_learner
from .training.training_set import TrainingSet

SENTENCES = 20
"""Enough for every feature group to find something, and few enough to take no time."""


def rehearse(recipe: Recipe, training: TrainingSet) -> None:
    """Build the parts that training comes to only after a learner has run: the steps, and a vote's later members.

    Each part checks its own options as it is built, and raises the `NaamkoshError` that it would raise then.
    """
    sample = training.select(np.arange(min(SENTENCES, training.corpus.sentence_count)))
    for place, member in enumerate(recipe.voters if recipe.learner == VOTE else ()):
        rehearse(member, sample)
        if place and member.learner != VOTE:
            fit_learner(sample, member, member.options)
    for name, options in recipe.steps.items():
        STEPS[name](sample, None, **options)
