"""`train_ner`: a tagger from labelled sentences, from the store alone, or from both."""

from collections import Counter
from collections.abc import Iterator, Sequence

from ..db.store import Store
from ..resources.packs.language import choose_pack, language_of_script
from ..resources.packs.pack import Pack, load_pack
from ..runtime.errors import NaamkoshError, StrPath
from ..runtime.progress import note
from ..text.corpus import Corpus
from ..text.keys import name_key
from ..text.mentions import Mentions
from ..text.spans import Sentence
from .labelling import Labeller
from .pipeline import Pipeline
from .recipe import Recipe
from .resources import Resources
from .tagger import Tagger
from .training import fit
from .training_set import TrainingSet
from .type_mapping import mapped
from .voting import Vote
from .weak.training_set import weak_training_set

SAMPLE_SENTENCES = 200
STRAY_SHARE = 0.001
"""A type with less than this share of the names is taken for a labelling error, and left out."""


def train_ner(
    store: Store | None,
    train: Sequence[Sentence] | None = None,
    *,
    dev: Sequence[Sentence] | None = None,
    recipe: StrPath | Recipe | None = None,
    learner: str | None = None,
    weak: bool = False,
    pos: Tagger | None = None,
    language: str | None = None,
    seed: int = 0,
) -> Tagger:
    """Train a tagger on `train` with the store's resources as features, and tune it on `dev`.

    Without `train`, it learns from the store's text as the store's resources label it. With `weak`, it learns from
    both. `pos` is a part-of-speech tagger, which the new one then carries.
    """
    recipe = recipe if isinstance(recipe, Recipe) else Recipe.load(recipe or default_recipe(train is not None))
    recipe = recipe.with_learner(learner) if learner else recipe
    if pos and pos.types:
        raise NaamkoshError("The model given for parts of speech tags names. Give one that train-pos wrote.")
    if pos and not recipe.uses("pos", "nom_psp"):
        recipe = recipe.with_groups(["pos"])
    resources = Resources(
        store,
        pack_for(store, language, [s.words for s in (train or ())[:SAMPLE_SENTENCES]]),
        pos.model if pos else None,
    )
    training = None if train is None else _training_set_of(mapped(train, recipe.types), resources, recipe, seed)
    names = _names_in(training) if training else frozenset()
    if training is None:
        training = weak_training_set(resources, recipe.scheme, seed)
    elif weak:
        training = training.after(weak_training_set(resources, recipe.scheme, seed, training.tag_set))
    model = fit(training, recipe, _dev_set(mapped(dev, recipe.types), training) if dev else None)
    description = describe(model, recipe, training)
    return Tagger(model, resources.pack.code, resources.pack.abbreviations, names, description, recipe.types)


def default_recipe(has_labels: bool) -> str:
    return "default" if has_labels else "weak"


def pack_for(store: Store | None, language: str | None, sentences: Sequence[Sequence[str]]) -> Pack:
    sample = " ".join(word for words in sentences for word in words)
    return choose_pack(store, language, sample=sample) if store else load_pack(language or language_of_script(sample))


def _training_set_of(sentences: Sequence[Sentence], resources: Resources, recipe: Recipe, seed: int) -> TrainingSet:
    counts = Counter(span.type for sentence in sentences for span in sentence.spans)
    if not counts:
        raise NaamkoshError("The training data labels no names. Give sentences with tags such as B-PER.")
    if stray := sorted(kind for kind, count in counts.items() if count < STRAY_SHARE * counts.total()):
        note(
            "Leaving out types with too few names to learn: " + ", ".join(f"{kind} ({counts[kind]})" for kind in stray)
        )
    return TrainingSet.of(mapped(sentences, dict.fromkeys(stray, "O")), resources, scheme=recipe.scheme, seed=seed)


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
