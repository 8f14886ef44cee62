"""The feature groups that a recipe can name."""

from collections.abc import Callable

from . import (
    clue_words,
    clusters,
    contextual,
    expressions,
    listed,
    lists,
    roots,
    spelling,
    tagged,
    triggers,
    vocabulary,
)
from .group import FeatureGroup

GROUPS: dict[str, Callable[..., FeatureGroup | None]] = {
    "words": spelling.words,
    "prefixes": spelling.prefixes,
    "suffixes": spelling.suffixes,
    "shape": spelling.shape,
    "length": spelling.length,
    "digits": spelling.digits,
    "first_word": spelling.first_word,
    "last_word": spelling.last_word,
    "rare_word": vocabulary.rare_word,
    "stems": vocabulary.stems,
    "vectors": vocabulary.vectors,
    "encoder": contextual.encoder,
    "word_types": vocabulary.word_types,
    "gazetteers": lists.gazetteers,
    "listed_names": listed.listed_names,
    "name_words": listed.name_words,
    "training_names": lists.training_names,
    "clue_words": lists.clue_words,
    "suffix_lists": lists.suffix_lists,
    "trigger_words": triggers.trigger_words,
    "context_information": triggers.context_information,
    "entity_clues": clue_words.entity_clues,
    "symbols": clue_words.symbols,
    "number_words": expressions.number_words,
    "expressions": expressions.expressions,
    "lexicon": roots.lexicon,
    "lexicon_class": roots.lexicon_class,
    "clusters": clusters.clusters,
    "important_words": clusters.important_words,
    "vector_clusters": clusters.vector_clusters,
    "pos": tagged.pos,
    "nom_psp": tagged.nom_psp,
    "names": tagged.names,
}
