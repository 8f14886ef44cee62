"""Tagging files of any size, a batch of documents at a time."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import chain, pairwise
from operator import attrgetter
from typing import TYPE_CHECKING, NamedTuple, TypeVar

import numpy as np

from ...runtime.errors import StrPath
from ...runtime.workers import IN_PROCESS, Workers
from ...text.corpus import Corpus, Integers
from ...text.documents.block import Block
from ...text.documents.reading import SAMPLE_LENGTH, Batch, read_batches
from ...text.documents.settings import BY_CONTENT, TextSettings
from ...text.formats.token_lists import corpus_of_tokens, read_token_batches
from ...text.positions import token_offsets
from ..decoding.labelling import Labelling
from ..decoding.tags import PLAIN, TagSet
from ..model.validation import reads_with_encoder
from ..tagger import ENCODER_BATCH_SIZE, Entity, Tagger
from .quantities import quantity_finder, with_quantities

if TYPE_CHECKING:
    from ...resources.quantities import Quantity, QuantityFinder

Result = TypeVar("Result")

BLOCK_SIZE = 1 << 22
"""Characters in a batch. Half as many take a third less memory, but an eighth more time on the common words."""


class TaggedSentence(NamedTuple):
    """Its `block` holds its text and its place in a document. Its names have offsets in that text."""

    block: Block
    words: list[str]
    tags: list[str]
    entities: list[Entity]
    quantities: list["Quantity | None"]
    """For each of `entities`, its value if it is a quantity."""


class TaggedBatch(NamedTuple):
    """The labelling of some blocks' sentences. It has at least one token."""

    blocks: list[Block]
    sentence_counts: list[int]
    """For each block."""
    labelling: Labelling
    has_given_tokens: bool
    """Whether the blocks are columns of tokens, and no running text."""
    quantities: Mapping[int, "Quantity"]
    """The names that are quantities, by their first tokens."""

    def tags(self) -> tuple[list[str], Integers]:
        """The names of the tags in BIO, or of parts of speech, and each token's place among them."""
        labelling = self.labelling
        if labelling.tag_set.scheme == PLAIN:
            return labelling.tag_set.names, labelling.tags
        in_bio = TagSet.for_types(labelling.tag_set.types, "BIO")
        return in_bio.names, in_bio.encode(labelling.mentions, len(labelling.corpus))

    def sentences(self) -> Iterator[TaggedSentence]:
        """Given tokens are joined by single spaces to make their sentence's text."""
        corpus, names = self.labelling.corpus, self.labelling.mentions
        tag_names, tag_ids = self.tags()
        words, tags = np.array(corpus.words, object)[corpus.ids].tolist(), np.array(tag_names, object)[tag_ids].tolist()
        owners = np.repeat(np.arange(len(self.blocks)), self.sentence_counts)  # the block of each sentence
        if self.has_given_tokens:
            lengths = np.array(list(map(len, corpus.words)))[corpus.ids]
            ends = np.cumsum(lengths + 1) - 1
            text, starts, origins = " ".join(words), ends - lengths, np.zeros(len(self.blocks), np.intp)
            blocks = [block._replace(text=text) for block in self.blocks]
        else:
            blocks = self.blocks
            text, origins = "".join(block.text for block in blocks), np.cumsum([0, *(len(b.text) for b in blocks)])
            starts, ends = token_offsets(text, corpus)
        firsts, lasts = starts[corpus.bounds[:-1]], ends[corpus.bounds[1:] - 1]
        columns = starts[names.starts], ends[names.ends - 1], firsts[corpus.sentence_of(names.starts)], names.type_ids
        entities = [
            Entity(start - first, end - first, names.types[kind], text[start:end], round(confidence, 4))
            for (start, end, first, kind), confidence in zip(
                np.column_stack(columns).tolist(), self.labelling.confidences().tolist(), strict=True
            )
        ]
        values = list(map(self.quantities.get, names.starts.tolist()))
        places = np.column_stack([owners, firsts - origins[owners], lasts - origins[owners]]).tolist()
        edges = np.column_stack([corpus.bounds, np.searchsorted(names.starts, corpus.bounds)]).tolist()
        for (owner, start, end), ((token, name), (next_token, next_name)) in zip(places, pairwise(edges), strict=True):
            own, found = slice(token, next_token), slice(name, next_name)
            yield TaggedSentence(blocks[owner].part(start, end), words[own], tags[own], entities[found], values[found])


