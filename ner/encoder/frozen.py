"""A pretrained encoder whose weights stay as they are, and which gives each word a vector in its context."""

from dataclasses import dataclass
from typing import Self

from ...runtime.errors import NaamkoshError, StrPath
from ...text.corpus import Corpus
from ..model.serialisation import storable
from .checkpoint import Checkpoint
from .loading import load_config
from .transformer import HalfFloats, word_outputs

DEPTH = 2 / 3
"""The share of the layers that are run. With frozen weights, the middle ones tell most about names."""


@storable("encoder")
@dataclass(frozen=True)
class Encoder:
    """The first `layers` of a pretrained transformer. Get one from `Encoder.load`."""

    checkpoint: Checkpoint
    layers: int
    width: int
    """The size of a word's vector, which joins the states of two layers."""

    @classmethod
    def load(cls, name: StrPath, layers: int | None = None) -> Self:
        """The encoder in a folder, or of a name on the Hugging Face hub. It runs two thirds of its layers."""
        checkpoint = Checkpoint.find(name)
        config = load_config(checkpoint)
        depth = config.num_hidden_layers
        if layers is not None and not 1 <= layers <= depth:
            raise NaamkoshError(f"{name} has {depth} layers, and not {layers}. Give --encoder-layers 1 to {depth}.")
        return cls(checkpoint, layers or max(round(DEPTH * depth), 1), 2 * config.hidden_size)

    def vectors(self, corpus: Corpus) -> HalfFloats:
        """A vector for each token, with the shape (tokens, width)."""
        return word_outputs(self.checkpoint, self.layers, corpus, self.width)

    def __str__(self) -> str:
        return f"{self.layers} layers of {self.checkpoint}"
