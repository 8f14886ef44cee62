"""Fine-tuning: a network that has learned from weak labels goes on to learn from a person's."""

from dataclasses import replace
from typing import TypeGuard

import numpy as np

from ...runtime.progress import progress
from ..decoding.labelling import Labeller
from ..features.group import FeatureGroup
from ..features.registry import GROUPS
from ..features.space import FeatureSpace
from ..features.table import FeatureTable
from ..model.pipeline import Pipeline
from ..network.learning import LEAST_EPOCHS, Trainer, fit_network
from ..network.model import BiLSTM, Ensemble
from ..postprocessing.step import HeldOut
from ..recipe import WINDOW, Options, Recipe
from ..training.fitting import with_steps
from ..training.training_set import TrainingSet
from .warm_start import widened

TOKENS_FOR_A_FRESH_MEMBER = 6_000
"""For each this many labelled tokens the ensemble has a member that never saw the weak labels, up to half of all."""
OLDEST_TUNABLE_RULES = 2
"""Later text rules differ from these only in the keys of a few marks, which leaves a network's words as they were."""


def can_fine_tune(model: Labeller) -> TypeGuard[Pipeline]:
    """Whether the model is a network that reads text nearly as today's rules do."""
    return (
        isinstance(model, Pipeline) and isinstance(model.scorer, Ensemble) and model.text_rules >= OLDEST_TUNABLE_RULES
    )


def fine_tune(start: Pipeline, training: TrainingSet, recipe: Recipe, dev: TrainingSet | None = None) -> Pipeline:
    """An ensemble that goes on from the networks of `start`, with the recipe's features beside its own.

    Weak labels teach some things that a person's would not, such as where names end. So as labels grow, members that
    learn from those alone join the ensemble. `start` is left as it is.
    """
    groups, windows = _groups(start.space, training, recipe)
    space, features = FeatureSpace.learn(training, groups, windows, start.space)
    options = _network_options(recipe)
    half = -(-options["members"] // 2)
    fresh_count = min(len(training.corpus) // TOKENS_FOR_A_FRESH_MEMBER, half)
    members = _continued(start, features, training, options, max(options["members"] - fresh_count, half))
    continued_count = len(members)
    if fresh_count:
        members += fit_network(features, training, **options | {"members": fresh_count}).members
    pipeline = Pipeline(training.tag_set, space, Ensemble(members), [])
    recipe = _with_scaled_bias(recipe, 1 - continued_count / len(members))
    return with_steps(pipeline, training, recipe, HeldOut(dev, pipeline.label(dev.corpus)) if dev else None)


def _groups(
    space: FeatureSpace, training: TrainingSet, recipe: Recipe
) -> tuple[dict[str, FeatureGroup], dict[str, list[int]]]:
    """The space's groups, and after them those of the recipe that it lacks, such as the gazetteers."""
    groups, windows = dict(space.groups), dict(space.windows)
    for name, settings in recipe.features.items():
        options = {option: value for option, value in settings.items() if option != WINDOW}
        if name not in groups and (group := GROUPS[name](training, **options)):
            groups[name], windows[name] = group, settings.get(WINDOW, [0, 0])
    return groups, windows


def _with_scaled_bias(recipe: Recipe, share: float) -> Recipe:
    """The bias towards names makes up for the low recall of a network that has seen few. Only fresh members need it."""
    if "bias" not in (step := recipe.steps.get("name_bias", {})):
        return recipe
    return replace(recipe, steps=recipe.steps | {"name_bias": step | {"bias": round(share * step["bias"], 2)}})


def _network_options(recipe: Recipe) -> Options:
    return dict(fit_network.__kwdefaults__ or {}) | recipe.options


def _continued(
    start: Pipeline, features: FeatureTable, training: TrainingSet, options: Options, count: int
) -> list[BiLSTM]:
    """Up to `count` copies of the start's networks, each trained on the labels in its own random order."""
    from threadpoolctl import threadpool_limits

    assert isinstance(start.scorer, Ensemble)
    tokens, sentences = len(training.corpus), np.arange(training.corpus.sentence_count)
    epochs = max(min(options["epochs"], max(options["budget"] // tokens, LEAST_EPOCHS)), 1)
    count = max(min(count, options["budget"] // (tokens * epochs)), 1)
    originals = (start.scorer.members * count)[:count]
    random = np.random.default_rng(training.seed)
    with threadpool_limits(1), progress("Fine-tuning", tokens * epochs * count) as advance:
        trainer = Trainer(features, training, options["dropout"], options["rate"], random, advance)
        networks = (widened(network, features, start.tag_set, training.tag_set) for network in originals)
        return [trainer.train(network, sentences, epochs) for network in networks]
