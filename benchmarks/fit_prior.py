"""Fit the cross-lingual prior of XLM-R base, and write it into the package.

Run it after any change to the encoder's vectors or to the network. It needs the extra naamkosh[encoder], and about ten
minutes. It reads a sample of each open set, and no other labels.
"""

from collections.abc import Iterable, Sequence

import numpy as np

from naamkosh.ner import Encoder
from naamkosh.ner.encoder.cache import keeping_vectors
from naamkosh.ner.encoder.cross_lingual import PRIOR, CrossLingualPrior, probe_of
from naamkosh.ner.encoder.sample import LONGEST
from naamkosh.ner.features.contextual import principal_components
from naamkosh.ner.features.table import FeatureTable
from naamkosh.ner.model.file import write_model
from naamkosh.ner.network.learning import fit_network
from naamkosh.ner.training.resources import Resources
from naamkosh.ner.training.training_set import TrainingSet
from naamkosh.resources.embeddings.bags import Bags
from naamkosh.text.corpus import Corpus
from naamkosh.text.spans import Sentence, Span

from .fitting.open_sets import OPEN_SETS, read_open_set
from .reference.columns import NAME_TYPES, Annotated

ENCODER = "FacebookAI/xlm-roberta-base"
SETS = [name for name in OPEN_SETS if name[:2] not in ("tn", "zu")]
"""XLM-R has not read Setswana or Zulu, and the prior is only for languages that it has."""
TOKENS = 18_000
"""What is drawn from each set. The encoder's time sets the limit."""
COMPONENTS = 256
"""As many as the feature group `encoder` keeps."""
NETWORKS = {"members": 3, "epochs": 4}
"""Few epochs, so that the networks do not learn the habits of each set's labels."""


def sample_of(labelled: Iterable[Annotated], tokens: int) -> list[Sentence]:
    """Distinct sentences with about `tokens` in all, drawn evenly, with their people, places and organisations."""
    distinct = {tuple(words): names for words, names in labelled if len(words) <= LONGEST}
    sentences = [
        Sentence(list(words), [Span(*name) for name in names if name.type in NAME_TYPES])
        for words, names in distinct.items()
    ]
    shuffled = [sentences[number] for number in np.random.default_rng(0).permutation(len(sentences))]
    return shuffled[: np.searchsorted(np.cumsum([len(sentence.words) for sentence in shuffled]), tokens)]


def fit_prior(encoder: Encoder, samples: Sequence[Sequence[Sentence]]) -> CrossLingualPrior:
    """Each set's vectors are centred on their own mean, as those of a user's text will be."""
    by_set = (encoder.vectors(Corpus.of(words for words, _ in sample)).astype(np.float32) for sample in samples)
    centred = np.vstack([vectors - vectors.mean(axis=0) for vectors in by_set])
    projection = principal_components(centred[::4], COMPONENTS)
    training = TrainingSet.of([sentence for sample in samples for sentence in sample], Resources())
    rows, none = np.arange(len(centred)), np.zeros(0, np.int32)
    features = FeatureTable(training.corpus, rows, Bags.of(none, none, len(rows)), 0, centred @ projection, none.copy)
    networks = fit_network(features, training, **NETWORKS)
    return CrossLingualPrior(probe_of(encoder), projection, training.tag_set, networks)


def main() -> None:
    samples = [sample_of(read_open_set(name), TOKENS) for name in SETS]
    with keeping_vectors():
        write_model(PRIOR, fit_prior(Encoder.load(ENCODER), samples))


if __name__ == "__main__":
    main()
