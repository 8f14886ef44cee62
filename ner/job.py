"""`train_ner`: a tagger from labelled sentences, from the store alone, or from both."""

from collections import Counter
from collections.abc import Iterator, Sequence
from os import PathLike

from ..db.store import Store
from ..resources.packs.language import choose_pack
from ..resources.packs.pack import Pack
from ..runtime.errors import NaamkoshError, StrPath
from ..runtime.progress import note
from ..runtime.workers import IN_PROCESS, Workers
from ..text.corpus import Corpus
from ..text.keys import name_key
from ..text.mentions import Mentions
from ..text.spans import Sentence
from .active.learning import (
    NETWORK,
    fit_after_weak_labels,
    gains_from_weak_labels,
    learn_from_corrections,
    with_corrections,
)
from .active.reserve import without_test_sentences
from .decoding.labelling import Labeller
from .encoder.cache import keeping_vectors
from .encoder.frozen import Encoder
from .encoder.sample import SAMPLE_TOKENS
from .encoder.two_views import fit_two_views
from .model.pipeline import Pipeline
from .published.voting import Vote
from .recipe import Recipe
from .rehearsal import rehearse
from .tagger import Tagger
from .teaching.distillation import Teacher, fit_pupil, load_teacher, name_of, taught_training_set
from .training.fitting import fit
from .training.provenance import card_for
from .training.resources import Resources
from .training.training_set import TrainingSet
from .training.type_mapping import mapped
from .weak.training_set import WeakLabels

SAMPLE_SENTENCES = 200
"""The opening sentences from which the language is told, where nothing else gives it."""
STRAY_SHARE = 0.001
"""A type with less than this share of the names is taken for a labelling error, and left out."""


def train_ner(
    store: Store | None,
    train: Sequence[Sentence] | None = None,
    *,
    dev: Sequence[Sentence] | None = None,
    recipe: StrPath | Recipe | None = None,
    learner: str | None = None,
    weak: bool | None = None,
    pos: Tagger | None = None,
    language: str | None = None,
    seed: int = 0,
    encoder: StrPath | Encoder | None = None,
    teacher: StrPath | Teacher | None = None,
    sample_tokens: int | None = None,
    workers: Workers = IN_PROCESS,
) -> Tagger:
    """Train a tagger on labelled sentences, on the store's text as the store's resources label it, or on both.

    Args:
        store: the store whose resources become features, and labels where `train` is not given.
        train: labelled sentences to learn from.
        dev: labelled sentences to tune the post-processing on.
        recipe: a built-in recipe's name, a TOML file or a `Recipe`. The default suits the other arguments.
        learner: a learner in place of the recipe's.
        weak: with `train`, learn from the store's text as well. By default it does where the labels are few.
        pos: a part-of-speech tagger, which the new tagger then carries.
        language: the language's Wikipedia code. The default is the store's, or else that of the words.
        seed: the random seed.
        encoder: a pretrained encoder's name or folder, whose vectors become features.
        teacher: a tagger or a Hugging Face token classifier. The store's text is learned as it tags it.
        sample_tokens: how much of the store's text the encoder or the teacher reads.
        workers: where the parts of the training that are independent run.

    Returns:
        The tagger, which carries the parents of its types.

    Raises:
        NaamkoshError: before any training, if the recipe cannot work or there is nothing to learn from.

    Example:
        >>> train_ner(store, read_sentences("examples/labelled.conll"), recipe="hmm").types
        ['LOC', 'ORG', 'PER']
    """
    if not isinstance(recipe, Recipe):
        recipe = Recipe.load(recipe or default_recipe(train is not None, encoder=bool(encoder), teacher=bool(teacher)))
    recipe = recipe.with_learner(learner) if learner else recipe
    recipe = _fitted_to(recipe, pos, bool(encoder), bool(teacher), bool(weak))
    encoder = Encoder.load(encoder) if isinstance(encoder, str | PathLike) else encoder
    teacher = load_teacher(teacher) if teacher else None
    pack = pack_for(store, language, [sentence.words for sentence in (train or ())[:SAMPLE_SENTENCES]])
    resources = Resources(store, pack, pos.model if pos else None, encoder=encoder, workers=workers)
    labelled = None
    if train is not None:
        train = mapped(without_test_sentences(train, store), recipe.types)
        labelled = _training_set_of(with_corrections(train, resources) if weak else train, resources, recipe, seed)
        if weak is None and not teacher and (weak := gains_from_weak_labels(labelled, recipe)):
            note("The labels are few, so the tagger learns from the store's text first. --no-weak leaves that out.")
    with keeping_vectors():
        for_encoder = None
        if teacher:
            training = taught_training_set(teacher, resources, recipe, labelled, sample_tokens, seed)
        elif encoder and not labelled:
            training, for_encoder = _sets_of_two_views(resources, recipe, sample_tokens or SAMPLE_TOKENS, seed)
        else:
            training = labelled or WeakLabels(resources).training_set(recipe.scheme, seed)
        rehearse(recipe, training)
        held_out = _dev_set(mapped(dev, recipe.types), training) if dev else None
        if teacher:
            model = fit_pupil(training, labelled, recipe, held_out)
        elif for_encoder:
            model = fit_two_views(training, for_encoder, recipe, held_out)
        else:
            model = (fit_after_weak_labels if weak and labelled else fit)(training, recipe, held_out)
        description = describe(model, recipe, labelled or training)
        description += [f"taught by {name_of(teacher)}, on {len(training.corpus):,} tokens"] if teacher else []
        names = _names_in(labelled) if labelled else frozenset()
        parents = resources.hierarchy.parents_above(model.tag_set.types)
        pretrained = [str(encoder)] if encoder else []
        pretrained += [name_of(teacher)] if teacher and not isinstance(teacher, Tagger) else []
        cards = [each.card for each in (pos, teacher) if isinstance(each, Tagger)]
        card = card_for(store, pack, train, pretrained=pretrained, cards=cards)
        tagger = Tagger(
            model, pack.code, pack.abbreviations, names, description, recipe.types, type_parents=parents, card=card
        )
        return tagger if labelled else learn_from_corrections(tagger, resources, recipe, seed)


