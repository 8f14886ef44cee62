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
    normalises: bool = False
    """Whether words go in as NFC and keep their accents. Models of format 2 gave them as they were typed."""

    @classmethod
    def load(cls, name: StrPath, layers: int | None = None) -> Self:
        """The encoder in a folder, or of a name on the Hugging Face hub.

        Args:
            name: a folder that Transformers' `save_pretrained` wrote, or a name on the hub.
            layers: how many of its layers are run. The default is two thirds.

        Returns:
            The encoder, to give to `train_ner` or `build`. Its weights are loaded when it first reads.

        Raises:
            NaamkoshError: the extra `naamkosh[encoder]` is missing, or there is no such encoder or layer.

        Example:
            >>> Encoder.load("FacebookAI/xlm-roberta-base").layers
            8
        """
        checkpoint = Checkpoint.find(name)
        config = load_config(checkpoint)
        depth = config.num_hidden_layers
        if layers is not None and not 1 <= layers <= depth:
            raise NaamkoshError(f"{name} has {depth} layers, and not {layers}. Give --encoder-layers 1 to {depth}.")
        return cls(checkpoint, layers or max(round(DEPTH * depth), 1), 2 * config.hidden_size, normalises=True)

    def vectors(self, corpus: Corpus) -> HalfFloats:
        """A vector for each token, with the shape (tokens, width)."""
        return word_outputs(self.checkpoint, self.layers, corpus, self.width, self.normalises)

    def __str__(self) -> str:
        return f"{self.layers} layers of {self.checkpoint}"
