"""Running a pretrained transformer on sentences of words: from words to pieces, and from pieces back to words."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from ...runtime.arrays import Floats
from ...runtime.errors import NaamkoshError
from ...runtime.progress import progress
from ...text.corpus import Corpus
from .cache import VectorCache, sentence_key
from .checkpoint import Checkpoint, first_line
from .loading import load_network
from .pieces import WordPieces
from .windows import PieceWindow, piece_windows

HalfFloats = NDArray[np.float16]

WINDOW = 256
"""The most pieces that are read at once, with the special ones. Attention's cost grows with the square of this."""
CPU_BATCH, GPU_BATCH = 1024, 16384
"""Pieces in a batch."""
LOWER_LAYER = 3 / 4
"""How far up, among the layers that are run, the second half of a word's vector is taken."""
SENTENCES_SAVED_TOGETHER = 128
"""In one file of the cache. An interrupted run loses at most so many."""


def word_outputs(
    checkpoint: Checkpoint, layers: int | None, corpus: Corpus, width: int, normalises: bool
) -> HalfFloats:
    """`Transformer.read` for each token of the corpus, with the shape (tokens, width).

    A sentence is read once, however often it occurs, and not at all if the cache has it.
    """
    keys = [sentence_key(words) for words in corpus.sentences()]
    lengths = np.diff(corpus.bounds).tolist()
    sentence_of = {key: number for number, key in enumerate(keys) if lengths[number]}
    cache = VectorCache.in_use(f"{checkpoint.revision}-{layers or 'classifier'}{'-normalised' if normalises else ''}")
    rows = cache.get(sentence_of.keys(), width) if cache else {}
    # Sentences of like length are read together, so that little is padding.
    unread = sorted(sentence_of.keys() - rows.keys(), key=lambda key: (lengths[sentence_of[key]], key))
    if unread:
        transformer = _loaded(checkpoint, layers, normalises)
        with progress("Encoding", sum(lengths[sentence_of[key]] for key in unread), "words") as advance:
            for first in range(0, len(unread), SENTENCES_SAVED_TOGETHER):
                group = unread[first : first + SENTENCES_SAVED_TOGETHER]
                read = transformer.read([corpus.sentence(sentence_of[key]) for key in group])
                rows.update(new := dict(zip(group, read, strict=True)))
                if cache:
                    cache.put(new)
                advance(sum(map(len, read)))
    return np.concatenate([np.zeros((0, width), np.float16), *(rows[key] for key in keys if key in rows)])


class Transformer:
    """An encoder that is cut off after `layers`, or with `None` a whole token classifier."""

    def __init__(self, checkpoint: Checkpoint, layers: int | None, normalises: bool) -> None:
        self._name, self._is_classifier = checkpoint.name, layers is None
        self._pieces, self._network = WordPieces(checkpoint, normalises), load_network(checkpoint, layers)
        probe = self._pieces.tokeniser("a", return_special_tokens_mask=True)
        own = [place for place, is_special in enumerate(probe["special_tokens_mask"]) if not is_special]
        self._opening, self._closing = probe["input_ids"][: own[0]], probe["input_ids"][own[-1] + 1 :]
        # RoBERTa's kind keeps two of its positions for padding.
        positions = getattr(self._network.config, "max_position_embeddings", WINDOW + 2) - 2
        self._size = min(WINDOW, positions) - len(self._opening) - len(self._closing)

    def read(self, sentences: Sequence[Sequence[str]]) -> list[HalfFloats]:
        """For each sentence, a row for each word. A classifier's row is its logits at the word's first piece.

        An encoder's row has two halves: the first piece's state in the last layer, which says most about the word in
        its context, and the mean of all its pieces' states in a lower layer, which keeps its stem and its ending.
        """
        pieces_of = self._pieces.split(chain.from_iterable(sentences))
        outputs = self._piece_outputs([[piece for word in words for piece in pieces_of[word]] for words in sentences])
        rows = []
        for words, by_piece in zip(sentences, outputs, strict=True):
            counts = np.array([len(pieces_of[word]) for word in words])
            firsts = np.cumsum(counts) - counts
            by_word = by_piece[firsts]
            if not self._is_classifier:
                lower = slice(by_piece.shape[1] // 2, None)
                by_word[:, lower] = np.add.reduceat(by_piece[:, lower], firsts) / counts[:, None]
            rows.append(by_word.clip(np.finfo(np.float16).min, np.finfo(np.float16).max).astype(np.float16))
        return rows

    def _piece_outputs(self, sentences: list[list[int]]) -> list[Floats]:
        """The network's output for each sentence of pieces, with the shape (pieces, width)."""
        windows = [
            (number, window)
            for number, pieces in enumerate(sentences)
            for window in piece_windows(len(pieces), self._size)
        ]
        windows.sort(key=lambda placed: placed[1].start - placed[1].end)
        batch_pieces = CPU_BATCH if self._network.device.type == "cpu" else GPU_BATCH
        kept: list[dict[PieceWindow, Floats]] = [{} for _ in sentences]
        while windows:
            longest = windows[0][1].end - windows[0][1].start
            count = max(batch_pieces // longest, 1)
            batch, windows = windows[:count], windows[count:]
            outputs = self._forward([sentences[number][window.start : window.end] for number, window in batch])
            for (number, window), output in zip(batch, outputs, strict=True):
                kept[number][window] = output[window.first - window.start : window.last - window.start]
        return [np.concatenate([parts[window] for window in sorted(parts)]) for parts in kept]

    def _forward(self, batch: list[list[int]]) -> Floats:
        """The outputs from each window's first own piece on, with the shape (windows, pieces, width)."""
        import torch

        rows = [[*self._opening, *pieces, *self._closing] for pieces in batch]
        lengths = np.array([len(row) for row in rows])
        is_piece = np.arange(lengths.max()) < lengths[:, None]
        ids = np.full(is_piece.shape, self._pieces.tokeniser.pad_token_id or 0, np.int64)
        ids[is_piece] = list(chain.from_iterable(rows))
        device = self._network.device
        try:
            with torch.inference_mode():
                inputs = {
                    "input_ids": torch.from_numpy(ids).to(device),
                    "attention_mask": torch.from_numpy(is_piece).to(device, torch.int64),
                }
                if self._is_classifier:
                    output = self._network(**inputs).logits
                else:
                    states = self._network(**inputs, output_hidden_states=True).hidden_states  # embeddings, then layers
                    output = torch.cat([states[-1], states[int(LOWER_LAYER * (len(states) - 1))]], dim=2)
        except torch.OutOfMemoryError:
            raise NaamkoshError(
                f"The GPU has too little free memory for {self._name}. Set CUDA_VISIBLE_DEVICES= to use the CPU."
            ) from None
        except (IndexError, TypeError, ValueError) as error:
            raise NaamkoshError(
                f"{self._name} cannot read its own tokeniser's pieces ({first_line(error)}). Give another model."
            ) from None
        outputs: Floats = output[:, len(self._opening) :].cpu().numpy()
        return outputs


_loaded = lru_cache(maxsize=2)(Transformer)