def default_recipe(has_labels: bool, *, encoder: bool = False, teacher: bool = False) -> str:
    if teacher:
        return "pupil"
    if encoder:
        return "encoder" if has_labels else "encoder-weak"
    return "default" if has_labels else "weak"


def _fitted_to(recipe: Recipe, pos: Tagger | None, has_encoder: bool, has_teacher: bool, weak: bool) -> Recipe:
    """The recipe with the feature groups that read the models given, if it can use them."""
    if pos and pos.types:
        raise NaamkoshError("The model given for parts of speech tags names. Give one that train-pos wrote.")
    if has_teacher and (has_encoder or weak):
        other = "--encoder" if has_encoder else "--weak"
        raise NaamkoshError(f"--teacher does not go with {other}. Train the teacher with {other}, and then its pupil.")
    if (has_encoder or has_teacher) and recipe.learner != NETWORK:
        option = "--encoder" if has_encoder else "--teacher"
        raise NaamkoshError(f"{option} needs the learner network, and not {recipe.learner}. Give --learner network.")
    if pos and not recipe.uses("pos", "nom_psp"):
        recipe = recipe.with_groups(["pos"])
    return recipe.with_groups(["encoder"]) if has_encoder and not recipe.uses("encoder") else recipe


def pack_for(store: Store | None, language: str | None, sentences: Sequence[Sequence[str]]) -> Pack:
    sample = " ".join(word for words in sentences for word in words)
    return choose_pack(store, language, sample=sample)


def _training_set_of(sentences: Sequence[Sentence], resources: Resources, recipe: Recipe, seed: int) -> TrainingSet:
    counts = Counter(span.type for sentence in sentences for span in sentence.spans)
    if not counts:
        raise NaamkoshError("The training data labels no names. Give sentences with tags such as B-PER.")
    if stray := sorted(kind for kind, count in counts.items() if count < STRAY_SHARE * counts.total()):
        note(
            "Leaving out types with too few names to learn: " + ", ".join(f"{kind} ({counts[kind]})" for kind in stray)
        )
    return TrainingSet.of(mapped(sentences, dict.fromkeys(stray, "O")), resources, scheme=recipe.scheme, seed=seed)


def _sets_of_two_views(resources: Resources, recipe: Recipe, tokens: int, seed: int) -> tuple[TrainingSet, TrainingSet]:
    """The weakly labelled text for the network of words, and the `tokens` of it that the encoder has time for."""
    labels = WeakLabels(resources)
    return labels.training_set(recipe.scheme, seed), labels.training_set(
        recipe.scheme, seed, tokens=tokens, with_copies=False
    )


def _dev_set(sentences: Sequence[Sentence], training: TrainingSet) -> TrainingSet:
    corpus = Corpus.of(sentence.words for sentence in sentences)
    tags = training.tag_set.encode(Mentions.of(corpus, [sentence.spans for sentence in sentences]), len(corpus))
    return TrainingSet(corpus, training.tag_set, tags, training.resources, training.seed)


def _names_in(training: TrainingSet) -> frozenset[str]:
    mentions = training.mentions
    spellings = map(training.corpus.words_between, mentions.starts, mentions.ends)
    return frozenset(map(name_key, set(map(" ".join, spellings))))


def describe(model: Labeller, recipe: Recipe, training: TrainingSet) -> list[str]:
    """What a model was made from, a line for each part."""
    heading = f"recipe {recipe.name}: learner {recipe.learner}, {len(training.corpus):,} tokens"
    return [heading, *_parts(model, recipe)]


def _parts(model: Labeller, recipe: Recipe) -> Iterator[str]:
    if isinstance(model, Vote):
        for member, own in zip(model.members, recipe.voters, strict=True):
            yield f"member {own.name}: learner {own.learner}"
            yield from (f"  {line}" for line in _parts(member, own))
    if isinstance(model, Pipeline):
        summaries = {name: group.summary() for name, group in model.space.groups.items()}
        yield "features: " + ", ".join(f"{name} ({told})" if told else name for name, told in summaries.items())
        yield "post-processing: " + (", ".join(step.summary() for step in model.steps) or "none")
        if unused := [name for name in recipe.features if name not in summaries]:
            yield f"left out, as the store, the pack or --pos-model has nothing for them: {', '.join(unused)}"
