"""`train_pos`: a part-of-speech tagger, from the same features and learners as the taggers of names."""

from collections.abc import Sequence

import numpy as np

from ..db.store import Store
from ..runtime.errors import NaamkoshError, StrPath
from ..text.corpus import Corpus
from ..text.formats.parsed import Tagged
from .decoding.tags import TagSet
from .job import SAMPLE_SENTENCES, describe, pack_for
from .recipe import Recipe
from .tagger import Tagger
from .training.fitting import fit
from .training.provenance import card_for
from .training.resources import Resources
from .training.training_set import TrainingSet

POS_STEPS = {"unknown_words"}
MAX_TAGS = 300
"""A column with more distinct values holds words or lemmas, and not parts of speech."""


def train_pos(
    store: Store | None,
    train: Sequence[Tagged],
    *,
    recipe: StrPath | Recipe = "pos",
    learner: str | None = None,
    ner: Tagger | None = None,
    language: str | None = None,
    seed: int = 0,
) -> Tagger:
    """Train a tagger of parts of speech, or of any other tag set with one tag for each word.

    Args:
        store: the store whose word vectors and lists are features, or `None` to use only the sentences.
        train: sentences with a tag for each word, as `read_pos` gives them.
        recipe: the features and the learner: a built-in recipe's name, a TOML file or a `Recipe`.
        learner: a learner to use in place of the recipe's.
        ner: a tagger of names for the feature group `names`. The new tagger carries a copy of it.
        language: the language's Wikipedia code. The default is the store's, or else a guess from the words.
        seed: the seed of the random numbers.

    Returns:
        The tagger, which is not saved yet.

    Raises:
        NaamkoshError: the recipe has a step for names, `ner` tags no names, or there are no tags or over 300.

    Example:
        >>> _ = Path("pos.tsv").write_text("ఆయన\\tPRON\\nవచ్చారు\\tVERB\\n\\n" * 5, "utf-8")
        >>> train_pos(None, read_pos("pos.tsv")).save("pos.model")
    """
    recipe = recipe if isinstance(recipe, Recipe) else Recipe.load(recipe)
    recipe = recipe.with_learner(learner) if learner else recipe
    if for_names := {step for part in (recipe, *recipe.members) for step in part.steps} - POS_STEPS:
        raise NaamkoshError(f"The step '{min(for_names)}' mends names, not parts of speech. Give --recipe pos.")
    if ner and not ner.types:
        raise NaamkoshError("The model given for names tags parts of speech. Give one that train-ner wrote.")
    names, tags = np.unique([tag for sentence in train for tag in sentence.tags], return_inverse=True)
    if not 0 < len(names) <= MAX_TAGS:
        raise NaamkoshError(f"The training data has {len(names):,} different tags. Give --column the parts of speech.")
    pack = pack_for(store, language, [sentence.words for sentence in train[:SAMPLE_SENTENCES]])
    corpus = Corpus.of(sentence.words for sentence in train)
    resources = Resources(store, pack, ner=ner.model if ner else None)
    training = TrainingSet(corpus, TagSet.plain(names.tolist()), tags, resources, seed)
    model = fit(training, recipe)
    description, card = describe(model, recipe, training), card_for(store, pack, cards=[ner.card] if ner else [])
    return Tagger(model, pack.code, pack.abbreviations, frozenset(corpus.keys), description, card=card)
