"""Knowledge distillation: the small network learns from the store's text as a teacher tags it, then from labels."""

from os import PathLike
from pathlib import Path

import numpy as np

from ...db.store import Store
from ...resources.packs.mismatch import LanguageWatch
from ...resources.sampling import stored_sample
from ...runtime.errors import NaamkoshError, StrPath, file_error
from ...runtime.progress import note, progress
from ...text.corpus import Corpus
from ..active.reserve import Reserve
from ..decoding.labelling import Labeller, Labelling
from ..decoding.tags import TagSet
from ..encoder.classifier import TokenClassifier
from ..encoder.sample import draw_sentences
from ..model.addresses import web_address
from ..model.pipeline import Pipeline
from ..model.validation import reads_with_encoder
from ..network.learning import Trainer, fit_network
from ..network.model import Ensemble
from ..postprocessing.step import HeldOut
from ..recipe import Recipe
from ..tagger import WATCHED_TOKENS, Tagger
from ..training.fitting import fit_learner, with_steps
from ..training.resources import Resources
from ..training.training_set import TrainingSet
from .soft_targets import soft_targets

Teacher = Tagger | TokenClassifier

TEACHER_TOKENS, QUICK_TEACHER_TOKENS = 120_000, 500_000
"""What a teacher reads, with a transformer and without one."""
POOL_TOKENS = 600_000
"""The teacher's sentences are chosen among this much of the store's text."""
SCOUT = {"members": 1, "budget": 300_000}
"""The options of the quick network whose doubts choose the teacher's sentences."""
LABEL_EPOCHS, LABEL_RATE = 2, 0.25
"""The pupil's last epochs are on the labelled sentences alone, at this share of its learning rate."""


def load_teacher(teacher: StrPath | Teacher) -> Teacher:
    """A naamkosh model file, or a Hugging Face token classifier by its folder or its name on the hub."""
    if isinstance(teacher, str | PathLike):
        is_model_file = bool(web_address(teacher)) or Path(teacher).is_file() or Path(teacher).suffix == ".model"
        teacher = Tagger.load(teacher) if is_model_file else TokenClassifier.load(teacher)
    if not teacher.types:
        raise NaamkoshError("The teacher tags parts of speech, and no names. Give a model that train-ner wrote.")
    return teacher


def name_of(teacher: Teacher) -> str:
    if isinstance(teacher, TokenClassifier):
        return str(teacher.checkpoint)
    return "a naamkosh model with an encoder" if reads_with_encoder(teacher) else "a naamkosh model"


def tokens_for(teacher: Teacher) -> int:
    """How much text the teacher reads unless the user says otherwise."""
    is_quick = isinstance(teacher, Tagger) and not reads_with_encoder(teacher)
    return QUICK_TEACHER_TOKENS if is_quick else TEACHER_TOKENS


def text_pool(store: Store, tokens: int) -> Corpus:
    """The part of the store's text among which a teacher's `tokens` are chosen."""
    if not any(text.tokens for text in store.texts.summaries()):
        raise file_error(store.path, "it holds no text for the teacher to tag. Give induce-patterns a --corpus first.")
    return stored_sample(store, max(POOL_TOKENS, tokens))


def tagged_by(teacher: Teacher, corpus: Corpus) -> Labelling:
    """The teacher's labelling, with a warning where the text is in another language than it was trained on."""
    if isinstance(teacher, Tagger):
        LanguageWatch(teacher.language, teacher.training_names).see(" ".join(corpus.words_between(0, WATCHED_TOKENS)))
    if not len(corpus) or not len((labelling := teacher.label(corpus)).mentions):
        raise NaamkoshError(
            f"The teacher finds no name in {len(corpus):,} tokens of the store's text. "
            "Give it more with --sample-tokens, or give a teacher of that text's language."
        )
    note(f"The teacher finds {len(labelling.mentions):,} names in {len(corpus):,} tokens.")
    return labelling


def taught_training_set(
    teacher: Teacher, resources: Resources, recipe: Recipe, labelled: TrainingSet | None, tokens: int | None, seed: int
) -> TrainingSet:
    """A sample of the store's text with the teacher's probabilities, in the types of `labelled` or else its own."""
    types = teacher.types
    tag_set = labelled.tag_set if labelled else TagSet.for_types(types, recipe.scheme)
    if not any(map(tag_set.type_for, types)):
        raise NaamkoshError(
            f"The teacher tags {', '.join(types)}, and the labelled sentences have {', '.join(tag_set.types)}. "
            "Give a teacher of those types, or rename them with --types."
        )
    corpus = _sample(resources, recipe, labelled, tokens or tokens_for(teacher), seed)
    labelling = tagged_by(teacher, corpus)
    tags = tag_set.encode(labelling.mentions, len(corpus))
    return TrainingSet(corpus, tag_set, tags, resources, seed, soft_targets(labelling, tag_set), has_soft_targets=True)


def _sample(resources: Resources, recipe: Recipe, labelled: TrainingSet | None, tokens: int, seed: int) -> Corpus:
    """With labels, the teacher's time goes to the sentences that a network of those labels is least sure of."""
    if (store := resources.store) is None:
        raise NaamkoshError("A teacher needs text to tag. Give a store with text in it.")
    pool = text_pool(store, tokens)
    odds = np.ones(pool.sentence_count)
    if labelled and len(pool) > tokens:
        scout = fit_learner(labelled, recipe, recipe.options | SCOUT)
        doubts = 1 - scout.label(pool).probabilities.max(axis=1)
        by_sentence = np.bincount(pool.sentence_of(np.arange(len(pool))), doubts, pool.sentence_count)
        odds = (by_sentence / np.diff(pool.bounds).clip(1)) ** 2
    return pool.select(Reserve(store).others(pool, draw_sentences(pool, odds, tokens, seed)))


def fit_pupil(taught: TrainingSet, labelled: TrainingSet | None, recipe: Recipe, dev: TrainingSet | None) -> Labeller:
    """The recipe's network of the taught and the labelled sentences together, which ends on the labelled ones."""
    pipeline = fit_learner(labelled.after(taught) if labelled else taught, recipe, recipe.options)
    if labelled:
        _end_on_labels(pipeline, labelled, recipe)
    return with_steps(pipeline, labelled or taught, recipe, HeldOut(dev, pipeline.label(dev.corpus)) if dev else None)


def _end_on_labels(pipeline: Pipeline, labelled: TrainingSet, recipe: Recipe) -> None:
    from threadpoolctl import threadpool_limits

    assert isinstance(pipeline.scorer, Ensemble)
    networks, options = pipeline.scorer.members, dict(fit_network.__kwdefaults__ or {}) | recipe.options
    features = pipeline.space.features(labelled.corpus)
    total, random = len(labelled.corpus) * LABEL_EPOCHS * len(networks), np.random.default_rng(labelled.seed)
    with threadpool_limits(1), progress("Learning from the labels", total) as advance:
        trainer = Trainer(features, labelled, options["dropout"], LABEL_RATE * options["rate"], random, advance)
        for network in networks:
            trainer.train(network, np.arange(labelled.corpus.sentence_count), LABEL_EPOCHS)
