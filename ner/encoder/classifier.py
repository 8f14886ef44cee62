"""A Hugging Face token classifier as a labeller of names, so that it can teach and can find names for the store."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from ...runtime.arrays import Floats
from ...runtime.errors import NaamkoshError, StrPath
from ...text.corpus import Corpus
from ...text.schemes import Tag, parse_tag
from ..decoding.labelling import Labelling
from ..decoding.tags import TagSet
from ..teaching.soft_targets import labelling_of, tag_probabilities
from .checkpoint import Checkpoint
from .loading import load_config
from .transformer import word_outputs


@dataclass(frozen=True)
class TokenClassifier:
    checkpoint: Checkpoint
    labels: list[Tag]
    """The meaning of each of its outputs, in any tag scheme."""

    @classmethod
    def load(cls, name: StrPath) -> Self:
        """The classifier in a folder, or of a name on the Hugging Face hub."""
        checkpoint = Checkpoint.find(name)
        config = load_config(checkpoint)
        if not any(kind.endswith("ForTokenClassification") for kind in config.architectures or ()):
            raise NaamkoshError(
                f"{name} is no token classifier, so it cannot teach. Give a model that tags names, "
                "such as dslim/bert-base-NER, or give this one to --encoder."
            )
        names = [config.id2label[number] for number in sorted(config.id2label)]
        labels = list(map(parse_tag, names))
        if len({bool(label.type) for label in labels}) < 2:
            raise NaamkoshError(
                f"The labels of {name} are {', '.join(names[:3])} and so on, which are no tags of names. "
                "In its config.json, id2label must have tags such as O and B-PER."
            )
        return cls(checkpoint, labels)

    @property
    def types(self) -> list[str]:
        return sorted({label.type for label in self.labels} - {""})

    @cached_property
    def tag_set(self) -> TagSet:
        return TagSet.for_types(self.types, "BIO")

    def label(self, corpus: Corpus) -> Labelling:
        from scipy.special import softmax

        logits = word_outputs(self.checkpoint, None, corpus, len(self.labels), normalises=True)
        return self.labelling(softmax(logits.astype(np.float32), axis=1), corpus)

    def labelling(self, by_label: Floats, corpus: Corpus) -> Labelling:
        """Decode the classifier's probabilities, which have the shape (tokens, labels).

        As in conlleval, an `I-` after no name of its type begins one. IOB1 and bare tags open all names that way.
        """
        is_type = np.array([[label.type == kind for kind in self.tag_set.types] for label in self.labels], np.float32)
        opens = np.array([label.prefix in ("B", "S", "-") for label in self.labels])
        begins, inside = by_label[:, opens] @ is_type[opens], by_label[:, ~opens] @ is_type[~opens]  # (tokens, types)
        in_name_before = np.roll(begins + inside, 1, axis=0) * ~corpus.starts_sentence[:-1, None]
        continues = np.minimum(inside, in_name_before)
        probabilities = tag_probabilities(begins + inside - continues, continues, self.tag_set)
        return labelling_of(probabilities, self.tag_set, corpus)
