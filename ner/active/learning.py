"""Learning from labelled sentences together with the store's weak labels."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...runtime.progress import note
from ...text.corpus import Corpus
from ...text.keys import name_key
from ...text.mentions import Mentions
from ...text.spans import Sentence
from ...text.types import canonical_type
from ..decoding.labelling import Labeller
from ..decoding.tags import OUTSIDE, TagSet
from ..recipe import Recipe
from ..tagger import Tagger
from ..training.fitting import fit, fit_learner
from ..training.resources import Resources
from ..training.training_set import TrainingSet
from ..weak.aggregation import SURE
from ..weak.training_set import WeakLabels
from .fine_tuning import can_fine_tune, fine_tune

NETWORK = "network"
FEW_LABELLED_TOKENS = 30_000
"""Below this, labels alone give a tagger that is little better than one without any, and often worse."""


def gains_from_weak_labels(training: TrainingSet, recipe: Recipe) -> bool:
    """Whether the labels are few, and bootstrapping has found names of their types in more text than theirs.

    A recipe that the user has chosen or changed is left to do only what it says.
    """
    usual = Recipe.load("default")
    if len(training.corpus) >= FEW_LABELLED_TOKENS or replace(recipe, types=usual.types) != usual:
        return False
    if (sample := training.resources.bootstrapped) is None or len(sample.corpus) <= len(training.corpus):
        return False
    found = sample.mentions.among([kind for kind in sample.mentions.types if training.tag_set.type_for(kind)])
    return bool((found.scores >= SURE).any())


def fit_after_weak_labels(training: TrainingSet, recipe: Recipe, dev: TrainingSet | None = None) -> Labeller:
    """The recipe's model of labelled sentences and of the store's text.

    A network first learns the weak labels as it would with no others, and is then fine-tuned. Other learners take
    both kinds at once.
    """
    resources, seed = training.resources, training.seed
    if recipe.learner != NETWORK:
        weak = WeakLabels(resources).training_set(recipe.scheme, seed, training.tag_set)
        return fit(training.after(_agreeing_with(training, weak)), recipe, dev)
    first = Recipe.load("weak")
    shared = {name: settings for name, settings in recipe.features.items() if name in first.features}
    size = {"size": recipe.options["size"]} if "size" in recipe.options else {}
    weak = WeakLabels(resources).training_set(recipe.scheme, seed)
    start = fit_learner(weak, replace(first, features=shared or recipe.features), first.options | size)
    return fine_tune(start, training, recipe, dev)


def _agreeing_with(labelled: TrainingSet, weak: TrainingSet) -> TrainingSet:
    """The weak sentences, less those that would outvote the person on a word that the person always put in a name."""
    keys = np.array(labelled.corpus.keys, object)[labelled.corpus.ids]
    name_words = set(keys[labelled.tags != OUTSIDE]) - set(keys[labelled.tags == OUTSIDE])
    is_name_word = np.array([key in name_words for key in weak.corpus.keys], np.bool_)[weak.corpus.ids]
    missed = weak.corpus.sentence_of(np.flatnonzero(is_name_word & (weak.tags == OUTSIDE)))
    return weak.select(np.setdiff1d(np.arange(weak.corpus.sentence_count), missed))


def weak_tagger(resources: Resources, seed: int = 0) -> Tagger:
    """The default network of the store's weak labels alone, without its corrected sentences."""
    recipe = Recipe.load("weak")
    training = WeakLabels(resources).training_set(recipe.scheme, seed)
    told = f"recipe {recipe.name}: learner {recipe.learner}, {len(training.corpus):,} tokens"
    return Tagger(fit(training, recipe), resources.pack.code, resources.pack.abbreviations, description=[told])


def with_corrections(sentences: Sequence[Sentence], resources: Resources) -> list[Sentence]:
    """The labelled sentences, and after them the store's corrected ones, with the types spelt as in the first."""
    corrected = resources.store.corrections.sentences("training") if resources.store else []
    known = {sentence.id for sentence in sentences} if corrected else set()
    types = [span.type for sentence in sentences for span in sentence.spans]
    return [*sentences, *_respelt([sentence for sentence in corrected if sentence.id not in known], types)]


def learn_from_corrections(tagger: Tagger, resources: Resources, recipe: Recipe, seed: int = 0) -> Tagger:
    """The tagger that `recipe` made of weak labels, once it has also learned the store's corrected sentences."""
    if not (sentences := with_corrections([], resources)):
        return tagger
    note(f"Learning from {len(sentences):,} corrected sentences.")
    if can_fine_tune(tagger.model):
        return fine_tuned(tagger, sentences, resources, seed)
    training = _training_set(tagger, sentences, resources, seed)
    return _with_model(tagger, fit_after_weak_labels(training, recipe), training)


def fine_tuned(tagger: Tagger, sentences: Sequence[Sentence], resources: Resources, seed: int = 0) -> Tagger:
    """A new tagger that goes on from this network with these sentences. It has the types of both."""
    assert can_fine_tune(tagger.model)
    training = _training_set(tagger, sentences, resources, seed)
    return _with_model(tagger, fine_tune(tagger.model, training, Recipe.load("default")), training)


def _training_set(tagger: Tagger, sentences: Sequence[Sentence], resources: Resources, seed: int) -> TrainingSet:
    sentences = _respelt(sentences, tagger.types)
    corpus = Corpus.of(sentence.words for sentence in sentences)
    mentions = Mentions.of(corpus, [sentence.spans for sentence in sentences])
    tag_set = TagSet.for_types(dict.fromkeys([*tagger.types, *mentions.types]), tagger.model.tag_set.scheme)
    return TrainingSet(corpus, tag_set, tag_set.encode(mentions, len(corpus)), resources, seed)


def _with_model(tagger: Tagger, model: Labeller, training: TrainingSet) -> Tagger:
    corpus, mentions = training.corpus, training.mentions
    names = {name_key(" ".join(words)) for words in map(corpus.words_between, mentions.starts, mentions.ends)}
    told = f"then {corpus.sentence_count:,} corrected sentences, {len(corpus):,} tokens"
    return replace(
        tagger, model=model, training_names=tagger.training_names | names, description=[*tagger.description, told]
    )


def _respelt(sentences: Sequence[Sentence], types: Sequence[str]) -> list[Sentence]:
    """The sentences with one spelling of each type: that of `types` where it has one, as `NEP` for `PER`."""
    spellings = {canonical_type(kind): kind for kind in types}
    return [
        Sentence(
            words, [span._replace(type=spellings.setdefault(canonical_type(span.type), span.type)) for span in spans]
        )
        for words, spans in sentences
    ]