class Annotator(NamedTuple):
    """A tagger, and what finds quantities beside its names if they are wanted."""

    tagger: Tagger
    finder: "QuantityFinder | None" = None

    @classmethod
    def of(cls, tagger: Tagger, *, quantities: bool = False) -> "Annotator":
        return cls(tagger, quantity_finder(tagger) if quantities else None)

    def tagged(self, blocks: list[Block], *, has_given_tokens: bool = False) -> TaggedBatch | None:
        """The blocks' names, or nothing if they have no token."""
        if has_given_tokens:
            parts = [corpus_of_tokens(block.text) for block in blocks]
            corpus = parts[0] if len(parts) == 1 else Corpus.joined(parts, as_documents=True)
            counts = [part.sentence_count for part in parts]
        else:
            opens = [True, *(one[:2] != other[:2] for one, other in pairwise(blocks))]  # by file and document
            corpus, counts = self.tagger.corpus_of([block.text for block in blocks], opens)
        if not len(corpus):
            return None
        labelling = self.tagger.label(corpus)
        labelling, quantities = with_quantities(labelling, self.finder) if self.finder else (labelling, {})
        return TaggedBatch(blocks, counts, labelling, has_given_tokens, quantities)


def read_input(paths: Sequence[StrPath], settings: TextSettings, tagger: Tagger | None = None) -> Iterator[Batch]:
    """The files in batches that suit the tagger, if it is known yet. The `input_format` may also be `conll`."""
    size = ENCODER_BATCH_SIZE if tagger and reads_with_encoder(tagger) else BLOCK_SIZE
    if settings.input_format == "conll":
        by_file = (read_token_batches(path, size) for path in paths)
    else:
        abbreviations = tagger.abbreviations if tagger else frozenset()
        by_file = (read_batches(path, settings, abbreviations, size) for path in paths)
    return _gathered(chain.from_iterable(by_file), size)


def sampled(batches: Iterator[Batch], settings: TextSettings) -> tuple[str, Iterator[Batch]]:
    """The first text that has arrived, by which to know the language, and all the batches. A pipe is read only once."""
    for batch in batches:
        sample = "\n".join(block.text.lstrip()[:SAMPLE_LENGTH] for block in batch.blocks).strip()
        if settings.input_format == "conll":  # Its other columns are mostly in Latin letters.
            sample = " ".join(map(" ".join, corpus_of_tokens(sample[:SAMPLE_LENGTH]).sentences()))
        if sample:
            return sample[:SAMPLE_LENGTH], chain([batch], batches)
    return "", batches


def tag_batches(
    annotator: Annotator,
    batches: Iterable[Batch],
    render: Callable[[TaggedBatch], Result],
    settings: TextSettings = BY_CONTENT,
    workers: Workers = IN_PROCESS,
) -> Iterator[Result]:
    """What `render` makes of each batch that has a token, in order. It runs in the workers.

    Each line of a slow pipe is answered before the next is waited for.
    """
    workers = workers_for(annotator.tagger, workers)

    def checked(batch: Batch) -> Batch:
        for block in batch.blocks:
            annotator.tagger.check_language(block.text)
        return batch

    job = annotator, render, settings.input_format == "conll"
    results = workers.map(_tag, map(checked, batches), job, is_awaited=attrgetter("awaited"))
    return (result for found in results for result in found)


def workers_for(tagger: Tagger | None, workers: Workers) -> Workers:
    """A tagger with an encoder gets no local processes: PyTorch uses every core itself, and each would hold a copy."""
    return IN_PROCESS if tagger and reads_with_encoder(tagger) and not workers.scheduler else workers


def _gathered(batches: Iterable[Batch], size: int) -> Iterator[Batch]:
    """The batches, with those of small files joined, since each costs some milliseconds however short it is."""
    held, length = list[Block](), 0
    for blocks, awaited in batches:
        held += blocks
        length += sum(len(block.text) for block in blocks)
        if awaited or 2 * length >= size:
            yield Batch(held, awaited)
            held, length = [], 0
    if held:
        yield Batch(held)


def _tag(batch: Batch, job: tuple[Annotator, Callable[[TaggedBatch], Result], bool]) -> list[Result]:
    annotator, render, has_given_tokens = job
    tagged = annotator.tagged(batch.blocks, has_given_tokens=has_given_tokens)
    return [render(tagged)] if tagged else []
