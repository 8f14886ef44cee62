"""Fit the cross-lingual prior of XLM-R base, and write it into the package.

Run it after any change to the encoder's vectors or to the network. It needs the extra naamkosh[encoder], and about 15
minutes. It reads a sample of each labelled set's training file. The cache also gets a prior without each language that
`benchmarks.encoder` measures.
"""

from collections.abc import Sequence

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

from .columns import NAME_TYPES, read_annotated
from .harness import LabelledSet, all_labelled_sets
from .left_out import PRIOR_LANGUAGES, prior_without

ENCODER = "FacebookAI/xlm-roberta-base"
TOKENS = 12_000
"""What is drawn from each training file."""
COMPONENTS = 256
NETWORKS = {"members": 3, "epochs": 4}


def sample_of(data: LabelledSet) -> list[Sentence]:
    """Distinct sentences of the training file, drawn evenly, with their people, places and organisations."""
    distinct = {tuple(tokens): names for tokens, names in read_annotated(data.train) if len(tokens) <= LONGEST}
    sentences = [
        Sentence(list(tokens), [Span(*name) for name in names if name.type in NAME_TYPES])
        for tokens, names in distinct.items()
    ]
    shuffled = [sentences[number] for number in np.random.default_rng(0).permutation(len(sentences))]
    return shuffled[: np.searchsorted(np.cumsum([len(sentence.words) for sentence in shuffled]), TOKENS)]


def fit_prior(encoder: Encoder, sets: Sequence[LabelledSet]) -> CrossLingualPrior:
    """Each set's vectors are centred on their own mean, as those of a user's text will be."""
    samples = [sample_of(data) for data in sets]
    by_set = (encoder.vectors(Corpus.of(words for words, _ in sample)).astype(np.float32) for sample in samples)
    centred = np.vstack([vectors - vectors.mean(axis=0) for vectors in by_set])
    projection = principal_components(centred[::4], COMPONENTS)
    training = TrainingSet.of([sentence for sample in samples for sentence in sample], Resources())
    rows, none = np.arange(len(centred)), np.zeros(0, np.int32)
    features = FeatureTable(training.corpus, rows, Bags.of(none, none, len(rows)), 0, centred @ projection, none.copy)
    networks = fit_network(features, training, **NETWORKS)
    return CrossLingualPrior(probe_of(encoder), projection, training.tag_set, networks)


def main() -> None:
    encoder, sets = Encoder.load(ENCODER), all_labelled_sets()
    with keeping_vectors():
        write_model(PRIOR, fit_prior(encoder, sets))
        for language in PRIOR_LANGUAGES:
            others = [data for data in sets if data.language != language]
            write_model(prior_without(language), fit_prior(encoder, others))
            print(f"Fitted without {language}", flush=True)


if __name__ == "__main__":
    main()
